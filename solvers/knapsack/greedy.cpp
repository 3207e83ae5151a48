// Knapsacks by translation: items in order of value for their size, each slid as low as it goes, restarted in
// perturbed orders. A round depends only on the seed and its own number, so the threads do not change the result.

#include <algorithm>
#include <cfloat>
#include <numeric>

#include "certify/certify.hpp"
#include "solvers/knapsack/layout.hpp"
#include "solvers/search/news.hpp"
#include "solvers/search/restarts.hpp"
#include "solvers/solve.hpp"
#include "solvers/total_value_bound.hpp"

namespace certipack {
namespace knapsack {
namespace {

struct Attempt {
  double merit = 0;  ///< its value; endless if it holds every copy that is wanted
  Solution solution;
};

/// Required copies first. Later rounds favour large items more or less, and add noise.
std::vector<std::uint32_t> item_order(const Sketch& sketch, std::uint64_t round, Random& random) {
  const double size_weight = round == 0 ? 0.9 : 1.1 - 0.7 * random.uniform();
  const double noise = round == 0 ? 0 : 0.6 * random.uniform();
  std::vector<std::pair<bool, double>> keys;
  for (std::size_t index = 0; index < sketch.items.size(); ++index) {
    const Item& item = sketch.instance.items[index];
    const bool required = sketch.instance.least_copies(item) > 0;
    const double size = std::log(std::clamp(sketch.items[index].volume, 1e-300, 1e300));
    const double worth = std::log(std::clamp(item.value.to_double(), 1e-300, 1e300));
    keys.emplace_back(required, (required ? size : worth - size_weight * size) + noise * random.uniform());
  }
  std::vector<std::uint32_t> order(keys.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater<>(), [&](std::uint32_t index) { return keys[index]; });
  return order;
}

class Round {
 public:
  Round(const Sketch& sketch, std::uint64_t round, const SearchOptions& options)
      : sketch_(sketch),
        instance_(sketch.instance),
        deadline_(options.deadline),
        random_(options.seed, round),
        order_(item_order(sketch, round, random_)),
        effort_(round == 0 ? 1 : 1 + static_cast<int>(random_.below(8))),
        copies_(order_.size()) {}

  /// Nothing if a required copy is missing.
  std::optional<Attempt> run() {
    for (std::uint32_t container = 0; container < sketch_.bins.size(); ++container) {
      for (std::uint32_t sheet = 0; sheet < instance_.containers[container].quantity && fill(container, sheet);
           ++sheet) {
      }
    }
    const auto all_reach = [&](bool required) {
      return std::ranges::all_of(order_,
                                 [&](std::uint32_t item) { return copies_[item] >= wanted(item, required); });
    };
    if (!all_reach(true)) return std::nullopt;
    attempt_.merit = all_reach(false) ? HUGE_VAL : std::fmin(attempt_.merit, DBL_MAX);
    return std::move(attempt_);
  }

 private:
  std::int64_t wanted(std::uint32_t index, bool required) const {
    const Item& item = instance_.items[index];
    return required || item.value <= 0 ? instance_.least_copies(item) : item.quantity;
  }

  /// False if nothing went on the sheet.
  bool fill(std::uint32_t container, std::uint32_t sheet) {
    Layout layout(sketch_, sketch_.bins[container]);
    for (const bool required : {true, false}) {
      for (const std::uint32_t item : order_) {
        while (copies_[item] < wanted(item, required) && !deadline_.passed() &&
               layout.place(item, effort_, random_))
          ++copies_[item];
      }
    }
    for (const Layout::Placed& placed : layout.placed()) {
      Placement& placement = attempt_.solution.placements.emplace_back(Placement{placed.item, container, sheet});
      placement.rotation = sketch_.rotations[placed.item];
      for (const double steps : placed.position) placement.at.push_back(Number::from_double(steps) * sketch_.unit);
      attempt_.merit += instance_.items[placed.item].value.to_double();
    }
    return !layout.placed().empty();
  }

  const Sketch& sketch_;
  const Instance& instance_;
  const Deadline& deadline_;
  Random random_;
  std::vector<std::uint32_t> order_;
  int effort_;
  std::vector<std::int64_t> copies_;
  Attempt attempt_;
};

/// Takes out the placements that rounding let through, until the certifier agrees. Nothing if a required one goes.
std::optional<CertifiedPacking> certified_part(Packing packing, unsigned threads) {
  for (;;) {
    if (auto certified = CertifiedPacking::of(packing, {threads})) return certified;
    std::vector<Placement>& placements = packing.solution->placements;
    for (const Violation& violation :
         certify(*packing.instance, *packing.solution, {threads, {}, 1000}).violations) {
      if (violation.placements.empty()) return std::nullopt;
      placements[violation.placements.back()].item = Placement::unknown_item;
    }
    std::erase_if(placements, [](const Placement& placement) { return placement.item == Placement::unknown_item; });
  }
}

Answer run(Packing packing, const SearchOptions& options) {
  const Sketch sketch(*packing.instance, options.threads);
  auto best = best_of_restarts(
      options, HUGE_VAL, [&](std::uint64_t round) { return Round(sketch, round, options).run(); },
      [](const Attempt& attempt) { return news_of("value", attempt.merit); });
  Packing solved = packing;
  if (best) solved.solution = std::move(best->solution);
  const auto certified = best ? certified_part(std::move(solved), options.threads) : std::nullopt;
  if (!certified) return without_required_items(std::move(packing));
  Answer answer = answer_of(*certified);
  answer.refutation = total_value_bound(*packing.instance);
  return answer;
}

std::string objection(const Instance& instance) {
  if (instance.goal != Goal::max_value && instance.goal != Goal::pack_all)
    return "the goal must be max-value or pack-all";
  const auto is_closed = [](const Container& container) { return container.walls == Walls::closed; };
  if (instance.containers.empty() || !std::ranges::all_of(instance.containers, is_closed))
    return "the container must be closed";
  const auto free = std::ranges::find_if(instance.items, &Item::has_free_radius);
  return free == instance.items.end() ? "" : "item " + in_quotes(free->id) + " has no radius";
}

}  // namespace
}  // namespace knapsack

extern const Algorithm greedy_algorithm = {"greedy", knapsack::objection, knapsack::run};

}  // namespace certipack
