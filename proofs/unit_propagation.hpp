#pragma once

#include <unordered_map>

#include "reader.hpp"

namespace certipack::proofs {

/// Clauses over the variables 1, 2, ..., whose negations are -1, -2, ...
class Formula {
 public:
  /// Returns the first of them. The caller keeps their number below 2^29.
  int new_variables(std::size_t count);
  void add(std::vector<int> literals);

  /// Reads lines `learn LITERAL...` and `forget LITERAL...`, up to an empty `learn`. Throws Rejected unless
  /// assuming the opposite of each learnt clause propagates to a conflict.
  void check_refutation(Reader& reader);

 private:
  struct Watch {
    std::uint32_t clause;
    int blocker;  ///< some literal of the clause
  };

  static std::size_t slot(int literal) { return literal > 0 ? 2 * literal : 1 - 2 * literal; }
  int value(int literal) const { return values_[slot(literal)]; }
  void assign(int literal);
  void unassign_after(std::size_t kept);
  /// Of the assignments from this one on. False at a conflict.
  bool propagate(std::size_t next);
  bool visit_watches(int falsified);
  bool is_implied(const std::vector<int>& literals);
  void forget(const std::vector<int>& literals);

  std::vector<int> literals_;  // each clause, then 0; the first two are watched, and a forgotten one starts with 0
  std::unordered_multimap<std::uint64_t, std::uint32_t> by_hash_;
  std::vector<std::vector<Watch>> watches_{2};
  std::vector<signed char> values_{0, 0};
  std::vector<int> trail_;
  bool is_contradictory_ = false;
};

}  // namespace certipack::proofs
