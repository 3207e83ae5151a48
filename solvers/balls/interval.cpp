// Balls in one box or ball, with a proof on both sides: a packing, and a refutation of anything much better.

#include "solvers/balls/interval.hpp"

#include <cmath>

#include "certify/feasibility/decide.hpp"
#include "certify/feasibility/placement.hpp"
#include "certify/feasibility/refute/refute.hpp"
#include "core/formats/format.hpp"
#include "core/numbers/spelling.hpp"
#include "solvers/search/budget.hpp"
#include "solvers/solve.hpp"

namespace certipack {
namespace {

/// Tightens the bound on an answer's objective. A gap is the share by which a bound is better than the objective.
class BoundSearch {
 public:
  BoundSearch(Answer& answer, const SearchOptions& options) : answer_(answer), options_(options) {}

  /// Volume and the pigeonhole principle take no time, so a bound comes even after the deadline.
  void count_only() {
    double gap = 1;
    while (gap < 1e30 && !refutes(gap, {.nodes = 0})) gap *= 2;
    if (!answer_.refutation) return;
    for (double open = finest_gap; proved_ > 1.01 * open;) {
      gap = std::sqrt(open * proved_);
      if (!refutes(gap, {.nodes = 0})) open = gap;
    }
  }

  /// Each gap is a step below the last one proved, or halfway to one that stayed open.
  void branch() {
    double step = 2;
    for (double open = finest_gap; answer_.refutation && proved_ > 1.1 * open && !options_.deadline.passed();) {
      const double gap = std::max(proved_ / step, std::sqrt(open * proved_));
      if (refutes(gap,
                  {options_.deadline.share(0.6), threads_for_refuting(options_), nodes_for(options_.iterations)})) {
        step *= 2;
        options_.progress("bound " + spell(*answer_.refutation->bound));
      } else {
        open = gap;
      }
    }
  }

 private:
  /// The refutation's grid is not much finer.
  static constexpr double finest_gap = 1e-9;

  bool refutes(double gap, const RefutationSearch& search) {
    const Instance& instance = *answer_.packing.instance;
    const Number& objective = answer_.judgement->objective->value;
    const Number factor = Number::from_double(1 + gap);
    const long digits = 3 + std::lround(std::max(0.0, -std::log10(gap)));
    const Number bound = is_minimised(instance.goal) ? round_to_digits(objective / factor, digits, Rounding::down)
                                                     : round_to_digits(objective * factor, digits, Rounding::up);
    try {
      std::optional<Refutation> refutation = refute_balls(instance, bound, search).refutation;
      if (!refutation) return false;
      answer_.refutation = std::move(refutation);
    } catch (const Undecided& limit) {
      add_note(answer_.packing.warnings, limit.what());
      return false;
    }
    proved_ = gap;
    return true;
  }

  Answer& answer_;
  const SearchOptions& options_;
  double proved_ = HUGE_VAL;
};

Answer enclose_optimum(Packing packing, const SearchOptions& options) {
  const auto best = optimise_balls(packing, {options.deadline.share(0.4), options.threads, options.seed,
                                             options.iterations.value_or(UINT64_MAX)});
  if (!best) return {Verdict::unknown, std::move(packing), {}, {}, "the search found no packing"};
  Answer answer = answer_of(*best);
  refute_better_packings(answer, options);
  return answer;
}

std::string interval_objection(const Instance& instance) {
  if (!instance.containers.empty() && !instance.containers[0].obstacles.empty()) return "there are obstacles";
  if (instance.goal == Goal::min_scale) return ball_decision_objection(instance);
  if (instance.goal != Goal::max_radius) return "the goal must be max-radius or min-scale";
  if (std::ranges::none_of(instance.items, &Item::has_free_radius)) return "no ball has a free radius";
  return ball_refutation_objection(instance);
}

}  // namespace

void refute_better_packings(Answer& answer, const SearchOptions& options) {
  if (!answer.judgement->objective || answer.judgement->objective->value <= 0) return;
  BoundSearch bound(answer, options);
  bound.count_only();
  bound.branch();
}

extern const Algorithm ball_interval_algorithm = {"ball-interval", interval_objection, enclose_optimum};

}  // namespace certipack
