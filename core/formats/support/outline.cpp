#include "core/formats/support/outline.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "core/geometry/figure.hpp"
#include "core/geometry/pose.hpp"

namespace certipack {
namespace {

Pose<Number> pose_of(const Placement& placement) {
  return exact_pose(placement.mirror, placement.rotation, placement.at);
}

void move(Polygon& polygon, const Pose<Number>& pose) {
  const auto move_ring = [&](Ring& ring) {
    for (Point2& vertex : ring) {
      std::array point{vertex.x, vertex.y};
      pose.apply(point);
      vertex = {point[0], point[1]};
    }
  };
  move_ring(polygon.outer);
  std::ranges::for_each(polygon.holes, move_ring);
}

}  // namespace

Ring rectangle_ring(const Point2& low, const Point2& high) { return {low, {high.x, low.y}, high, {low.x, high.y}}; }

Polygon rings_of(const Shape& shape) {
  if (const auto* polygon = shape.as<Polygon>()) return *polygon;
  const Figure figure = unmoved_polygon(shape);
  Polygon polygon;
  for (std::size_t i = 0; i < figure.vertex_count(); ++i) {
    polygon.outer.push_back({figure.vertex(i)[0], figure.vertex(i)[1]});
  }
  return polygon;
}

Polygon polygon_of(const Shape& shape, const Placement& placement) {
  if (shape.as<Ball>() != nullptr) throw InputError("this format has no circles");
  Polygon polygon = rings_of(shape);
  move(polygon, exact_pose(false, shape.rotation, shape.at));
  move(polygon, pose_of(placement));
  return polygon;
}

Point placed_point(Point point, const Placement& placement) {
  pose_of(placement).apply(point);
  return point;
}

Point centre_of(const Shape& ball, std::size_t dimension, const Placement& placement) {
  if (!ball.at.empty()) return placed_point(ball.at, placement);
  return placement.at.empty() ? Point(dimension) : placement.at;
}

Number radius_of(const Shape& ball, const Placement& placement) {
  const auto& radius = placement.radius ? placement.radius : ball.as<Ball>()->radius;
  if (!radius) throw InputError("the centres have no radius, and this format needs one; give --radius");
  return *radius;
}

Bounds bounds_of(const Shape& shape, std::size_t dimension, const Placement& placement) {
  const Figure figure = figure_of(shape, dimension);
  const Pose<Number> pose = pose_of(placement);
  const Number reach = shape.as<Ball>() != nullptr ? radius_of(shape, placement) : Number();
  Bounds bounds;
  for (std::size_t index = 0; index < figure.vertex_count(); ++index) {
    Point vertex(figure.vertex(index).begin(), figure.vertex(index).end());
    pose.apply(vertex);
    if (index == 0) bounds = {vertex, vertex};
    for (std::size_t axis = 0; axis < dimension; ++axis) {
      bounds.low[axis] = std::min(bounds.low[axis], vertex[axis] - reach);
      bounds.high[axis] = std::max(bounds.high[axis], vertex[axis] + reach);
    }
  }
  return bounds;
}

std::optional<Bounds> upright_box(const Shape& shape, std::size_t dimension, const Placement& placement) {
  if (needs_cos_sin(shape.rotation) || needs_cos_sin(placement.rotation)) return std::nullopt;
  if (shape.as<Box>() != nullptr) return bounds_of(shape, dimension, placement);
  if (shape.as<Polygon>() == nullptr) return std::nullopt;
  Bounds bounds = bounds_of(shape, dimension, placement);
  const Point sides = sides_of(bounds);
  const bool has_few_vertices = shape.as<Polygon>()->outer.size() <= 5;  // so it cannot wind twice
  if (!has_few_vertices || area_of(shape) != sides[0] * sides[1]) return std::nullopt;
  return bounds;
}

Shape box_between(const Bounds& corners) {
  const bool at_origin = corners.low == Point(corners.low.size());
  return {Box{sides_of(corners)}, at_origin ? Point() : corners.low};
}

Point sides_of(const Bounds& corners) {
  Point sides = corners.high;
  for (std::size_t axis = 0; axis < sides.size(); ++axis) sides[axis] -= corners.low[axis];
  return sides;
}

bool add_hole(Shape& shape, const Shape& hole) {
  if (shape.as<Ball>() != nullptr || hole.as<Ball>() != nullptr) return false;
  const bool is_plain =
      shape.as<Polygon>() != nullptr && shape.at.empty() && shape.rotation.kind() == Rotation::Kind::none;
  if (!is_plain) shape = Shape(polygon_of(shape));
  const Polygon cut = polygon_of(hole);
  if (!cut.holes.empty()) return false;
  std::get<Polygon>(shape.form).holes.push_back(cut.outer);
  return true;
}

Number signed_area(const Ring& ring) {
  Number twice;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point2& next = ring[(i + 1) % ring.size()];
    twice += ring[i].x * next.y - ring[i].y * next.x;
  }
  return half(twice);
}

Number area_of(const Shape& shape) {
  if (shape.as<Ball>() != nullptr)
    return Number::decimal(3141592653589793, 15) * radius_of(shape) * radius_of(shape);
  if (const auto* box = shape.as<Box>()) return box->sides[0] * box->sides[1];
  const Polygon polygon = rings_of(shape);
  // One triangle for all, as each coordinate is a long sum of cosines.
  if (shape.as<Regular>() != nullptr) return half(polygon.outer[0].x * polygon.outer[1].y) * polygon.outer.size();
  Number area = abs(signed_area(polygon.outer));
  for (const Ring& hole : polygon.holes) area -= abs(signed_area(hole));
  return area;
}

Number area_of(const Item& item) {
  Number area;
  for (const Shape& part : item.parts) area += area_of(part);
  return area;
}

}  // namespace certipack
