#include "tests/differential/contact.hpp"

#include <utility>

#include "tests/differential/oracle.hpp"
#include "tests/differential/polytopes.hpp"

namespace certipack::differential {
namespace {

using Kind = Body::Kind;

/// A point of each body's core, and the direction from the first to the second.
struct Features {
  Vector on_first;
  Vector on_second;
  Vector away;
};

/// Its length is whole, or a whole multiple of √radicand.
Vector random_direction(Dice& dice, std::size_t dimension, int radicand) {
  static const std::vector<std::vector<long>> patterns = {{1},       {3, 4},     {5, 12},
                                                          {1, 2, 2}, {3, 4, 12}, {1, 1, 1, 1}};
  const std::vector<long>& pattern = patterns[dice.below(dimension == 2 ? 3 : dimension == 3 ? 5 : 6)];
  Vector direction(pattern.begin(), pattern.end());
  if (dice.one_in(5) && std::cmp_less_equal(radicand, dimension)) direction.assign(radicand, 1);
  direction.resize(dimension);
  for (Quadratic& entry : direction) entry *= dice.sign();
  dice.shuffle(direction);
  return direction;
}

/// A point of the core that is farthest in this direction. Of a region, which may not be convex, it is a vertex.
Vector random_support(Dice& dice, const Body& body, const Vector& direction) {
  const Quadratic extent = extent_along(body, direction);
  std::vector<const Vector*> farthest;
  for (const Vector& vertex : body.vertices) {
    if (compare(dot(vertex, direction), extent) == 0) farthest.push_back(&vertex);
  }
  dice.shuffle(farthest);
  Vector point = *farthest[0];
  const std::size_t blended = body.kind == Kind::region ? 0 : body.inverted ? 3 : dice.below(3);
  for (std::size_t i = 1; i <= blended && i < farthest.size(); ++i)
    point = (point + *farthest[i]) * Quadratic(mpq_class(1, 2));
  return point;
}

/// A point of an edge of a region, against a vertex of the other.
Features on_edge(Dice& dice, const Body& region, const Body& other) {
  const std::size_t from = dice.below(region.vertices.size());
  const Vector edge = region.vertices[region.next[from]] - region.vertices[from];
  const Vector away{edge[1], -edge[0]};
  const Quadratic share(fraction(region.inverted ? dice.between(1, 3) : dice.between(0, 4), 4));
  const bool any_vertex = other.inverted || dice.one_in(5);
  return {region.vertices[from] + edge * share,
          any_vertex ? dice.element(other.vertices) : random_support(dice, other, away * -1), away};
}

/// Across a wall of a container, or across a face of each body.
std::optional<Vector> random_normal(Dice& dice, const Body& first, const Body& second) {
  if (first.inverted) return dice.element(walls_of(first)).normal * -1;
  const std::size_t wall = first.dimension() - 1;
  const std::size_t in_first = first.kind == Kind::ball    ? 0
                               : second.kind == Kind::ball ? wall
                                                           : dice.below(wall + 1);
  const Face of_first = dice.element(faces_of(first, in_first));
  const auto normal = common_normal(first, of_first, second, dice.element(faces_of(second, wall - in_first)));
  return normal ? std::optional(*normal * dice.sign()) : std::nullopt;
}

Features random_features(Dice& dice, const Body& first, const Body& second, int radicand) {
  const bool is_round = first.kind == Kind::ball && (first.inverted || second.kind == Kind::ball);
  const bool by_face = !is_round && (first.inverted || !dice.one_in(4));
  if (by_face && first.dimension() == 2) {
    if (second.kind == Kind::ball || (first.kind == Kind::region && !dice.one_in(first.inverted ? 6 : 2)))
      return on_edge(dice, first, second);
    const Features reversed = on_edge(dice, second, first);
    return {reversed.on_second, reversed.on_first, reversed.away * -1};
  }
  auto away = by_face ? random_normal(dice, first, second) : std::nullopt;
  if (!away) away = random_direction(dice, first.dimension(), radicand);
  return {random_support(dice, first, *away * (first.inverted ? -1 : 1)), random_support(dice, second, *away * -1),
          *away};
}

}  // namespace

std::optional<Contact> random_contact(Dice& dice, const Body& first, const Body& second, const Quadratic& clearance,
                                      int radicand) {
  const Quadratic reach = first.radius * (first.inverted ? -1 : 1) + second.radius + clearance;
  for (int attempt = 0; attempt < 5; ++attempt) {
    const Features features = random_features(dice, first, second, radicand);
    Contact contact{features.on_first - features.on_second, features.away, first.exact && second.exact};
    if (reach.sign() != 0) {
      const Quadratic square = dot(contact.away, contact.away);
      const auto length = exact_sqrt(square, radicand);
      const Quadratic inverse = length ? 1 / *length : Quadratic(close_sqrt(1 / square.close()));
      contact.offset = contact.offset + contact.away * (reach * inverse);
      contact.exact &= length.has_value();
    }
    const Vector probe =
        contact.exact ? contact.offset : contact.offset + contact.away * Quadratic(raised(2, -125));
    const Relation relation = relation_of(first, moved(second, probe), clearance);
    if (contact.exact ? relation == Relation::touching : !is_violation(relation)) return contact;
  }
  return std::nullopt;
}

}  // namespace certipack::differential
