// Invalidity. A geometric fault is two points, each interior to one party, that coincide or are closer than the
// clearance. The shapes are tested as they are, without pieces.

#include <algorithm>

#include "errors.hpp"
#include "interior.hpp"
#include "validity.hpp"
#include "walls.hpp"

namespace certipack::proofs {
namespace {

bool is_outside(const Container& container, const Shape& shape, const Vector& point) {
  if (shape.kind == Shape::Kind::ball)
    return squared_distance(point, shape.vertex(0)) > shape.radius->exact() * shape.radius->exact();
  if (shape.is_general_polygon()) return winding_number(shape, exact(shape.coordinates), point) == 0;
  return std::ranges::any_of(walls_of(container, shape), [&](const Wall& wall) {
    Real height;
    for (const Entry& entry : wall.normal) height = height + entry.weight.exact() * point[entry.axis];
    return height > wall.offset.exact();
  });
}

const Placement& read_known_placement(Reader& reader, const Packing& packing) {
  const Placement& placement = packing.placements[reader.index(packing.placements.size())];
  require(placement.item != nullptr, "the placement has no shape");
  return placement;
}

bool read_collision(Reader& reader, const Packing& packing, const Placement& placement) {
  const Instance& instance = packing.instance;
  const Container* container = instance.containers.empty() ? nullptr : &instance.containers[placement.sheet.first];
  const Shape shape = container != nullptr ? packing.container_shape(placement.sheet.first) : Shape();
  Vector periods;
  for (std::size_t axis = 0; container != nullptr && container->periodic && axis < instance.dimension; ++axis)
    periods.push_back(shape.side(axis));
  const Vector point = read_interior_point(reader, placement.item->parts, placement, periods);
  if (reader.take("placement")) {
    const Placement& other = read_known_placement(reader, packing);
    require(&other != &placement && other.sheet == placement.sheet, "these are not two placements on one sheet");
    return are_too_close(point, read_interior_point(reader, other.item->parts, other, periods), instance.spacing);
  }
  require(container != nullptr, "there is no container");
  if (reader.take("obstacle")) {
    const Obstacle& obstacle = container->obstacles[reader.index(container->obstacles.size())];
    require(placement.item->avoids(obstacle), "the item may cover this obstacle");
    return are_too_close(point, read_interior_point(reader, {obstacle.shape}, Placement(), periods),
                         obstacle.clearance);
  }
  reader.expect("outside");
  const Vector other = read_point(reader, instance.dimension);
  return is_outside(*container, shape, other) && are_too_close(point, other, container->margin);
}

/// Whether a polygon winds around the points just beside a line, on its left, near a point of it. False unless
/// every edge through that point runs along the line and past it.
bool covers_left_side(const Shape& polygon, const Vector& coordinates, const Vector& point,
                      const Vector& direction) {
  long winding = 0;
  bool is_plain = true;
  const auto seen = [&](std::size_t vertex) {  // ahead, then to the left
    const Vector offset = difference({coordinates[2 * vertex], coordinates[2 * vertex + 1]}, point);
    return Vector{dot(offset, direction), direction[0] * offset[1] - direction[1] * offset[0]};
  };
  polygon.for_each_edge([&](std::size_t from, std::size_t to) {
    const Vector a = seen(from);
    const Vector b = seen(to);
    const int side = (a[0] * b[1] - a[1] * b[0]).sign();
    if (side == 0 && dot(a, b) <= 0) is_plain &= a[1] == 0 && dot(a, b) < 0;
    if (a[0] > 0 && b[0] <= 0 && side > 0) ++winding;
    if (b[0] > 0 && a[0] <= 0 && side < 0) --winding;
  });
  return is_plain && winding != 0;
}

/// A point of the container's rings that is interior to the item, or closer than the margin to a point that is. It
/// is given between two vertices, since a slit need not hold a rational point.
bool read_meets_slit(Reader& reader, const Packing& packing, const Placement& placement) {
  require(!packing.instance.containers.empty(), "there is no container");
  const Shape shape = packing.container_shape(placement.sheet.first);
  require(shape.is_general_polygon(), "the container has no slits");
  Vector point = shape.vertex(reader.index(shape.vertex_count()));
  const Vector direction = difference(shape.vertex(reader.index(shape.vertex_count())), point);
  const mpq_class share = reader.rational();
  point = {point[0] + direction[0] * share, point[1] + direction[1] * share};
  require(!winding_number(shape, exact(shape.coordinates), point), "the witness is on no edge of the container");
  const std::vector<Shape>& parts = placement.item->parts;
  if (reader.has_more()) {
    const Real margin = packing.instance.containers[placement.sheet.first].margin.exact();
    return squared_distance(read_interior_point(reader, parts, placement, {}), point) < margin * margin;
  }
  const auto covers = [&](const Vector& ahead) {
    return std::ranges::any_of(parts, [&](const Shape& part) {
      return is_interior(part, placement, point, {}) ||
             covers_left_side(part, placement.vertices<Real>(part), point, ahead);
    });
  };
  return covers(direction) && covers({-direction[0], -direction[1]});
}

bool read_is_fault(Reader& reader, const Packing& packing) {
  if (reader.take("claim")) return !meets_stated_claim(packing);
  if (reader.take("copies")) return !copies_are_right(packing)[reader.index(packing.instance.items.size())];
  if (reader.take("item")) return packing.placements[reader.index(packing.placements.size())].item == nullptr;
  if (reader.take("motion")) return !motion_is_allowed(read_known_placement(reader, packing));
  if (reader.take("cell")) return !centre_is_in_cell(read_known_placement(reader, packing));
  if (reader.take("sheet")) return !sheet_is_in_stock(packing, read_known_placement(reader, packing));
  if (reader.take("image")) return !clears_own_images(packing, read_known_placement(reader, packing));
  if (reader.take("slit")) return read_meets_slit(reader, packing, read_known_placement(reader, packing));
  reader.expect("collision");
  return read_collision(reader, packing, read_known_placement(reader, packing));
}

}  // namespace

void check_fault(Reader& reader, const Packing& packing) {
  reader.line("fault");
  require(read_is_fault(reader, packing), "the fault is none");
}

}  // namespace certipack::proofs
