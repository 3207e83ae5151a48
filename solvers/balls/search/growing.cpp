// Every ball is placed, and the search makes the radii as large as it can: under min-scale, all in proportion.

#include "certify/feasibility/contacts/rounding.hpp"
#include "core/numbers/not_finite.hpp"
#include "core/numbers/spelling.hpp"
#include "solvers/balls/search/hopping.hpp"
#include "solvers/balls/search/problem.hpp"
#include "solvers/repair/repair.hpp"
#include "solvers/search/budget.hpp"
#include "solvers/search/restarts.hpp"

namespace certipack::balls {
namespace {

struct Result {
  Crowd crowd;
  double merit;
};

/// With radii that would fill a little of the arena.
Crowd all_copies(const Problem& problem) {
  const Goal goal = problem.instance.goal;
  using Growth = Crowd::Growth;
  Crowd crowd{problem.arena.dimension, goal == Goal::min_scale    ? Growth::factor
                                       : goal == Goal::max_radius ? Growth::common
                                                                  : Growth::each};
  for (const Crowd::Member& kind : problem.kinds) {
    for (std::int64_t copy = 0; copy < problem.instance.items[kind.item].quantity; ++copy) crowd.add(kind);
  }
  const auto count = static_cast<double>(crowd.size());
  const double radius = 0.45 * std::pow(problem.arena.volume / count, 1 / static_cast<double>(crowd.dimension));
  std::ranges::fill(crowd.grown, goal == Goal::min_scale ? 0.8 * radius * count / sum_of_radii(crowd) - 1 : radius);
  return crowd;
}

/// Shrinks the balls until nothing overlaps.
Crowd eased(Crowd crowd, const Arena& arena) {
  const Deadline never;
  const std::vector<double> depths = Relaxation(arena, never).overlaps(crowd);
  constexpr double noise = 1e-14;
  double shrinking = 0;
  for (std::size_t ball = 0; ball < crowd.size(); ++ball) {
    const double own =
        (depths[ball] + noise) / (crowd.growth == Crowd::Growth::factor ? crowd.members[ball].base : 1);
    if (crowd.growth == Crowd::Growth::each) crowd.grown[ball] -= own;
    shrinking = std::max(shrinking, own);
  }
  if (crowd.growth != Crowd::Growth::each)
    crowd.grown[0] = std::max(crowd.grown[0] - shrinking, (crowd.grown[0] - 3) / 4);
  return crowd;
}

}  // namespace

std::optional<CertifiedPacking> grow_balls(const Problem& problem, const SearchOptions& options) {
  const Crowd start = all_copies(problem);
  if (start.growth == Crowd::Growth::factor && !std::isnormal(1 + start.grown[0])) throw beyond_doubles();
  const SearchOptions searching = with_share(options, 0.9);
  const auto search = [&](std::uint64_t run) -> std::optional<Result> {
    Random random(options.seed, run);
    Hopping hopping(problem.arena, searching.deadline, random);
    Crowd crowd = start;
    hopping.scatter(crowd);
    auto best = hopping.run(std::move(crowd), (10 + start.size()) * std::min<std::uint64_t>(luby(run), 8),
                            -HUGE_VAL, HUGE_VAL);
    // A crowd that the deadline caught soft promises more than it has.
    if (best && searching.deadline.passed())
      best->radii = std::min(best->radii, sum_of_radii(eased(best->crowd, problem.arena)));
    return best ? std::optional(Result{std::move(best->crowd), best->radii}) : std::nullopt;
  };
  const auto best = best_of_restarts(searching, HUGE_VAL, search, [&](const Result& result) {
    const Solution solution = problem.packing_of(result.crowd).solution.value();
    Number radii;
    for (const Placement& placement : solution.placements) radii += placement.radius.value_or(0);
    return solution.scale ? "scale " + spell_roughly(*solution.scale, 7)
                          : "mean radius " + spell_roughly(radii / solution.placements.size(), 7);
  });
  if (!best) return std::nullopt;
  const CertifyOptions untimed{.threads = options.threads};
  auto safe = contacts::certified(problem.packing_of(eased(best->crowd, problem.arena)), untimed);
  constexpr std::size_t most_to_polish = 2000;
  if (safe && best->crowd.size() > most_to_polish) return safe;
  // A short time limit is not to cost the last digits.
  const Deadline polishing = with_grace(options.deadline, 2);
  return contacts::better_of(std::move(safe),
                             certified_repair(problem.packing_of(best->crowd), {polishing, options.threads}));
}

}  // namespace certipack::balls
