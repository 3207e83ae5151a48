#include "certify/feasibility/rectangles/grid.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "core/numbers/nearby.hpp"
#include "core/numbers/spelling.hpp"

namespace certipack::rectangles {
namespace {

/// Below the checker's 2^60, with room for rounding.
constexpr double most_bits = 58;
/// Shorter than an item whose side was clamped.
constexpr Length longest_room = any_length - 1;
constexpr std::size_t most_proof_blocks = 2000;
constexpr std::size_t most_proof_bins = 4000;

double log2_of(const Number& value) {
  if (value <= 0) return -1e9;
  const mpq_class near = approximate(value, 16);
  long above = 0;
  long below = 0;
  const double ratio = mpz_get_d_2exp(&above, near.get_num_mpz_t()) / mpz_get_d_2exp(&below, near.get_den_mpz_t());
  return std::log2(ratio) + static_cast<double>(above - below);
}

Number power_of_two(double exponent) { return Number(power(2, std::lround(std::ceil(exponent)))); }

bool overlap(const Bounds& a, const Bounds& b) {
  for (std::size_t axis = 0; axis < a.low.size(); ++axis) {
    if (std::max(a.low[axis], b.low[axis]) >= std::min(a.high[axis], b.high[axis])) return false;
  }
  return true;
}

/// Adds the parts of a barrier that those from `next` to `end` do not cover.
void add_uncovered(Barrier barrier, std::vector<Barrier>& disjoint, std::size_t next, std::size_t end) {
  while (next < end && !overlap(barrier.box, disjoint[next].box)) ++next;
  if (disjoint.size() > most_proof_blocks) return;
  if (next == end) return disjoint.push_back(std::move(barrier));
  const Bounds cover = disjoint[next].box;
  for (std::size_t axis = 0; axis < cover.low.size(); ++axis) {
    if (Barrier part = barrier; part.box.low[axis] < cover.low[axis]) {
      part.box.high[axis] = barrier.box.low[axis] = cover.low[axis];
      add_uncovered(std::move(part), disjoint, next + 1, end);
    }
    if (Barrier part = barrier; part.box.high[axis] > cover.high[axis]) {
      part.box.low[axis] = barrier.box.high[axis] = cover.high[axis];
      add_uncovered(std::move(part), disjoint, next + 1, end);
    }
  }
}

/// Rounds against the packing for a safe grid, and as the checker does for a relaxation.
class GridMaker {
 public:
  GridMaker(const Model& model, Demand demand, bool relaxes)
      : model_(model), instance_(model.instance), relaxes_(relaxes) {
    grid_.demand = demand;
    grid_.job.dimension = instance_.dimension;
    choose_barriers();
    choose_gap();
    choose_unit();
    round_items();
    for (std::size_t index = 0; index < model.rooms.size(); ++index) add_bin(index);
    if (demand == Demand::valuable) choose_value_unit();
    gather_kinds();
    end_strips();
    grid_.is_safe = !relaxes || is_lossless_;
    grid_.is_relaxation = relaxes;
  }

  Grid take() { return std::move(grid_); }

 private:
  std::int64_t least_of(const Item& item) const {
    return grid_.demand == Demand::all ? item.quantity : instance_.least_copies(item);
  }
  std::int64_t most_of(const Item& item) const {
    return grid_.demand == Demand::valuable && item.value > 0 ? item.quantity : least_of(item);
  }

  void choose_barriers() {
    for (const Room& room : model_.rooms) {
      std::vector<Barrier>& chosen = grid_.barriers.emplace_back(relaxes_ ? std::vector<Barrier>() : room.barriers);
      if (!relaxes_ || room.barriers.empty()) continue;
      const bool has_end = !room.is_endless || grid_.demand == Demand::shortest;
      for (const Barrier& barrier : room.barriers) {
        if (has_end) add_uncovered(barrier, chosen, 0, chosen.size());
        is_lossless_ = is_lossless_ && barrier.clearance == 0;
      }
      is_lossless_ = is_lossless_ && has_end && chosen.size() <= most_proof_blocks;
    }
  }

  /// Boxes that are the spacing apart are at least spacing / sqrt(dimension) apart along some axis.
  void choose_gap() {
    if (!relaxes_ || instance_.spacing == 0) {
      grid_.gap = instance_.spacing;
      return;
    }
    const bool has_blocks = !std::ranges::all_of(grid_.barriers, &std::vector<Barrier>::empty);
    const auto hundredths = static_cast<int>(100 / std::sqrt(static_cast<double>(instance_.dimension)));
    const Number& spacing = instance_.spacing;
    if (!has_blocks)
      grid_.gap =
          (spacing.is_rational() ? spacing : round_to_digits(spacing, 6, Rounding::down)) * hundredths / 100;
    is_lossless_ = is_lossless_ && grid_.gap == spacing;
  }

  /// From the room's low corner.
  Bounds block_of(const Barrier& barrier, const Room& room) const {
    const Number clearance = relaxes_ ? 0 : barrier.clearance;
    Bounds block;
    for (std::size_t axis = 0; axis < instance_.dimension; ++axis) {
      block.high.push_back(barrier.box.high[axis] + clearance - room.box.low[axis]);
      block.low.push_back(
          std::min(block.high[axis], barrier.box.low[axis] - clearance + grid_.gap - room.box.low[axis]));
    }
    return block;
  }

  /// What the unit must measure, and how large things get. Sizes are binary logarithms.
  struct Survey {
    std::vector<Number> lengths;
    double longest = -1e5;
    double volume = -1e9;
    double copies = 1;
    Number row;  ///< the length of all the copies, end to end
  };

  bool is_too_long_for_every_room(const Number& side) const {
    return std::ranges::all_of(model_.rooms, [&](const Room& room) {
      return !room.is_endless &&
             std::ranges::equal(room.box.low, room.box.high,
                                [&](const Number& low, const Number& high) { return high - low < side; });
    });
  }

  void survey_items(Survey& survey) const {
    for (std::size_t index = 0; index < instance_.items.size(); ++index) {
      const std::int64_t most = most_of(instance_.items[index]);
      const Point& sides = model_.stances[index][0].sides;
      const Number longest = std::ranges::max(sides);
      if (most == 0 || (!relaxes_ && is_too_long_for_every_room(longest))) continue;
      double volume = 0;
      for (const Number& side : sides) volume += log2_of(survey.lengths.emplace_back(side + grid_.gap));
      survey.volume = std::max(survey.volume, volume);
      survey.longest = std::max(survey.longest, log2_of(longest + grid_.gap));
      survey.copies += static_cast<double>(most);
      survey.row += (longest + grid_.gap) * most;
    }
  }

  /// Whether the room's side counts only as far as all the copies can reach.
  bool is_cut_short(const Room& room, std::size_t axis) const {
    return axis == 0 && (room.is_endless || grid_.demand == Demand::shortest);
  }

  void survey_rooms(Survey& survey) const {
    std::vector<double> sizes(instance_.dimension, -1e9);
    double layers = 1;
    for (std::size_t index = 0; index < model_.rooms.size(); ++index) {
      const Room& room = model_.rooms[index];
      Point blocked(instance_.dimension);
      for (const Barrier& barrier : grid_.barriers[index]) {
        const Bounds block = block_of(barrier, room);
        for (std::size_t axis = 0; axis < sizes.size(); ++axis) {
          survey.lengths.insert(survey.lengths.end(), {block.low[axis], block.high[axis]});
          blocked[axis] = std::max(blocked[axis], block.high[axis]);
        }
      }
      for (std::size_t axis = 0; axis < sizes.size(); ++axis) {
        double size =
            axis == 0 && room.is_endless ? HUGE_VAL : log2_of(room.box.high[axis] - room.box.low[axis] + grid_.gap);
        if (!relaxes_ || is_cut_short(room, axis)) size = std::min(size, log2_of(blocked[axis] + survey.row));
        sizes[axis] = std::max(sizes[axis], size);
      }
      layers += std::min(survey.copies, static_cast<double>(instance_.containers[index].quantity));
    }
    survey.longest = std::max(survey.longest, std::ranges::max(sizes));
    for (double& size : sizes) size = std::max(size, survey.longest - most_bits);
    survey.volume = std::max(survey.volume, std::accumulate(sizes.begin(), sizes.end(), std::log2(layers)));
  }

  /// The rooms need not be multiples of the unit: the boxes of a packing can be pushed onto its multiples.
  void choose_unit() {
    Survey survey;
    survey_items(survey);
    survey_rooms(survey);
    double finest = survey.longest - most_bits;
    if (relaxes_) finest = std::max(finest, (survey.volume - most_bits) / static_cast<double>(instance_.dimension));
    const std::optional<Number> exact = common_measure(survey.lengths);
    grid_.is_exact = exact && log2_of(*exact) >= finest;
    grid_.unit = grid_.is_exact ? *exact : power_of_two(finest);
    steps_ = 1 / grid_.unit;
    is_lossless_ = is_lossless_ && grid_.is_exact;
  }

  void round_items() {
    for (const std::vector<Stance>& stances : model_.stances) {
      std::vector<Sides>& all = grid_.stance_sides.emplace_back();
      for (const Stance& stance : stances) {
        Sides& sides = all.emplace_back();
        for (const Number& side : stance.sides)
          sides.push_back((relaxes_ ? round_down : round_up)((side + grid_.gap) * steps_));
      }
    }
  }

  void add_bin(std::size_t index) {
    const Room& room = model_.rooms[index];
    const Container& container = instance_.containers[index];
    Bin& bin = grid_.job.bins.emplace_back(Bin{{}, {}, container.quantity, container.cost.to_double()});
    for (std::size_t axis = 0; axis < instance_.dimension; ++axis) {
      const Length side = round_down((room.box.high[axis] - room.box.low[axis] + grid_.gap) * steps_);
      bin.room.push_back(axis == 0 && room.is_endless ? longest_room : std::clamp<Length>(side, 0, longest_room));
    }
    for (const Barrier& barrier : grid_.barriers[index]) {
      const Bounds box = block_of(barrier, room);
      Block& block = bin.blocks.emplace_back();
      for (std::size_t axis = 0; axis < instance_.dimension; ++axis) {
        const Length high = (relaxes_ ? round_down : round_up)(box.high[axis] * steps_);
        block.low.push_back(std::clamp<Length>(round_down(box.low[axis] * steps_), 0, bin.room[axis]));
        block.high.push_back(std::clamp<Length>(high, 0, bin.room[axis]));
      }
    }
  }

  double volume_of(std::size_t item) const { return Bin{grid_.stance_sides[item][0]}.volume(); }

  void choose_value_unit() {
    std::vector<Number> values;
    Number total;
    for (const Item& item : instance_.items) {
      if (most_of(item) > 0) total += abs(values.emplace_back(item.value)) * most_of(item);
    }
    const std::optional<Number> exact = common_measure(values);
    const double finest = log2_of(total) - most_bits;
    grid_.value_unit = exact && log2_of(*exact) >= finest ? *exact : power_of_two(std::max(finest, -1e5));
  }

  void gather_kinds() {
    std::map<std::tuple<double, std::vector<Sides>, std::int64_t>, std::vector<std::uint32_t>, std::greater<>>
        alike;
    for (std::uint32_t index = 0; index < instance_.items.size(); ++index) {
      const Item& item = instance_.items[index];
      if (most_of(item) == 0) continue;
      std::vector<Sides> shapes = grid_.stance_sides[index];
      if (std::ranges::min(shapes[0]) == 0) {
        if (item.value > 0) grid_.unlisted_value += item.value * item.quantity;
        continue;
      }
      std::ranges::sort(shapes);
      shapes.erase(std::unique(shapes.begin(), shapes.end()), shapes.end());
      const std::int64_t value = grid_.demand == Demand::valuable ? round_up(item.value / grid_.value_unit) : 0;
      alike[{volume_of(index), std::move(shapes), value}].push_back(index);
    }
    for (auto& [key, members] : alike) {
      Kind& kind = grid_.job.kinds.emplace_back(Kind{std::get<1>(key), 0, 0, std::get<2>(key), std::get<0>(key)});
      for (const std::uint32_t index : members) {
        kind.least = std::min<Wide>(any_length, Wide{kind.least} + least_of(instance_.items[index]));
        kind.most = std::min<Wide>(any_length, Wide{kind.most} + most_of(instance_.items[index]));
      }
      grid_.members.push_back(std::move(members));
    }
  }

  /// Long enough for all the copies in a row, beyond the blocks.
  void end_strips() {
    for (std::size_t index = 0; index < model_.rooms.size(); ++index) {
      if (!is_cut_short(model_.rooms[index], 0)) continue;
      Bin& bin = grid_.job.bins[index];
      Length length = 0;
      for (const Block& block : bin.blocks) length = std::max(length, block.high[0]);
      for (const Kind& kind : grid_.job.kinds)
        length = std::min<Wide>(any_length, length + Wide{kind.most} * kind.shapes.back()[0]);
      bin.room[0] = std::min(bin.room[0], length);
    }
  }

  const Model& model_;
  const Instance& instance_;
  const bool relaxes_;
  bool is_lossless_ = true;
  Number steps_;
  Grid grid_;
};

bool has_small_numbers(const Job& job) {
  if (job.bins.size() > most_proof_bins) return false;
  const Stock stock = whole_stock(job);
  double volume = 1;
  for (const std::int64_t sheets : stock.sheets) volume += static_cast<double>(sheets);
  for (std::size_t axis = 0; axis < job.dimension; ++axis) {
    Length side = 1;
    for (const Bin& bin : job.bins) side = std::max(side, bin.room[axis]);
    volume *= static_cast<double>(side);
  }
  double value = 0;
  for (const Kind& kind : job.kinds)
    value += static_cast<double>(kind.most) * std::abs(static_cast<double>(kind.value));
  return std::max({volume, value, job.kinds.empty() ? 0 : job.kinds[0].volume}) < 0x1.8p59;
}

std::shared_ptr<const Grid> make_grid(const Model& model, Demand demand, bool relaxes) {
  Grid grid = GridMaker(model, demand, relaxes).take();
  grid.is_small = has_small_numbers(grid.job);
  return std::make_shared<const Grid>(std::move(grid));
}

}  // namespace

Grids::Grids(const Model& model, Demand demand) {
  if (model.has_all_stances) relaxed = make_grid(model, demand, true);
  safe = relaxed && relaxed->is_safe ? relaxed : make_grid(model, demand, false);
  if (relaxed && !relaxed->is_small) relaxed = nullptr;
}

std::vector<std::shared_ptr<const Grid>> Grids::searchable() const {
  std::vector<std::shared_ptr<const Grid>> grids;
  if (relaxed) grids.push_back(relaxed);
  if (safe != relaxed && safe->is_small) grids.push_back(safe);
  return grids;
}

std::int64_t round_down(const Number& value) { return clamped_floor(value, any_length); }

std::optional<Number> common_measure(const std::vector<Number>& numbers) {
  mpz_class numerator = 0;
  mpz_class denominator = 1;
  for (const Number& number : numbers) {
    if (!number.is_rational()) return std::nullopt;
    const mpq_class value = number.rational();
    numerator = gcd(numerator, value.get_num());
    denominator = lcm(denominator, value.get_den());
  }
  return numerator == 0 ? 1 : Number(mpq_class(mpq_class(numerator) / denominator));
}

}  // namespace certipack::rectangles
