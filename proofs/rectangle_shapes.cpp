#include "rectangle_shapes.hpp"

#include <algorithm>
#include <numeric>

#include "errors.hpp"

namespace certipack::proofs::rectangles {
namespace {

void widen(Extent& extent, const Vector& point) {
  for (std::size_t axis = 0; axis < point.size(); ++axis) {
    if (point[axis] < extent.low[axis]) extent.low[axis] = point[axis];
    if (point[axis] > extent.high[axis]) extent.high[axis] = point[axis];
  }
}

Extent span(const Vector& a, const Vector& b) {
  Extent extent{a, a};
  widen(extent, b);
  return extent;
}

bool has_interior(const Extent& box) { return std::ranges::equal(box.low, box.high, std::less()); }

bool contains(const Extent& outer, const Extent& inner) {
  return std::ranges::equal(outer.low, inner.low, std::less_equal()) &&
         std::ranges::equal(inner.high, outer.high, std::less_equal());
}

/// How often the rings wind around the inside of the box; nothing if an edge may enter it.
std::optional<int> winding(const Shape& polygon, const Extent& box) {
  int turns = 0;
  bool is_entered = false;
  polygon.for_each_edge([&](std::uint32_t from, std::uint32_t to) {
    const Vector start = polygon.vertex(from);
    const Extent edge = span(start, polygon.vertex(to));
    if (edge.high[0] <= box.low[0] || edge.high[1] <= box.low[1] || edge.low[1] >= box.high[1]) return;
    is_entered = is_entered || edge.low[0] < box.high[0];
    // The ray runs to the right, just above the floor of the box.
    if (edge.low[1] <= box.low[1]) turns += start[1] == edge.low[1] ? 1 : -1;
  });
  return is_entered ? std::nullopt : std::optional(turns);
}

}  // namespace

Extent extent_of(const Shape& shape) {
  require(shape.kind == Shape::Kind::polygon || shape.kind == Shape::Kind::brick,
          "the proof needs polygons or boxes");
  Extent extent{shape.vertex(0), shape.vertex(0)};
  for (std::size_t i = 1; i < shape.vertex_count(); ++i) widen(extent, shape.vertex(i));
  return extent;
}

bool fills(const Shape& shape, const Extent& box) {
  if (!has_interior(box)) return false;
  if (shape.kind == Shape::Kind::polygon) return winding(shape, box) == 1;
  return contains(extent_of(shape), box);
}

bool is_barred(const Shape& container, const Extent& box) {
  if (!container.is_general_polygon()) return false;
  if (has_interior(box)) return winding(container, box) == 0;
  bool is_on_edge = false;
  container.for_each_edge([&](std::uint32_t from, std::uint32_t to) {
    const Extent edge = span(container.vertex(from), container.vertex(to));
    is_on_edge = is_on_edge || (!has_interior(edge) && contains(edge, box));
  });
  return is_on_edge;
}

std::vector<Indices> axis_orders(const Item& item, std::size_t dimension) {
  require(!item.turns_freely && (item.degrees.empty() || dimension == 2), "an item may turn by any angle");
  std::vector<Indices> orders = item.orders;
  Indices unturned(dimension);
  std::iota(unturned.begin(), unturned.end(), 0);
  for (const auto& [from, to] : item.degrees) {
    const mpq_class quarters = from / 90;
    require(from == to && quarters.get_den() == 1, "an item may turn by other than quarter turns");
    orders.push_back(quarters.get_num() % 2 == 0 ? unturned : Indices{1, 0});
  }
  if (orders.empty()) orders.push_back(unturned);
  return orders;
}

}  // namespace certipack::proofs::rectangles
