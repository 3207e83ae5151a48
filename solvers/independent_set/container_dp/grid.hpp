#pragma once

#include <bitset>

#include "core/deadline.hpp"
#include "core/geometry/directions.hpp"

namespace certipack::container_dp {

inline constexpr std::size_t most_polygons = 256;
using PolygonSet = std::bitset<most_polygons>;

/// Convex polygons of d directions, and the lines on which containers and cuts lie.
struct Grid {
  /// Level 0 has the lines that support a polygon, level 1 all through a vertex, and each further level all through
  /// a crossing of the level before. Throws Undecided if those are too many. At the deadline it keeps the
  /// last level that is complete.
  Grid(const std::vector<Ring>& outlines, int level, const Deadline& deadline = {});

  std::size_t size() const { return ranges.size(); }
  bool overlap(std::size_t a, std::size_t b) const;
  /// A parallelogram around all polygons.
  Ring bounding_box() const;
  /// Whether a simple ring is up to five parallel cutting lines, perhaps of no length, each followed by a fence of
  /// up to 2d + 1 segments.
  bool is_container(const Ring& ring) const;
  std::size_t direction_between(const Point2& a, const Point2& b) const;

  std::vector<Point2> directions;
  std::vector<std::vector<std::pair<Number, Number>>> ranges;  ///< of offsets, by polygon and direction
  std::vector<Point2> inner_points;                            ///< by polygon
  std::vector<std::vector<Number>> lines;                      ///< by direction, the offsets in ascending order
  /// [i][j]: how much offset j grows along direction i; and the inverse, where i is not j.
  std::vector<std::vector<Number>> rates;
  std::vector<std::vector<Number>> inverse_rates;
};

}  // namespace certipack::container_dp
