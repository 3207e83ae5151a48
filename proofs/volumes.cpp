#include "volumes.hpp"

#include <algorithm>

namespace certipack::proofs {
namespace {

Real magnitude(const Real& value) { return value < 0 ? -value : value; }

/// Whether no two edges of the ring meet, other than neighbours at their common end.
bool is_simple(const Shape& shape, std::size_t begin, std::size_t end) {
  const auto next = [&](std::size_t vertex) { return vertex + 1 == end ? begin : vertex + 1; };
  const auto lies_on = [&](std::size_t point, std::size_t from) {
    return shape.turn(from, next(from), point) == 0 &&
           shape.compare(from, point) * shape.compare(next(from), point) <= 0;
  };
  for (std::size_t a = begin; a < end; ++a) {
    for (std::size_t b = begin; b < end; ++b) {
      if (a == b) continue;
      if ((a != next(b) && lies_on(a, b)) || (a < b && shape.cross(a, next(a), b, next(b)))) return false;
    }
  }
  return true;
}

/// The area inside the ring, if it is simple.
std::optional<Real> ring_area(const Shape& shape, std::size_t ring) {
  const std::size_t begin = ring == 0 ? 0 : shape.ring_ends[ring - 1];
  const std::size_t end = shape.ring_ends[ring];
  if (!is_simple(shape, begin, end)) return std::nullopt;
  Real doubled;
  for (std::size_t from = end - 1, to = begin; to < end; from = to++) {
    const auto at = [&](std::size_t vertex, std::size_t axis) {
      return shape.coordinates[2 * vertex + axis].exact();
    };
    doubled = doubled + at(from, 0) * at(to, 1) - at(from, 1) * at(to, 0);
  }
  return magnitude(doubled) * mpq_class(1, 2);
}

Real box_volume(const Shape& shape) {
  Real volume = 1;
  for (std::size_t axis = 0; axis < shape.dimension; ++axis) {
    Vector along;
    for (std::size_t i = axis; i < shape.coordinates.size(); i += shape.dimension)
      along.push_back(shape.coordinates[i].exact());
    volume = volume * (std::ranges::max(along) - std::ranges::min(along));
  }
  return volume;
}

Real ball_volume(const Shape& ball, bool from_above) {
  Real volume = unit_ball_volume(ball.dimension, from_above);
  for (std::size_t axis = 0; axis < ball.dimension; ++axis) volume = volume * ball.radius.value_or(0).exact();
  return volume;
}

/// Inside the first ring and outside all others, the rings wind once.
Real polygon_area_from_below(const Shape& polygon) {
  Real area;
  for (std::size_t ring = 0; ring < polygon.ring_ends.size(); ++ring) {
    const auto own = ring_area(polygon, ring);
    if (!own) return 0;
    area = ring == 0 ? *own : area - *own;
  }
  return area;
}

}  // namespace

mpq_class unit_ball_volume(std::size_t dimension, bool from_above) {
  const mpq_class pi = from_above ? mpq_class(104348, 33215) : mpq_class(103993, 33102);
  mpq_class volume = dimension % 2 == 1 ? 2 : 1;  // and then 2π/d times that of two dimensions fewer
  for (std::size_t d = dimension; d >= 2; d -= 2) volume *= 2 * pi / d;
  return volume;
}

Real volume_from_below(const Item& item) {
  Real largest;
  for (const Shape& part : item.parts) {
    if (part.kind == Shape::Kind::ball) largest = std::max(largest, ball_volume(part, false));
    if (part.kind == Shape::Kind::brick) largest = std::max(largest, box_volume(part));
    if (part.kind == Shape::Kind::polygon) largest = std::max(largest, polygon_area_from_below(part));
  }
  return largest;
}

Real volume_from_above(const Shape& shape) {
  if (shape.kind == Shape::Kind::ball) return ball_volume(shape, true);
  const auto area = shape.ring_ends.size() == 1 ? ring_area(shape, 0) : std::nullopt;
  return area ? *area : box_volume(shape);
}

}  // namespace certipack::proofs
