#include "solvers/bounds/volumes.hpp"

#include "certify/certificate/writer.hpp"
#include "core/formats/support/outline.hpp"
#include "core/geometry/figure.hpp"
#include "core/geometry/point_set.hpp"
#include "core/numbers/spelling.hpp"

namespace certipack {
namespace {

/// The checker's test of a ring takes quadratic time.
constexpr std::uint32_t longest_ring = 2000;

bool is_simple(const PointSet& points, std::uint32_t begin, std::uint32_t end) {
  const auto next = [&](std::uint32_t vertex) { return vertex + 1 == end ? begin : vertex + 1; };
  // Rings that cross were refused long before, so only a touch is left to find.
  for (std::uint32_t point = begin; point < end; ++point) {
    for (std::uint32_t from = begin; from < end; ++from) {
      if (point == from || point == next(from) || points.turn(from, next(from), point) != 0) continue;
      const auto is_between = [&](int axis) {
        return points.compare(from, point, axis) * points.compare(next(from), point, axis) <= 0;
      };
      if (is_between(0) && is_between(1)) return false;
    }
  }
  return true;
}

std::optional<Number> simple_area(const Figure& polygon) {
  const PointSet points(polygon.coordinates);
  Number doubled;
  for (std::size_t ring = 0; ring < polygon.ring_count(); ++ring) {
    const std::uint32_t begin = polygon.ring_begin(ring);
    const std::uint32_t end = polygon.ring_end(ring);
    if (end - begin > longest_ring || !is_simple(points, begin, end)) return std::nullopt;
    for (std::uint32_t from = end - 1, to = begin; to < end; from = to++)
      doubled += polygon.vertex(from)[0] * polygon.vertex(to)[1] - polygon.vertex(from)[1] * polygon.vertex(to)[0];
  }
  return half(abs(doubled));
}

Number box_volume(const Shape& shape, std::size_t dimension) {
  Number volume = 1;
  for (const Number& side : sides_of(bounds_of(shape, dimension))) volume *= side;
  return volume;
}

mpq_class volume_of(const Shape& shape, std::size_t dimension, bool from_above) {
  const Figure figure = figure_of(shape, dimension);
  std::optional<Number> volume;
  if (figure.kind == Figure::Kind::ball) {
    volume = Number(unit_ball_volume(dimension, from_above));
    for (std::size_t axis = 0; axis < dimension; ++axis) *volume *= figure.radius;
  } else if (figure.kind == Figure::Kind::polygon && (!from_above || figure.ring_count() == 1)) {
    volume = simple_area(figure);
  }
  if (!volume) volume = from_above || figure.kind == Figure::Kind::brick ? box_volume(shape, dimension) : 0;
  if (volume->is_rational() && figure.kind != Figure::Kind::ball) return volume->rational();
  return round_to_digits(*volume, 12, from_above ? Rounding::up : Rounding::down).rational();
}

}  // namespace

mpq_class unit_ball_volume(std::size_t dimension, bool from_above) {
  const mpq_class pi = from_above ? mpq_class(104348, 33215) : mpq_class(103993, 33102);
  return dimension < 2 ? mpq_class(dimension + 1)
                       : unit_ball_volume(dimension - 2, from_above) * 2 * pi / dimension;
}

std::optional<Volumes> Volumes::of(const Instance& instance) {
  if (instance.containers.empty()) return std::nullopt;
  Volumes volumes;
  for (const Container& container : instance.containers) {
    Shape shape = container.shape;
    if (instance.goal == Goal::min_length) {
      auto* box = std::get_if<Box>(&shape.form);
      if (box == nullptr || shape.rotation.kind() != Rotation::Kind::none || container.walls == Walls::periodic)
        return std::nullopt;
      box->sides[0] = 1;
    } else if (container.walls == Walls::open_ended) {
      return std::nullopt;
    }
    volumes.room += volume_of(shape, instance.dimension, true) * container.quantity;
  }
  for (const Item& item : instance.items) {
    mpq_class& size = volumes.sizes.emplace_back();
    for (const Shape& part : item.parts) size = std::max(size, volume_of(part, instance.dimension, false));
    volumes.total += size * item.quantity;
  }
  return volumes;
}

void Volumes::write(CertificateWriter& out) const {
  out.line("proof", "volume", "room", room).line("sizes", sizes);
}

}  // namespace certipack
