#include "solvers/repair/moves.hpp"

#include <boost/pending/disjoint_sets.hpp>

#include "core/geometry/rational_figure.hpp"
#include "solvers/lp/linear_program.hpp"

namespace certipack::repair {
namespace {

// Costs by the unit, against 1 for a move: each rank outweighs the next.
constexpr double first_rank = 1e8;
constexpr double second_rank = 1e4;

/// The linear program over the constraints, and the way from its optimum to numbers of the lattice.
///
/// Rounding keeps a constraint that is parallel to an axis, or whose two sides move alike. Any other that it breaks
/// gets a pad as wide as the rounding. Pads can be given up at a price, since a wedged piece has no room for one.
class Problem {
 public:
  Problem(const Draft& draft, std::span<const Constraint> constraints, const Number& limit, Lattice lattice)
      : draft_(draft),
        constraints_(constraints),
        limit_(limit.rational()),
        lattice_(lattice),
        is_padded_(constraints.size()) {
    choose_step();
    growth_ = add_variable(first_rank);
    for (const Constraint& constraint : constraints) add_row(constraint);
  }

  std::optional<Moves> solve(const Deadline& deadline) {
    const mpq_class tolerance = step_ / 1000;
    constexpr int most_rounds = 8;
    for (int round = 0; round < most_rounds; ++round) {
      const auto optimum = lp::minimise(padded(), tolerance, deadline);
      if (!optimum) return best_effort(deadline);
      std::vector<mpq_class> values = rounded(optimum->values);
      const std::vector<std::size_t> broken = broken_rows(values);
      if (broken.empty()) return moves_of(values);
      if (!pad_more(broken, round >= 2, values)) break;
    }
    if (lattice_ == Lattice::rational) {
      if (const auto vertex = lp::minimise(program_, 0, deadline)) return moves_of(vertex->values);
    }
    return best_effort(deadline);
  }

 private:
  struct Variables {
    std::size_t first;  ///< then two for each axis: forwards and backwards
    std::optional<std::size_t> shrinking;
  };

  std::size_t dimension() const { return draft_.instance.dimension; }

  void choose_step() {
    Number deepest;
    Number largest;
    long places = LONG_MIN;
    for (const Constraint& constraint : constraints_) {
      deepest = std::max(deepest, constraint.shortfall);
      if (constraint.first < Constraint::frame) {
        const Placement& placement = draft_.solution.placements[constraint.first];
        for (const Number& coordinate : placement.at)
          largest = std::max(largest, abs(rational_near(coordinate, 64)));
        largest = std::max(largest, rational_near(placement.radius.value_or(0), 64));
      }
      // A step that divides these lets pieces that are wedged along an axis fit.
      const bool is_along_axis = std::ranges::count(constraint.normal, 0) + 1 == std::ssize(constraint.normal);
      const auto digits = constraint.is_exact && is_along_axis ? spell_decimal(constraint.shortfall) : std::nullopt;
      if (digits) places = std::max<long>(places, digits->size() - std::min(digits->find('.'), digits->size()));
    }
    places_ = std::max(places, 8 - decimal_exponent(deepest > 0 ? deepest.rational() : limit_ / 1000));
    step_ = is_coarse(lattice_) ? step_within(largest + Number(limit_), lattice_).rational() : power(10, -places_);
  }

  std::size_t add_variable(double cost, std::optional<mpq_class> most = std::nullopt) {
    program_.variables.push_back({cost, std::move(most)});
    return program_.variables.size() - 1;
  }

  const Variables& variables_of(std::uint32_t placement) {
    const auto [entry, is_new] = variables_.try_emplace(placement, Variables{program_.variables.size(), {}});
    if (!is_new) return entry->second;
    for (std::size_t i = 0; i < 2 * dimension(); ++i) add_variable(placement == Constraint::frame ? 0 : 1, limit_);
    if (placement == Constraint::frame || !draft_.item_of(placement).has_free_radius()) return entry->second;
    const Goal goal = draft_.instance.goal;
    const mpq_class half_radius = approximate(draft_.solution.placements[placement].radius.value(), 64) / 2;
    if (goal == Goal::max_sum_radii) {
      entry->second.shrinking = add_variable(first_rank, std::min(limit_, half_radius));
    } else if (goal == Goal::max_radius || goal == Goal::pack_all) {
      // The radii that placements give all shrink by one length, which is then what is lost.
      entry->second.shrinking = growth_;
      std::optional<mpq_class>& most = program_.variables[growth_].most;
      most = std::min(most.value_or(limit_), half_radius);
    }
    return entry->second;
  }

  void add_row(const Constraint& constraint) {
    std::map<std::size_t, mpq_class> terms;
    if (constraint.yield != 0) terms[growth_] = constraint.yield.rational();
    for (const auto& [placement, sign] : {std::pair(constraint.first, -1), {constraint.second, 1}}) {
      if (placement == Constraint::fixed) continue;
      const Variables own = variables_of(placement);
      for (std::size_t axis = 0; axis < dimension(); ++axis) {
        if (constraint.normal[axis] == 0) continue;
        terms[own.first + 2 * axis] = sign * constraint.normal[axis].rational();
        terms[own.first + 2 * axis + 1] = -sign * constraint.normal[axis].rational();
      }
      if (own.shrinking && constraint.length != 0) terms[*own.shrinking] += constraint.length.rational();
    }
    // The stand-ins are good to far less than this.
    const mpq_class safety = constraint.is_exact ? 0 : mpq_class(std::min(step_, power(10, -places_)) / 100);
    program_.rows.push_back({{terms.begin(), terms.end()}, constraint.shortfall.rational() + safety});
    is_padded_[program_.rows.size() - 1] = !constraint.is_exact && !is_coarse(lattice_);
  }

  mpq_class pad_of(std::size_t row) const {
    mpq_class weight;
    for (const Number& coordinate : constraints_[row].normal) weight += abs(coordinate.rational());
    return step_ * weight * mpq_class(101, 100);
  }

  lp::Program padded() const {
    lp::Program program = program_;
    for (lp::Program::Variable& variable : program.variables) {
      if (variable.cost == first_rank && pads_come_first_) variable.cost = second_rank;
    }
    for (std::size_t row = 0; row < program.rows.size(); ++row) {
      if (!is_padded_[row]) continue;
      program.rows[row].least += pad_of(row);
      program.rows[row].terms.emplace_back(program.variables.size(), 1);
      program.variables.push_back({pads_come_first_ ? first_rank : second_rank, pad_of(row)});
    }
    return program;
  }

  /// False if nothing is left to try.
  bool pad_more(const std::vector<std::size_t>& broken, bool generously, const std::vector<mpq_class>& values) {
    const auto has_pad = [&](std::size_t row) { return is_padded_[row]; };
    if (std::ranges::all_of(broken, has_pad) && pads_come_first_) return false;
    pads_come_first_ |= std::ranges::any_of(broken, has_pad);
    for (const std::size_t row : broken) is_padded_[row] = true;
    for (std::size_t row = 0; generously && row < is_padded_.size(); ++row) {
      const auto& terms = program_.rows[row].terms;
      const bool is_slanted = std::ranges::count(constraints_[row].normal, 0) + 1 < static_cast<long>(dimension());
      if (is_slanted && std::ranges::any_of(terms, [&](const auto& term) { return values[term.first] != 0; }))
        is_padded_[row] = true;
    }
    return true;
  }

  mpq_class to_step(const mpq_class& value, Rounding rounding) const {
    // What the tolerance leaves above a step is not worth another.
    const mpq_class noise = rounding == Rounding::up ? mpq_class(power(10, -places_) / 500) : 0;
    return round_to_places(value - std::min<mpq_class>(noise, step_ / 500), places_, rounding).rational();
  }

  std::vector<mpq_class> rounded(std::vector<mpq_class> values) const {
    values[growth_] = to_step(values[growth_], Rounding::up);
    for (const auto& [placement, own] : variables_) {
      const bool is_coarse_here = is_coarse(lattice_) && placement != Constraint::frame;
      for (std::size_t axis = 0; axis < dimension(); ++axis) {
        mpq_class& move = values[own.first + 2 * axis];
        move -= std::exchange(values[own.first + 2 * axis + 1], 0);
        if (is_coarse_here) {
          const Number& at = draft_.solution.placements[placement].at[axis];
          move = (snapped(at + Number(move), lattice_) - at).rational();
        } else {
          move = to_step(move, Rounding::nearest);
        }
      }
      if (!own.shrinking) continue;
      mpq_class& shrinking = values[*own.shrinking] = to_step(values[*own.shrinking], Rounding::up);
      const Number& radius = draft_.solution.placements[placement].radius.value();
      if (is_coarse_here)
        shrinking = (radius - snapped(radius - Number(shrinking), lattice_, Rounding::down)).rational();
    }
    return values;
  }

  mpq_class missed(std::size_t row, const std::vector<mpq_class>& values) const {
    mpq_class rest = program_.rows[row].least;
    for (const auto& [variable, coefficient] : program_.rows[row].terms) {
      if (values[variable] != 0) rest -= coefficient * values[variable];
    }
    return rest;
  }

  /// Growth costs no rounding, so a row that it alone can mend is mended that way.
  std::vector<std::size_t> broken_rows(std::vector<mpq_class>& values) const {
    std::vector<std::size_t> broken;
    for (std::size_t row = 0; row < program_.rows.size(); ++row) {
      const mpq_class rest = missed(row, values);
      if (rest <= 0) continue;
      const Number& yield = constraints_[row].yield;
      if (yield > 0 && is_padded_[row]) {
        values[growth_] += round_to_places(rest / yield.rational(), places_, Rounding::up).rational();
      } else {
        broken.push_back(row);
      }
    }
    return broken;
  }

  Moves moves_of(const std::vector<mpq_class>& values) const {
    Moves moves{.growth = Number(values[growth_])};
    for (const auto& [placement, own] : variables_) {
      if (placement == Constraint::frame) continue;
      const Placement& given = draft_.solution.placements[placement];
      Moves::Move move{given.at, given.radius};
      for (std::size_t axis = 0; axis < dimension(); ++axis)
        move.at[axis] += Number(mpq_class(values[own.first + 2 * axis] - values[own.first + 2 * axis + 1]));
      if (own.shrinking) *move.radius -= Number(values[*own.shrinking]);
      moves.of_placement.emplace(placement, std::move(move));
    }
    return moves;
  }

  /// Every row may be missed at a price. The rows with a price of their own carry the force from one miss to a
  /// wall.
  std::optional<Moves> best_effort(const Deadline& deadline) {
    if (deadline.passed()) return std::nullopt;
    lp::Program elastic = program_;
    for (lp::Program::Variable& variable : elastic.variables) variable.cost = std::min(variable.cost, second_rank);
    for (lp::Program::Row& row : elastic.rows) {
      row.terms.emplace_back(elastic.variables.size(), 1);
      elastic.variables.push_back({first_rank, std::nullopt});
    }
    const auto optimum = lp::minimise(elastic, step_ / 1000, deadline);
    if (!optimum) return std::nullopt;
    const std::vector<mpq_class> values = rounded(optimum->values);
    Moves moves = moves_of(values);
    boost::disjoint_sets_with_storage<> groups(draft_.solution.placements.size());
    std::set<std::uint32_t> stuck;
    std::set<std::uint32_t> stuck_by_rounding;
    for (std::size_t row = 0; row < constraints_.size(); ++row) {
      const auto [low, high] = std::minmax(constraints_[row].first, constraints_[row].second);
      const mpq_class rest = missed(row, values);
      if (low >= Constraint::frame) continue;
      if (high < Constraint::frame && (optimum->prices[row] > first_rank / 1000 || rest > 0))
        groups.union_set(low, high);
      if (rest <= 0) continue;
      moves.unmet += Number(rest);
      (optimum->prices[row] > first_rank / 2 ? stuck : stuck_by_rounding).insert(low);
    }
    std::map<std::size_t, std::vector<std::uint32_t>> jams;
    for (const std::uint32_t placement : stuck.empty() ? stuck_by_rounding : stuck)
      jams[groups.find_set(placement)];
    for (const auto& [placement, move] : moves.of_placement) {
      if (const auto jam = jams.find(groups.find_set(placement)); jam != jams.end())
        jam->second.push_back(placement);
    }
    for (auto& [group, members] : jams) moves.jams.push_back(std::move(members));
    return moves;
  }

  const Draft& draft_;
  std::span<const Constraint> constraints_;
  mpq_class limit_;
  Lattice lattice_;
  long places_ = 0;
  mpq_class step_;
  lp::Program program_;
  std::size_t growth_ = 0;
  std::map<std::uint32_t, Variables> variables_;
  std::vector<bool> is_padded_;
  bool pads_come_first_ = false;
};

}  // namespace

std::optional<Moves> find_moves(const Draft& draft, std::span<const Constraint> constraints, const Number& limit,
                                Lattice lattice, const Deadline& deadline) {
  if (deadline.passed()) return std::nullopt;
  return Problem(draft, constraints, limit, lattice).solve(deadline);
}

}  // namespace certipack::repair
