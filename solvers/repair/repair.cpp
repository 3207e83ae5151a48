#include "solvers/repair/repair.hpp"

#include "core/geometry/rational_figure.hpp"
#include "core/numbers/not_finite.hpp"
#include "solvers/balls/repair.hpp"
#include "solvers/repair/changes.hpp"
#include "solvers/repair/eviction.hpp"
#include "solvers/repair/nudge.hpp"
#include "solvers/repair/parting.hpp"
#include "solvers/repair/rule_breaks.hpp"

namespace certipack {
namespace repair {
namespace {

struct Repaired {
  CertifiedPacking certified;
  std::vector<std::size_t> dropped;
};

/// States what the certifier had to choose, so that it can be moved like the rest.
Solution with_setting(const Answer& judged) {
  Solution solution = judged.packing.solution.value();
  const Setting& setting = judged.judgement->setting;
  solution.claim.reset();
  solution.scale = setting.scale;
  for (Placement& placement : solution.placements) {
    if (placement.item == Placement::unknown_item) continue;
    if (!judged.packing.instance->items[placement.item].has_free_radius())
      placement.radius.reset();
    else if (!placement.radius)
      placement.radius = setting.radius;
  }
  return solution;
}

/// The length or side that the given packing needs.
Number extent_of(const Answer& judged) {
  if (!judged.objective_text()) return 0;
  const Number& objective = judged.judgement->objective->value;
  if (judged.packing.instance->goal != Goal::min_square_score) return objective;
  const Solution& solution = *judged.packing.solution;
  return root_from_above(objective * (solution.placements.size() - solution.unknown_items.size()), working_bits);
}

class Repairer {
 public:
  Repairer(const Answer& judged, const RepairOptions& options) : judged_(judged), options_(options) {}

  std::optional<Repaired> run() {
    const Packing& packing = judged_.packing;
    Draft draft(*packing.instance, with_setting(judged_), options_.threads);
    mend_rule_breaks(draft);
    for (std::size_t item = 0; item < draft.copies.size(); ++item) {
      if (draft.copies[item] < draft.instance.least_copies(draft.instance.items[item])) return std::nullopt;
    }
    if (auto balls = as_balls(draft)) return balls;
    snap(draft.solution, options_.lattice);
    // Moving can end in dropping more than dropping alone would, and it can run out of time.
    Draft unmoved = draft;
    auto by_moving = mended(draft, draft.instance.goal == Goal::independent_set ? Deadline(0) : options_.deadline);
    if (by_moving && by_moving->dropped == dropped_from(unmoved)) return by_moving;
    auto by_eviction = mended(unmoved, Deadline(0));
    return !by_moving || (by_eviction && is_better(*by_eviction, *by_moving)) ? by_eviction : by_moving;
  }

 private:
  static std::vector<std::size_t> dropped_from(const Draft& draft) {
    std::vector<std::size_t> dropped;
    for (std::size_t index = 0; index < draft.solution.placements.size(); ++index) {
      if (draft.is_dropped(index)) dropped.push_back(index);
    }
    return dropped;
  }

  bool is_better(const Repaired& a, const Repaired& b) const {
    const auto& first = a.certified.judgement().objective;
    const auto& second = b.certified.judgement().objective;
    if (!first || !second) return false;
    return is_minimised(judged_.packing.instance->goal) ? first->value <= second->value
                                                        : first->value >= second->value;
  }

  Packing packing_of(const Draft& draft) const {
    Packing packing = judged_.packing;
    packing.solution = draft.result();
    return packing;
  }

  /// Leaves its result in the draft if that is not on the lattice.
  std::optional<Repaired> as_balls(Draft& draft) const {
    if (!can_repair_as_balls(draft.instance)) return std::nullopt;
    Packing packing = packing_of(draft);
    if (!judged_.packing.solution->scale) packing.solution->scale.reset();
    for (Placement& placement : packing.solution->placements) {
      if (judged_.judgement->setting.radius) placement.radius.reset();
    }
    const auto certified =
        repair_balls(packing, {.deadline = options_.deadline.share(0.6), .threads = options_.threads});
    if (!certified) return std::nullopt;
    Solution solution = with_setting(answer_of(*certified));
    if (Solution copy = certified->packing().solution.value(); !snap(copy, options_.lattice))
      return Repaired{*certified, dropped_from(draft)};
    draft.solution.scale = solution.scale;
    auto next = solution.placements.begin();
    for (std::size_t index = 0; index < draft.solution.placements.size(); ++index) {
      if (!draft.is_dropped(index)) draft.solution.placements[index] = *next++;
    }
    return std::nullopt;
  }

  /// Once the deadline has passed it only evicts.
  std::optional<Repaired> mended(Draft& draft, const Deadline& deadline) const {
    Evictor evictor(draft, options_.lattice);
    const Number extent = extent_of(judged_);
    std::set<std::pair<std::uint32_t, std::uint32_t>> finished;
    for (bool has_evicted = true; std::exchange(has_evicted, false);) {
      for (const Sheet& sheet : sheets_of(draft.solution)) {
        if (finished.contains({sheet.container, sheet.number})) continue;
        const auto obstruction = nudge(draft, sheet, extent, options_.lattice, deadline);
        if (!obstruction) {
          finished.emplace(sheet.container, sheet.number);
          continue;
        }
        const std::vector<Conflict> conflicts = Snapshot(draft, sheet).conflicts();
        std::vector<std::uint32_t> victims = evictor.cover(obstruction->deep);
        if (victims.empty()) victims = evictor.cheapest(obstruction->jams, conflicts);
        if (victims.empty()) victims = evictor.cover(conflicts);
        if (!evictor.evict(victims, sheet)) return std::nullopt;
        has_evicted = true;
      }
    }
    auto certified = CertifiedPacking::of(packing_of(draft), {.threads = options_.threads});
    if (!certified) return std::nullopt;
    return Repaired{std::move(*certified), dropped_from(draft)};
  }

  const Answer& judged_;
  const RepairOptions& options_;
};

/// Nothing if the packing is invalid for more than its claim, or is not on the lattice.
std::optional<Repaired> unchanged(const Answer& judged, const RepairOptions& options) {
  const auto is_claim = [](const Violation& violation) { return violation.kind == ViolationKind::claim; };
  Packing packing = judged.packing;
  if (!std::ranges::all_of(judged.judgement->violations, is_claim) || snap(*packing.solution, options.lattice))
    return std::nullopt;
  if (!judged.judgement->valid()) packing.solution->claim.reset();
  auto certified = CertifiedPacking::of(std::move(packing), {.threads = options.threads});
  return certified ? std::optional(Repaired{std::move(*certified), {}}) : std::nullopt;
}

/// Of a packing that is known to be invalid, as much as the repairer reads. That takes the certifier only where a
/// length must be measured, or a scale or radius chosen.
Answer measured(const Packing& invalid, unsigned threads) {
  const Instance& instance = *invalid.instance;
  const Solution& solution = invalid.solution.value();
  const auto lacks_radius = [&](const Placement& placement) {
    return placement.item != Placement::unknown_item && !placement.radius &&
           instance.items[placement.item].has_free_radius();
  };
  if (instance.goal == Goal::min_length || instance.goal == Goal::min_square_score ||
      (instance.goal == Goal::min_scale && !solution.scale) ||
      std::ranges::any_of(solution.placements, lacks_radius))
    return judge(invalid, {.threads = threads, .listed_violations = 0});
  return {Verdict::invalid, invalid, Judgement{.setting = {.scale = solution.scale}}};
}

Answer restated_as_knapsack(const Packing& packing, RepairOptions options) {
  auto instance = std::make_shared<Instance>(*packing.instance);
  instance->goal = Goal::max_value;
  Packing restated = packing;
  restated.instance = std::move(instance);
  restated.solution->claim.reset();
  restated.warnings.emplace_back("the items did not all fit, so the result is for the goal max-value");
  options.may_restate = false;
  return repair_packing(restated, options);
}

}  // namespace
}  // namespace repair

std::optional<CertifiedPacking> certified_repair(const Packing& packing, const RepairOptions& options) {
  if (auto certified = CertifiedPacking::of(packing, {.threads = options.threads})) return certified;
  const Answer judged = repair::measured(packing, options.threads);
  auto repaired = judged.judgement ? repair::Repairer(judged, options).run() : std::nullopt;
  return repaired ? std::optional(std::move(repaired->certified)) : std::nullopt;
}

Answer repair_packing(const Packing& packing, const RepairOptions& options) {
  Answer judged = judge(packing, {.threads = options.threads, .listed_violations = 1});
  if (!judged.judgement) return judged;
  auto repaired = repair::unchanged(judged, options);
  if (!repaired) repaired = within_doubles([&] { return repair::Repairer(judged, options).run(); });
  if (repaired) {
    Answer answer = answer_of(repaired->certified);
    repair::report_changes(answer, judged, repaired->dropped);
    return answer;
  }
  const bool is_pack_all = packing.instance->goal == Goal::pack_all;
  if (is_pack_all && options.may_restate) return repair::restated_as_knapsack(packing, options);
  Answer failure{.packing = packing};
  failure.packing.solution.reset();
  failure.message = options.deadline.passed()
                        ? "the time limit was reached"
                        : "no valid packing with all the items that the goal needs was found nearby";
  if (is_pack_all) failure.message += "; --drop leaves out the least valuable";
  return failure;
}

}  // namespace certipack
