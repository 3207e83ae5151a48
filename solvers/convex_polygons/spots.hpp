#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>
#include <span>

#include "solvers/convex_polygons/plane.hpp"

// Floating-point sketches, in units of the knapsack's side. They guide the search and decide no verdict.
namespace certipack::convex {

constexpr double quarter = std::numbers::pi / 2;

struct Spot {
  double x = 0;
  double y = 0;
};
using Spots = std::vector<Spot>;

inline Spot operator+(Spot a, Spot b) { return {a.x + b.x, a.y + b.y}; }
inline Spot operator-(Spot a, Spot b) { return {a.x - b.x, a.y - b.y}; }
inline Spot operator*(Spot a, double factor) { return {a.x * factor, a.y * factor}; }
inline double dot(Spot a, Spot b) { return a.x * b.x + a.y * b.y; }
inline double cross(Spot a, Spot b) { return a.x * b.y - a.y * b.x; }

inline Spot spot_of(const Point2& point, const Number& unit) {
  return {(point.x / unit).to_double(), (point.y / unit).to_double()};
}

inline Spots spots_of(const Ring& ring, const Number& unit) {
  Spots spots;
  for (const Point2& point : ring) spots.push_back(spot_of(point, unit));
  return spots;
}

inline double reach(std::span<const Spot> spots, Spot direction) {
  double most = -HUGE_VAL;
  for (const Spot spot : spots) most = std::max(most, dot(spot, direction));
  return most;
}

}  // namespace certipack::convex
