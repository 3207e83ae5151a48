#pragma once

#include <algorithm>
#include <cmath>
#include <compare>

#include "core/model/packing.hpp"
#include "core/numbers/enclosure.hpp"

namespace certipack::contacts {

/// The centres, ball after ball, and then the parameters that Aim names.
using State = std::vector<double>;

enum class Aim {
  growth,  ///< one length, added to every given radius; positive where there is slack
  radius,  ///< the common radius of the free balls
  radii,   ///< one radius for each free ball
  scale,   ///< the container's scale, times BallSystem::extent
};

/// A length that must not be negative.
struct Gap {
  enum class Kind { pair, low_wall, high_wall, round_wall, low_cell, high_cell, own_image, radius };
  Kind kind = Kind::pair;
  std::size_t ball = 0;
  std::size_t other = 0;  ///< a ball for a pair, else an axis
  auto operator<=>(const Gap&) const = default;
};

/// The constants of a system, in one arithmetic.
template <class T>
struct Sizes {
  std::vector<T> radii;  ///< zero where the radius is a parameter
  std::vector<T> low, high, centre, cell_low, cell_high;
  T reach{};  ///< the radius of a round container
  T spacing{};
  T margin{};

  template <class Convert>
  auto converted(Convert convert) const {
    const auto all = [&](const std::vector<T>& values) {
      std::vector<decltype(convert(reach))> result(values.size());
      std::ranges::transform(values, result.begin(), convert);
      return result;
    };
    return Sizes<decltype(convert(reach))>{all(radii),     all(low),         all(high),
                                           all(centre),    all(cell_low),    all(cell_high),
                                           convert(reach), convert(spacing), convert(margin)};
  }
};

inline double root_of(double value) { return std::sqrt(value); }
inline Enclosure root_of(const Enclosure& value) { return value.sqrt(); }
inline double rough(double value) { return value; }
inline double rough(const Enclosure& value) { return value.interval().middle; }
inline double multiple_of(double value, double factor) { return value * factor; }
inline Enclosure multiple_of(const Enclosure& value, double factor) {
  return value * Enclosure(Number::from_double(factor), value.bits());
}

/// The placements of a ball packing as unknowns, and its rules as gaps.
struct BallSystem {
  enum class Room { space, box, ball, periodic };
  static constexpr std::size_t none = SIZE_MAX;

  /// Whether all items are balls, in space or in one box or ball without obstacles, and the goal suits that.
  static bool handles(const Instance& instance);
  /// Nothing unless the packing has a solution on one sheet of an instance that it handles, and doubles can hold
  /// the squares of its lengths.
  static std::optional<BallSystem> of(const Packing& given);

  Packing packing;
  Aim aim = Aim::growth;
  Room room = Room::space;
  std::size_t balls = 0;
  std::size_t dimension = 0;
  std::size_t unknowns = 0;
  std::vector<std::size_t> radius_slot;  ///< by ball, the unknown that adds to its radius, or none
  Number extent = 1;                     ///< makes the scale a length; the walls in `exact` are divided by it
  Sizes<Number> exact;
  Sizes<double> sizes;
  double unit = 1;  ///< a typical radius

  std::size_t first_parameter() const { return balls * dimension; }
  const Item& item(std::size_t ball) const {
    return packing.instance->items[packing.solution->placements[ball].item];
  }
  /// The packing's own digits. A radius or scale that it leaves open is the best that its centres allow.
  State given_state() const;
  /// Greater is better.
  double merit(const State& state) const;
  /// The gaps below `limit`, sorted.
  std::vector<Gap> gaps_below(const State& state, double limit) const;
  double worst_overlap(const State& state) const;
  /// The packing with these unknowns, its centres clamped to their cells. Growth counts only for free balls.
  Packing packing_at(const std::vector<Number>& values) const;

  template <class T>
  T radius(std::size_t ball, const std::vector<T>& state, const Sizes<T>& in) const {
    return radius_slot[ball] == none ? in.radii[ball] : in.radii[ball] + state[radius_slot[ball]];
  }

  /// One coordinate of the line that a pair's gap or a round wall's is measured along.
  template <class T>
  T offset(const Gap& gap, std::size_t axis, const std::vector<T>& state, const Sizes<T>& in) const {
    const T& own = state[gap.ball * dimension + axis];
    if (gap.kind == Gap::Kind::round_wall) return own - in.centre[axis];
    T result = own - state[gap.other * dimension + axis];
    if (room != Room::periodic) return result;
    const T period = in.high[axis] - in.low[axis];
    return result - multiple_of(period, std::round(rough(result) / rough(period)));
  }

  template <class T>
  T distance(const Gap& gap, const std::vector<T>& state, const Sizes<T>& in) const {
    T squares{};
    for (std::size_t axis = 0; axis < dimension; ++axis) {
      const T along = offset(gap, axis, state, in);
      squares = squares + along * along;
    }
    return root_of(squares);
  }

  template <class T>
  T width(const Gap& gap, const std::vector<T>& state, const Sizes<T>& in) const {
    T own = radius(gap.ball, state, in);
    const std::size_t slot = gap.ball * dimension + gap.other;
    const auto scaled = [&](const T& wall) { return aim == Aim::scale ? wall * state.back() : wall; };
    switch (gap.kind) {
      case Gap::Kind::pair:
        return distance(gap, state, in) - own - radius(gap.other, state, in) - in.spacing;
      case Gap::Kind::low_wall:
        return state[slot] - scaled(in.low[gap.other]) - own - in.margin;
      case Gap::Kind::high_wall:
        return scaled(in.high[gap.other]) - state[slot] - own - in.margin;
      case Gap::Kind::round_wall:
        return scaled(in.reach) - distance(gap, state, in) - own - in.margin;
      case Gap::Kind::low_cell:
        return state[slot] - in.cell_low[slot];
      case Gap::Kind::high_cell:
        return in.cell_high[slot] - state[slot];
      case Gap::Kind::own_image:
        return in.high[gap.other] - in.low[gap.other] - own - own - in.spacing;
      case Gap::Kind::radius:
        break;
    }
    return own;
  }
  double width(const Gap& gap, const State& state) const { return width(gap, state, sizes); }

  /// Adds `factor` times the gradient of the gap's width to `sum`.
  void add_gradient(const Gap& gap, const State& state, double factor, State& sum) const;
};

}  // namespace certipack::contacts
