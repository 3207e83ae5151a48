#include "solvers/fat_objects/roundness.hpp"

#include <random>

#include "core/geometry/half_spaces.hpp"
#include "core/geometry/rational_figure.hpp"
#include "core/geometry/vectors.hpp"
#include "core/numbers/cosine_sum.hpp"
#include "core/numbers/spelling.hpp"
#include "solvers/lp/linear_program.hpp"

namespace certipack::fat_objects {
namespace {

constexpr long ball_bits = 64;

std::optional<Roundness> by_formula(const Shape& shape) {
  if (const auto* ball = shape.as<Ball>()) {
    const Number square = *ball->radius * *ball->radius;
    return Roundness{square, square};
  }
  if (const auto* box = shape.as<Box>()) {
    const Number shortest = std::ranges::min(box->sides);
    return Roundness{shortest * shortest, squared_length(box->sides), 4};
  }
  const auto* regular = shape.as<Regular>();
  if (regular == nullptr) return std::nullopt;
  const Number square = regular->size * regular->size;
  const Number cosine = cos(Angle{mpq_class(1, regular->corners), 0});
  return Roundness{square * half(1 + cosine), square,
                   regular->measure == Regular::Measure::side ? 2 - 2 * cosine : Number(1)};
}

struct Sphere {
  Point centre;
  Number square;  ///< of the radius
};

/// The smallest through points that are affinely independent.
Sphere sphere_through(const std::vector<Point>& points) {
  std::vector<Point> edges;
  for (std::size_t i = 1; i < points.size(); ++i) edges.push_back(minus(points[i], points[0]));
  std::vector<Point> equations;
  for (const Point& edge : edges) {
    Point& equation = equations.emplace_back();
    for (const Point& other : edges) equation.push_back(2 * dot(edge, other));
    equation.push_back(-squared_length(edge));
  }
  const Point weights = null_direction(std::move(equations), points.size()).value();
  Point centre = points[0];
  for (std::size_t i = 0; i < edges.size(); ++i)
    centre = plus(centre, times(edges[i], weights[i] / weights.back()));
  return {centre, squared_length(minus(centre, points[0]))};
}

/// Welzl's algorithm: the smallest sphere around the points that passes through those on the rim.
Sphere smallest_around(std::span<const Point> points, std::vector<Point>& rim) {
  Sphere sphere = rim.empty() ? Sphere{points[0], 0} : sphere_through(rim);
  for (std::size_t i = 0; i < points.size() && rim.size() <= sphere.centre.size(); ++i) {
    if (squared_length(minus(points[i], sphere.centre)) <= sphere.square) continue;
    rim.push_back(points[i]);
    sphere = smallest_around(points.first(i), rim);
    rim.pop_back();
  }
  return sphere;
}

/// A polygon or polytope without its own turn and move, which change no radius.
struct Polytope {
  Polytope(const Shape& shape, std::size_t dimension) : mean(dimension) {
    const Figure figure = figure_of(Shape(shape.form), dimension);
    facets = half_spaces_of(figure);
    for (std::uint32_t index = 0; index < figure.vertex_count(); ++index) {
      vertices.emplace_back(figure.vertex(index).begin(), figure.vertex(index).end());
      mean = plus(mean, vertices.back());
    }
    mean = times(mean, Number(1) / vertices.size());
  }

  /// The squared radius of the largest ball about this point.
  Number room_at(const Point& centre) const {
    std::optional<Number> least;
    for (const auto& [normal, offset] : facets) {
      const Number gap = std::max(offset - dot(normal, centre), Number());
      const Number square = gap * gap / squared_length(normal);
      if (!least || square < *least) least = square;
    }
    return least.value();
  }

  /// A linear program in units of `reach`: the centre is mean + x - 1, and the radius 1 - s for the least s.
  Point incentre(const Number& reach) const {
    lp::Program program{.variables = std::vector<lp::Program::Variable>(mean.size())};
    program.variables.push_back({.cost = 1});
    for (const auto& [normal, offset] : facets) {
      const Number length = root_from_above(rational_near(squared_length(normal), ball_bits), ball_bits);
      lp::Program::Row row{{{mean.size(), 1}},
                           1 - approximate((offset - dot(normal, mean)) / length / reach, ball_bits)};
      for (std::size_t axis = 0; axis < mean.size(); ++axis) {
        const mpq_class component = approximate(normal[axis] / length, ball_bits);
        row.terms.emplace_back(axis, -component);
        row.least -= component;
      }
      program.rows.push_back(std::move(row));
    }
    Point centre = mean;
    if (const auto optimum = lp::minimise(program, 0, {})) {
      for (std::size_t axis = 0; axis < mean.size(); ++axis)
        centre[axis] += (Number(optimum->values[axis]) - 1) * reach;
    }
    return centre;
  }

  std::vector<Point> vertices;
  std::vector<HalfSpace> facets;
  Point mean;
};

double root_of_ratio(const Number& numerator, const mpq_class& denominator) {
  return std::sqrt(std::min<mpq_class>(approximate(numerator, ball_bits) / denominator, 1e300).get_d());
}

}  // namespace

double Roundness::fatness() const { return root_of_ratio(outer, approximate(inner, ball_bits)); }

double Roundness::inradius_over(const mpq_class& length) const {
  return root_of_ratio(inner, approximate(divisor, ball_bits) * length * length);
}

Roundness rough_roundness(const Shape& convex, std::size_t dimension) {
  if (auto known = by_formula(convex)) return *known;
  const Polytope polytope(convex, dimension);
  Roundness roundness{polytope.room_at(polytope.mean)};
  for (const Point& vertex : polytope.vertices)
    roundness.outer = std::max(roundness.outer, squared_length(minus(vertex, polytope.mean)));
  return roundness;
}

Roundness best_roundness(const Shape& convex, std::size_t dimension) {
  if (auto known = by_formula(convex)) return *known;
  Polytope polytope(convex, dimension);
  std::ranges::shuffle(polytope.vertices, std::minstd_rand());
  std::vector<Point> rim;
  const Number outer = smallest_around(polytope.vertices, rim).square;
  const Point incentre = polytope.incentre(2 * root_from_above(rational_near(outer, ball_bits), ball_bits));
  return {std::max(polytope.room_at(polytope.mean), polytope.room_at(incentre)), outer};
}

}  // namespace certipack::fat_objects
