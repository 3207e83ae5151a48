#pragma once

#include "solvers/fat_objects/grid_choice.hpp"
#include "solvers/fat_objects/record.hpp"

// Theorem 1: packing on a hierarchical grid, with the medium objects in a strip.
namespace certipack::fat_objects {

/// Packs the free cells of the first level. A draft that is not worth more than `to_beat` comes without placements.
/// Throws Undecided at the deadline.
Draft pack_on_grid(const Knapsack& knapsack, const Stock& stock, const GridChoice& choice, const CellSet& cells,
                   std::int64_t nodes, double to_beat, const Deadline& deadline);

/// Conducts the record's search, which offers the packing of every grid choice. Returns why theorem 1 does not
/// cover a search that ran to its end.
std::string pack_on_all_grids(const Instance& instance, const Constants& constants, const Deadline& deadline,
                              Record& record, const std::optional<Number>& most_outradius = {});

}  // namespace certipack::fat_objects
