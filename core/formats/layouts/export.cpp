#include "core/formats/layouts/export.hpp"

#include <algorithm>

#include "core/formats/support/outline.hpp"
#include "core/formats/support/sheets.hpp"
#include "core/formats/support/writing.hpp"
#include "core/numbers/spelling.hpp"

namespace certipack::layouts {
namespace {

void close_ring(Ring& ring, bool reversed) {
  if (reversed) std::ranges::reverse(ring);
  if (ring.front() != ring.back()) ring.push_back(ring.front());
}

Shape placed(const Shape& shape, Placement placement, const Number& shift) {
  placement.at.resize(2);
  placement.at[0] += shift;
  if (shape.as<Ball>() != nullptr) return {Ball{radius_of(shape, placement)}, centre_of(shape, 2, placement)};
  Polygon polygon = polygon_of(shape, placement);
  // Directions are found before the turn, which makes areas costly. Other forms give counter-clockwise rings.
  const auto* written = shape.as<Polygon>();
  const int clockwise = placement.mirror ? 1 : -1;
  close_ring(polygon.outer, (written != nullptr ? signed_area(written->outer).sign() : 1) == clockwise);
  for (std::size_t i = 0; written != nullptr && i < written->holes.size(); ++i)
    close_ring(polygon.holes[i], signed_area(written->holes[i]).sign() == -clockwise);
  return {std::move(polygon)};
}

/// How far to move a sheet along x, so that it lies clear of those already drawn.
Number make_room(Bounds own, std::vector<Bounds>& taken) {
  const auto meets = [&](const Bounds& other) {
    return own.low[0] < other.high[0] && other.low[0] < own.high[0] && own.low[1] < other.high[1] &&
           other.low[1] < own.high[1];
  };
  Number shift;
  if (std::ranges::any_of(taken, meets)) {
    const Number end = std::ranges::max(taken, {}, [](const Bounds& other) { return other.high[0]; }).high[0];
    shift = round_to_digits(end - own.low[0] + sides_of(own)[0] / 10, 6, Rounding::up);
    own.low[0] += shift;
    own.high[0] += shift;
  }
  taken.push_back(std::move(own));
  return shift;
}

void draw_item(const Item& item, const Placement& placement, const Number& shift, std::vector<Drawn>& shapes,
               Losses& lost) {
  if (item.parts.size() > 1) add_note(lost, "that several shapes are one item");
  if (!item.rotations.is_fixed()) add_note(lost, "the allowed rotations");
  for (const Shape& part : item.parts)
    shapes.push_back({.shape = placed(part, placement, shift), .name = item.id, .value = item.value});
}

}  // namespace

std::vector<Drawn> drawn_shapes(std::span<const Packing> packings, std::string_view format, Losses& lost) {
  const Packing& packing = only_solution(packings, format);
  const Instance& instance = *packing.instance;
  require_plane(instance, format);
  note_losses(packing, Goal::pack_all, {Feature::obstacles, Feature::values}, lost);
  std::vector<Drawn> shapes;
  std::vector<Bounds> taken;
  for (const UsedSheet& sheet : used_sheets(*packing.solution)) {
    Number shift;
    if (!instance.containers.empty()) {
      const Container& container = instance.containers[sheet.container];
      const Shape outline = used_shape(packing, container);
      shift = make_room(bounds_of(outline, 2), taken);
      shapes.push_back({.shape = placed(outline, {}, shift), .role = Role::sheet});
      for (const Obstacle& obstacle : container.obstacles)
        shapes.push_back({.shape = placed(obstacle.shape, {}, shift), .role = Role::obstacle});
    }
    if (shift != 0) add_note(lost, "where the sheets lie, as they are drawn side by side");
    for (const Placement* placement : sheet.placements)
      draw_item(instance.items[placement->item], *placement, shift, shapes, lost);
  }
  return shapes;
}

std::string_view name_of(Role role) {
  constexpr std::array<std::string_view, 4> names = {"part", "container", "obstacle", "hole"};
  return names.at(static_cast<std::size_t>(role));
}

}  // namespace certipack::layouts
