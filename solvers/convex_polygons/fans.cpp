// The corner is the origin here, and the knapsack lies to the right of it and below. A later ray leaves less room,
// so of the cells (j, t) that can be reached only those matter that are worth more than all with a smaller t.

#include "solvers/convex_polygons/fans.hpp"

#include <algorithm>
#include <map>

namespace certipack::convex {
namespace {

/// A triangle with its apex at the origin; mirrored, for a bottom-right packing.
struct Blade {
  const Piece* piece;
  Point2 apex;
  Point2 lower;
  Point2 upper;  ///< counter-clockwise of `lower`
};

Blade blade_of(const Piece& piece, Fan fan) {
  const std::size_t apex = apex_of(piece.ring);
  const Point2 next = piece.ring[(apex + 1) % 3] - piece.ring[apex];
  const Point2 last = piece.ring[(apex + 2) % 3] - piece.ring[apex];
  if (fan == Fan::top_left) return {&piece, piece.ring[apex], next, last};
  return {&piece, conjugate(piece.ring[apex]), conjugate(last), conjugate(next)};
}

struct Cell {
  mpz_class ray;  ///< the first that is free
  Number value;
  std::vector<std::pair<const Blade*, mpz_class>> blades;  ///< each with the ray that it lies on
};

class Fanning {
 public:
  Fanning(Number side, const mpz_class& steps) : side_(std::move(side)), steps_(mpq_class(steps)) {}

  /// The first ray that is free after laying the blade on this one; nothing if it leaves the knapsack.
  std::optional<mpz_class> ray_after(const Blade& blade, const mpz_class& ray) const {
    if (Number(mpq_class(ray)) > steps_) return std::nullopt;
    const Point2 scaled_turn = direction(ray) * conjugate(blade.lower);
    const Point2 upper = blade.upper * scaled_turn;
    if (upper.y > 0 || square(overhang(blade, scaled_turn)) > square(side_) * norm(scaled_turn))
      return std::nullopt;
    return floor_of(upper.y == 0 ? steps_ : (upper.x / -upper.y - 1) * steps_) + 1;
  }

  /// The rays leave a gap between blades, so only one that ends on the right wall needs its exact turn.
  std::vector<Point2> turns_of(const Cell& cell) const {
    std::vector<Point2> turns;
    Point2 last_edge = {0, -1};
    for (const auto& [laid, ray] : cell.blades) {
      const Blade& blade = *laid;
      const Point2 next_ray = direction(ray_after(blade, ray).value());
      const bool is_last = turns.size() + 1 == cell.blades.size();
      const auto has_room = [&](const Point2& turn) {
        const Point2 lower = blade.lower * turn;
        const Point2 upper = blade.upper * turn;
        return overhang(blade, turn) <= side_ && upper.y <= 0 && -lower.y <= side_ && -upper.y <= side_ &&
               cross(last_edge, lower) >= 0 && (is_last || cross(upper, next_ray) > 0);
      };
      const Point2 scaled_turn = direction(ray) * conjugate(blade.lower);
      const Point2 to_wall = scaled_turn * (side_ / overhang(blade, scaled_turn));
      turns.push_back(norm(to_wall) == 1 ? to_wall : turn_near(scaled_turn, has_room));
      last_edge = blade.upper * turns.back();
    }
    return turns;
  }

 private:
  Point2 direction(const mpz_class& ray) const { return {steps_ + Number(mpq_class(ray)), -steps_}; }

  static Number overhang(const Blade& blade, const Point2& turn) {
    return std::max((blade.lower * turn).x, (blade.upper * turn).x);
  }

  Number side_;
  Number steps_;
};

std::vector<Cell> undominated(std::vector<Cell> cells) {
  std::ranges::stable_sort(
      cells, [](const Cell& a, const Cell& b) { return a.ray != b.ray ? a.ray < b.ray : a.value > b.value; });
  std::vector<Cell> kept;
  for (Cell& cell : cells) {
    if (kept.empty() || cell.value > kept.back().value) kept.push_back(std::move(cell));
  }
  return kept;
}

Layout fan_layout(const Cell& cell, const std::vector<Point2>& turns, const Number& side, Fan fan) {
  Layout layout;
  for (std::size_t i = 0; i < turns.size(); ++i) {
    const Blade& blade = *cell.blades[i].first;
    Motion motion = {turns[i], Point2{0, side} - blade.apex * turns[i]};
    // Mirrors the mirrored triangle back, in the line from the bottom left to the top right corner.
    if (fan == Fan::bottom_right)
      motion = {conjugate(motion.turn) * Point2{0, 1}, conjugate(motion.shift) * Point2{0, 1}};
    layout.placed.push_back({blade.piece, motion});
  }
  layout.guides.emplace_back("fan", Ring{{0, side}, {side, 0}, {side, side}});
  return layout;
}

}  // namespace

std::size_t apex_of(const Ring& triangle) {
  const auto opposite = [&](std::size_t vertex) {
    return norm(triangle[(vertex + 1) % 3] - triangle[(vertex + 2) % 3]);
  };
  return std::ranges::min({std::size_t{0}, std::size_t{1}, std::size_t{2}}, {}, opposite);
}

mpz_class fan_steps(const Knapsack& knapsack) {
  const mpz_class side = knapsack.whole_side().value_or(1024);
  return side * side * side * 1024;
}

Layout best_fan(const std::vector<const Piece*>& triangles, const Number& side, Fan fan, const mpz_class& steps,
                Effort& effort) {
  std::map<long, std::vector<Blade>> groups;
  for (const Piece* piece : triangles) groups[piece->group].push_back(blade_of(*piece, fan));
  const Fanning fanning(side, steps);
  std::vector<Cell> cells(1);
  for (const auto& [group, blades] : groups) {
    std::vector<Cell> next = cells;
    for (const Blade& blade : blades) {
      for (const Cell& cell : cells) {
        const auto ray = effort.spend(200) ? fanning.ray_after(blade, cell.ray) : std::nullopt;
        if (!ray) break;
        next.push_back({*ray, cell.value + blade.piece->value, cell.blades});
        next.back().blades.emplace_back(&blade, cell.ray);
      }
      next = undominated(std::move(next));
    }
    cells = std::move(next);
  }
  return fan_layout(cells.back(), fanning.turns_of(cells.back()), side, fan);
}

}  // namespace certipack::convex
