// Strips and containers that scale: shrink a little, separate, and repeat. Where that fails, large items change
// places. The last part of the time goes to ever smaller steps from the best layout.

#include "solvers/polygons/search.hpp"
#include "solvers/polygons/separator.hpp"
#include "solvers/search/budget.hpp"
#include "solvers/search/news.hpp"
#include "solvers/search/restarts.hpp"

namespace certipack::polygons {
namespace {

bool is_strip(const Model& model) { return model.instance().goal == Goal::min_length; }

/// The length that the spots need.
double length_of(const Model& model, std::span<const Spot> spots) {
  const Site unit = model.site(1);
  double end = unit.box.low.x;
  Body body;
  for (const Spot& spot : spots) {
    model.set_stance(body, spot.item, spot.stance);
    end = std::max(end, spot.at.x + body.box.high.x);
  }
  return end - unit.box.high.x + 1;
}

class Shrinker {
 public:
  Shrinker(const Model& model, const SearchOptions& options, std::uint64_t lane)
      : model_(model),
        options_(options),
        random_(options.seed, lane),
        attempts_left_(options.iterations.value_or(UINT64_MAX)) {}

  std::optional<Arrangement> run(const Arrangement& start, bool is_complete, double enough) {
    enough_ = enough;
    if (is_complete) best_ = start;
    for (Arrangement loose = start; !best_; loose = resized(loose, loose.size * 1.3)) {
      if (!attempt(loose, 50, options_.deadline) && (is_over(options_.deadline) || loose.size > 1e6 * start.size))
        return std::nullopt;
    }
    const std::uint64_t reserve = options_.iterations ? attempts_left_ / 5 : 0;
    attempts_left_ -= reserve;
    explore(options_.deadline.share(0.85));
    attempts_left_ += reserve;
    for (double step = 1e-3; !is_over(options_.deadline); step = step < 1e-6 ? 1e-3 : step) {
      Arrangement next = resized(*best_, best_->size * (1 - step));
      if (!attempt(next, 40, options_.deadline)) step *= 0.7;
    }
    return best_;
  }

 private:
  bool is_over(const Deadline& deadline) const {
    return attempts_left_ == 0 || deadline.passed() || (best_ && model_.objective_at(best_->size) <= enough_);
  }

  Arrangement resized(Arrangement arrangement, double size) {
    const Rect box = model_.site(arrangement.size).box;
    const double cut = random_.uniform(box.low.x, box.high.x);
    // In a long strip one cut would take more than its neighbourhood can give.
    const bool spreads = !is_strip(model_) || std::abs(size - arrangement.size) > model_.typical_size / 4;
    for (Spot& spot : arrangement.spots) {
      const Vec scaled = spot.at * (size / arrangement.size);
      spot.at.x = std::round(spreads           ? scaled.x
                             : spot.at.x > cut ? spot.at.x + size - arrangement.size
                                               : spot.at.x);
      if (!is_strip(model_)) spot.at.y = std::round(scaled.y);
    }
    arrangement.size = size;
    return arrangement;
  }

  /// Separates in place. The merit of a failure is its loss, negated.
  bool attempt(Arrangement& arrangement, int patience, const Deadline& deadline) {
    attempts_left_ -= std::min<std::uint64_t>(attempts_left_, 1);
    Layout layout(model_, model_.site(arrangement.size));
    for (const Spot& spot : arrangement.spots) layout.add(spot);
    const bool is_apart = Separator(layout, random_, deadline, 1).separate(patience);
    arrangement.spots = layout.spots();
    arrangement.merit = -layout.overlapping().second;
    if (!is_apart) return false;
    if (is_strip(model_)) arrangement.size = length_of(model_, arrangement.spots);
    best_ = {arrangement.spots, arrangement.size, -model_.objective_at(arrangement.size)};
    if (next_news_.passed()) {
      options_.progress(news_of("size", -best_->merit));
      next_news_ = Deadline(1);
    }
    return true;
  }

  void swap_large_items(Arrangement& arrangement) {
    const auto pick = [&](std::uint32_t unlike) {
      Spot* largest = &arrangement.spots[random_.below(arrangement.spots.size())];
      const auto size = [&](const Spot* spot) { return spot->item == unlike ? 0 : model_.kinds[spot->item].size; };
      for (int tries = 0; tries < 2; ++tries)
        largest = std::max(largest, &arrangement.spots[random_.below(arrangement.spots.size())],
                           [&](auto a, auto b) { return size(a) < size(b); });
      return largest;
    };
    Spot* first = pick(UINT32_MAX);
    Spot* second = pick(first->item);
    std::swap(first->at, second->at);
    first->stance = model_.random_stance(first->item, random_);
  }

  void explore(const Deadline& deadline) {
    constexpr double finest_step = 2e-3;
    double step = 0.02;
    std::vector<Arrangement> failures;
    for (Arrangement next = resized(*best_, best_->size * (1 - step)); !is_over(deadline);) {
      const bool is_apart = attempt(next, step > finest_step ? 40 : 300, deadline);
      if (is_apart || step > finest_step) {
        if (step > finest_step) step = is_apart ? std::min(step * 1.3, 0.2) : std::max(step / 2, finest_step);
        failures.clear();
        next = resized(*best_, best_->size * (1 - step));
        continue;
      }
      failures.insert(std::ranges::upper_bound(failures, next.merit, std::greater<>(), &Arrangement::merit), next);
      failures.resize(std::min<std::size_t>(failures.size(), 50));
      next =
          failures[static_cast<std::size_t>(std::pow(random_.uniform(), 3) * static_cast<double>(failures.size()))];
      if (random_.chance(0.6)) swap_large_items(next);
    }
  }

  const Model& model_;
  const SearchOptions& options_;
  Random random_;
  std::uint64_t attempts_left_;
  double enough_ = 0;
  std::optional<Arrangement> best_;
  Deadline next_news_{1};
};

/// Every copy: those that the heap left out go anywhere. False if there were such.
bool complete(Arrangement& arrangement, const Model& model) {
  std::vector<std::int64_t> copies(model.kinds.size());
  for (const Spot& spot : arrangement.spots) ++copies[spot.item];
  const std::size_t before = arrangement.spots.size();
  const Rect box = model.site(arrangement.size).box;
  Random random(0, 0);
  for (std::uint32_t item = 0; item < copies.size(); ++item) {
    for (; copies[item] < model.kinds[item].most; ++copies[item]) {
      arrangement.spots.push_back(
          {item,
           model.random_stance(item, random),
           {std::round(random.uniform(box.low.x, box.high.x)), std::round(random.uniform(box.low.y, box.high.y))}});
    }
  }
  return arrangement.spots.size() == before;
}

}  // namespace

std::optional<Arrangement> shrink_container(const Model& model, const SearchOptions& options, double enough) {
  double copies = 0;
  double area = 0;
  double lengths = 0;
  for (const Kind& kind : model.kinds) {
    const Vec sides = kind.unturned.box.grown(model.spacing).sides();
    copies += static_cast<double>(kind.most);
    area += static_cast<double>(kind.most) * std::pow(kind.size + model.spacing, 2);
    lengths += static_cast<double>(kind.most) * (sides.x + sides.y);
  }
  const SearchOptions heaping = with_share(options, std::clamp(copies / 4000, 0.01, 0.5));
  const auto heap_at = [&](double size) {
    return best_heap(
        model, model.site(size), heaping,
        [&](Arrangement& heap) {
          const double missing = copies - static_cast<double>(heap.spots.size());
          heap.size = is_strip(model) && missing == 0 ? length_of(model, heap.spots) : size;
          heap.merit = -missing * size - heap.size;
        },
        is_strip(model) ? HUGE_VAL : -size);
  };
  const Site unit = model.site(1);
  const Site far = model.site(1e15);
  double size =
      is_strip(model)
          ? std::min(2 * lengths, 20 * area / std::max(far.box.sides().y, 1.0) + 2 * lengths / std::sqrt(copies)) +
                2 * (1 - unit.box.sides().x)
          : std::sqrt(area / unit.area / 0.75);
  Arrangement start = heap_at(size);
  for (int tries = 0; tries < 8 && static_cast<double>(start.spots.size()) < copies; ++tries) {
    Arrangement roomier = heap_at(size *= is_strip(model) ? 2 : 1.1);
    // An item that the columns are too coarse for gains nothing from a longer strip.
    if (is_strip(model) && roomier.spots.size() <= start.spots.size()) break;
    start = std::move(roomier);
  }
  const bool is_complete = complete(start, model);
  start.merit = -model.objective_at(start.size);
  return best_of_restarts(
      as_lanes(options), -enough,
      [&](std::uint64_t lane) { return Shrinker(model, options, lane).run(start, is_complete, enough); },
      [](const Arrangement& result) { return news_of("size", -result.merit); });
}

}  // namespace certipack::polygons
