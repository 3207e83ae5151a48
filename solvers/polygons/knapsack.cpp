// From the best skyline on, each round forces in items of more value than it takes out, and keeps the change if the
// separator can make room.

#include <numeric>

#include "solvers/polygons/search.hpp"
#include "solvers/polygons/separator.hpp"
#include "solvers/search/budget.hpp"
#include "solvers/search/news.hpp"
#include "solvers/search/restarts.hpp"

namespace certipack::polygons {
namespace {

/// Values in which a required copy outweighs all others.
class Prices {
 public:
  Prices(const Model& model, const Site& site) : by_density(model.kinds.size()), model_(model) {
    std::iota(by_density.begin(), by_density.end(), 0);
    std::erase_if(by_density, [&](std::uint32_t item) { return model.kinds[item].most == 0; });
    std::ranges::stable_sort(by_density, std::greater<>(), [&](std::uint32_t item) {
      return std::pair(model.kinds[item].least > 0, density(item));
    });
    double spare = 0.85 * site.area;
    for (const std::uint32_t item : by_density) {
      const Kind& kind = model.kinds[item];
      premium_ = std::max(premium_, 1e3 * std::abs(kind.value));
      required_ += static_cast<double>(kind.least);
      if (spare < 0) continue;
      spare -= kind.unturned.area * static_cast<double>(kind.most);
      room = std::max(density(item), 0.0);
    }
  }

  /// Of the copy with this number, from 0.
  double worth(std::uint32_t item, std::int64_t copy) const {
    return model_.kinds[item].value + (copy < model_.kinds[item].least ? premium_ : 0);
  }
  double density(std::uint32_t item) const { return model_.kinds[item].value / model_.kinds[item].unturned.area; }
  /// The value, if no required copy is missing.
  double merit(std::span<const Spot> spots) const {
    std::vector<std::int64_t> copies(model_.kinds.size());
    double sum = -premium_ * required_;
    for (const Spot& spot : spots) sum += worth(spot.item, copies[spot.item]++);
    return sum;
  }

  std::vector<std::uint32_t> by_density;
  double room = 0;  ///< the price of a unit of area

 private:
  const Model& model_;
  double premium_ = 1;
  double required_ = 0;
};

class Improver {
 public:
  Improver(const Model& model, const Site& site, const Prices& prices, const SearchOptions& options,
           std::uint64_t lane)
      : model_(model),
        prices_(prices),
        options_(options),
        random_(options.seed, lane),
        layout_(model, site),
        separator_(layout_, random_, options.deadline, 0.35),
        copies_(model.kinds.size()) {}

  Arrangement run(Arrangement best, double enough) {
    for (const Spot& spot : best.spots) put(spot);
    if (!separator_.separate(20)) evict_overlaps(-HUGE_VAL);
    merit_ = prices_.merit(layout_.spots());
    best = {layout_.spots(), 0, merit_};
    const std::uint64_t rounds =
        options_.iterations ? std::min<std::uint64_t>(*options_.iterations, UINT64_MAX / 100) * 100 : UINT64_MAX;
    Deadline next_news(1);
    for (std::uint64_t round = 0; round < rounds && best.merit < enough && !options_.deadline.passed(); ++round) {
      if (!try_change(round) || merit_ <= best.merit) continue;
      best = {layout_.spots(), 0, merit_};
      if (!next_news.passed()) continue;
      options_.progress(news_of("value", merit_));
      next_news = Deadline(1);
    }
    return best;
  }

 private:
  bool is_small() const { return layout_.size() <= 100; }
  double area_of(std::uint32_t item) const { return model_.kinds[item].unturned.area; }

  void put(const Spot& spot) {
    layout_.add(spot);
    merit_ += prices_.worth(spot.item, copies_[spot.item]++);
    area_ += area_of(spot.item);
    counted_.emplace_back(spot.item, 1);
  }
  void take(std::uint32_t slot) {
    const std::uint32_t item = layout_.slots()[slot].item;
    layout_.remove(slot);
    merit_ -= prices_.worth(item, --copies_[item]);
    area_ -= area_of(item);
    counted_.emplace_back(item, -1);
  }

  /// Of some items that are left, one that is dense in value.
  std::optional<std::uint32_t> pick_spare(double least_worth, double most_area) {
    std::optional<std::uint32_t> best;
    std::size_t wanted = 1 + random_.below(is_small() ? 3 : 12);
    for (int attempt = 0; attempt < 200 && wanted > 0; ++attempt) {
      const std::uint32_t item = prices_.by_density[random_.below(prices_.by_density.size())];
      const double worth = prices_.worth(item, copies_[item]);
      if (copies_[item] >= model_.kinds[item].most || worth < least_worth || area_of(item) > most_area) continue;
      if (!best || worth / area_of(item) > prices_.worth(*best, copies_[*best]) / area_of(*best)) best = item;
      --wanted;
    }
    return best;
  }

  std::uint32_t pick_placed() {
    std::optional<std::uint32_t> best;
    for (std::size_t wanted = 1 + random_.below(3); wanted > 0;) {
      const auto slot = static_cast<std::uint32_t>(random_.below(layout_.slots().size()));
      if (!layout_.slots()[slot].is_used) continue;
      if (!best || prices_.density(layout_.slots()[slot].item) < prices_.density(layout_.slots()[*best].item))
        best = slot;
      --wanted;
    }
    return *best;
  }

  /// Of several spare items, the one that overlaps least for what it adds.
  bool put_best_spare(const Rect& region, double least_worth, double most_area, int tries, int samples) {
    std::optional<Spot> best;
    double best_rate = HUGE_VAL;
    for (; tries > 0; --tries) {
      const auto item = pick_spare(least_worth, most_area);
      if (!item) break;
      const auto place = separator_.find_place(*item, region, samples);
      const double rate = place.loss / (prices_.worth(*item, copies_[*item]) - 0.7 * std::max(least_worth, 0.0));
      if (rate < best_rate) std::tie(best, best_rate) = std::pair(Spot{*item, place.stance, place.at}, rate);
      if (best_rate == 0) break;
    }
    if (best) put(*best);
    return best.has_value();
  }

  bool propose(double wanted) {
    const Rect& everywhere = layout_.site().box;
    if (layout_.size() == 0 || random_.chance(0.25))
      return put_best_spare(everywhere, 0, HUGE_VAL, is_small() ? 2 : 4, is_small() ? 60 : 150);
    const double area_before = area_;
    const std::uint32_t slot = pick_placed();
    const Spot removed = layout_.spot(slot);
    const double size = model_.kinds[removed.item].size;
    take(slot);
    if (is_small() && layout_.size() > 0 && random_.chance(0.3)) take(pick_placed());
    const double most_area = (area_before - area_) * random_.uniform(0.9, 1.6);
    const Rect near = Rect{removed.at, removed.at}.grown(size / 4);
    if (random_.chance(0.7) && put_best_spare(near, wanted - merit_, most_area, is_small() ? 2 : 12, 4))
      return true;
    for (int count = 0; count < 4 && merit_ < wanted; ++count) {
      if (!put_best_spare(count == 0 || !is_small() ? near.grown(size / 3) : everywhere, 0, most_area, 3, 16))
        return false;
    }
    return merit_ >= wanted;
  }

  /// The cheapest of the items that still overlap leave, until the loss is too great.
  bool evict_overlaps(double floor) {
    for (auto slots = layout_.overlapping().first; !slots.empty(); slots = layout_.overlapping().first) {
      const auto rate = [&](std::uint32_t slot) {
        double loss = 0;
        for (const Layout::Link& link : layout_.slots()[slot].links) loss += link.loss;
        const std::uint32_t item = layout_.slots()[slot].item;
        return prices_.worth(item, copies_[item] - 1) / loss;
      };
      take(std::ranges::min(slots, {}, rate));
      if (merit_ < floor) return false;
      if (separator_.separate(2)) return true;
    }
    return true;
  }

  /// Room that a change frees counts for something too, and small losses are taken, so the search does not stick.
  bool try_change(std::uint64_t round) {
    layout_.forget();
    counted_.clear();
    const double merit = merit_;
    const double area = area_;
    const double typical_worth = prices_.room * model_.typical_size * model_.typical_size;
    const double allowance = -std::log(1 - random_.uniform()) * typical_worth * (is_small() ? 0.04 : 0.005);
    const auto gain = [&] { return merit_ - merit - 0.6 * prices_.room * (area_ - area) + allowance; };
    bool is_kept = propose(merit - allowance) && gain() > 0 && area_ <= layout_.site().area * (1 + 1e-9);
    const int patience = static_cast<int>(is_small() ? 12 * luby(round) : 5 * luby(round % 15));
    is_kept = is_kept && (separator_.separate(patience) || evict_overlaps(merit - allowance)) && gain() > 0;
    if (is_kept) return true;
    layout_.undo(0);
    for (const auto& [item, change] : counted_) copies_[item] -= change;
    merit_ = merit;
    area_ = area;
    return false;
  }

  const Model& model_;
  const Prices& prices_;
  const SearchOptions& options_;
  Random random_;
  Layout layout_;
  Separator separator_;
  std::vector<std::int64_t> copies_;
  std::vector<std::pair<std::uint32_t, int>> counted_;  ///< this round's changes to the copies
  double merit_ = 0;
  double area_ = 0;
};

}  // namespace

Arrangement fill_knapsack(const Model& model, const std::vector<Spot>& given, const SearchOptions& options,
                          double enough) {
  const Site site = model.site(0);
  const Prices prices(model, site);
  if (prices.by_density.empty()) return {};
  const double expected_items = site.area / (model.typical_size * model.typical_size);
  const SearchOptions heaping = with_share(options, std::clamp(0.25 * std::log10(expected_items / 30), 0.02, 0.85));
  // An unfinished heap is a packing, unless it lacks required copies.
  const bool is_all_optional = std::ranges::all_of(model.kinds, [](const Kind& kind) { return kind.least == 0; });
  Arrangement start = best_heap(
      model, site, heaping, [&](Arrangement& heap) { heap.merit = prices.merit(heap.spots); }, enough,
      is_all_optional ? options.deadline : Deadline());
  options.progress(news_of("value", start.merit));
  if (start.merit >= enough) return start;
  if (prices.merit(given) > start.merit) start.spots = given;
  const auto improve = [&](std::uint64_t lane) {
    return std::optional(Improver(model, site, prices, options, lane).run(start, enough));
  };
  return best_of_restarts(as_lanes(options), enough, improve,
                          [](const Arrangement& result) { return news_of("value", result.merit); })
      .value();
}

}  // namespace certipack::polygons
