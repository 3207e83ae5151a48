// The default for balls: numerical search, with bounds in between that may show that it can stop.

#include "certify/certify.hpp"
#include "certify/feasibility/refute/refute.hpp"
#include "core/numbers/spelling.hpp"
#include "solvers/balls/interval.hpp"
#include "solvers/balls/search/problem.hpp"
#include "solvers/bounds/ball_subsets.hpp"
#include "solvers/bounds/volume_bound.hpp"
#include "solvers/search/budget.hpp"
#include "solvers/search/news.hpp"
#include "solvers/solve.hpp"

namespace certipack {

extern const Algorithm ball_decision_algorithm;

namespace balls {
namespace {

/// Refutations settle little beyond this many balls.
constexpr std::size_t most_to_refute = 40;

void keep_tighter(Answer& answer, std::optional<Refutation> next, const SearchOptions& options) {
  if (!next || (answer.refutation && *next->bound >= *answer.refutation->bound)) return;
  options.progress("bound " + spell_roughly(*next->bound, 9));
  answer.refutation = std::move(next);
}

Answer solve_knapsack(const Problem& problem, const SearchOptions& options) {
  Answer answer{Verdict::unknown, problem.packing, {}, volume_bound(problem.instance)};
  BallSubsets subsets(problem.instance);
  // Turns of growing length, so that a small instance ends as soon as its optimum is proved.
  std::uint64_t runs_left = std::max<std::uint64_t>(options.iterations.value_or(UINT64_MAX), 1);
  for (std::uint64_t turn = 0; runs_left > 0 && (turn == 0 || !options.deadline.passed()) && !answer.is_optimal();
       ++turn) {
    SearchOptions search = options;
    search.seed = options.seed + 1000 * turn;
    search.iterations =
        std::min<std::uint64_t>(runs_left, std::uint64_t{2} << std::min<std::uint64_t>(2 * turn, 40));
    runs_left -= *search.iterations;
    const Stopwatch stopwatch;
    const double enough = answer.refutation->bound->to_double();
    const auto found = fill_knapsack(problem, search, enough - 1e-12 * std::abs(enough));
    if (found && (!answer.judgement || found->judgement().objective->value > answer.judgement->objective->value))
      std::tie(answer.verdict, answer.packing, answer.judgement) =
          std::tuple(Verdict::valid, found->packing(), found->judgement());
    if (!answer.judgement || answer.is_optimal() || answer.packing.solution->placements.size() > most_to_refute)
      continue;
    const double share = std::min(0.5, (0.1 + stopwatch.seconds() / 2) / (options.deadline.seconds_left() + 1e-9));
    const SearchOptions proving = options.iterations ? options : with_share(options, share);
    if (answer.judgement->objective->exact)
      keep_tighter(answer, subsets.bound(answer, {nodes_for(search.iterations)}, proving), options);
  }
  if (answer.judgement) return answer;
  return without_required_items(problem.packing);
}

Answer run(Packing packing, const SearchOptions& options) {
  const Problem problem(std::move(packing));
  const Instance& instance = problem.instance;
  std::int64_t count = 0;
  for (const Item& item : instance.items) count += instance.least_copies(item);
  if (instance.goal == Goal::pack_all) {
    const bool can_decide = ball_decision_algorithm.objection(instance).empty();
    if (can_decide && count <= static_cast<std::int64_t>(most_to_refute) &&
        instance.containers[0].obstacles.empty())
      return ball_decision_algorithm.run(problem.packing, options);
    auto proof =
        can_decide ? refute_balls(instance, std::nullopt, {.nodes = 0}).refutation : volume_refutation(instance);
    if (proof) return {Verdict::infeasible, problem.packing, {}, std::move(proof)};
  }
  if (instance.goal == Goal::max_value || instance.goal == Goal::pack_all) return solve_knapsack(problem, options);
  const bool can_refute = instance.goal != Goal::max_sum_radii && ball_refutation_objection(instance).empty();
  const auto best = grow_balls(problem, with_share(options, !can_refute || count > 25 ? 1
                                                            : count > 12              ? 0.6
                                                                                      : 0.2));
  if (!best) return {Verdict::unknown, problem.packing, {}, {}, "the search found no packing"};
  Answer answer = answer_of(*best);
  if (can_refute && count <= 10'000) refute_better_packings(answer, options);
  if (!answer.refutation) answer.refutation = volume_bound(instance);
  return answer;
}

}  // namespace
}  // namespace balls

extern const Algorithm ball_search_algorithm = {"ball-search", balls::Problem::objection, balls::run};

}  // namespace certipack
