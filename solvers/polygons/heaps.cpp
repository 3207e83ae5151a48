#include "core/parallel.hpp"
#include "solvers/polygons/search.hpp"
#include "solvers/polygons/skyline.hpp"
#include "solvers/search/budget.hpp"

namespace certipack::polygons {

SearchOptions as_lanes(SearchOptions options) {
  options.iterations = options.iterations ? 2 : thread_count(options.threads);
  return options;
}

Arrangement best_heap(const Model& model, const Site& site, const SearchOptions& options,
                      const std::function<void(Arrangement&)>& judge, double enough, const Deadline& last_call) {
  constexpr std::uint64_t most_generations = 300;
  const std::size_t brood = as_lanes(options).iterations.value();
  const bool may_turn = model.instance().goal != Goal::min_length;
  std::size_t stances = 0;
  for (const Kind& kind : model.kinds) stances += kind.stances.size();
  Arrangement best{.merit = -HUGE_VAL};
  Tastes tastes;
  for (std::uint64_t generation = 0;
       generation < std::min(options.iterations.value_or(UINT64_MAX), most_generations) || generation == 0;
       ++generation) {
    const Stopwatch stopwatch;
    std::vector<std::pair<Arrangement, Tastes>> children(brood);
    parallel_for(brood, options.threads, [&](std::size_t child, unsigned) {
      Random random(options.seed, generation * brood + child);
      auto& [arrangement, own] = children[child];
      own = generation == 0 && child == 0 ? tastes : tastes.mutated(random, may_turn);
      arrangement.spots = heap_up(model, site, own, random, options.deadline, last_call);
      judge(arrangement);
    });
    const std::size_t choice = tastes.choice;
    for (auto& [arrangement, own] : children) {
      if (arrangement.merit > best.merit) std::tie(best, tastes) = std::pair(std::move(arrangement), own);
    }
    const double seconds = stopwatch.seconds();
    if (best.merit >= enough || options.deadline.seconds_left() < seconds) break;
    // More choice pays more than other tastes do, for as long as there is time for it.
    if (choice < stances && options.deadline.seconds_left() > 4 * seconds) tastes.choice = 3 * choice;
  }
  return best;
}

}  // namespace certipack::polygons
