#include "tests/differential/form.hpp"

#include <algorithm>

#include "tests/differential/polytopes.hpp"
#include "tests/differential/rings.hpp"
#include "tests/differential/spelling.hpp"

namespace certipack::differential {
namespace {

using Points = std::vector<Vector>;

Body region_of(const std::vector<Points>& rings) {
  Body body{Body::Kind::region};
  for (const Points& ring : rings) {
    const std::size_t start = body.vertices.size();
    for (std::size_t i = 0; i < ring.size(); ++i) body.next.push_back(start + (i + 1) % ring.size());
    body.vertices.insert(body.vertices.end(), ring.begin(), ring.end());
  }
  return body;
}

std::string written(const Frame& frame, const Points& points) {
  return listed(points, [&](const Vector& point) { return frame.lengths(point); });
}

Form ball(Dice& dice, const FormOptions& options) {
  const long radius = dice.between(options.scale, 3 * options.scale);
  return {{Body::Kind::ball, {Vector(options.dimension)}, {}, radius},
          [=](const Frame& frame) { return "\"ball\": " + frame.length(radius); }};
}

Form box(Dice& dice, const FormOptions& options) {
  Vector sides(options.dimension);
  for (Quadratic& side : sides) side = dice.between(options.scale, 4 * options.scale);
  Points corners(std::size_t{1} << sides.size(), Vector(sides.size()));
  for (std::size_t corner = 0; corner < corners.size(); ++corner) {
    for (std::size_t axis = 0; axis < sides.size(); ++axis) {
      if ((corner >> axis & 1) != 0) corners[corner][axis] = sides[axis];
    }
  }
  return {sides.size() == 2 ? region_of({{corners[0], corners[1], corners[3], corners[2]}})
                            : Body{Body::Kind::box, corners},
          [=](const Frame& frame) { return "\"box\": " + frame.lengths(sides); }};
}

Form hull_of(Body body, const Points& points) {
  return {std::move(body), [=](const Frame& frame) { return "\"hull\": " + written(frame, points); }};
}

Form polygon(Dice& dice, Family family, const FormOptions& options) {
  std::vector<Points> rings;
  for (const test::Walk& walk : random_rings(dice, family, options.rings_may_touch)) {
    rings.emplace_back();
    for (const auto [x, y] : walk) rings.back().push_back({x * options.scale, y * options.scale});
  }
  Body body = region_of(rings);
  if (family == Family::convex && dice.one_in(4)) {
    dice.shuffle(rings[0]);
    return hull_of(std::move(body), rings[0]);
  }
  for (Points& ring : rings) {
    if (dice.one_in(2)) std::ranges::reverse(ring);
    if (dice.one_in(4)) ring.push_back(Vector(ring[0]));
  }
  return {std::move(body), [=](const Frame& frame) {
            const std::vector<Points> holes(rings.begin() + 1, rings.end());
            return "\"polygon\": " + written(frame, rings[0]) +
                   ", \"holes\": " + listed(holes, [&](const Points& hole) { return written(frame, hole); });
          }};
}

Form regular(Dice& dice, const FormOptions& options) {
  const long corners = dice.one_in(5)          ? dice.among({5, 5, 7, 9, 13})
                       : options.radicand == 2 ? dice.among({4, 4, 4, 8})
                                               : dice.among({3, 3, 3, 4, 6, 6, 6, 12});
  const bool by_side = corners < 8 && dice.one_in(3);
  const long size = dice.between(options.scale, 3 * options.scale);
  const Turn half_step = turn_by_degrees(fraction(180, corners), options.radicand);
  const Quadratic radius = by_side ? size / (half_step.sin * 2) : size;
  bool exact = !by_side || half_step.exact;
  Points ring;
  for (long corner = 0; corner < corners; ++corner) {
    const Turn turn = turn_by_degrees(fraction(360 * corner, corners), options.radicand);
    ring.push_back({radius * turn.cos, radius * turn.sin});
    exact &= turn.exact;
  }
  Body body = region_of({ring});
  body.exact = exact;
  return {std::move(body), [=](const Frame& frame) {
            return "\"regular\": " + std::to_string(corners) + (by_side ? ", \"side\": " : ", \"circumradius\": ") +
                   frame.length(size);
          }};
}

bool starts_with_simplex(const Body& body) {
  Face base(body.dimension());
  for (std::size_t i = 0; i < base.size(); ++i) base[i] = i + 1;
  const auto normal = common_normal(body, base, body, {0});
  return normal && dot(*normal, body.vertices[0] - body.vertices[1]).sign() != 0;
}

/// Its points may be repeated, in line, or inside.
Form polytope(Dice& dice, const FormOptions& options) {
  Body body{Body::Kind::polytope, Points(options.dimension + dice.among({1, 1, 2, 3}), Vector(options.dimension))};
  const long spread = dice.between(1, 2);
  do {
    for (Vector& vertex : body.vertices) {
      for (Quadratic& coordinate : vertex) coordinate = dice.between(-spread, spread) * options.scale;
    }
  } while (!starts_with_simplex(body));
  dice.shuffle(body.vertices);
  return hull_of(body, body.vertices);
}

}  // namespace

Form random_form(Dice& dice, Family family, const FormOptions& options) {
  if (family == Family::disc || family == Family::ball) return ball(dice, options);
  if (family == Family::rectangle || family == Family::box) return box(dice, options);
  if (family == Family::regular) return regular(dice, options);
  return family == Family::polytope ? polytope(dice, options) : polygon(dice, family, options);
}

}  // namespace certipack::differential
