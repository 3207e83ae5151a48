#include "solvers/convex_polygons/plane.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/error.hpp"
#include "core/geometry/rational_figure.hpp"
#include "core/limits.hpp"
#include "core/numbers/spelling.hpp"

namespace certipack::convex {
namespace {

Point2 turn_with_half_tangent(const Number& tangent) {
  return Point2{1 - square(tangent), tangent * 2} / (1 + square(tangent));
}

Point2 with_unit_coordinate(const Point2& direction) {
  return direction / std::max(abs(direction.x), abs(direction.y));
}

}  // namespace

mpz_class floor_of(const Number& value) {
  if (value.is_rational()) return floor(value.rational());
  const auto size = static_cast<long>(mpz_sizeinbase(floor(approximate(value, 8)).get_mpz_t(), 2));
  mpz_class result = floor(approximate(value, size + 8)) + 1;
  while (Number(mpq_class(result)) > value) --result;
  return result;
}

Ring moved(Ring ring, const Motion& motion) {
  for (Point2& point : ring) point = point * motion.turn + motion.shift;
  return ring;
}

Extent extent_of(const Ring& ring, const Point2& factor) {
  const Point2 first = ring[0] * factor;
  Extent extent{first, first};
  for (std::size_t i = 1; i < ring.size(); ++i) {
    const Point2 point = ring[i] * factor;
    extent.low = {std::min(extent.low.x, point.x), std::min(extent.low.y, point.y)};
    extent.high = {std::max(extent.high.x, point.x), std::max(extent.high.y, point.y)};
  }
  return extent;
}

Ring hull_of(Ring points) {
  std::ranges::sort(points, precedes);
  Ring hull;
  for (int side = 0; side < 2; ++side) {
    const std::size_t start = hull.size();
    for (const Point2& point : points) {
      while (hull.size() >= start + 2 && cross(hull.back() - hull[hull.size() - 2], point - hull.back()) <= 0)
        hull.pop_back();
      hull.push_back(point);
    }
    hull.pop_back();
    std::ranges::reverse(points);
  }
  return hull;
}

Ring differences_of(const Ring& ring) {
  const std::size_t size = ring.size();
  const auto at = [&](std::size_t index) -> const Point2& { return ring[index % size]; };
  const auto [least, most] = std::ranges::minmax_element(ring, precedes);
  std::size_t near = least - ring.begin();
  std::size_t far = most - ring.begin();
  Ring differences;
  for (const std::size_t end = near + far + 2 * size; near + far < end;) {
    differences.push_back(at(near) - at(far));
    const int order = cross(at(near + 1) - at(near), at(far) - at(far + 1)).sign();
    if (order >= 0) ++near;
    if (order <= 0) ++far;
  }
  return differences;
}

bool contains(const Ring& outer, const Ring& inner) {
  for (std::size_t i = 0; i < outer.size(); ++i) {
    const Point2 edge = outer[(i + 1) % outer.size()] - outer[i];
    if (std::ranges::any_of(inner, [&](const Point2& point) { return cross(edge, point - outer[i]) < 0; }))
      return false;
  }
  return true;
}

Point2 turn_near(const Point2& direction, const std::function<bool(const Point2&)>& accept) {
  // The tangent of half the angle is tame only in the right half-plane.
  const Number flip = direction.x < 0 ? -1 : 1;
  const Point2 exact = with_unit_coordinate(direction) * flip;
  if (exact.x.is_rational() && exact.y.is_rational()) {
    if (const auto length = rational_sqrt(norm(exact).rational())) return exact * flip / Number(*length);
  }
  for (long bits = 24; bits <= limits::precision_bits; bits *= 2) {
    const Point2 near = {rational_near(exact.x, bits + 8), rational_near(exact.y, bits + 8)};
    const Number scale(power(2, bits));
    const mpz_class steps = floor_of(near.y / (root_from_above(norm(near), bits + 8) + near.x) * scale);
    for (const int offset : {0, 1, -1, 2}) {
      Point2 turn = turn_with_half_tangent(Number(mpq_class(steps + offset)) / scale) * flip;
      if (accept(turn)) return turn;
    }
  }
  throw Undecided("a polygon has too little slack to be turned within the limit of precision");
}

Point2 turn_by(double radians) {
  const double quarters = std::round(radians / (std::numbers::pi / 2));
  const double tangent = std::tan((radians - quarters * std::numbers::pi / 2) / 2);
  Point2 turn = turn_with_half_tangent(Number::from_double(std::ldexp(std::round(std::ldexp(tangent, 30)), -30)));
  for (long left = std::lround(quarters) & 3; left > 0; --left) turn = {-turn.y, turn.x};
  return turn;
}

double angle_of(const Point2& direction) {
  const Point2 tame = with_unit_coordinate(direction);
  return std::atan2(tame.y.to_double(), tame.x.to_double());
}

}  // namespace certipack::convex
