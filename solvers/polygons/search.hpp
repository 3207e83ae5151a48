#pragma once

#include "solvers/polygons/model.hpp"
#include "solvers/search_options.hpp"

namespace certipack::polygons {

/// Spots without an overlap, as far as floating point can tell.
struct Arrangement {
  std::vector<Spot> spots;
  double size = 0;   ///< see Model::site
  double merit = 0;  ///< greater is better
};

/// The best of many skylines, whose tastes evolve. `judge` gives an arrangement's size and merit. See heap_up for
/// `last_call`.
Arrangement best_heap(const Model& model, const Site& site, const SearchOptions& options,
                      const std::function<void(Arrangement&)>& judge, double enough,
                      const Deadline& last_call = {});

/// For max-value and pack-all. It stops at the value `enough`. Required copies may be missing.
/// It starts from the best skyline, or from `given` if that is better.
Arrangement fill_knapsack(const Model& model, const std::vector<Spot>& given, const SearchOptions& options,
                          double enough);

/// For min-length and min-scale. It stops at the objective `enough`.
std::optional<Arrangement> shrink_container(const Model& model, const SearchOptions& options, double enough);

/// One search for each thread; with a budget of iterations always two, so that the threads do not change the
/// result.
SearchOptions as_lanes(SearchOptions options);

}  // namespace certipack::polygons
