#include "solvers/fat_objects/knapsack.hpp"

#include "core/formats/support/outline.hpp"
#include "core/geometry/half_spaces.hpp"
#include "core/geometry/rational_figure.hpp"
#include "core/geometry/vectors.hpp"
#include "core/numbers/spelling.hpp"
#include "solvers/bounds/volumes.hpp"
#include "solvers/fat_objects/hypotheses.hpp"
#include "solvers/fat_objects/level_program.hpp"
#include "solvers/fat_objects/roundness.hpp"

namespace certipack::fat_objects {
namespace {

constexpr long figure_bits = 128;

/// A rational on the given side of the value, and within 10^-13 of `size` of it.
mpq_class rational_beside(const Number& value, const mpq_class& size, Rounding side) {
  if (value.is_rational()) return value.rational();
  const long places = 13 - decimal_exponent(size);
  const Number nearest = round_to_places(approximate(value, figure_bits), places, Rounding::nearest);
  const int outward = side == Rounding::up ? 1 : -1;
  return nearest.rational() + ((nearest - value).sign() == -outward ? outward : 0) * power(10, -places);
}

/// The low corner and the sides of a rational box around the bounds, or else within them.
std::pair<Lengths, Lengths> rational_box(const Bounds& bounds, bool around) {
  Lengths low;
  Lengths sides;
  for (std::size_t axis = 0; axis < bounds.low.size(); ++axis) {
    const mpq_class size = approximate(bounds.high[axis] - bounds.low[axis], figure_bits);
    low.push_back(rational_beside(bounds.low[axis], size, around ? Rounding::down : Rounding::up));
    sides.emplace_back(rational_beside(bounds.high[axis], size, around ? Rounding::up : Rounding::down) -
                       low.back());
  }
  return {low, sides};
}

Roundness checked_roundness(const Instance& instance, const Item& item, const mpq_class& fatness,
                            const std::optional<Number>& most_outradius) {
  constexpr std::size_t worth_measuring_well = 1000;
  const auto is_small = [&](const Roundness& radii) {
    return !most_outradius || radii.has_outradius_within(*most_outradius);
  };
  if (instance.items.size() > worth_measuring_well) {
    Roundness rough = rough_roundness(item.parts[0], instance.dimension);
    if (rough.is_fat(fatness) && is_small(rough)) return rough;
  }
  Roundness radii = best_roundness(item.parts[0], instance.dimension);
  if (!radii.is_fat(fatness)) {
    refuse(instance, item,
           "is not fat: its outradius is about " + spell_roughly(Number::from_double(radii.fatness())) +
               " times its inradius, and f = " + spell(Number(fatness)) + " (the third of --constants)");
  }
  if (!is_small(radii)) {
    refuse(instance, item,
           "is not small: its outradius is above epsilon times the container's shortest side, " +
               spell_roughly(*most_outradius));
  }
  return radii;
}

Body body_of(const Figure& exact, const Object& object) {
  Body body;
  for (const mpq_class& side : object.extent) body.extent.push_back(mpq_class(side / object.size).get_d());
  if (exact.kind == Figure::Kind::ball) return body;
  Figure figure = rational_figure(exact, figure_bits);
  for (std::size_t i = 0; i < figure.coordinates.size(); ++i) {
    Number& coordinate = figure.coordinates[i];
    coordinate = Number(mpq_class((coordinate.rational() - object.low[i % figure.dimension]) / object.size));
  }
  for (const auto& [normal, offset] : half_spaces_of(figure)) {
    const Number length = root_from_above(squared_length(normal), 64);
    Body::Facet& facet = body.facets.emplace_back(Body::Facet{{}, (offset / length).to_double()});
    for (const Number& component : normal) facet.normal.push_back((component / length).to_double());
  }
  return body;
}

double share_of_box(const Figure& exact, const Object& object) {
  if (exact.kind == Figure::Kind::ball)
    return std::ldexp(unit_ball_volume(exact.dimension, false).get_d(), -std::ssize(object.low));
  if (exact.kind != Figure::Kind::polygon) return 1;
  const Figure figure = rational_figure(exact, figure_bits);
  Number doubled;
  for (std::uint32_t from = figure.vertex_count() - 1, to = 0; to < figure.vertex_count(); from = to++)
    doubled += figure.vertex(from)[0] * figure.vertex(to)[1] - figure.vertex(from)[1] * figure.vertex(to)[0];
  return mpq_class(doubled.rational() / (2 * object.extent[0] * object.extent[1])).get_d();
}

/// Nothing if it is plainly larger than the knapsack.
std::optional<Object> object_of(const Item& item, const Knapsack& knapsack) {
  const Figure figure = figure_of(item.parts[0], knapsack.dimension());
  Object object{.volume = 1};
  std::tie(object.low, object.extent) = rational_box(bounds_of(item.parts[0], knapsack.dimension()), true);
  for (std::size_t axis = 0; axis < knapsack.dimension(); ++axis) {
    const mpq_class share = object.extent[axis] / knapsack.sides[axis];
    if (share > 1 + 1e-9) return std::nullopt;
    object.volume *= share.get_d();
  }
  object.volume = std::max(object.volume * share_of_box(figure, object), 1e-300);
  object.size = std::ranges::max(object.extent);
  object.body = body_of(figure, object);
  object.copies = std::min(item.quantity, most_placements);
  return object;
}

}  // namespace

Knapsack::Knapsack(const Instance& source, const Constants& constants, const Deadline& deadline,
                   const std::optional<Number>& most_outradius)
    : instance(source) {
  std::tie(low, sides) = rational_box(bounds_of(instance.containers[0].shape, instance.dimension), false);
  const mpq_class shortest = std::ranges::min(sides);
  Lengths values;
  for (std::uint32_t index = 0; index < instance.items.size(); ++index) {
    // A small input is refused or accepted whatever the time limit.
    if (index >= 100) deadline.enforce();
    const Item& item = instance.items[index];
    const Roundness radii = checked_roundness(instance, item, constants.fatness, most_outradius);
    fatness = std::max(fatness, radii.fatness());
    auto object = item.value > 0 && item.quantity > 0 ? object_of(item, *this) : std::nullopt;
    if (!object) continue;
    object->item = index;
    object->inradius = radii.inradius_over(shortest);
    objects.push_back(std::move(*object));
    values.push_back(approximate(item.value, 64));
  }
  if (!values.empty()) value_unit = std::ranges::max(values);
  for (std::size_t i = 0; i < objects.size(); ++i) objects[i].value = mpq_class(values[i] / value_unit).get_d();
  std::ranges::stable_sort(objects, std::greater<>(),
                           [](const Object& object) { return object.value / object.volume; });
  // Volume limits the copies of all the other objects.
  std::int64_t specks_left = most_placements;
  for (Object& object : objects) {
    if (object.volume * most_placements < 1) specks_left -= object.copies = std::min(object.copies, specks_left);
  }
  is_capped = std::ranges::any_of(objects, [&](const Object& object) {
    return object.copies < instance.items[object.item].quantity && object.volume * most_placements < 1;
  });
}

Shape box_at(const Lengths& low, const Lengths& sides) {
  return {Box{Point(sides.begin(), sides.end())}, Point(low.begin(), low.end())};
}

}  // namespace certipack::fat_objects
