#pragma once

#include "instance.hpp"

namespace certipack::proofs {

/// No length or coordinate on the grid is larger, which keeps every product within a Wide.
inline constexpr long grid_limit = 1L << 40;

inline Wide square(Wide value) { return value * value; }

/// Closed, and empty if some low end is above its high end.
struct GridBox {
  Integers low;
  Integers high;

  bool empty() const;
};

/// Interchangeable balls.
struct BallGroup {
  long count = 0;
  long radius = 0;
  GridBox box;     ///< holds their centres
  Integers tiles;  ///< into how many equal parts each side of the box is cut
  long tile_count = 1;

  /// A tile's position along each axis. The first axis runs fastest.
  Integers position_of(long tile) const;
  /// Rounded outward.
  GridBox tile_box(long tile) const;
  bool tile_holds_one() const;
};

/// Balls with whole radii in a room around the origin, with neither spacing nor margin.
struct BallProblem {
  std::size_t dimension = 2;
  bool is_round = false;
  Integers room;  ///< half of each side; the radius on every axis if it is round
  std::vector<BallGroup> groups;
};

/// Reads the problem that a proof states. Throws Rejected unless it has a solution whenever the instance has a
/// packing of every copy (that is better than the bound, if there is one).
BallProblem read_ball_problem(Reader& reader, const Instance& instance, const std::optional<mpq_class>& bound);

}  // namespace certipack::proofs
