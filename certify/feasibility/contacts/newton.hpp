#pragma once

#include "certify/feasibility/contacts/system.hpp"
#include "core/deadline.hpp"

namespace certipack::contacts {

/// A largest independent set of the contacts of a polished state, and as many unknowns for them to determine.
/// Rattlers, and whatever else the contacts leave free, keep given values.
class ContactEquations {
 public:
  /// The elimination is dense.
  static constexpr std::size_t most_unknowns = 1200;

  /// The unknowns in `pinned` are left free in any case.
  ContactEquations(const BallSystem& system, const State& state, const std::vector<std::size_t>& pinned);

  /// Closes the contacts to about 2^-bits, from values near the state. Nothing if that does not converge.
  std::optional<std::vector<Enclosure>> solve(const std::vector<Number>& start, long bits,
                                              const Deadline& deadline) const;

 private:
  void eliminate();
  State correction(State residuals) const;

  const BallSystem& system_;
  std::vector<Gap> contacts_;
  std::vector<State> rows_;           ///< the Jacobian, then its LU factors
  std::vector<std::size_t> columns_;  ///< by row, its pivot
};

}  // namespace certipack::contacts
