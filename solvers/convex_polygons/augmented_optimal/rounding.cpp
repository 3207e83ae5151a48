// The shape is the hull of the grid points next to the vertices, on a grid whose cells are powers of two in
// proportion to the polygon's box. A flat polygon fills half its box, so O(1/delta) cells a side are enough. A
// shape is thus given by two exponents and a convex polygon on a grid of constant size.

#include "solvers/convex_polygons/augmented_optimal/rounding.hpp"

#include <cmath>

#include "core/formats/support/outline.hpp"
#include "core/numbers/spelling.hpp"

namespace certipack::convex {
namespace {

Number power_of_two_above(const Number& length) {
  const auto exponent = static_cast<double>(decimal_exponent(approximate(length, 8)));
  Number result(power(2, std::lround(exponent * std::log2(10)) - 2));
  while (result < length) result *= 2;
  return result;
}

Ring hull_on_grid(const Ring& ring, const Point2& cell) {
  Ring points;
  for (const Point2& vertex : ring) {
    const auto snapped = [&](mpz_class (*round)(const Number&)) {
      return Point2{Number(mpq_class(round(vertex.x / cell.x))) * cell.x,
                    Number(mpq_class(round(vertex.y / cell.y))) * cell.y};
    };
    for (const Point2& corner : Extent{snapped(floor_of), snapped(ceiling_of)}.corners()) points.push_back(corner);
  }
  return hull_of(std::move(points));
}

}  // namespace

Point2 centroid_of(const Ring& ring) {
  Point2 sum;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point2& next = ring[(i + 1) % ring.size()];
    sum = sum + (ring[i] + next) * cross(ring[i], next);
  }
  return sum / (signed_area(ring) * 6);
}

Ring rounded_shape(const Ring& flat, const Number& delta) {
  const Ring limit = moved(flat, {{1 + delta, 0}, centroid_of(flat) * -delta});
  const Point2 size = extent_of(flat).high;
  // Cells above delta times the box pass only by luck.
  for (Point2 cell = {power_of_two_above(size.x * delta), power_of_two_above(size.y * delta)};;
       cell = cell / Number(2)) {
    Ring shape = hull_on_grid(flat, cell);
    if (contains(limit, shape)) return shape;
  }
}

}  // namespace certipack::convex
