#include "solvers/polygons/skyline.hpp"

#include <array>
#include <numeric>

#include "solvers/polygons/profile.hpp"

namespace certipack::polygons {
namespace {

/// So many neighbouring positions are tried at once, in a loop that the compiler turns into vector code.
constexpr std::size_t block_size = 32;
constexpr std::size_t lowest_blocks = 10;

struct Candidate {
  std::uint32_t item;
  Stance stance;
  Silhouette outline;
  float tops;       ///< the sum of the profile's upper side
  float thickness;  ///< its greatest, in one column
  float area;       ///< in columns times levels
  float per_waste;  ///< what a unit of waste costs
};

struct Drop {
  float cost = HUGE_VALF;
  std::size_t candidate = 0;
  std::size_t column = 0;
  float height = 0;
};

struct Block {
  float lowest = 0;
  bool is_stale = true;
  bool is_full = false;
  Drop best;
};

class Heap {
 public:
  Heap(const Model& model, const Site& site, const Tastes& tastes, Random& random)
      : model_(model),
        tastes_(tastes),
        random_(random),
        raster_(site, tastes.gravity, model.typical_size / tastes.resolution),
        placed_(model.kinds.size()),
        appeal_(model.kinds.size()),
        blocks_((raster_.columns + block_size - 1) / block_size) {
    Profile free = free_profile(site, raster_);
    sky_ = std::move(free.low);
    ceiling_ = std::move(free.high);
    sky_.resize(raster_.columns + block_size + 1, 0x1p23F);
    sums_.resize(sky_.size() + 1);
    typical_height_ = static_cast<float>(model.typical_size / raster_.level);
    typical_area_ = typical_height_ * static_cast<float>(model.typical_size / raster_.width);
    for (std::uint32_t item = 0; item < model.kinds.size(); ++item) add_candidates(item);
    by_density_.resize(model.kinds.size());
    std::iota(by_density_.begin(), by_density_.end(), 0);
    std::ranges::stable_sort(by_density_, std::greater<>(), [&](std::uint32_t item) {
      return model.kinds[item].value / model.kinds[item].unturned.area;
    });
    note_change(0, raster_.columns);
    first_room_ = room_left();
  }

  std::vector<Spot> run(const Deadline& deadline, const Deadline& last_call) {
    constexpr std::size_t most_spots = 1'000'000;
    std::vector<Spot> spots;
    std::optional<Deadline> grace;
    for (std::size_t next_pricing = 0; spots.size() < most_spots && !(grace && grace->passed());) {
      if (!grace && last_call.passed()) grace = Deadline(0.5);
      if (spots.size() >= next_pricing) {
        set_prices();
        next_pricing = spots.size() + 1 + candidates_.size() / 200;
      }

      const auto drop = next_drop(deadline.passed() ? std::min<std::size_t>(tastes_.choice, 12) : tastes_.choice);
      if (!drop) break;
      spots.push_back(apply(*drop));
    }
    return spots;
  }

 private:
  void add_candidates(std::uint32_t item) {
    const Kind& kind = model_.kinds[item];
    for (const Body& body : kind.stances) {
      if (kind.most == 0) return;
      Silhouette outline(body, raster_, model_.spacing);
      const auto& [low, high] = outline.profile;
      if (low.size() > raster_.columns) continue;
      float thickness = 0;
      float tops = 0;
      for (std::size_t k = 0; k < low.size(); ++k) {
        thickness = std::max(thickness, high[k] - low[k]);
        tops += low[k] <= high[k] ? high[k] : 0;
      }
      const auto area = static_cast<float>(body.area / raster_.width / raster_.level);
      const auto per_waste =
          static_cast<float>(std::pow(area / typical_area_, -tastes_.size_exponent) / typical_area_);
      candidates_.push_back({item, body.stance, std::move(outline), tops, thickness, area, per_waste});
    }
  }

  bool is_left(std::uint32_t item) const { return placed_[item] < model_.kinds[item].most; }

  double room_left() const {
    double room = 0;
    for (std::size_t column = 0; column < raster_.columns; ++column)
      room += std::max(0.0F, ceiling_[column] - sky_[column]);
    return room * raster_.width * raster_.level;
  }

  /// Room is worth the density of the last item that is expected to fit.
  void set_prices() {
    const double room = room_left();
    double spare = room * tastes_.density;
    double price = 0;
    for (const std::uint32_t item : by_density_) {
      const Kind& kind = model_.kinds[item];
      if (spare < 0 || !is_left(item)) continue;
      spare -= kind.unturned.area * static_cast<double>(kind.most - placed_[item]);
      price = kind.value / kind.unturned.area;
    }
    const bool is_knapsack = model_.instance().goal == Goal::max_value && price > 0;
    const double urgency = tastes_.surplus / std::max(room / first_room_, 0.1);
    for (std::uint32_t item = 0; item < appeal_.size(); ++item) {
      const Kind& kind = model_.kinds[item];
      const double excess = is_knapsack ? kind.value / kind.unturned.area / price - 1 : 0;
      const double required = is_knapsack && placed_[item] < kind.least ? 10 : 0;
      appeal_[item] = static_cast<float>(excess * (excess > 0 ? urgency : tastes_.regret) + required +
                                         tastes_.size_bonus * std::log(kind.size / model_.typical_size));
    }
    // The most appealing of them are the likeliest to be tried.
    order_.clear();
    for (std::size_t index = 0; index < candidates_.size(); ++index) {
      if (is_left(candidates_[index].item)) order_.push_back(index);
    }
    const auto is_wanted = [&](std::size_t index) {
      const Kind& kind = model_.kinds[candidates_[index].item];
      return !is_knapsack || kind.value > 0.85 * price * kind.unturned.area ||
             placed_[candidates_[index].item] < kind.least;
    };
    wanted_ = std::ranges::stable_partition(order_, is_wanted).begin() - order_.begin();
  }

  void try_candidate(std::size_t index, std::size_t block, Drop& best) const {
    const Candidate& candidate = candidates_[index];
    const auto& [low, high] = candidate.outline.profile;
    const std::size_t width = low.size();
    const std::size_t last = raster_.columns - width;
    const std::size_t middle = block * block_size;
    const std::size_t first = std::min(middle - std::min(middle, width / 2), last - std::min(last, block_size - 1));
    std::array<float, block_size> heights;
    heights.fill(-0x1p23F);
    for (std::size_t k = 0; k < width; ++k) {
      const float* sky = &sky_[first + k];
      const float bottom = low[k];
#pragma GCC unroll 32
      for (std::size_t p = 0; p < block_size; ++p)
        heights[p] = heights[p] > sky[p] - bottom ? heights[p] : sky[p] - bottom;
    }
    const auto per_height = static_cast<float>(tastes_.height) / typical_height_;
    const auto per_step = static_cast<float>(tastes_.roughness) / typical_height_;
    for (std::size_t column = first; column <= std::min(last, first + block_size - 1); ++column) {
      const float height = heights[column - first];
      const double under =
          static_cast<double>(height) * static_cast<double>(width) - (sums_[column + width] - sums_[column]);
      const float waste = static_cast<float>(under) + candidate.tops - candidate.area;
      float cost = waste * candidate.per_waste + height * per_height - appeal_[candidate.item];
      if (cost >= best.cost) continue;
      if (column > 0) cost += per_step * std::abs(height + high.front() - sky_[column - 1]);
      if (column < last) cost += per_step * std::abs(height + high.back() - sky_[column + width]);
      if (cost < best.cost && is_under_ceiling(high, column, height)) best = {cost, index, column, height};
    }
  }

  bool is_under_ceiling(const std::vector<float>& high, std::size_t column, float height) const {
    for (std::size_t k = 0; k < high.size(); ++k) {
      if (height + high[k] > ceiling_[column + k]) return false;
    }
    return true;
  }

  void refresh(std::size_t index, std::size_t choice) {
    Block& block = blocks_[index];
    block.best = {};
    float headroom = 0;
    for (std::size_t column = index * block_size; column < std::min(raster_.columns, (index + 1) * block_size);
         ++column)
      headroom = std::max(headroom, ceiling_[column] - sky_[column]);
    std::size_t tried = 0;
    const auto try_range = [&](std::size_t begin, std::size_t end, std::size_t most) {
      for (std::size_t i = 0, next = begin + random_.below(end - begin + 1); i < end - begin && tried < most;
           ++i, ++next) {
        const std::size_t candidate = order_[next < end ? next : next - (end - begin)];
        if (!is_left(candidates_[candidate].item) || candidates_[candidate].thickness > 3 * headroom) continue;
        try_candidate(candidate, index, block.best);
        ++tried;
      }
    };
    try_range(0, wanted_, choice);
    if (tried < choice || headroom < 2 * typical_height_) try_range(wanted_, order_.size(), tried + choice);
    if (block.best.cost == HUGE_VALF) try_range(0, order_.size(), tried + 8 * choice);
    block.is_stale = false;
    block.is_full = block.best.cost == HUGE_VALF;
  }

  std::optional<Drop> next_drop(std::size_t choice) {
    for (std::vector<std::size_t> open;; open.clear()) {
      for (std::size_t index = 0; index < blocks_.size(); ++index) {
        if (!blocks_[index].is_full) open.push_back(index);
      }
      if (open.empty()) return std::nullopt;
      const auto end = open.begin() + static_cast<std::ptrdiff_t>(std::min(open.size(), lowest_blocks));
      std::ranges::partial_sort(open, end, {},
                                [&](std::size_t index) { return std::pair(blocks_[index].lowest, index); });
      Drop best;
      for (const std::size_t index : std::span(open.begin(), end)) {
        if (blocks_[index].is_stale || !is_left(candidates_[blocks_[index].best.candidate].item))
          refresh(index, choice);
        if (blocks_[index].best.cost < best.cost) best = blocks_[index].best;
      }
      if (best.cost < HUGE_VALF) return best;
    }
  }

  void note_change(std::size_t begin, std::size_t end) {
    for (std::size_t column = begin; column < raster_.columns; ++column)
      sums_[column + 1] = sums_[column] + sky_[column];
    for (std::size_t index = 0; index < blocks_.size(); ++index) {
      Block& block = blocks_[index];
      const std::size_t first = index * block_size;
      if (first < end && first + block_size > begin)
        block.lowest = std::ranges::min(std::span(sky_).subspan(first, block_size));
      if (block.is_stale || block.is_full) continue;
      const std::size_t width = candidates_[block.best.candidate].outline.profile.low.size();
      block.is_stale = (block.best.column < end && block.best.column + width > begin) ||
                       (first < end + block_size && first + 2 * block_size > begin);
    }
  }

  Spot apply(const Drop& drop) {
    const Candidate& candidate = candidates_[drop.candidate];
    const Silhouette& outline = candidate.outline;
    const std::size_t begin = drop.column - std::min(drop.column, outline.overhang);
    const std::size_t end = std::min(raster_.columns, drop.column + outline.claim.size() - outline.overhang);
    for (std::size_t column = begin; column < end; ++column)
      sky_[column] = std::max(sky_[column], drop.height + outline.claim[column + outline.overhang - drop.column]);
    note_change(begin, end);
    ++placed_[candidate.item];
    const Vec at = raster_.origin + Vec{static_cast<double>(drop.column) * raster_.width + outline.shift,
                                        drop.height * raster_.level};
    return {candidate.item, candidate.stance, raster_.across * at.x + raster_.up * at.y};
  }

  const Model& model_;
  const Tastes& tastes_;
  Random& random_;
  Raster raster_;
  std::vector<std::int64_t> placed_;
  std::vector<float> appeal_;
  std::vector<Block> blocks_;
  std::vector<float> sky_;
  std::vector<float> ceiling_;
  std::vector<double> sums_;  ///< of the sky before each column
  float typical_height_;
  float typical_area_;
  double first_room_;
  std::vector<Candidate> candidates_;
  std::vector<std::uint32_t> by_density_;
  std::vector<std::size_t> order_;
  std::size_t wanted_ = 0;
};

}  // namespace

Tastes Tastes::mutated(Random& random, bool may_turn) const {
  Tastes next = *this;
  if (may_turn && random.chance(0.3)) next.gravity = static_cast<int>(random.below(4));
  for (double* weight : {&next.size_bonus, &next.regret, &next.surplus, &next.height, &next.roughness}) {
    if (random.chance(0.5)) *weight *= random.log_uniform(0.5, 2);
  }
  if (random.chance(0.3)) next.resolution = std::clamp(resolution * random.log_uniform(0.7, 1.4), 16.0, 100.0);
  if (random.chance(0.5)) next.size_exponent = std::clamp(size_exponent + random.uniform(-0.2, 0.2), 0.3, 1.3);
  if (random.chance(0.5)) next.density = std::clamp(density + random.uniform(-0.05, 0.05), 0.5, 1.0);
  return next;
}

std::vector<Spot> heap_up(const Model& model, const Site& site, const Tastes& tastes, Random& random,
                          const Deadline& deadline, const Deadline& last_call) {
  return Heap(model, site, tastes, random).run(deadline, last_call);
}

}  // namespace certipack::polygons
