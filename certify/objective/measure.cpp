#include "certify/objective/measure.hpp"

#include "core/geometry/upright_box.hpp"

namespace certipack {
namespace {

/// The largest sign · x[axis] over the placed pieces.
Number reach(Predicates& predicates, std::size_t axis, int sign) {
  const std::vector<Scene::Piece>& pieces = predicates.scene().pieces();
  const auto height = [&](const auto& tier, const Scene::Piece& piece, std::uint32_t corner) {
    return sign > 0 ? tier.radius(piece) + tier.at(piece, corner, axis)
                    : tier.radius(piece) - tier.at(piece, corner, axis);
  };
  const BoxSet& boxes = predicates.scene().boxes();
  const auto bound = [&](std::uint32_t piece) {
    return sign > 0 ? boxes.high(piece, axis) : -boxes.low(piece, axis);
  };
  std::uint32_t best = 0;
  for (std::uint32_t piece = 1; piece < predicates.scene().first_fixed_piece(); ++piece) {
    if (bound(piece) > bound(best)) best = piece;  // a good start leaves few close calls
  }
  std::uint32_t best_corner = 0;
  const auto consider = [&](std::uint32_t piece) {
    for (std::uint32_t corner = 0; corner < pieces[piece].corners; ++corner) {
      const auto lead = [&](const auto& tier) {
        return height(tier, pieces[piece], corner) - height(tier, pieces[best], best_corner);
      };
      const bool same_vertex =
          pieces[piece].body == pieces[best].body && predicates.scene().vertex_of(pieces[piece], corner) ==
                                                         predicates.scene().vertex_of(pieces[best], best_corner);
      if (!same_vertex && predicates.sign(lead) > 0) std::tie(best, best_corner) = std::pair(piece, corner);
    }
  };
  consider(best);
  // A ball's radius would only raise this floor.
  const Scene& scene = predicates.scene();
  const std::size_t at = pieces[best].first + best_corner * scene.dimension() + axis;
  const Interval coordinate =
      scene.is_on_grid() ? Interval::rounded(static_cast<double>(scene.wholes()[at])) : scene.intervals()[at];
  const double floor = (sign > 0 ? coordinate : -coordinate).lower();
  for (std::uint32_t piece = 0; piece < scene.first_fixed_piece(); ++piece) {
    if (bound(piece) >= floor) consider(piece);
  }
  return predicates.exact([&](const auto& tier) { return height(tier, pieces[best], best_corner); });
}

/// On a grid where one holds the terms: a sum of floats soon outgrows a Number's word, and GMP is then most of the
/// time that a small packing takes.
Number sum_of(const std::vector<Number>& terms) {
  Grid grid;
  for (const Number& term : terms) grid.include(term);
  if (!grid.holds_below(62)) return std::accumulate(terms.begin(), terms.end(), Number());
  Int128 sum = 0;
  for (const Number& term : terms) sum += grid.scaled(term);
  const mpz_class high(static_cast<long>(sum >> 64));
  mpq_class total((high << 64) + static_cast<unsigned long>(sum), grid.denominator());
  total.canonicalize();
  return Number(std::move(total));
}

}  // namespace

void Measure::add(const Scene& scene) {
  const Goal goal = stage_.instance.goal;
  const Container* container = scene.room().container;
  if (goal == Goal::min_cost) of_sheets_ = of_sheets_.value_or(0) + container->cost;
  if (goal != Goal::min_length && goal != Goal::min_square_score) return;
  Predicates predicates(scene);
  if (goal == Goal::min_length) {
    const auto box = upright_box(container->shape);
    const Number length = reach(predicates, 0, 1) + scene.room().margin - (box ? box->low[0] : Number());
    of_sheets_ = of_sheets_ ? std::max(*of_sheets_, length) : length;
  } else {
    const Number side = std::max(reach(predicates, 0, 1) + reach(predicates, 0, -1),
                                 reach(predicates, 1, 1) + reach(predicates, 1, -1));
    of_sheets_ = side * side / (stage_.solution.placements.size() - stage_.solution.unknown_items.size());
  }
}

std::optional<Number> Measure::of_placements() const {
  const Goal goal = stage_.instance.goal;
  const bool is_of_radii = goal == Goal::max_radius || goal == Goal::max_sum_radii;
  std::vector<Number> terms;
  terms.reserve(stage_.solution.placements.size());
  for (const Placement& placement : stage_.solution.placements) {
    if (placement.item == Placement::unknown_item) continue;
    const Item& item = stage_.instance.items[placement.item];
    terms.push_back(!is_of_radii ? item.value : placement.radius ? *placement.radius : item.ball()->radius.value());
  }
  if (goal != Goal::max_radius) return sum_of(terms);
  return terms.empty() ? std::nullopt : std::optional(std::ranges::min(terms));
}

std::optional<Number> Measure::value() const {
  if (stage_.instance.goal == Goal::min_scale) return stage_.solution.scale;
  return is_minimised(stage_.instance.goal) ? of_sheets_.value_or(0) : of_placements();
}

}  // namespace certipack
