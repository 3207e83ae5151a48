#pragma once

#include "certify/certify.hpp"
#include "solvers/fat_objects/constants.hpp"
#include "solvers/guarantee.hpp"

namespace certipack::fat_objects {

/// A packing that is not certified yet, with its value in the knapsack's unit.
struct Draft {
  double value = 0;
  Solution solution;
};

/// The best certified packing so far, beside the checked bound. It starts with the empty packing.
class Record {
 public:
  Record(Packing packing, const SearchOptions& options, const Constants& constants);

  /// The search does not end below this value, even if the ratio is proved.
  void aim_at(Number value) { aim_ = std::move(value); }

  /// Runs the search until it ends, a limit is reached, or the guarantee is proved.
  void conduct(const std::function<void()>& search);
  /// Within the search: counts an iteration, or leaves the search if there is none left.
  void begin_iteration();
  /// Within the search: certifies a draft that beats the record, and leaves the search if that proves the
  /// guarantee.
  void offer(Draft draft);

  /// After the search: for a few balls, tries to lower the bound by refuting sets of them.
  void tighten_bound();

  double draft_value() const { return draft_value_; }
  const Number& value() const { return best_.judgement().objective->value; }

  /// With the guarantee `proved` if the bound shows it, and else the given one. The remark follows either reason.
  Answer answer(Guarantee otherwise, const std::string& reason, const std::string& remark = "") const;

 private:
  struct Proved {};

  bool is_proved() const;
  void leave_if_done() const;

  Packing packing_;
  const SearchOptions& options_;
  Number ratio_;
  Refutation bound_;
  CertifiedPacking best_;
  double draft_value_ = 0;
  Number aim_;
  std::uint64_t iterations_ = 0;
  std::string interruption_;  ///< why the search was cut short, if it was
  std::size_t rejected_drafts_ = 0;
};

}  // namespace certipack::fat_objects
