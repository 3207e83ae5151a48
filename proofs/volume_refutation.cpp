#include "volume_refutation.hpp"

#include <algorithm>

#include "ball_refutation.hpp"
#include "errors.hpp"
#include "volumes.hpp"

namespace certipack::proofs {
namespace {

using Sizes = std::vector<mpq_class>;
using Counts = std::vector<long>;

Real raised(const Real& base, std::size_t exponent) {
  return exponent == 0 ? 1 : base * raised(base, exponent - 1);
}

/// All the sheets together; of a strip, what a unit of its length holds.
Real capacity_of(const Instance& instance) {
  require(!instance.containers.empty(), "all of space has no volume");
  Real capacity;
  for (const Container& container : instance.containers) {
    const bool is_strip = instance.goal == "min-length";
    require(is_strip ? !container.shape.upright_box.empty() && !container.periodic : !container.open_ended,
            "the container has no volume");
    Real volume = is_strip ? 1 : volume_from_above(container.shape);
    for (std::size_t axis = 1; is_strip && axis < instance.dimension; ++axis)
      volume = volume * container.shape.side(axis);
    capacity = capacity + volume * container.quantity;
  }
  return capacity;
}

/// Splits the numbers of copies into cases, each of which is worth too little or does not fit.
class KnapsackChecker {
 public:
  KnapsackChecker(Reader& reader, const Instance& instance, const Sizes& sizes, const mpq_class& room,
                  const mpq_class& bound)
      : reader_(reader), instance_(instance), sizes_(sizes), room_(room), bound_(bound) {
    for (const Item& item : instance.items) {
      least_.push_back(item.least);
      most_.push_back(item.quantity);
      const auto value = item.value.exact().rational();
      has_whole_values_ &= value && value->get_den() == 1;
    }
  }

  void check() {
    std::vector<std::pair<Counts, Counts>> waiting{{least_, most_}};
    while (!waiting.empty()) {
      std::tie(least_, most_) = std::move(waiting.back());
      waiting.pop_back();
      std::string rule(reader_.line());
      for (; rule == "branch"; rule = reader_.line()) {
        const std::size_t item = reader_.index(least_.size());
        const long count = reader_.integer(least_[item], most_[item] - 1);
        waiting.emplace_back(least_, most_).first[item] = count + 1;
        most_[item] = count;
      }
      if (rule == "price") {
        check_price(reader_.rational());
      } else if (rule == "misfit") {
        check_misfit();
      } else {
        require(rule == "like", "a case is left open");
        check_like(misfits_[reader_.index(misfits_.size())]);
      }
    }
  }

 private:
  void check_price(const mpq_class& price) const {
    require(price >= 0, "a price is negative");
    Real worth = mpq_class(price * room_);
    for (std::size_t item = 0; item < sizes_.size(); ++item) {
      const Real profit = instance_.items[item].value.exact() - mpq_class(price * sizes_[item]);
      worth = worth + profit * (profit > 0 ? most_ : least_)[item];
    }
    require(has_whole_values_ ? worth < mpq_class(floor(bound_) + 1) : worth <= bound_,
            "a case may be worth more than the bound");
  }

  void check_misfit() {
    Instance part = instance_;
    for (std::size_t item = 0; item < least_.size(); ++item) part.items[item].quantity = least_[item];
    reader_.line("proof");
    reader_.expect("balls");
    check_ball_refutation(reader_, part, std::nullopt);
    misfits_.push_back(least_);
  }

  /// A ball can make way for one that is no larger, unless a cell confines that one. Misfits ignore obstacles.
  void check_like(const Counts& misfit) const {
    const auto radius = [&](std::size_t item) { return instance_.items[item].parts[0].radius.value_or(0).exact(); };
    for (std::size_t item = 0; item < misfit.size(); ++item) {
      if (misfit[item] == 0) continue;
      require(instance_.items[item].cell.empty(), "a ball in a cell is like no other");
      mpz_class spare;
      for (std::size_t other = 0; other < misfit.size(); ++other) {
        if (radius(other) >= radius(item)) spare += least_[other] - misfit[other];
      }
      require(spare >= 0, "the balls are not as large as the misfit's");
    }
  }

  Reader& reader_;
  const Instance& instance_;
  const Sizes& sizes_;
  const mpq_class& room_;
  const mpq_class& bound_;
  bool has_whole_values_ = true;
  Counts least_;
  Counts most_;
  std::vector<Counts> misfits_;
};

/// Among n balls with a given sum of radii, equal ones have the least volume.
void check_radii(const Instance& instance, const mpq_class& spare, const mpq_class& bound) {
  mpq_class free_balls;
  Real given_radii;
  for (const Item& item : instance.items) {
    if (!item.parts[0].radius) free_balls += item.quantity;
    given_radii = given_radii + item.parts[0].radius.value_or(0).exact() * item.quantity;
  }
  require(free_balls > 0, "no ball has a free radius");
  const Real radius =
      instance.goal == "max-radius" ? Real(bound) : (bound - given_radii) * mpq_class(1 / free_balls);
  const mpq_class unit_balls = free_balls * unit_ball_volume(instance.dimension, false);
  require(radius >= 0 && raised(radius, instance.dimension) * unit_balls >= spare, "larger balls may have room");
}

}  // namespace

void check_volume_refutation(Reader& reader, const Instance& instance, const std::optional<mpq_class>& bound) {
  reader.expect("room");
  const mpq_class room = reader.rational();
  require(capacity_of(instance) <= room, "the room is smaller than the container");
  reader.line("sizes");
  Sizes sizes;
  mpq_class total;
  for (const Item& item : instance.items) {
    const mpq_class& size = sizes.emplace_back(reader.rational());
    require(size == 0 || (size > 0 && volume_from_below(item) >= size), "an item is smaller than its size");
    total += size * item.quantity;
  }
  const std::string& goal = instance.goal;
  const bool grows = goal == "min-length" || goal == "min-scale";
  if (!bound) return require(!grows && total > room, "the items may have room");
  if (goal == "max-value" || goal == "pack-all")
    return KnapsackChecker(reader, instance, sizes, room, *bound).check();
  if (goal == "max-radius" || goal == "max-sum-radii") return check_radii(instance, room - total, *bound);
  require(grows && room > 0 && *bound >= 0, "volume does not bound this goal");
  require(raised(*bound, goal == "min-scale" ? instance.dimension : 1) * room <= total,
          "a smaller container may have room");
}

}  // namespace certipack::proofs
