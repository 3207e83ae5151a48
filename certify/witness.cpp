#include "certify/witness.hpp"

#include <algorithm>
#include <functional>

#include "core/error.hpp"
#include "core/geometry/half_spaces.hpp"
#include "core/geometry/vectors.hpp"
#include "core/limits.hpp"
#include "core/numbers/spelling.hpp"

namespace certipack {
namespace {

using PointPair = std::pair<Point, Point>;
using Test = std::function<bool(const PointPair&)>;

constexpr long first_bits = 128;

/// Unlike rational_near(), it asks for no sign, which a sum of cosines may be slow or unable to give.
Number rounded(const Number& value, long bits) {
  return value.is_rational() ? value : Number(Enclosure(value, bits).middle());
}

Point rounded(Point point, long bits) {
  for (Number& coordinate : point) coordinate = rounded(coordinate, bits);
  return point;
}

ConvexBody rounded(ConvexBody body, long bits) {
  for (Point& vertex : body.vertices) vertex = rounded(vertex, bits);
  body.radius = rounded(body.radius, bits);
  return body;
}

/// Whether rounding has left a body without an interior or with an edge of no length, as it does to a small one
/// far from the origin. A slit needs only a length.
bool is_collapsed(const ConvexBody& body) {
  const std::vector<Point>& vertices = body.vertices;
  const std::size_t dimension = vertices[0].size();
  if (body.kind == Figure::Kind::ball) return false;
  if (body.kind == Figure::Kind::brick) return !std::ranges::equal(vertices[0], vertices[1], std::less<>());
  if (body.kind == Figure::Kind::polytope) return affine_rank(vertices) < dimension;
  return vertices.front() == vertices.back() || std::ranges::adjacent_find(vertices) != vertices.end() ||
         (vertices.size() > 2 && affine_rank(vertices) < dimension);
}

/// Slightly more than the length of a rational vector.
Number length_of(const Point& vector, long bits) {
  return Number(Enclosure(squared_length(vector), bits).sqrt().upper());
}

/// A point of the body, on the way from its centroid to where it reaches farthest from `core_point` along `unit`.
Point short_of_boundary(const ConvexBody& body, const Point& core_point, const Point& unit, const Number& slack) {
  return between(plus(core_point, times(unit, body.radius)), body.centroid(), slack);
}

/// Tries 1/2, 1/16, ... down to about 2^-bits.
std::optional<PointPair> search_slack(long bits, const std::function<PointPair(const Number&)>& candidate,
                                      const Test& test) {
  for (long halvings = 1; halvings <= bits; halvings += 1 + halvings / 4) {
    PointPair points = candidate(Number(power(2, -halvings)));
    if (test(points)) return points;
  }
  return std::nullopt;
}

/// The points with the fewest decimal places, give or take a few, that still pass.
PointPair shortened(const PointPair& points, const Number& depth, const Test& test) {
  const long start = depth.sign() > 0 ? -decimal_exponent(depth.rational()) - 1 : 0;
  for (long extra = 0; extra < 200; extra += 1 + extra / 4) {
    PointPair candidate = points;
    for (Point* point : {&candidate.first, &candidate.second}) {
      for (Number& value : *point) value = round_to_places(value.rational(), start + extra, Rounding::nearest);
    }
    if (test(candidate)) return candidate;
  }
  return points;
}

bool close_enough(const PointPair& points, const Number& clearance, bool overlap) {
  return overlap ? points.first == points.second
                 : squared_length(minus(points.first, points.second)) < clearance * clearance;
}

Test pair_test(const ConvexBody& first, const ConvexBody& second, const Number& clearance, bool overlap) {
  return [&, overlap](const PointPair& points) {
    return close_enough(points, clearance, overlap) && strictly_contains(first, points.first) &&
           strictly_contains(second, points.second);
  };
}

Test wall_test(const ConvexBody& body, const Wall& wall, const Number& margin, bool overlap) {
  return [&, overlap](const PointPair& points) {
    return close_enough(points, margin, overlap) && compare(wall.excess(points.second), 0) > 0 &&
           strictly_contains(body, points.first);
  };
}

struct Guess {
  std::optional<PointPair> points;
  Number depth;
};

/// The mean of the corners of their intersection lies well inside it, and is quick to find.
Guess guess_in_polygons(const ConvexBody& first, const ConvexBody& second, long bits) {
  ConvexBody common = first;
  for (std::size_t i = 0; i < second.vertices.size(); ++i) {
    const Point edge = minus(second.vertices[(i + 1) % second.vertices.size()], second.vertices[i]);
    const Point outward{edge[1], -edge[0]};
    common.vertices = clipped(common.vertices, outward, dot(outward, second.vertices[i]));
  }
  if (common.vertices.size() < 3) return {};
  const Point way_out = escape_direction(first, second);
  const Point middle = common.centroid();
  return {PointPair(middle, middle), -gap_along(first, second, way_out) / length_of(way_out, bits)};
}

Guess guess_pair(const ConvexBody& first, const ConvexBody& second, const Number& clearance, bool overlap,
                 long bits) {
  const auto has_area = [](const ConvexBody& body) {
    return body.kind == Figure::Kind::polygon && body.vertices.size() > 2;
  };
  if (overlap && has_area(first) && has_area(second)) return guess_in_polygons(first, second, bits);
  const Number radii = first.radius + second.radius;
  const NearestPoints nearest = nearest_points(first, second);
  const Point gap = minus(nearest.on_second, nearest.on_first);
  const Number distance = length_of(gap, bits);
  Guess guess{std::nullopt, radii - distance + (overlap ? Number() : clearance)};
  const Test test = pair_test(first, second, clearance, overlap);
  if (distance.sign() == 0 && (first.kind != Figure::Kind::ball || second.kind != Figure::Kind::ball)) {
    const Point way_out = escape_direction(first, second);
    guess.depth -= gap_along(first, second, way_out) / length_of(way_out, bits);
  }
  if (overlap && radii.sign() == 0) {
    const Contact contact = contact_of(first, second);
    if (contact.overlap) guess.points = {contact.point_or_direction, contact.point_or_direction};
  } else if (overlap) {
    const Point meeting = between(nearest.on_first, nearest.on_second, first.radius / radii);
    const Point inward = first.radius.sign() == 0    ? first.centroid()
                         : second.radius.sign() == 0 ? second.centroid()
                                                     : meeting;
    guess.points = search_slack(
        bits,
        [&](const Number& slack) {
          return PointPair(between(meeting, inward, slack), between(meeting, inward, slack));
        },
        test);
  } else {
    const Point unit = distance.sign() == 0 ? gap : times(gap, 1 / distance);
    guess.points = search_slack(
        bits,
        [&](const Number& slack) {
          return PointPair(short_of_boundary(first, nearest.on_first, unit, slack),
                           short_of_boundary(second, nearest.on_second, times(unit, -1), slack));
        },
        test);
  }
  return guess;
}

Guess guess_wall(const ConvexBody& body, const Wall& wall, const Number& margin, bool overlap, long bits) {
  const std::pair<Point, Point> outermost = wall.outermost(body);
  const Point unit = times(outermost.second, 1 / length_of(outermost.second, bits));
  const Number step = overlap ? Number() : margin;
  const auto candidate = [&](const Number& slack) {
    const Point inner = short_of_boundary(body, outermost.first, unit, slack);
    return PointPair(inner, plus(inner, times(unit, step * (1 - slack))));
  };
  return {search_slack(bits, candidate, wall_test(body, wall, margin, overlap)),
          Number(enclose(wall.excess(outermost.first), bits).middle()) + body.radius + step};
}

template <class Attempt>
auto at_rising_precision(const Attempt& attempt) {
  for (long bits = first_bits; bits <= limits::precision_bits; bits *= 4) {
    if (auto found = attempt(bits)) return std::move(*found);
  }
  throw Undecided("a violation is too small to locate within the precision limit");
}

/// Nothing unless the guess passes the exact test, with bits to spare for the depth. A short point may lie just on
/// an exact boundary and yet inside the rounded one, so it takes both tests.
std::optional<Located> confirmed(const Guess& guess, const ConvexBody& body, long bits, const Test& test,
                                 const Test& exact) {
  Number size = body.radius;
  for (const Point& vertex : body.vertices) {
    for (const Number& coordinate : vertex) size = std::max(size, abs(coordinate));
  }
  if (!guess.points || guess.depth < size * Number(power(2, 24 - bits))) return std::nullopt;
  const PointPair points =
      shortened(*guess.points, guess.depth, [&](const PointPair& pair) { return test(pair) && exact(pair); });
  if (!exact(points)) return std::nullopt;
  return Located{{points.first, points.second}, guess.depth};
}

std::vector<Number> weights_in(const ConvexBody& body, const Point& point) {
  if (body.kind != Figure::Kind::polytope) return {};
  return contact_of(body, {Figure::Kind::ball, {point}, 0}).weights;
}

/// How far along a rational slit the point nearest to this one is, from 0 to 1.
Number share_along(const ConvexBody& slit, const Point& point) {
  const Point direction = minus(slit.vertices[1], slit.vertices[0]);
  if (squared_length(direction).sign() == 0) return 0;
  return std::clamp(dot(minus(point, slit.vertices[0]), direction) / squared_length(direction), Number(0),
                    Number(1));
}

/// The first rounding of the share, from the shortest up, whose exact point of the slit passes the test.
std::optional<Witness> witness_near(const ConvexBody& slit, const Number& share, long bits,
                                    const std::function<bool(const Point&)>& test) {
  for (long places = 1; places <= bits; places += 1 + places / 4) {
    const Number candidate = round_to_places(share.rational(), places, Rounding::nearest);
    Point point = between(slit.vertices[0], slit.vertices[1], candidate);
    if (!test(point)) continue;
    for (Number& value : point)
      value = value.is_rational() ? value : round_to_digits(value, places + 20, Rounding::nearest);
    return Witness{point, point, {}, {}, Witness::OnSlit{0, 0, candidate}};
  }
  return std::nullopt;
}

std::optional<Located> guess_on_slit(const ConvexBody& body, const ConvexBody& slit, const Number& margin,
                                     bool overlap, long bits) {
  const ConvexBody inner = rounded(body, bits);
  const ConvexBody line = rounded(slit, bits);
  if (is_collapsed(inner) || is_collapsed(line)) return std::nullopt;
  const NearestPoints nearest = nearest_points(inner, line);
  const Point gap = minus(nearest.on_second, nearest.on_first);
  const Number distance = length_of(gap, bits);
  Number depth = inner.radius - distance + (overlap ? Number() : rounded(margin, bits));
  Point target = nearest.on_second;
  if (overlap && body.kind == Figure::Kind::polygon) {
    const Contact contact = contact_of(line, inner);
    if (!contact.overlap) return std::nullopt;
    target = contact.point_or_direction;
    const Point way_out = escape_direction(inner, line);
    depth = -gap_along(inner, line, way_out) / length_of(way_out, bits);
  }
  std::optional<PointPair> points;
  if (!overlap) {
    const Point unit = distance.sign() == 0 ? gap : times(gap, 1 / distance);
    const Test test = [&](const PointPair& pair) {
      return close_enough(pair, margin, false) && strictly_contains(body, pair.first);
    };
    points = search_slack(
        bits,
        [&](const Number& slack) {
          return PointPair(short_of_boundary(inner, nearest.on_first, unit, slack), target);
        },
        test);
    if (!points) return std::nullopt;
    points = shortened(*points, depth, [&](const PointPair& pair) { return test({pair.first, target}); });
  }
  auto witness = witness_near(slit, share_along(line, target), bits, [&](const Point& point) {
    return overlap ? strictly_contains(body, point) : close_enough({points->first, point}, margin, false);
  });
  if (!witness) return std::nullopt;
  if (!overlap) witness->point = points->first;
  return Located{std::move(*witness), std::move(depth)};
}

}  // namespace

Located locate_on_slit(const ConvexBody& body, const ConvexBody& slit, const Number& margin, bool overlap) {
  return at_rising_precision([&](long bits) { return guess_on_slit(body, slit, margin, overlap, bits); });
}

Witness locate_between(const ConvexBody& slit, const Point& from, const Point& to) {
  const Point direction = minus(slit.vertices[1], slit.vertices[0]);
  return at_rising_precision([&](long bits) {
    const Number share = share_along(rounded(slit, bits), rounded(between(from, to, half(1)), bits));
    return witness_near(slit, share, bits, [&](const Point& point) {
      return dot(minus(point, from), direction) > 0 && dot(minus(to, point), direction) > 0;
    });
  });
}

Located locate(const ConvexBody& first, const ConvexBody& second, const Number& clearance, bool overlap) {
  const Test exact = pair_test(first, second, clearance, overlap);
  Located located = at_rising_precision([&](long bits) -> std::optional<Located> {
    const ConvexBody a = rounded(first, bits);
    const ConvexBody b = rounded(second, bits);
    if (is_collapsed(a) || is_collapsed(b)) return std::nullopt;
    const Number distance = rounded(clearance, bits);
    return confirmed(guess_pair(a, b, distance, overlap, bits), a, bits, pair_test(a, b, distance, overlap), exact);
  });
  located.witness.mean.weights = weights_in(first, located.witness.point);
  located.witness.other_mean.weights = weights_in(second, located.witness.other);
  return located;
}

Located locate(const ConvexBody& body, const Wall& wall, const Number& margin, bool overlap) {
  const Test exact = wall_test(body, wall, margin, overlap);
  Located located = at_rising_precision([&](long bits) -> std::optional<Located> {
    const ConvexBody inner = rounded(body, bits);
    if (is_collapsed(inner)) return std::nullopt;
    const Wall side{wall.kind, wall.axis, wall.sign, rounded(wall.vector, bits), rounded(wall.offset, bits)};
    const Number distance = rounded(margin, bits);
    return confirmed(guess_wall(inner, side, distance, overlap, bits), inner, bits,
                     wall_test(inner, side, distance, overlap), exact);
  });
  located.witness.mean.weights = weights_in(body, located.witness.point);
  return located;
}

}  // namespace certipack
