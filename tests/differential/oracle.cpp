#include "tests/differential/oracle.hpp"

#include <algorithm>

#include "tests/differential/polytopes.hpp"
#include "tests/differential/regions.hpp"

namespace certipack::differential {
namespace {

using Kind = Body::Kind;

// Each of these is the sign of a distance minus `reach`, and negative if interiors overlap. Balls count as centres.

int compare_in_ball(const Body& ball, const Body& body, const Quadratic& reach) {
  const Quadratic room = ball.radius - reach;
  if (room.sign() < 0) return -1;
  int least = 1;
  for (const Vector& vertex : body.vertices) {
    const Vector arm = vertex - ball.vertices[0];
    least = std::min(least, compare(room * room, dot(arm, arm)));
  }
  return least;
}

int compare_within_walls(const Body& container, const Body& body, const Quadratic& reach) {
  int least = 1;
  for (const Wall& wall : walls_of(container))
    least = std::min(least, compare_height(wall.offset - extent_along(body, wall.normal), wall.normal, reach));
  return least;
}

int compare_by_axes(const Body& a, const Body& b, const Quadratic& reach) {
  Quadratic squared;
  bool meets_on_a_face = false;
  for (std::size_t axis = 0; axis < a.dimension(); ++axis) {
    const auto [a_low, a_high] = std::minmax(a.vertices.front()[axis], a.vertices.back()[axis]);
    const auto [b_low, b_high] = std::minmax(b.vertices.front()[axis], b.vertices.back()[axis]);
    const Quadratic gap = std::max(a_low - b_high, b_low - a_high);
    if (gap.sign() > 0) squared += gap * gap;
    meets_on_a_face |= gap.sign() == 0;
  }
  return squared.sign() == 0 && !meets_on_a_face ? -1 : compare(squared, reach * reach);
}

int compare_gap(const Body& a, const Body& b, const Quadratic& clearance) {
  if (a.inverted && a.kind == Kind::ball) return compare_in_ball(a, b, b.radius + clearance);
  const Quadratic reach = a.radius + b.radius + clearance;
  if (a.kind == Kind::region || b.kind == Kind::region) return compare_regions(a, b, reach);
  if (a.inverted) return compare_within_walls(a, b, reach);
  if (a.kind == Kind::polytope || b.kind == Kind::polytope) return compare_polytopes(a, b, reach);
  return compare_by_axes(a, b, reach);
}

}  // namespace

Relation relation_of(const Body& first, const Body& second, const Quadratic& clearance) {
  const int sign = compare_gap(first, second, clearance);
  if (sign >= 0) return sign == 0 ? Relation::touching : Relation::apart;
  return clearance.sign() == 0 || compare_gap(first, second, 0) < 0 ? Relation::overlapping : Relation::too_close;
}

std::optional<Relation> sure_relation_of(const Body& first, const Body& second, const Quadratic& clearance) {
  if (first.exact && second.exact) return relation_of(first, second, clearance);
  const Relation worst = relation_of(enclosed(first, 1), enclosed(second, 1), clearance);
  if (worst == Relation::apart) return worst;
  const Relation best = relation_of(enclosed(first, -1), enclosed(second, -1), clearance);
  return best == worst && is_violation(worst) ? std::optional(worst) : std::nullopt;
}

}  // namespace certipack::differential
