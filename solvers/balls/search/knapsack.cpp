// A run first pours balls in by the batch, densest value first, and lets them settle. Then it proposes small
// changes that would add value, and hops until the changed set fits or its patience ends.

#include "certify/certify.hpp"
#include "solvers/balls/repair.hpp"
#include "solvers/balls/search/hopping.hpp"
#include "solvers/balls/search/problem.hpp"
#include "solvers/bounds/volumes.hpp"
#include "solvers/repair/repair.hpp"
#include "solvers/search/budget.hpp"
#include "solvers/search/news.hpp"
#include "solvers/search/restarts.hpp"

namespace certipack::balls {
namespace {

/// The items, as the search sees them.
struct Stock {
  explicit Stock(const Problem& problem) {
    const double unit_ball = unit_ball_volume(problem.arena.dimension, false).get_d();
    for (const Crowd::Member& kind : problem.kinds) {
      const Item& item = problem.instance.items[kind.item];
      values.push_back(item.value.to_double());
      volumes.push_back(unit_ball * std::pow(kind.base, static_cast<double>(problem.arena.dimension)));
      least.push_back(problem.instance.least_copies(item));
      most.push_back(item.value > 0 && volumes.back() < 2 * problem.arena.volume ? item.quantity : least.back());
      if (most.back() > least.back()) by_density.push_back(kind.item);
    }
    std::ranges::stable_sort(by_density, std::greater<>(),
                             [&](std::uint32_t item) { return values[item] / volumes[item]; });
  }

  std::vector<double> values;
  std::vector<double> volumes;
  std::vector<std::int64_t> least;
  std::vector<std::int64_t> most;
  std::vector<std::uint32_t> by_density;  ///< those of which more than the least may be placed
};

struct Load {
  Crowd crowd;
  std::vector<std::int64_t> copies;
  double merit = 0;
  double volume = 0;
  std::optional<CertifiedPacking> exact;  ///< where there is no slack
};

class Run {
 public:
  Run(const Problem& problem, const Stock& stock, const SearchOptions& options, std::uint64_t number, double enough)
      : problem_(problem),
        arena_(problem.arena),
        stock_(stock),
        options_(options),
        number_(number),
        enough_(enough),
        random_(options.seed, number),
        hopping_(arena_, options.deadline, random_),
        relaxation_(arena_, options.deadline),
        load_{{arena_.dimension}, std::vector<std::int64_t>(stock.values.size())} {}

  std::optional<Load> run() {
    if (!place_required()) return std::nullopt;
    pour();
    std::uint64_t gained_at = 0;
    // Hops on many balls are slow, and another pouring gains more.
    const std::uint64_t patience =
        std::min(30 + 3 * load_.crowd.size(), 12'000 / (load_.crowd.size() + 1)) * luby(number_);
    for (std::uint64_t turn = 0; hopping_.hops() < gained_at + patience && !is_done(); ++turn) {
      auto proposal = propose();
      if (!proposal && turn > patience) break;
      if (proposal && fit(*proposal, 4 * luby(turn) - 3) && load_.crowd.size() < 100) gained_at = hopping_.hops();
    }
    return std::move(load_);
  }

 private:
  static constexpr std::size_t most_balls = 2'000'000;
  /// Past this, balls are only poured: a hop would take longer than it is worth.
  static constexpr std::size_t most_to_hop = 1500;

  bool is_done() const {
    return load_.merit >= enough_ || options_.deadline.passed() || load_.crowd.size() > most_to_hop;
  }

  void add(Load& load, std::uint32_t item) {
    load.exact.reset();
    load.crowd.add(problem_.kinds[item]);
    arena_.random_point(random_, {load.crowd.centre(load.crowd.size() - 1), arena_.dimension});
    if (load.crowd.size() <= most_to_hop) hopping_.move_to_vacancy(load.crowd, load.crowd.size() - 1);
    ++load.copies[item];
    load.merit += stock_.values[item];
    load.volume += stock_.volumes[item];
  }

  /// False for a copy that is required.
  bool remove(Load& load, std::size_t ball) const {
    const std::uint32_t item = load.crowd.members[ball].item;
    if (load.copies[item] <= stock_.least[item]) return false;
    load.exact.reset();
    load.crowd.remove(ball);
    --load.copies[item];
    load.merit -= stock_.values[item];
    load.volume -= stock_.volumes[item];
    return true;
  }

  bool place_required() {
    Load required = load_;
    for (std::uint32_t item = 0; item < stock_.least.size(); ++item) {
      for (std::int64_t copy = 0; copy < stock_.least[item]; ++copy) add(required, item);
    }
    if (required.crowd.size() == 0) return true;
    if (required.volume > 1.1 * arena_.volume) return false;
    hopping_.scatter(required.crowd);
    if (Load settled = required; settle(settled)) return load_ = std::move(settled), true;
    return fit(required, (10 + required.crowd.size()) * luby(number_));
  }

  /// Neighbours in space become neighbours in memory, which makes large crowds several times faster.
  static void sort_in_space(Crowd& crowd, const Arena& arena) {
    const double rows = std::pow(static_cast<double>(crowd.size()) / 16, 1 / static_cast<double>(crowd.dimension));
    std::vector<std::pair<double, std::size_t>> order;
    for (std::size_t ball = 0; ball < crowd.size(); ++ball) {
      double key = 0;
      for (std::size_t axis = 0; axis < crowd.dimension; ++axis)
        key = std::floor(key) * (rows + 1) +
              rows * (crowd.centre(ball)[axis] - arena.low[axis]) / (arena.high[axis] - arena.low[axis]);
      order.emplace_back(key, ball);
    }
    std::ranges::sort(order);
    const Crowd old = crowd;
    for (std::size_t ball = 0; ball < crowd.size(); ++ball) {
      crowd.members[ball] = old.members[order[ball].second];
      std::copy_n(old.centre(order[ball].second), crowd.dimension, crowd.centre(ball));
    }
  }

  /// Relaxes with radii a little too large, since overlaps only ever tend to zero. Then takes out the balls that
  /// still overlap; false if one of them is required.
  bool settle(Load& load) {
    constexpr double slack = 4e-3;
    if (load.crowd.size() > most_to_hop) sort_in_space(load.crowd, arena_);
    double smallest = HUGE_VAL;
    for (Crowd::Member& member : load.crowd.members) smallest = std::min(smallest, member.base);
    const double padding =
        slack * (smallest + sum_of_radii(load.crowd) / static_cast<double>(load.crowd.size())) / 2;
    for (Crowd::Member& member : load.crowd.members) member.base += padding;
    relaxation_.run(load.crowd, 0, padding / 20, 500);
    for (Crowd::Member& member : load.crowd.members) member.base = problem_.kinds[member.item].base + 1e-14;
    const std::vector<double> depths = relaxation_.overlaps(load.crowd, true);
    for (Crowd::Member& member : load.crowd.members) member = problem_.kinds[member.item];
    for (std::size_t ball = depths.size(); ball-- > 0;) {
      if (depths[ball] > 0 && !remove(load, ball)) return false;
    }
    return true;
  }

  /// Some runs favour large balls, and some small ones.
  std::vector<std::uint32_t> pouring_order() {
    std::vector<std::uint32_t> order = stock_.by_density;
    if (number_ == 0) return order;
    const double exponent = number_ == 1 ? 0.85 : random_.chance(0.5) ? 1 : random_.uniform(0, 1.2);
    std::vector<double> keys(stock_.values.size());
    for (const std::uint32_t item : order)
      keys[item] = stock_.values[item] / std::pow(stock_.volumes[item], exponent) * random_.uniform(0.95, 1.05);
    std::ranges::stable_sort(order, std::greater<>(), [&](std::uint32_t item) { return keys[item]; });
    return order;
  }

  void pour() {
    const std::vector<std::uint32_t> order = pouring_order();
    const double loose_density = std::pow(0.72, static_cast<double>(arena_.dimension) * 1.2 - 1.4);
    double batch = std::max(loose_density * arena_.volume - load_.volume, 0.02 * arena_.volume);
    while (load_.merit < enough_ && (load_.crowd.size() == 0 || !options_.deadline.passed())) {
      Load next = load_;
      for (const std::uint32_t item : order) {
        while (next.copies[item] < stock_.most[item] &&
               next.volume + stock_.volumes[item] <= load_.volume + batch && next.crowd.size() < most_balls)
          add(next, item);
      }
      const double poured = next.volume - load_.volume;
      if (poured <= 0) return;
      const auto is_like_first = [&](const Crowd::Member& member) {
        return member.base == next.crowd.members[0].base;
      };
      if (load_.crowd.size() == 0 && std::ranges::all_of(next.crowd.members, is_like_first))
        hopping_.scatter(next.crowd);
      const bool has_gained = settle(next) && next.merit > load_.merit;
      const bool all_fit = has_gained && next.volume > load_.volume + 0.7 * poured;
      batch = all_fit ? std::min(batch, 0.05 * arena_.volume)
                      : std::min(poured * (has_gained ? 0.8 : 0.5), 0.2 * arena_.volume);
      if (has_gained) load_ = std::move(next);
    }
  }

  /// Takes out up to three balls, and adds others of more value and little more volume.
  std::optional<Load> propose() {
    if (stock_.by_density.empty()) return std::nullopt;
    std::optional<Load> best;
    for (std::size_t tries = 1 + random_.below(8); tries > 0; --tries) {
      Load next = load_;
      for (std::size_t removals = random_.below(4); removals > 0 && next.crowd.size() > 0; --removals)
        remove(next, random_.below(next.crowd.size()));
      const double wanted = load_.merit + 1e-12 * std::abs(load_.merit);
      const double skipping = random_.uniform(0, 0.9);
      for (int pass = 0; pass < 20 && next.merit <= wanted; ++pass) {
        for (const std::uint32_t item : stock_.by_density) {
          if (next.merit > wanted) break;
          if (next.copies[item] < stock_.most[item] && !random_.chance(skipping)) add(next, item);
        }
      }
      if (next.merit > wanted && next.volume < 1.1 * arena_.volume && (!best || next.volume < best->volume))
        best = std::move(next);
    }
    return best;
  }

  /// Makes the load the current one if its balls can be made to fit.
  bool fit(Load& load, std::uint64_t patience) {
    constexpr double tight = 1e-9;
    const double radii = sum_of_radii(load.crowd);
    load.crowd.growth = Crowd::Growth::factor;
    load.crowd.grown = {-0.02};
    if (patience > 4 && random_.chance(0.5)) hopping_.scatter(load.crowd);
    auto best = hopping_.run(load.crowd, patience, radii * (1 - tight), radii * (1 - tight));
    if (!best) return false;
    load.crowd = std::move(best->crowd);
    load.crowd.growth = Crowd::Growth::none;
    load.crowd.grown = {0};
    // Without slack, only the certifier can tell.
    if (std::ranges::max(relaxation_.overlaps(load.crowd)) > 0) {
      const Packing packing = problem_.packing_of(load.crowd);
      const Deadline deadline = options_.deadline.share(0.2);
      load.exact = can_repair_as_balls(problem_.instance) ? repair_balls(packing, {deadline, 1})
                                                          : certified_repair(packing, {deadline, 1});
      if (!load.exact || load.exact->packing().solution->placements.size() < load.crowd.size()) return false;
    }
    load_ = std::move(load);
    return true;
  }

  const Problem& problem_;
  const Arena& arena_;
  const Stock& stock_;
  const SearchOptions& options_;
  std::uint64_t number_;
  double enough_;
  Random random_;
  Hopping hopping_;
  Relaxation relaxation_;
  Load load_;
};

}  // namespace

std::optional<CertifiedPacking> fill_knapsack(const Problem& problem, const SearchOptions& options, double enough) {
  const Stock stock(problem);
  const SearchOptions searching = with_share(options, 0.92);
  const auto best = best_of_restarts(
      searching, enough, [&](std::uint64_t run) { return Run(problem, stock, searching, run, enough).run(); },
      [](const Load& load) { return news_of("value", load.merit); });
  if (!best) return std::nullopt;
  if (best->exact) return best->exact;
  return certified_repair(problem.packing_of(best->crowd), {options.deadline, options.threads});
}

}  // namespace certipack::balls
