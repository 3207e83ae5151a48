#include "solvers/convex_polygons/fit.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/convex_polygons/spots.hpp"

namespace certipack::convex {
namespace {

/// The directions around `normal` in which no vertex of the body reaches past the side, as turns.
Arc arc_around(Point2 turn, const Point2& normal, const Ring& body, const Number& side) {
  const double middle = angle_of(normal);
  double ahead = quarter;
  double behind = quarter;
  for (const Point2& vertex : body) {
    const Number excess = norm(vertex) / square(side) - 1;
    if (excess <= 0) continue;
    const double blocked = std::atan(std::sqrt(excess.to_double()));
    const double offset = std::remainder(angle_of(vertex) - middle, 4 * quarter);
    double& limit = offset > 0 ? ahead : behind;
    limit = std::clamp(std::abs(offset) - blocked, 0.0, limit);
  }
  return {std::move(turn), -middle - ahead, -middle + behind};
}

Point2 narrowest_edge(const Ring& ring) {
  const Ring body = differences_of(ring);
  Point2 best;
  Number least;
  for (std::size_t i = 0; i < body.size(); ++i) {
    const Point2 edge = body[(i + 1) % body.size()] - body[i];
    const Number width = square(cross(body[i], edge)) / norm(edge);
    if (i > 0 && width >= least) continue;
    least = width;
    best = edge;
  }
  return best;
}

}  // namespace

bool fits(const Ring& ring, const Point2& turn, const Number& side) {
  const Extent box = extent_of(ring, turn);
  return box.width() <= side && box.height() <= side;
}

// The larger of the polygon's two widths is the support function of one body, and is least at the normal of one
// of its edges. If that edge is exactly `side` from the origin its length is known without a root, so even a fit
// without slack stays in the field of the coordinates.
std::vector<Arc> fitting_arcs(const Ring& ring, const Number& side, std::size_t most) {
  Ring body = differences_of(ring);
  for (const Point2& point : moved(body, {{0, 1}})) body.push_back(point);
  body = hull_of(std::move(body));
  std::vector<Arc> arcs;
  for (std::size_t i = 0; i < body.size() / 4 && arcs.size() < most; ++i) {
    const Point2 edge = body[i + 1] - body[i];
    const Point2 normal = {edge.y, -edge.x};
    const Number reach = dot(normal, body[i]);
    const int slack = (square(side) * norm(normal) - square(reach)).sign();
    const bool is_in_last_arc = !arcs.empty() && norm(body[i]) <= square(side);
    if (slack < 0 || is_in_last_arc) continue;
    const auto has_room = [&](const Point2& turn) { return fits(ring, turn, side); };
    Point2 turn = slack == 0 ? conjugate(normal) * (side / reach) : turn_near(conjugate(normal), has_room);
    arcs.push_back(arc_around(std::move(turn), normal, body, side));
  }
  return arcs;
}

Point2 diameter_of(const Ring& ring) { return std::ranges::max(differences_of(ring), {}, norm); }

Lying lay_flat(const Ring& ring, const Point2& frame, const Point2& room) {
  const auto has_room = [&](const Extent& box) { return box.width() <= room.x && box.height() <= room.y; };
  const auto along = [&](const Point2& axis, bool needs_room) {
    const Number height_squared = square(extent_of(ring, conjugate(axis)).height()) * norm(frame) / norm(axis);
    Point2 turn = turn_near(conjugate(axis * frame), [&](const Point2& near) {
      const Extent box = extent_of(ring, near * frame);
      return square(box.height()) <= height_squared * Number::decimal(1001, 3) && (!needs_room || has_room(box));
    });
    return Lying{turn, extent_of(ring, turn * frame)};
  };
  const Point2 diameter = diameter_of(ring);
  const Point2 exact = conjugate(diameter) / room.x;
  const bool is_tight = frame == Point2{1, 0} && norm(exact) == 1;
  Lying flat = is_tight ? Lying{exact, extent_of(ring, exact)} : along(diameter, true);
  Lying on_edge = along(narrowest_edge(ring), false);
  const bool is_smaller = on_edge.box.width() * on_edge.box.height() <= flat.box.width() * flat.box.height();
  return is_smaller && has_room(on_edge.box) ? on_edge : flat;
}

}  // namespace certipack::convex
