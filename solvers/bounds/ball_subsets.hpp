#pragma once

#include "certify/answer.hpp"
#include "solvers/search_options.hpp"

namespace certipack {

/// Bounds a knapsack of balls by cases on the numbers of copies. A case ends where volume shows it to be worth too
/// little, or where its balls are refuted. What is learnt in one call serves the next.
class BallSubsets {
 public:
  explicit BallSubsets(const Instance& instance);
  BallSubsets(const BallSubsets&) = delete;
  ~BallSubsets();

  struct Budget {
    std::uint64_t nodes;              ///< of each refutation
    std::size_t failures = SIZE_MAX;  ///< refutations that stay open, after which no more cases are made
  };

  /// As near to the packing's value as the budget can bring it. Nothing if refutations do not take the instance.
  std::optional<Refutation> bound(const Answer& best, Budget budget, const SearchOptions& options);

 private:
  class Search;
  std::unique_ptr<Search> search_;
};

}  // namespace certipack
