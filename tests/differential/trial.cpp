#include "tests/differential/trial.hpp"

#include "certify/certify.hpp"
#include "core/formats/load.hpp"
#include "tests/support/packings.hpp"

namespace certipack::differential {
namespace {

ViolationKind expected_kind(const Case& sample) {
  if (sample.expected == Relation::too_close) return ViolationKind::spacing;
  return sample.cell.role == Role::item ? ViolationKind::overlap : ViolationKind::outside;
}

/// Empty if there is none.
std::string objection(const Case& sample, const Answer& answer, bool in_full) {
  const Judgement& judgement = answer.judgement.value();
  const std::size_t expected = is_violation(sample.expected) ? 1 : 0;
  if (judgement.violation_count != expected) {
    return "violations: the certifier finds " + std::to_string(judgement.violation_count) + ", the oracle " +
           std::to_string(expected);
  }
  if (!in_full) return "";
  if (expected == 1 && judgement.violations.at(0).kind != expected_kind(sample)) {
    return "the certifier finds '" + std::string(name_of(judgement.violations[0].kind)) + "', the oracle '" +
           std::string(name_of(expected_kind(sample))) + "'";
  }
  const std::string refusal = test::checker_objection(answer);
  return refusal.empty() ? "" : "the checker objects: " + refusal;
}

}  // namespace

Finding try_case(const Case& sample, bool in_full) {
  try {
    const ReadOptions reading{.numbers =
                                  sample.cell.tier == Tier::binary64 ? NumberMode::binary64 : NumberMode::decimal};
    FieldTower tower;
    Document document = load(Source("case", sample.text), nullptr, reading, tower);
    const Answer answer =
        judge(std::move(document.packings.at(0)), {.threads = 1, .listed_violations = 0, .keep_evidence = in_full});
    if (answer.verdict == Verdict::unknown) {
      // A violation that is not there cannot be located, so the bare verdict may still be wrong.
      Finding bare = in_full ? try_case(sample, false) : Finding();
      if (bare.kind == Finding::Kind::disagreement) return bare;
      return {Finding::Kind::unknown, "unknown: " + answer.message};
    }
    std::string message = objection(sample, answer, in_full);
    return {message.empty() ? Finding::Kind::agreement : Finding::Kind::disagreement, std::move(message)};
  } catch (const std::exception& error) {
    return {Finding::Kind::disagreement, std::string("exception: ") + error.what()};
  }
}

}  // namespace certipack::differential
