// Every coordinate and every side is rounded down. As floor(a) + floor(w) <= floor(a + w), whatever ended before
// something else began still does.

#include "rectangle_problem.hpp"

#include <algorithm>
#include <set>

#include "errors.hpp"
#include "rectangle_shapes.hpp"

namespace certipack::proofs::rectangles {
namespace {

long round_down(const Real& value) {
  Range range = value.enclose(64);
  for (long bits = 128; range.radius > 1; bits *= 2) range = value.enclose(bits);
  mpz_class whole = floor(range.middle + range.radius);
  while (range.radius > 0 && value < mpq_class(whole)) --whole;
  require(abs(whole) <= largest, "a number is too large for the grid");
  return whole.get_si();
}

long round_up(const Real& value) { return -round_down(-value); }

long limited(Wide value) {
  require(value < largest, "a volume, a count or a total value is too large");
  return static_cast<long>(value);
}

long product(const Integers& sides) {
  long volume = 1;
  for (const long side : sides) volume = limited(Wide{volume} * side);
  return volume;
}

struct Block {
  Integers low;
  Integers high;
};

struct Bin {
  Vector origin;
  Integers room;
  std::vector<Block> blocks;
};

class ProblemReader {
 public:
  ProblemReader(Reader& reader, const Instance& instance, const std::optional<mpq_class>& bound)
      : reader_(reader), instance_(instance), bound_(bound), is_listed_(instance.items.size()) {
    bounds_value_ = bound && (instance.goal == "max-value" || instance.goal == "pack-all");
    require(!bound || bounds_value_ || instance.goal == "min-length" || instance.goal == "min-cost",
            "the proof bounds only a value, a length or a cost");
    require(!instance.containers.empty() && instance.goal != "min-scale" && instance.goal != "independent-set",
            "the proof needs containers of a given size");
  }

  void run(const std::function<void(const Problem&)>& refute) {
    steps_ = read_inverse("unit");
    value_steps_ = read_inverse("value-unit");
    reader_.expect("gap");
    gap_ = reader_.rational();
    const Real spacing = instance_.spacing.exact();
    require(gap_ >= 0 && mpq_class(gap_ * gap_ * instance_.dimension) <= spacing * spacing,
            "the spacing does not ensure the gap");
    takes_all_ = !bound_ && !reader_.take("required");
    reader_.expect("kinds");
    const std::size_t kinds = reader_.count();
    reader_.expect("blocks");
    const std::size_t blocks = reader_.count();
    const auto price = reader_.take("price") ? std::optional(reader_.rational()) : std::nullopt;
    while (kinds_.size() < kinds) read_kind();
    if (bounds_value_) threshold_ = round_down((*bound_ - unlisted_value()) * value_steps_);
    for (const Container& container : instance_.containers) bins_.push_back(bin_of(container));
    for (std::size_t i = 0; i < blocks; ++i) read_block();
    if (price) return check_cost_of_volume(*price);
    choose_sheets(bound_ && instance_.goal == "min-cost" ? bound_ : std::nullopt, refute);
  }

 private:
  mpq_class read_inverse(std::string_view name) {
    reader_.expect(name);
    const mpq_class unit = reader_.rational();
    require(unit > 0, "a unit is not positive");
    return 1 / unit;
  }

  std::vector<Integers> shapes_of(const Item& item) const {
    require(item.parts.size() == 1, "an item has several parts");
    const Extent extent = extent_of(item.parts[0]);
    require(!item.parts[0].upright_box.empty() || fills(item.parts[0], extent), "an item is no upright box");
    std::set<Integers> shapes;
    for (const Indices& order : axis_orders(item, instance_.dimension)) {
      Integers sides;
      for (const std::uint32_t axis : order)
        sides.push_back(round_down((extent.high[axis] - extent.low[axis] + gap_) * steps_));
      shapes.insert(sides);
    }
    return {shapes.begin(), shapes.end()};
  }

  void read_kind() {
    Kind& kind = kinds_.emplace_back();
    reader_.line("kind");
    do {
      const std::size_t index = reader_.index(instance_.items.size());
      require(!is_listed_[index], "an item is listed twice");
      is_listed_[index] = true;
      const Item& item = instance_.items[index];
      const std::vector<Integers> shapes = shapes_of(item);
      const long value = bounds_value_ ? round_up(item.value.exact() * value_steps_) : 0;
      require(kind.shapes.empty() || (kind.shapes == shapes && kind.value == value), "the items of a kind differ");
      kind.shapes = shapes;
      kind.value = value;
      const long least = takes_all_ ? item.quantity : item.least;
      kind.least = std::min<Wide>(largest, Wide{kind.least} + least);
      kind.most = std::min<Wide>(largest, Wide{kind.most} + (value > 0 ? item.quantity : least));
    } while (reader_.has_more());
    kind.volume = product(kind.shapes[0]);
    require(kind.volume > 0, "an item is smaller than the unit");
    copies_ = std::min(largest, copies_ + kind.most);
  }

  /// Items of no kind take no room.
  Real unlisted_value() const {
    Real total;
    for (std::size_t i = 0; i < is_listed_.size(); ++i) {
      const Item& item = instance_.items[i];
      if (!is_listed_[i] && item.value.sign() > 0) total = total + item.value.exact() * item.quantity;
    }
    return total;
  }

  Bin bin_of(const Container& container) const {
    require(!container.periodic, "the proof needs walls");
    const std::vector<Value>& box = container.shape.upright_box;
    const Real margin = container.margin.exact();
    Extent extent = extent_of(container.shape);
    if (!box.empty()) extent.low[0] = box[0].exact();
    Bin bin;
    for (std::size_t axis = 0; axis < instance_.dimension; ++axis) {
      bin.origin.push_back(extent.low[axis] + margin);
      const Real side = (extent.high[axis] - margin + gap_ - bin.origin[axis]) * steps_;
      bin.room.push_back((axis == 0 && container.open_ended) || side > largest ? largest : round_down(side));
    }
    if (bound_ && instance_.goal == "min-length") {
      const Real end = *bound_ - margin + (box.empty() ? 0 : box[0].exact());
      bin.room[0] = std::min(bin.room[0], round_up((end + gap_ - bin.origin[0]) * steps_) - 1);
    } else if (container.open_ended) {
      bin.room[0] = 0;  // enough for all the copies in a row
      for (const Kind& kind : kinds_) bin.room[0] = limited(bin.room[0] + Wide{kind.most} * kind.shapes.back()[0]);
    }
    for (long& side : bin.room) side = std::max(0L, side);
    return bin;
  }

  void read_block() {
    reader_.line("block");
    const std::size_t index = reader_.index(bins_.size());
    const Container& container = instance_.containers[index];
    require(gap_ == 0, "blocks leave no gap");
    require(!container.open_ended || (bound_ && instance_.goal == "min-length"), "an endless strip has no blocks");
    const Extent box{exact(reader_.numbers(instance_.dimension)), exact(reader_.numbers(instance_.dimension))};
    require(std::ranges::equal(box.low, box.high, std::less_equal()), "a block ends before it starts");
    if (reader_.take("obstacle")) {
      const Obstacle& obstacle = container.obstacles[reader_.index(container.obstacles.size())];
      for (const Item& item : instance_.items) require(item.avoids(obstacle), "an item may cover the obstacle");
      require(fills(obstacle.shape, box), "a block is not within its obstacle");
    } else {
      require(is_barred(container.shape, box), "a block is neither outside nor on an edge");
    }
    add_block(bins_[index], box);
  }

  void add_block(Bin& bin, const Extent& box) const {
    const auto on_grid = [&](const Vector& point) {
      Integers result;
      for (std::size_t axis = 0; axis < point.size(); ++axis) {
        const Real offset = (point[axis] - bin.origin[axis]) * steps_;
        result.push_back(round_down(std::clamp<Real>(offset, 0, bin.room[axis])));
      }
      return result;
    };
    const Block block{on_grid(box.low), on_grid(box.high)};
    for (const Block& other : bin.blocks) {
      bool is_apart = false;
      for (std::size_t axis = 0; axis < instance_.dimension; ++axis)
        is_apart |= std::max(block.low[axis], other.low[axis]) >= std::min(block.high[axis], other.high[axis]);
      require(is_apart, "two blocks overlap");
    }
    bin.blocks.push_back(block);
  }

  /// The sheets cost at least the items' volume at this price, less all that cheaper sheets could save.
  void check_cost_of_volume(const mpq_class& price) const {
    require(bound_ && instance_.goal == "min-cost" && price >= 0,
            "a price bounds only a cost, and is not negative");
    Real cost;
    for (const Kind& kind : kinds_) cost = cost + mpq_class(price * kind.least * kind.volume);
    for (std::size_t i = 0; i < bins_.size(); ++i) {
      const Container& container = instance_.containers[i];
      const Real saving = mpq_class(price * product(bins_[i].room)) - container.cost.exact();
      if (saving > 0) cost = cost - saving * container.quantity;
    }
    require(cost >= *bound_, "the volume may cost less than the bound");
  }

  /// Every stock of sheets that costs less than the budget is part of one of these. No sheet stays empty.
  void choose_sheets(const std::optional<mpq_class>& budget,
                     const std::function<void(const Problem&)>& refute) const {
    if (budget && *budget <= 0) return;
    std::vector<mpq_class> costs;
    for (const Container& container : instance_.containers) {
      const std::optional<mpq_class> cost = budget ? container.cost.exact().rational() : 0;
      require(cost.has_value(), "a cost is irrational");
      costs.push_back(*cost);
    }
    mpq_class left = budget.value_or(1);  // stays positive
    Integers sheets;
    Integers most;
    while (true) {
      for (std::size_t i = sheets.size(); i < costs.size(); ++i) {
        most.push_back(std::min(instance_.containers[i].quantity, copies_));
        if (costs[i] * most[i] >= left) most[i] = round_up(mpq_class(left / costs[i])) - 1;
        sheets.push_back(costs[i] == 0 || i + 1 == costs.size() ? most[i] : 0);
        left -= costs[i] * sheets[i];
      }
      refute(problem_of(sheets));
      for (; !sheets.empty() && sheets.back() == most.back(); sheets.pop_back(), most.pop_back())
        left += costs[sheets.size() - 1] * sheets.back();
      if (sheets.empty()) return;
      ++sheets.back();
      left -= costs[sheets.size() - 1];
    }
  }

  /// Sheets are layers along one more axis, on which every item has a side of 1.
  Problem problem_of(const Integers& sheets) const {
    Problem problem{Integers(instance_.dimension), 0, kinds_, threshold_};
    long layers = 0;
    for (std::size_t i = 0; i < bins_.size(); ++i) {
      layers = limited(layers + sheets[i]);
      for (std::size_t axis = 0; axis < instance_.dimension && sheets[i] > 0; ++axis)
        problem.room[axis] = std::max(problem.room[axis], bins_[i].room[axis]);
    }
    problem.room.push_back(layers);
    problem.volume = product(problem.room);
    long total_value = 0;
    for (Kind& kind : problem.kinds) {
      for (Integers& sides : kind.shapes) sides.push_back(1);
      std::erase_if(kind.shapes, [&](const Integers& sides) {
        return !std::ranges::equal(sides, problem.room, std::less_equal());
      });
      kind.most = kind.shapes.empty() ? 0 : std::min(kind.most, problem.volume / kind.volume);
      total_value = limited(total_value + Wide{kind.most} * std::abs(kind.value));
    }
    for (long i = 0, first = 0; i < std::ssize(bins_); first += sheets[i++]) {
      if (sheets[i] > 0) pin_blocks(problem, bins_[i], first, sheets[i]);
    }
    return problem;
  }

  /// The bin's own blocks, then those that fill the room around a smaller bin.
  static void pin_blocks(Problem& problem, const Bin& bin, long first_layer, long layers) {
    std::vector<Block> blocks = bin.blocks;
    Block rest{Integers(bin.room.size()), {problem.room.begin(), problem.room.end() - 1}};
    for (std::size_t axis = 0; axis < bin.room.size(); ++axis) {
      if (bin.room[axis] < rest.high[axis]) blocks.emplace_back(rest).low[axis] = bin.room[axis];
      rest.high[axis] = bin.room[axis];
    }
    for (auto& [corner, sides] : blocks) {
      std::ranges::transform(sides, corner, sides.begin(), std::minus());
      corner.push_back(first_layer);
      sides.push_back(layers);
      problem.kinds.push_back({{sides}, product(sides), 1, 1, 0, corner});
    }
  }

  Reader& reader_;
  const Instance& instance_;
  const std::optional<mpq_class>& bound_;
  bool bounds_value_ = false;
  bool takes_all_ = false;
  mpq_class steps_;
  mpq_class value_steps_;
  mpq_class gap_;
  long threshold_ = -1;
  long copies_ = 0;
  std::vector<bool> is_listed_;
  std::vector<Kind> kinds_;
  std::vector<Bin> bins_;
};

}  // namespace

void for_each_problem(Reader& reader, const Instance& instance, const std::optional<mpq_class>& bound,
                      const std::function<void(const Problem&)>& refute) {
  ProblemReader(reader, instance, bound).run(refute);
}

}  // namespace certipack::proofs::rectangles
