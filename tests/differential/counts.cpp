#include "tests/differential/counts.hpp"

namespace certipack::differential {

void Summary::add(const Case& sample, bool in_full, const Finding& finding) {
  const auto count = [&](Counts& counts) {
    ++counts.cases;
    if (sample.expected == Relation::touching) {
      ++counts.touching;
    } else if (sample.is_near) {
      ++(is_violation(sample.expected) ? counts.barely_invalid : counts.barely_valid);
    }
    if (in_full && finding.kind == Finding::Kind::agreement) ++counts.checked;
    if (finding.kind == Finding::Kind::unknown) ++counts.unknown;
    if (finding.kind == Finding::Kind::disagreement) ++counts.disagreements;
  };
  const Cell& cell = sample.cell;
  for (Counts* counts : {&total_, &tiers_[cell.tier], &roles_[cell.role], &families_[cell.first]}) count(*counts);
  if (cell.second != cell.first) count(families_[cell.second]);
  if (sample.has_clearance) count(with_clearance_);
  if (sample.is_mirrored) count(mirrored_);
}

void Summary::print(std::ostream& out) const {
  const auto row = [&](std::string_view start, std::string_view name, const Counts& counts) {
    out << "| " << start << name;
    for (const std::uint64_t count : {counts.cases, counts.touching, counts.barely_valid, counts.barely_invalid,
                                      counts.checked, counts.unknown, counts.disagreements})
      out << " | " << count;
    out << " |\n";
  };
  out << "| | Cases | Touching | Valid by a hair | Invalid by a hair | Certificates | Unknown | Disagreements |\n"
         "|---|--:|--:|--:|--:|--:|--:|--:|\n";
  row("All", "", total_);
  for (const auto& [tier, counts] : tiers_) row("Numbers: ", tier_names[index_of(tier)], counts);
  for (const auto& [family, counts] : families_) row("Shape: ", family_names[index_of(family)], counts);
  for (const auto& [role, counts] : roles_) row("Against: ", role_names[index_of(role)], counts);
  row("Spacing or margin", "", with_clearance_);
  row("Mirrored", "", mirrored_);
}

}  // namespace certipack::differential
