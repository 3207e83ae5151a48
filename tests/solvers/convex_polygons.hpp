#pragma once

#include <random>

#include "solvers/convex_polygons/plane.hpp"
#include "tests/solvers/answers.hpp"

namespace certipack::convex::samples {

struct Dice {
  std::mt19937_64 engine{7};

  std::int64_t between(std::int64_t low, std::int64_t high) {
    return low + static_cast<std::int64_t>(engine() % static_cast<std::uint64_t>(high - low + 1));
  }

  /// With this length along x, and then sheared a little.
  Ring polygon(std::int64_t length, std::int64_t height, int more_points) {
    Ring points = {{0, 0}, {length, 0}, {between(length / 2, length), height}};
    for (int i = 0; i < more_points; ++i) points.push_back({between(0, length), between(0, height)});
    return moved(hull_of(points), {{1, 0}, {between(-9, 9), between(-9, 9)}});
  }

  /// For a side of 1000: in one of several groups, and a little too thick to be medium.
  Ring hard_triangle() {
    const std::int64_t gap = between(5, 8) << between(0, 5);
    const Ring ring = {{0, 0}, {1414 - gap, 0}, {1414 - gap - between(1, 400), gap / 7 + between(1, gap / 4)}};
    return between(0, 1) == 0 ? ring : Ring{ring[0], conjugate(ring[2]), ring[1]};
  }

  Instance instance(int items, const std::function<Ring()>& shape, std::int64_t most_copies = 1) {
    Instance made{.containers = {{.shape = Shape(Box{{1000, 1000}})}}};
    for (int i = 0; i < items; ++i) {
      made.items.push_back({.id = std::to_string(i),
                            .parts = {Shape(Polygon{shape(), {}})},
                            .quantity = between(1, most_copies),
                            .value = between(1, 20),
                            .rotations = {.free = true}});
    }
    return made;
  }
};

inline Packing knapsack_of(const std::string& side, const std::string& items) {
  return test::packing_from("{'certipack': 1, 'containers': [{'shape': {'box': [" + side + ", " + side +
                            "]}}], 'items': [" + items + "]}");
}

inline Answer solved(const Packing& packing, const std::string& algorithm, SearchOptions options = {}) {
  options.algorithm = algorithm;
  options.threads = 1;
  return test::checked_solve(packing, options);
}

inline bool has_edge_against(const Ring& ring, const Ring& other) {
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point2 edge = ring[(i + 1) % ring.size()] - ring[i];
    if (std::ranges::all_of(other, [&](const Point2& point) { return cross(edge, point - ring[i]) <= 0; }))
      return true;
  }
  return false;
}

/// Whether the interiors are disjoint.
inline bool are_apart(const Ring& a, const Ring& b) { return has_edge_against(a, b) || has_edge_against(b, a); }

}  // namespace certipack::convex::samples
