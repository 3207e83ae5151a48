#pragma once

#include "solvers/fat_objects/knapsack.hpp"

// Lemmas 3 and 4: the hierarchical grids that are tried, and the level of an object in one.
namespace certipack::fat_objects {

/// One choice of the shifting argument. The cells decide which objects are medium.
struct GridChoice {
  Counts counts;       ///< of the first level
  std::int64_t inner;  ///< into how many parts each deeper level cuts a side
  mpq_class strip;     ///< the share of the last axis that is for medium objects

  friend bool operator==(const GridChoice&, const GridChoice&) = default;
};

/// How many copies of each object may be used.
using Stock = std::vector<std::int64_t>;
Stock full_stock(const Knapsack& knapsack);

/// Coarse grids first, up to `finest` cells a side. No strip is higher than `highest_strip`.
std::vector<GridChoice> grid_choices(const Knapsack& knapsack, const Stock& stock, std::int64_t finest,
                                     const mpq_class& highest_strip);

/// The cells of every level.
struct Cells {
  static constexpr std::size_t most_levels = 32;

  Cells(const Knapsack& knapsack, const GridChoice& choice);

  bool is_medium(const Object& object) const;
  /// An object that is small for a level goes to the next, unless it is too long for a cell. So does a medium one
  /// that the strip did not take.
  std::size_t level_of(const Object& object) const;

  std::int64_t inner;
  double first_side;  ///< in the unit of inradii
  std::vector<Lengths> sides;
};

/// At most 2^40.
inline std::int64_t whole_part(const mpq_class& value) {
  return floor(std::min<mpq_class>(value, 1L << 40)).get_si();
}

}  // namespace certipack::fat_objects
