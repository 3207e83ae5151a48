#include "solvers/convex_polygons/knapsack.hpp"

#include <algorithm>
#include <cmath>

#include "core/formats/support/outline.hpp"
#include "core/geometry/figure.hpp"
#include "core/numbers/literal.hpp"
#include "core/numbers/spelling.hpp"
#include "solvers/convex_polygons/fit.hpp"

namespace certipack::convex {
namespace {

/// Empty unless the shape is a convex polygon.
Ring convex_ring(const Shape& shape) {
  const Figure figure = figure_of(shape, 2);
  if (figure.kind == Figure::Kind::ball || !figure.hole_starts.empty()) return {};
  Ring ring;
  for (std::uint32_t i = 0; i < figure.vertex_count(); ++i)
    ring.push_back({figure.vertex(i)[0], figure.vertex(i)[1]});
  if (figure.kind == Figure::Kind::brick) return Extent{ring[0], ring[1]}.corners();
  if (shape.as<Regular>() != nullptr) return ring;
  Ring corners;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point2& next = ring[(i + 1) % ring.size()];
    const int bend = cross(next - ring[i], ring[(i + 2) % ring.size()] - next).sign();
    if (bend < 0) return {};
    if (bend > 0) corners.push_back(next);
  }
  return corners;
}

bool has_cosines(const Ring& ring) {
  return std::ranges::any_of(
      ring, [](const Point2& point) { return point.x.cosine_sum() != nullptr || point.y.cosine_sum() != nullptr; });
}

/// Sums of cosines cannot be divided by, so such a polygon is replaced by a rational one just around it.
Ring rational_cover(const Ring& ring) {
  const Extent box = extent_of(ring);
  const Number cell(power(10, decimal_exponent(approximate(std::min(box.width(), box.height()), 8)) - 14));
  Ring points;
  for (const Point2& point : ring) {
    const auto below = [&](const Number& value) {
      return Number(mpq_class(floor(approximate(value / cell, 512)) - 1)) * cell;
    };
    const Point2 low = {below(point.x), below(point.y)};
    for (const Point2& corner : Extent{low, low + Point2{cell, cell} * 3}.corners()) points.push_back(corner);
  }
  return hull_of(std::move(points));
}

/// A triangle stays one: it grows about its centre.
Ring rational_triangle(const Ring& ring) {
  const Point2 centre = (ring[0] + ring[1] + ring[2]) / Number(3);
  for (long digits = 20;; digits *= 2) {
    Ring cover;
    for (const Point2& point : ring) {
      const Point2 far = point + (point - centre) * Number::decimal(1, 14);
      cover.push_back(
          {round_to_digits(far.x, digits, Rounding::nearest), round_to_digits(far.y, digits, Rounding::nearest)});
    }
    if (contains(cover, ring)) return cover;
  }
}

std::optional<Extent> square_of(const Container& container) {
  const Ring ring = convex_ring(container.shape);
  if (ring.size() != 4 || has_cosines(ring)) return std::nullopt;
  Extent box = extent_of(ring);
  if (box.width() != box.height() || signed_area(ring) != square(box.width())) return std::nullopt;
  return box;
}

/// The least j with √2·side - diameter <= 2^j. Squaring twice leaves no root.
long group_of(const Number& diameter_squared, const Number& side) {
  const Number shortfall = square(side) * 2 - diameter_squared;
  if (shortfall == 0) return diagonal_group;
  const auto is_within = [&](long group) {
    const Number gap_squared(power(4, group));
    const Number rest = shortfall - gap_squared;
    return rest <= 0 || square(rest) <= gap_squared * diameter_squared * 4;
  };
  // The gap is above shortfall / (3 · side).
  const auto exponent = static_cast<double>(decimal_exponent(approximate(shortfall / side, 8)));
  long group = std::lround(exponent * std::log2(10)) - 4;
  while (!is_within(group)) ++group;
  return group;
}

/// False if the piece does not fit.
bool classify(Piece& piece, const Number& side) {
  const Point2 diameter = diameter_of(piece.ring);
  const Number length_squared = norm(diameter);
  if (length_squared <= square(side)) {
    piece.fitting_turn = {1, 0};
    return true;
  }
  const std::vector<Arc> arcs = fitting_arcs(piece.ring, side, 1);
  if (arcs.empty()) return false;
  piece.fitting_turn = arcs[0].turn;
  piece.group = group_of(length_squared, side);
  // height <= (√2·side - length) / 8, times the length.
  const Number box_area = extent_of(piece.ring, conjugate(diameter)).height();
  const bool is_medium = square(box_area * 8 + length_squared) <= square(side) * length_squared * 2;
  piece.kind = is_medium ? Class::medium : Class::hard;
  return true;
}

std::string item_objection(const Item& item, bool needs_triangles) {
  const Ring ring = item.parts.size() == 1 ? convex_ring(item.parts[0]) : Ring();
  if (ring.empty()) return "is not a convex polygon";
  if (needs_triangles && ring.size() != 3) return "is not a triangle";
  if (!item.rotations.free) return "may not turn freely";
  if (item.min_quantity > 0) return "has a least quantity, but the knapsack must be free to leave it out";
  return "";
}

}  // namespace

Knapsack::Knapsack(const Instance& instance, const Deadline& deadline) {
  const Extent box = usable_square(instance);
  origin = box.low;
  side = box.width();
  for (std::uint32_t index = 0; index < instance.items.size() && side > 0; ++index) {
    if (deadline.passed()) {
      omission = "the search was stopped before all items were classified";
      break;
    }
    const Item& item = instance.items[index];
    if (item.value <= 0 || item.quantity == 0) continue;
    Piece piece{.item = index, .ring = convex_ring(item.parts[0]), .value = item.value};
    piece.is_stand_in = has_cosines(piece.ring);
    if (piece.is_stand_in) piece.ring = (piece.ring.size() == 3 ? rational_triangle : rational_cover)(piece.ring);
    if (!classify(piece, side)) {
      if (piece.is_stand_in && !fitting_arcs(piece.ring, side * Number::decimal(1'000'001, 6), 1).empty())
        omission = "item " + in_quotes(item.id) + " was left out: it may just fit, but its vertices are rounded";
      continue;
    }
    piece.area = signed_area(piece.ring);
    piece.copies = std::min<mpz_class>(floor_of(square(side) / piece.area), item.quantity).get_si();
    pieces.push_back(std::move(piece));
  }
  std::ranges::stable_sort(pieces, std::greater<>(), &Piece::value);
  for (Piece& piece : pieces) piece.weight = (piece.value / pieces[0].value).to_double();
}

std::vector<const Piece*> Knapsack::pieces_of(Class kind) const {
  std::vector<const Piece*> found;
  for (const Piece& piece : pieces) {
    if (piece.kind == kind) found.push_back(&piece);
  }
  return found;
}

std::optional<mpz_class> Knapsack::whole_side() const {
  mpz_class steps = 1;
  for (const Piece& piece : pieces) {
    for (const Point2& point : piece.ring) {
      for (const Number& share : {point.x / side, point.y / side}) {
        if (!share.is_rational()) return std::nullopt;
        steps = lcm(steps, share.rational().get_den());
      }
    }
  }
  return steps;
}

std::string objection_to(const Instance& instance, bool needs_triangles) {
  if (instance.goal != Goal::max_value) return "the goal must be max-value";
  if (instance.dimension != 2) return "the instance must be in the plane";
  if (instance.containers.size() != 1 || instance.containers[0].quantity != 1) return "there must be one container";
  const Container& container = instance.containers[0];
  if (container.walls != Walls::closed || !square_of(container))
    return "the container must be a square with sides along the axes";
  if (!container.obstacles.empty()) return "the container must have no obstacles";
  if (instance.spacing != 0) return "the spacing must be 0";
  for (const Item& item : instance.items) {
    if (const std::string fault = item_objection(item, needs_triangles); !fault.empty())
      return "item " + in_quotes(item.id) + " " + fault;
  }
  return "";
}

Extent usable_square(const Instance& instance) {
  const Extent box = square_of(instance.containers[0]).value();
  const Number& margin = instance.margin_of(instance.containers[0]);
  return {box.low + Point2{margin, margin}, box.high - Point2{margin, margin}};
}

Number area_bound(std::vector<const Piece*> pieces, const Number& area) {
  std::ranges::sort(pieces, [](const Piece* a, const Piece* b) { return a->value * b->area > b->value * a->area; });
  const bool has_whole_values =
      std::ranges::all_of(pieces, [](const Piece* piece) { return piece->value.integer().has_value(); });
  Number bound;
  Number left = area;
  for (const Piece* piece : pieces) {
    const Number least_area = piece->is_stand_in ? piece->area * Number::decimal(999'999, 6) : piece->area;
    const Number copies = std::min<Number>(piece->copies, left / least_area);
    bound += copies * piece->value;
    left -= copies * least_area;
    if (left == 0) break;
  }
  return has_whole_values ? Number(mpq_class(floor_of(bound))) : bound;
}

}  // namespace certipack::convex
