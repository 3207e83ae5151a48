#include "solvers/convex_polygons/record.hpp"

#include <array>

#include "certify/certify.hpp"
#include "core/numbers/spelling.hpp"
#include "solvers/bounds/volume_bound.hpp"
#include "solvers/guarantee.hpp"
#include "solvers/scheme_options.hpp"
#include "solvers/total_value_bound.hpp"

namespace certipack::convex {
namespace {

Rotation rotation_of(const Point2& turn) {
  if (turn.y == 0) return Rotation::degrees(turn.x > 0 ? 0 : 180);
  if (turn.x == 0) return Rotation::degrees(turn.y > 0 ? 90 : 270);
  return Rotation::cos_sin(turn.x, turn.y);
}

Guide guide_of(std::string kind, Ring ring, const Point2& origin) {
  for (Point2& point : ring) {
    point = point + origin;
    point = {round_to_digits(point.x, 15, Rounding::nearest), round_to_digits(point.y, 15, Rounding::nearest)};
  }
  return {std::move(kind), Shape(Polygon{std::move(ring), {}})};
}

Refutation bound_of(const Instance& instance) {
  std::optional<Refutation> bound = volume_bound(instance);
  return bound ? std::move(*bound) : total_value_bound(instance);
}

}  // namespace

Number Layout::value() const {
  Number total;
  for (const Placed& one : placed) total += one.piece->value;
  return total;
}

Record::Record(Packing packing, const Knapsack& knapsack, const SearchOptions& options, const Number& epsilon)
    : knapsack_(knapsack),
      options_(options),
      epsilon_(epsilon_of(options).value_or(epsilon)),
      bound_(bound_of(*packing.instance)),
      shortfall_(knapsack.omission) {
  packing.solution = Solution();
  best_ = answer_of(CertifiedPacking::of(std::move(packing), {options.threads}).value());
}

Solution Record::solution_of(const Layout& layout) const {
  Solution solution;
  for (const auto& [piece, motion] : layout.placed) {
    const Point2 at = motion.shift + knapsack_.origin;
    solution.placements.push_back({.item = piece->item, .at = {at.x, at.y}, .rotation = rotation_of(motion.turn)});
  }
  if (layout.placed.size() > most_guided) return solution;
  const auto add_guide = [&](const std::string& kind, const Ring& ring) {
    Guide guide = guide_of(kind, ring, knapsack_.origin);
    if (hull_of(guide.shape.as<Polygon>()->outer).size() >= 3) solution.guides.push_back(std::move(guide));
  };
  for (const auto& [kind, ring] : layout.guides) add_guide(kind, ring);
  constexpr std::array classes = {"easy polygon", "medium polygon", "hard polygon"};
  for (const auto& [piece, motion] : layout.placed)
    add_guide(classes.at(static_cast<std::size_t>(piece->kind)), moved(piece->ring, motion));
  return solution;
}

void Record::offer(const Layout& layout, const std::string& source) {
  if (layout.placed.size() >= most_placements)
    fall_short("a packing was cut short at " + std::to_string(most_placements) + " polygons");
  Number value = layout.value();
  if (value <= value_) return;
  Packing packing = best_.packing;
  packing.solution = solution_of(layout);
  const auto certified = CertifiedPacking::of(std::move(packing), {options_.threads});
  if (!certified) throw std::logic_error("the certifier rejected the packing of " + source);
  best_ = answer_of(*certified);
  value_ = std::move(value);
  options_.progress(source + ": value " + best_.objective_text().value());
}

void Record::fall_short(const std::string& reason) {
  if (shortfall_.empty())
    shortfall_ = options_.deadline.passed() ? "the search was stopped by the time limit or an interrupt" : reason;
}

bool Record::is_proved() const { return value_ >= (1 - epsilon_) * bound_.bound.value(); }

Answer Record::finish(const std::string& promise) && {
  if (is_proved()) {
    state_guarantee(best_, Guarantee::proved, share_of_bound_reason(1 - epsilon_));
  } else if (shortfall_.empty()) {
    state_guarantee(best_, Guarantee::by_theorem, promise);
  } else {
    state_guarantee(best_, Guarantee::none, shortfall_);
  }
  best_.refutation = std::move(bound_);
  return std::move(best_);
}

Layout best_single(const Knapsack& knapsack) {
  if (knapsack.pieces.empty()) return {};
  const Piece& piece = knapsack.pieces[0];
  return {{{&piece, {piece.fitting_turn, Point2{} - extent_of(piece.ring, piece.fitting_turn).low}}}};
}

}  // namespace certipack::convex
