#include "certify/feasibility/contacts/system.hpp"

#include <numeric>

#include "core/numbers/spelling.hpp"

namespace certipack::contacts {
namespace {

using Kind = Gap::Kind;
using Room = BallSystem::Room;

Aim aim_of(Goal goal) {
  if (goal == Goal::max_radius) return Aim::radius;
  if (goal == Goal::max_sum_radii) return Aim::radii;
  return goal == Goal::min_scale ? Aim::scale : Aim::growth;
}

void read_container(BallSystem& system, const Container& container) {
  Sizes<Number>& exact = system.exact;
  const Point corner = container.shape.at.empty() ? Point(system.dimension) : container.shape.at;
  const Box* box = container.shape.as<Box>();
  const Number size =
      box != nullptr ? std::ranges::max(box->sides) : container.shape.as<Ball>()->radius.value_or(1);
  if (system.aim == Aim::scale) system.extent = round_to_digits(size, 1, Rounding::nearest);
  exact.margin = system.packing.instance->margin_of(container);
  if (box == nullptr) {
    system.room = Room::ball;
    exact.centre = corner;
    exact.reach = size / system.extent;
    return;
  }
  system.room = container.walls == Walls::periodic ? Room::periodic : Room::box;
  for (std::size_t axis = 0; axis < system.dimension; ++axis) {
    exact.low.push_back(corner[axis] / system.extent);
    exact.high.push_back((corner[axis] + box->sides[axis]) / system.extent);
  }
}

void read_ball(BallSystem& system, const Item& item, const Placement& placement) {
  const std::optional<Number>& fixed = item.ball()->radius;
  const bool varies = !fixed && (system.aim == Aim::radius || system.aim == Aim::radii);
  system.exact.radii.push_back(varies ? Number() : fixed.value_or(placement.radius.value_or(0)));
  if (varies && system.aim == Aim::radii) {
    system.radius_slot.push_back(system.unknowns++);
  } else {
    system.radius_slot.push_back(varies || system.aim == Aim::growth ? system.first_parameter() : BallSystem::none);
  }
  for (std::size_t axis = 0; axis < system.dimension; ++axis) {
    system.exact.cell_low.push_back(item.center_in ? item.center_in->low[axis] : Number());
    system.exact.cell_high.push_back(item.center_in ? item.center_in->high[axis] : Number());
  }
}

double typical_radius(const BallSystem& system) {
  const Sizes<double>& sizes = system.sizes;
  const auto count = static_cast<double>(system.balls);
  const double mean = std::accumulate(sizes.radii.begin(), sizes.radii.end(), 0.0) / count;
  if (mean > 0) return mean;
  if (system.room == Room::space) return 1;
  const double across = system.room == Room::ball ? 2 * sizes.reach : sizes.high[0] - sizes.low[0];
  return 0.4 * across / std::pow(count, 1 / static_cast<double>(system.dimension));
}

template <class Offer>
void offer_own_gaps(const BallSystem& system, std::size_t ball, Offer offer) {
  if (system.room == Room::ball) offer({Kind::round_wall, ball, 0});
  if (system.aim == Aim::radii) offer({Kind::radius, ball, 0});
  for (std::size_t axis = 0; axis < system.dimension; ++axis) {
    if (system.room == Room::periodic) offer({Kind::own_image, ball, axis});
    if (system.room == Room::box) {
      offer({Kind::low_wall, ball, axis});
      offer({Kind::high_wall, ball, axis});
    }
    if (system.item(ball).center_in) {
      offer({Kind::low_cell, ball, axis});
      offer({Kind::high_cell, ball, axis});
    }
  }
}

/// Sweeps along the first axis, and around it in a periodic box.
template <class Offer>
void offer_near_pairs(const BallSystem& system, const State& state, double limit, Offer offer) {
  const bool wraps = system.room == Room::periodic;
  const double period = wraps ? system.sizes.high[0] - system.sizes.low[0] : 0;
  std::vector<std::pair<double, std::size_t>> order;
  double largest = 0;
  for (std::size_t ball = 0; ball < system.balls; ++ball) {
    const double x = state[ball * system.dimension];
    order.emplace_back(wraps ? x - period * std::floor(x / period) : x, ball);
    largest = std::max(largest, system.radius(ball, state, system.sizes));
  }
  std::ranges::sort(order);
  const double reach = 2 * largest + system.sizes.spacing + limit;
  for (std::size_t i = 0; i < order.size(); ++i) {
    for (std::size_t j = i + 1; j < order.size() + (wraps ? i : 0); ++j) {
      const auto [x, ball] = order[j % order.size()];
      if (x + (j < order.size() ? 0 : period) - order[i].first > reach) break;
      offer({Kind::pair, std::min(ball, order[i].second), std::max(ball, order[i].second)});
    }
  }
}

/// The radius or scale at which the first gap closes. Each gap is linear in it.
double tightest_parameter(const BallSystem& system, State state) {
  state.back() = 0;
  const double sense = system.aim == Aim::scale ? -1 : 1;
  double best = INFINITY;
  State slope(state.size());
  for (const Gap& gap : system.gaps_below(state, 4 * system.unit)) {
    slope.back() = 0;
    system.add_gradient(gap, state, sense, slope);
    if (slope.back() < 0) best = std::min(best, -system.width(gap, state) / slope.back());
  }
  return std::isfinite(best) ? sense * best : system.unit;
}

bool fits_doubles(const BallSystem& system) {
  constexpr double largest = 1e140;
  bool fits = system.unit > 1 / largest;
  const auto include = [&](double value) {
    fits = fits && std::abs(value) < largest;
    return value;
  };
  system.sizes.converted(include);
  for (const Placement& placement : system.packing.solution->placements) {
    for (const Number& coordinate : placement.at) include(coordinate.to_double());
    if (placement.radius) include(placement.radius->to_double());
  }
  for (std::size_t axis = 0; axis < system.dimension && system.room == Room::periodic; ++axis)
    fits = fits && system.sizes.high[axis] - system.sizes.low[axis] > 1 / largest;
  return fits;
}

}  // namespace

bool BallSystem::handles(const Instance& instance) {
  const auto is_plain_ball = [](const Item& item) {
    return item.ball() != nullptr && std::ranges::all_of(item.parts[0].at, [](const Number& x) { return x == 0; });
  };
  const Aim wanted = aim_of(instance.goal);
  if (!std::ranges::all_of(instance.items, is_plain_ball)) return false;
  if (wanted == Aim::growth && instance.goal != Goal::pack_all && instance.goal != Goal::max_value) return false;
  if (instance.containers.empty()) return wanted == Aim::growth;
  const Container& container = instance.containers[0];
  if (instance.containers.size() > 1 || !container.obstacles.empty()) return false;
  if (container.walls != Walls::closed) return container.walls == Walls::periodic && wanted != Aim::scale;
  return container.shape.as<Box>() != nullptr || container.shape.as<Ball>() != nullptr;
}

std::optional<BallSystem> BallSystem::of(const Packing& given) {
  const Instance& instance = *given.instance;
  if (!handles(instance) || !given.solution || given.solution->placements.empty()) return std::nullopt;
  BallSystem system;
  system.packing = given;
  system.packing.solution->claim.reset();
  system.aim = aim_of(instance.goal);
  system.balls = given.solution->placements.size();
  system.dimension = instance.dimension;
  system.unknowns = system.first_parameter() + (system.aim == Aim::radii ? 0 : 1);
  system.exact.spacing = instance.spacing;
  if (!instance.containers.empty()) read_container(system, instance.containers[0]);
  for (const Placement& placement : given.solution->placements) {
    if (placement.item == Placement::unknown_item || placement.sheet != 0) return std::nullopt;
    read_ball(system, instance.items[placement.item], placement);
  }
  system.sizes = system.exact.converted([](const Number& value) { return value.to_double(); });
  system.unit = typical_radius(system);
  if (!fits_doubles(system)) return std::nullopt;
  return system;
}

State BallSystem::given_state() const {
  State state(unknowns);
  for (std::size_t ball = 0; ball < balls; ++ball) {
    const Placement& placement = packing.solution->placements[ball];
    for (std::size_t axis = 0; axis < dimension; ++axis)
      state[ball * dimension + axis] = placement.at[axis].to_double();
    if (aim == Aim::radii && radius_slot[ball] != none)
      state[radius_slot[ball]] = placement.radius.value_or(0).to_double();
  }
  if (aim == Aim::radius || aim == Aim::scale) state.back() = tightest_parameter(*this, state);
  return state;
}

double BallSystem::merit(const State& state) const {
  const double sum = std::accumulate(state.begin() + static_cast<long>(first_parameter()), state.end(), 0.0);
  return aim == Aim::scale ? -sum : sum;
}

std::vector<Gap> BallSystem::gaps_below(const State& state, double limit) const {
  std::vector<Gap> gaps;
  const auto offer = [&](const Gap& gap) {
    if (width(gap, state) < limit) gaps.push_back(gap);
  };
  for (std::size_t ball = 0; ball < balls; ++ball) offer_own_gaps(*this, ball, offer);
  offer_near_pairs(*this, state, limit, offer);
  std::ranges::sort(gaps, std::less<>());
  gaps.erase(std::unique(gaps.begin(), gaps.end()), gaps.end());
  return gaps;
}

double BallSystem::worst_overlap(const State& state) const {
  double worst = 0;
  for (const Gap& gap : gaps_below(state, 0)) worst = std::max(worst, -width(gap, state));
  return worst;
}

Packing BallSystem::packing_at(const std::vector<Number>& values) const {
  Packing result = packing;
  for (std::size_t ball = 0; ball < balls; ++ball) {
    Placement& placement = result.solution->placements[ball];
    const auto& cell = item(ball).center_in;
    for (std::size_t axis = 0; axis < dimension; ++axis) {
      const Number& value = values[ball * dimension + axis];
      placement.at[axis] = cell ? std::clamp(value, cell->low[axis], cell->high[axis]) : value;
    }
    if (item(ball).has_free_radius()) placement.radius = radius(ball, values, exact);
  }
  if (aim == Aim::scale) result.solution->scale = values.back() / extent;
  return result;
}

void BallSystem::add_gradient(const Gap& gap, const State& state, double factor, State& sum) const {
  const auto add_radius = [&](std::size_t ball, double slope) {
    if (radius_slot[ball] != none) sum[radius_slot[ball]] += factor * slope;
  };
  const auto add_wall = [&](double slope) {
    add_radius(gap.ball, -1);
    if (aim == Aim::scale) sum.back() += factor * slope;
  };
  const auto add_direction = [&](std::size_t ball, double sign) {
    const double length = distance(gap, state, sizes);
    if (length == 0) sum[ball * dimension] += sign * factor;
    for (std::size_t axis = 0; length > 0 && axis < dimension; ++axis)
      sum[ball * dimension + axis] += sign * factor * offset(gap, axis, state, sizes) / length;
  };
  const std::size_t slot = gap.ball * dimension + gap.other;
  switch (gap.kind) {
    case Kind::pair:
      add_direction(gap.ball, 1);
      add_direction(gap.other, -1);
      add_radius(gap.ball, -1);
      return add_radius(gap.other, -1);
    case Kind::round_wall:
      add_direction(gap.ball, -1);
      return add_wall(sizes.reach);
    case Kind::low_wall:
      sum[slot] += factor;
      return add_wall(-sizes.low[gap.other]);
    case Kind::high_wall:
      sum[slot] -= factor;
      return add_wall(sizes.high[gap.other]);
    case Kind::low_cell:
      sum[slot] += factor;
      return;
    case Kind::high_cell:
      sum[slot] -= factor;
      return;
    case Kind::own_image:
      return add_radius(gap.ball, -2);
    case Kind::radius:
      return add_radius(gap.ball, 1);
  }
}

}  // namespace certipack::contacts
