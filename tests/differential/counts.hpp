#pragma once

#include <map>
#include <ostream>

#include "tests/differential/trial.hpp"

namespace certipack::differential {

struct Counts {
  std::uint64_t cases = 0;
  std::uint64_t touching = 0;
  std::uint64_t barely_valid = 0;
  std::uint64_t barely_invalid = 0;
  std::uint64_t checked = 0;
  std::uint64_t unknown = 0;
  std::uint64_t disagreements = 0;
};

/// The counts of a campaign, by tier, by shape and by feature.
class Summary {
 public:
  void add(const Case& sample, bool in_full, const Finding& finding);
  const Counts& total() const { return total_; }
  /// As a Markdown table.
  void print(std::ostream& out) const;

 private:
  Counts total_;
  std::map<Tier, Counts> tiers_;
  std::map<Family, Counts> families_;
  std::map<Role, Counts> roles_;
  Counts with_clearance_;
  Counts mirrored_;
};

}  // namespace certipack::differential
