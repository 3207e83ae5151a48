#include "solvers/fat_objects/hypotheses.hpp"

#include "core/geometry/figure.hpp"
#include "core/geometry/vectors.hpp"
#include "core/numbers/cosine_sum.hpp"
#include "core/numbers/literal.hpp"
#include "core/numbers/spelling.hpp"

namespace certipack::fat_objects {
namespace {

/// So that a cell can be halved on every axis.
constexpr std::size_t most_dimensions = 20;

Number cross(const Point& a, const Point& b) { return a[0] * b[1] - a[1] * b[0]; }

/// Counter-clockwise. Those that run straight on are joined.
std::vector<Point> edges_of(const Figure& polygon) {
  const auto runs_on = [](const Point& a, const Point& b) { return cross(a, b) == 0 && dot(a, b) > 0; };
  std::vector<Point> edges;
  for (std::uint32_t from = polygon.vertex_count() - 1, to = 0; to < polygon.vertex_count(); from = to++) {
    Point edge = minus(polygon.vertex(to), polygon.vertex(from));
    if (!edges.empty() && runs_on(edges.back(), edge)) {
      edges.back() = plus(edges.back(), edge);
    } else {
      edges.push_back(std::move(edge));
    }
  }
  if (runs_on(edges.back(), edges.front())) {
    edges.front() = plus(edges.front(), edges.back());
    edges.pop_back();
  }
  return edges;
}

bool is_convex(const Shape& shape) {
  const auto* polygon = shape.as<Polygon>();
  if (polygon == nullptr) return true;
  if (!polygon->holes.empty()) return false;
  const std::vector<Point> edges = edges_of(unmoved_polygon(shape));
  for (std::size_t i = 0; i < edges.size(); ++i) {
    if (cross(edges[i], edges[(i + 1) % edges.size()]) <= 0) return false;
  }
  return true;
}

bool is_upright_box(const Shape& shape, std::size_t dimension) {
  const Figure figure = figure_of(shape, dimension);
  if (figure.kind != Figure::Kind::polygon) return figure.kind == Figure::Kind::brick;
  const std::vector<Point> edges = edges_of(figure);
  return figure.ring_count() == 1 && edges.size() == 4 &&
         std::ranges::all_of(edges, [](const Point& edge) { return edge[0] == 0 || edge[1] == 0; });
}

bool may_turn(const Item& item) {
  const AllowedRotations& allowed = item.rotations;
  return item.mirror || allowed.free || !allowed.axes.empty() ||
         std::ranges::any_of(allowed.degrees,
                             [](const AngleRange& range) { return range.from != 0 || range.to != 0; });
}

std::string item_objection(const Item& item) {
  if (item.parts.size() != 1 || !is_convex(item.parts[0])) return "is not convex";
  if (item.has_free_radius()) return "has no radius";
  if (item.ball() != nullptr && *item.ball()->radius <= 0) return "is a point, and so not fat";
  if (item.ball() == nullptr ? may_turn(item) : !item.rotations.allows({}))
    return "may be rotated or mirrored, but the scheme only translates";
  if (item.center_in) return "has a center_in cell, but the scheme places objects anywhere";
  return item.min_quantity > 0 ? "is required, but in a knapsack every object is optional" : "";
}

std::string about(const Item& item, const std::string& objection) {
  return "item " + in_quotes(item.id) + " " + objection;
}

}  // namespace

std::string knapsack_objection(const Instance& instance) {
  if (instance.goal != Goal::max_value) return "the goal must be max-value";
  if (instance.dimension > most_dimensions)
    return "the dimension must be at most " + std::to_string(most_dimensions);
  if (instance.containers.size() != 1 || instance.containers[0].quantity != 1)
    return "there must be exactly one container, with quantity 1";
  const Container& container = instance.containers[0];
  if (container.walls != Walls::closed || !container.obstacles.empty() ||
      !is_upright_box(container.shape, instance.dimension))
    return "the container must be a closed upright box without obstacles";
  if (instance.spacing != 0 || instance.margin_of(container) != 0) return "there must be no spacing and no margin";
  for (const Item& item : instance.items) {
    if (const std::string objection = item_objection(item); !objection.empty()) return about(item, objection);
  }
  return "";
}

std::string spheres_objection(const Instance& instance) {
  for (const Item& item : instance.items) {
    if (item.ball() == nullptr) return about(item, "is not a ball");
  }
  return knapsack_objection(instance);
}

std::string polygons_objection(const Instance& instance) {
  for (const Item& item : instance.items) {
    if (item.ball() != nullptr || instance.dimension != 2) return about(item, "is not a polygon");
  }
  return knapsack_objection(instance);
}

std::string behaviour_objection(const Shape& polygon, const Constants& constants) {
  std::string too_sharp =
      "is not well-behaved: " +
      (constants.angle == 0
           ? "it has an angle of at most 90 degrees"
           : "it has an angle below 90 + alpha = " + spell(Number(constants.angle) + 90) + " degrees");
  std::string too_many = "is not well-behaved: it has more than q = " + std::to_string(constants.edges) + " edges";
  if (const auto* regular = polygon.as<Regular>()) {
    if (regular->corners <= 4 || (90 - constants.angle) * regular->corners < 360) return too_sharp;
    return regular->corners > constants.edges ? too_many : "";
  }
  const std::vector<Point> edges = edges_of(unmoved_polygon(polygon));
  // An angle is at least 90 degrees + α if the cosine of the turn there is at least sin α.
  const Number sine = sin(Angle{constants.angle / 360, 0});
  std::vector<Number> squares;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    const Point& next = edges[(i + 1) % edges.size()];
    const Number along = dot(edges[i], next);
    squares.push_back(squared_length(edges[i]));
    if (along <= 0 || along * along < squares.back() * squared_length(next) * sine * sine) return too_sharp;
  }
  if (std::ssize(edges) > constants.edges) return too_many;
  const Number ratio(constants.edge_ratio.value_or(0));
  if (constants.edge_ratio && std::ranges::max(squares) > std::ranges::min(squares) * ratio * ratio)
    return "is not well-behaved: its edges differ in length by more than a factor of t = " + spell(ratio);
  return "";
}

void refuse(const Instance& instance, const Item& item, const std::string& objection) {
  throw InputError(instance.file, item.line, about(item, objection));
}

}  // namespace certipack::fat_objects
