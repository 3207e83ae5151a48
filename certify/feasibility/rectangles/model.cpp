#include "certify/feasibility/rectangles/model.hpp"

#include <algorithm>
#include <numeric>

#include "certify/feasibility/rectangles/outline.hpp"
#include "core/formats/format.hpp"
#include "core/geometry/pose.hpp"
#include "core/geometry/upright_box.hpp"
#include "core/geometry/vectors.hpp"

namespace certipack::rectangles {
namespace {

constexpr std::size_t most_barrier_vertices = 8000;

std::vector<Rotation> upright_rotations(const Item& item, std::size_t dimension) {
  std::vector<Rotation> rotations{Rotation()};
  for (int quarters = 1; dimension == 2 && quarters < 4 && !item.rotations.is_fixed(); ++quarters)
    rotations.push_back(Rotation::degrees(90 * quarters));
  for (const Axes& axes : item.rotations.axes) rotations.push_back(Rotation::permutation(axes));
  if (item.rotations.free && dimension > 2 && dimension <= 5) {
    Axes axes(dimension);
    std::iota(axes.begin(), axes.end(), 0);
    while (std::ranges::next_permutation(axes).found) rotations.push_back(Rotation::permutation(axes));
  }
  if (!item.rotations.is_fixed())
    std::erase_if(rotations, [&](const Rotation& rotation) { return !item.rotations.allows(rotation); });
  return rotations;
}

bool may_lie_askew(const Item& item, std::size_t dimension) {
  return item.rotations.free || std::ranges::any_of(item.rotations.degrees, [&](const AngleRange& range) {
           return dimension != 2 || range.from != range.to || !(range.from / 90).integer();
         });
}

std::vector<Stance> stances_of(const Item& item, std::size_t dimension) {
  const Bounds box = bounds_of(figure_of(item.parts[0], dimension));
  std::vector<Stance> stances;
  for (const Rotation& rotation : upright_rotations(item, dimension)) {
    auto [low, high] = box;
    const Pose<Number> pose = exact_pose(false, rotation, {});
    pose.apply(low);
    pose.apply(high);
    for (std::size_t axis = 0; axis < dimension; ++axis) {
      if (high[axis] < low[axis]) std::swap(low[axis], high[axis]);
    }
    Point sides = minus(high, low);
    if (std::ranges::find(stances, sides, &Stance::sides) == stances.end())
      stances.push_back({rotation, std::move(low), std::move(sides)});
  }
  return stances;
}

std::size_t avoiders(const Instance& instance, const Obstacle& obstacle) {
  if (!obstacle.quality) return instance.items.size();
  return std::ranges::count_if(instance.items, [&](const Item& item) { return item.avoids(obstacle); });
}

Room room_of(const Instance& instance, const Container& container) {
  const Number& margin = instance.margin_of(container);
  Room room{.is_endless = container.walls == Walls::open_ended, .length_offset = margin + margin};
  if (auto corners = upright_box(container.shape)) {
    room.box = std::move(*corners);
  } else {
    const Figure figure = figure_of(container.shape, instance.dimension);
    room.box = bounds_of(figure);
    room.length_offset += room.box.low[0];
    for (Bounds& box : boxes_outside(figure)) room.barriers.push_back({std::move(box), margin, {}});
    for (Bounds& box : slits_of(figure)) room.barriers.push_back({std::move(box), margin, {}});
  }
  for (Number& low : room.box.low) low += margin;
  for (Number& high : room.box.high) high -= margin;
  for (std::size_t index = 0; index < container.obstacles.size(); ++index) {
    const Obstacle& obstacle = container.obstacles[index];
    if (avoiders(instance, obstacle) == 0) continue;
    for (Bounds& box : boxes_inside(figure_of(obstacle.shape, instance.dimension)))
      room.barriers.push_back({std::move(box), instance.clearance_of(obstacle, container), index});
  }
  return room;
}

/// Nothing unless the shape is rectilinear.
std::optional<Figure> rectilinear_figure(const Shape& shape, std::size_t dimension) {
  if (shape.as<Ball>() != nullptr || (dimension != 2 && shape.as<Box>() == nullptr)) return std::nullopt;
  Figure figure = figure_of(shape, dimension);
  return is_rectilinear(figure) ? std::optional(std::move(figure)) : std::nullopt;
}

std::string container_objection(const Instance& instance, const Container& container) {
  if (container.walls == Walls::periodic) return "a container is periodic";
  std::size_t vertices = 0;
  if (!is_unturned_box(container.shape)) {
    const auto figure = rectilinear_figure(container.shape, instance.dimension);
    if (!figure) return "a container is not rectilinear";
    vertices += figure->vertex_count();
  }
  for (const Obstacle& obstacle : container.obstacles) {
    const std::size_t avoiding = avoiders(instance, obstacle);
    if (avoiding == 0) continue;
    if (avoiding < instance.items.size()) return "only some items avoid a zone";
    const auto figure = rectilinear_figure(obstacle.shape, instance.dimension);
    if (!figure) return "an obstacle is not rectilinear";
    vertices += figure->vertex_count();
  }
  if (vertices <= most_barrier_vertices) return "";
  return "a container and its obstacles have more than " + std::to_string(most_barrier_vertices) + " vertices";
}

}  // namespace

Model::Model(const Instance& given) : instance(given) {
  for (const Item& item : instance.items) {
    stances.push_back(stances_of(item, instance.dimension));
    has_all_stances = has_all_stances && !may_lie_askew(item, instance.dimension);
  }
  for (const Container& container : instance.containers) rooms.push_back(room_of(instance, container));
}

std::string objection(const Instance& instance) {
  for (const Item& item : instance.items) {
    const Shape& shape = item.parts[0];
    if (item.parts.size() > 1) return "item " + in_quotes(item.id) + " has several parts";
    if (!is_unturned_box(shape)) {
      const auto figure = rectilinear_figure(shape, instance.dimension);
      if (!figure || !is_rectangle(*figure)) return "item " + in_quotes(item.id) + " is not an upright box";
    }
    if (upright_rotations(item, instance.dimension).empty())
      return "item " + in_quotes(item.id) + " may not stand upright";
  }
  if (instance.containers.empty()) return "there is no container";
  for (const Container& container : instance.containers) {
    if (std::string reason = container_objection(instance, container); !reason.empty()) return reason;
  }
  return "";
}

}  // namespace certipack::rectangles
