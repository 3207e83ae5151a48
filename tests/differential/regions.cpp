#include "tests/differential/regions.hpp"

#include <algorithm>
#include <cmath>

namespace certipack::differential {
namespace {

struct Spot {
  explicit Spot(Vector point) : exact(std::move(point)), x(exact[0].rough()), y(exact[1].rough()) {}

  Vector exact;
  double x;
  double y;
};

int side(const Spot& a, const Spot& b, const Spot& c) {
  const double cross = (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
  if (std::abs(cross) > clear) return cross > 0 ? 1 : -1;
  return compare((b.exact[0] - a.exact[0]) * (c.exact[1] - a.exact[1]),
                 (b.exact[1] - a.exact[1]) * (c.exact[0] - a.exact[0]));
}

bool is_higher(const Spot& a, const Spot& b) {
  return std::abs(a.y - b.y) > clear ? a.y > b.y : b.exact[1] < a.exact[1];
}

struct Edge {
  const Spot& from;
  const Spot& to;

  Vector step() const { return to.exact - from.exact; }

  double rough_distance(const Spot& spot) const {
    const double dx = to.x - from.x;
    const double dy = to.y - from.y;
    const double along = ((spot.x - from.x) * dx + (spot.y - from.y) * dy) / (dx * dx + dy * dy);
    const double share = std::clamp(along, 0.0, 1.0);
    const double x = from.x + share * dx - spot.x;
    const double y = from.y + share * dy - spot.y;
    return std::sqrt(x * x + y * y);
  }

  /// The sign of the spot's distance minus `reach`.
  int compare_distance(const Spot& spot, const Quadratic& reach) const {
    const double excess = rough_distance(spot) - reach.rough();
    if (std::abs(excess) > clear) return excess > 0 ? 1 : -1;
    const Vector direction = step();
    const Vector arm = spot.exact - from.exact;
    const Quadratic share = std::clamp(dot(arm, direction) / dot(direction, direction), Quadratic(0), Quadratic(1));
    const Vector gap = arm - direction * share;
    return compare(dot(gap, gap), reach * reach);
  }

  bool holds(const Spot& spot) const { return rough_distance(spot) <= clear && compare_distance(spot, 0) == 0; }
  bool straddles(const Edge& line) const {
    return side(line.from, line.to, from) * side(line.from, line.to, to) < 0;
  }
};

/// A region, or a point, which has no edges.
struct Outline {
  explicit Outline(const Body& body) : spots(body.vertices.begin(), body.vertices.end()), inverted(body.inverted) {
    for (std::size_t i = 0; i < body.next.size(); ++i) edges.push_back({spots[i], spots[body.next[i]]});
  }
  Outline(const Outline&) = delete;

  /// For a spot that is on no edge.
  bool surrounds(const Spot& spot) const {
    bool inside = inverted;
    for (const Edge& edge : edges) {
      const bool rises = is_higher(edge.to, spot);
      if (rises != is_higher(edge.from, spot) && (side(edge.from, edge.to, spot) > 0) == rises) inside = !inside;
    }
    return inside;
  }

  std::vector<Spot> spots;
  std::vector<Edge> edges;
  bool inverted;
};

/// Whether the other's interior lies just left of some stretch of an edge that crosses none of its edges.
bool enters(const Edge& edge, const Outline& other) {
  std::vector<const Spot*> stops{&edge.from, &edge.to};
  for (const Spot& spot : other.spots) {
    if (edge.holds(spot)) stops.push_back(&spot);
  }
  const auto precedes = [](const Spot* a, const Spot* b) {
    return std::ranges::lexicographical_compare(a->exact, b->exact, std::less<>());
  };
  std::ranges::sort(stops, precedes);
  for (std::size_t i = 1; i < stops.size(); ++i) {
    if (!precedes(stops[i - 1], stops[i])) continue;
    const Spot middle((stops[i - 1]->exact + stops[i]->exact) * Quadratic(mpq_class(1, 2)));
    const auto shared = std::ranges::find_if(other.edges, [&](const Edge& next) { return next.holds(middle); });
    if (shared == other.edges.end() ? other.surrounds(middle) : dot(edge.step(), shared->step()).sign() > 0)
      return true;
  }
  return false;
}

/// Whether the boundary of the first shows an overlap. Every overlap shows on one of the two boundaries.
bool reaches_into(const Outline& own, const Outline& other) {
  if (own.edges.empty()) return other.surrounds(own.spots[0]);
  if (other.edges.empty()) return false;
  return std::ranges::any_of(own.edges, [&](const Edge& edge) {
    const auto crosses = [&](const Edge& next) { return edge.straddles(next) && next.straddles(edge); };
    return std::ranges::any_of(other.edges, crosses) || enters(edge, other);
  });
}

int compare_corners(const Outline& own, const Outline& other, const Quadratic& reach) {
  const double far = reach.rough() + clear;
  int least = 1;
  for (const Spot& spot : own.spots) {
    for (const Edge& edge : other.edges) {
      if (edge.rough_distance(spot) <= far) least = std::min(least, edge.compare_distance(spot, reach));
    }
  }
  return least;
}

}  // namespace

int compare_regions(const Body& a, const Body& b, const Quadratic& reach) {
  const Outline first(a);
  const Outline second(b);
  const int least = std::min(compare_corners(first, second, reach), compare_corners(second, first, reach));
  return least < 0 || reaches_into(first, second) || reaches_into(second, first) ? -1 : least;
}

}  // namespace certipack::differential
