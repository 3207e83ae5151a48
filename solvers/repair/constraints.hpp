#pragma once

#include <set>

#include "solvers/repair/draft.hpp"

namespace certipack::repair {

/// A linear condition on small moves that keeps two things apart:
///   normal · (move of `second` - move of `first`) + yield · growth + length · (both radii's shrinking) >=
///   shortfall
/// where growth is that of the length, scale or side which the goal minimises.
struct Constraint {
  /// In place of a placement: what cannot move, and the square of min-square-score, which moves for free.
  static constexpr std::uint32_t fixed = UINT32_MAX;
  static constexpr std::uint32_t frame = UINT32_MAX - 1;

  std::uint32_t first = fixed;
  std::uint32_t second = fixed;
  Point normal;  ///< its largest coordinate is 1 or -1
  Number yield;
  Number length;
  Number shortfall;
  bool is_exact =
      true;  ///< false if it comes from stand-ins for irrational numbers, or from a curved wall's tangent

  double depth() const;
};

/// For each pair of convex pieces within `reach` of a collision, one separating edge or plane; and each wall within
/// reach. Placements that are not `movable` count as fixed. `objective` is the length or side at which growth
/// starts. Past the deadline the list is incomplete.
std::vector<Constraint> constraints_of(const Snapshot& snapshot, const std::set<std::uint32_t>& movable,
                                       double reach, const Number& objective, const Deadline& deadline);

}  // namespace certipack::repair
