#include "certify/scene/room.hpp"

#include <algorithm>

#include "certify/weak_simplicity/weak_simplicity.hpp"
#include "core/error.hpp"
#include "core/geometry/decomposition.hpp"
#include "core/geometry/half_spaces.hpp"
#include "core/geometry/upright_box.hpp"
#include "core/geometry/vectors.hpp"
#include "core/numbers/spelling.hpp"

namespace certipack {
namespace {

std::vector<Wall> box_walls(const Bounds& box) {
  std::vector<Wall> walls;
  for (std::size_t axis = 0; axis < box.low.size(); ++axis) {
    walls.push_back({Wall::Kind::axis, axis, -1, {}, -box.low[axis]});
    walls.push_back({Wall::Kind::axis, axis, 1, {}, box.high[axis]});
  }
  return walls;
}

/// Whole numbers, far enough out that an item's depth beyond the polygon is not cut short by the frame.
Bounds frame_around(const Figure& polygon, const Number& margin) {
  std::array<std::vector<mpq_class>, 2> coordinates;
  for (std::size_t i = 0; i < polygon.coordinates.size(); ++i) {
    coordinates[i % 2].push_back(approximate(polygon.coordinates[i], 64));
  }
  Bounds frame;
  for (const auto& axis : coordinates) {
    const auto [low, high] = std::ranges::minmax(axis);
    const mpq_class padding = high - low + 2 * approximate(margin, 64) + (abs(low) + abs(high)) / (1L << 60) + 2;
    frame.low.emplace_back(mpq_class(floor(low - padding)));
    frame.high.emplace_back(mpq_class(floor(high + padding)));
  }
  return frame;
}

void require_weakly_simple(const Polygon& polygon) {
  if (const auto obstruction = decide_weak_simplicity(polygon).obstruction)
    throw BadValue("the rings intersect, and are not weakly simple: " + obstruction->message());
}

}  // namespace

std::pair<Point, Point> Wall::outermost(const ConvexBody& body) const {
  if (kind != Kind::sphere) {
    Point normal = kind == Kind::plane ? vector : Point(body.vertices[0].size());
    if (kind == Kind::axis) normal[axis] = sign;
    return {body.support(normal).first, normal};
  }
  Point farthest = body.vertices[0];
  if (body.kind == Figure::Kind::brick) {
    farthest = body.support(minus(body.centroid(), vector)).first;
  } else {
    for (const Point& vertex : body.vertices) {
      if (squared_length(minus(vertex, vector)) > squared_length(minus(farthest, vector))) farthest = vertex;
    }
  }
  Point outward = minus(farthest, vector);
  if (farthest == vector) outward[0] = 1;
  return {std::move(farthest), std::move(outward)};
}

Surd<Number> Wall::excess(const Point& point) const {
  if (kind == Kind::axis) return {point[axis] * sign - offset, 0, 0, 1};
  if (kind == Kind::sphere) return {-offset, 1, squared_length(minus(point, vector)), 1};
  return {0, dot(vector, point) - offset, squared_length(vector), squared_length(vector)};
}

std::optional<std::vector<Wall>> convex_walls(const Shape& shape, std::size_t dimension) {
  if (const auto box = upright_box(shape)) return box_walls(*box);
  const Figure figure = figure_of(shape, dimension);
  if (figure.kind == Figure::Kind::ball) return {{{Wall::Kind::sphere, 0, 1, figure.coordinates, figure.radius}}};
  if (figure.kind == Figure::Kind::polygon && !is_convex(figure)) return std::nullopt;
  std::vector<Wall> walls;
  for (auto& [normal, offset] : half_spaces_of(figure)) {
    walls.push_back({Wall::Kind::plane, 0, 1, std::move(normal), std::move(offset)});
  }
  return walls;
}

Room::Room(const Instance& instance, const Container& given, const std::optional<Number>& scale)
    : container(&given), margin(instance.margin_of(given)) {
  const Shape shape = scale ? scaled(given.shape, *scale) : given.shape;
  try {
    if (given.walls == Walls::periodic) {
      periods = shape.as<Box>()->sides;
    } else if (instance.dimension != 2 || is_unturned_box(shape) || shape.as<Ball>() != nullptr) {
      walls = convex_walls(shape, instance.dimension).value();
      if (given.walls == Walls::open_ended) walls.erase(walls.begin() + 1);
    } else {
      const Figure polygon = figure_of(shape, 2);
      const Bounds frame = frame_around(polygon, margin);
      walls = box_walls(frame);
      Outside around = outside_of(polygon, frame.low, frame.high);
      if (around.shares_edges) require_weakly_simple(*given.shape.as<Polygon>());
      outside.emplace(std::move(around.figure));
    }
    for (const Obstacle& obstacle : given.obstacles) {
      Figure figure = figure_of(obstacle.shape, instance.dimension);
      cut_into_pieces(figure);
      obstacles.emplace_back(std::move(figure));
    }
  } catch (const BadValue& error) {
    throw InputError(instance.file, given.line, std::string("container: ") + error.what());
  }
}

}  // namespace certipack
