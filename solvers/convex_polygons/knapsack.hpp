#pragma once

#include <climits>

#include "core/deadline.hpp"
#include "core/model/instance.hpp"
#include "solvers/convex_polygons/plane.hpp"

// The problem of Merino and Wiese, "On the Two-Dimensional Knapsack Problem for Convex Polygons". Lemma and section
// numbers in this folder are theirs.
namespace certipack::convex {

enum class Class { easy, medium, hard };

/// The group of polygons as long as the diagonal.
inline constexpr long diagonal_group = LONG_MIN;

/// An item of positive value that fits the knapsack.
struct Piece {
  std::uint32_t item = 0;
  Ring ring;
  bool is_stand_in = false;  ///< the ring is slightly larger than the item, whose vertices are sums of cosines
  Number area;
  Number value;
  double weight = 0;        ///< the value as a share of the greatest
  std::int64_t copies = 0;  ///< no more than the knapsack has area for
  Class kind = Class::easy;
  long group = 0;  ///< j with 2^(j-1) < diagonal - diameter <= 2^j; not set for an easy polygon
  Point2 fitting_turn;
};

/// The square [0, side]², and what may go in it.
struct Knapsack {
  /// The instance has no objection. Reading stops at the deadline.
  Knapsack(const Instance& instance, const Deadline& deadline);

  std::vector<const Piece*> pieces_of(Class kind) const;
  /// The side in the largest unit that makes all coordinates whole, if there is one.
  std::optional<mpz_class> whole_side() const;

  Point2 origin;  ///< in the instance's coordinates
  Number side;
  std::vector<Piece> pieces;  ///< by falling value
  std::string omission;       ///< why the pieces do not stand for the whole instance, if they do not
};

/// The hypothesis that the instance breaks; empty if it breaks none.
std::string objection_to(const Instance& instance, bool needs_triangles);
inline std::string polygons_objection(const Instance& instance) { return objection_to(instance, false); }

/// The container less its margin, which may leave a negative width.
Extent usable_square(const Instance& instance);

/// No packing of these pieces within this area is worth more.
Number area_bound(std::vector<const Piece*> pieces, const Number& area);

}  // namespace certipack::convex
