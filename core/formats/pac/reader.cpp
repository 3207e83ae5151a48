#include <algorithm>
#include <charconv>
#include <map>

#include "core/error.hpp"
#include "core/formats/pac/entity.hpp"
#include "core/formats/support/outline.hpp"
#include "core/io/rows.hpp"
#include "core/limits.hpp"

namespace certipack {
namespace pac {

std::vector<EntityType> entity_types(std::size_t dimension) {
  using enum EntityType::Form;
  if (dimension < 2) return {};
  if (dimension > 3) return {{"HyperSphere" + std::to_string(dimension) + "d", ball, dimension}};
  const std::string cube_name = dimension == 2 ? "Square" : "Cube";
  const std::string box_name = dimension == 2 ? "Rectangle" : "Cuboid";
  return {{dimension == 2 ? "Circle" : "Sphere", ball, dimension},
          {cube_name + "AA", cube, dimension},
          {box_name + "AA", box, dimension},
          {cube_name, cube, dimension, true},
          {box_name, box, dimension, true}};
}

namespace {

struct Entity {
  Point sizes;
  Point centre;
  Point turn;
  std::uint32_t line = 0;
};

std::optional<EntityType> type_named(const std::string& name) {
  std::size_t stated = 4;
  std::from_chars(name.data() + std::min(name.find_first_of("0123456789"), name.size()), name.data() + name.size(),
                  stated);
  for (const std::size_t dimension : {std::size_t{2}, std::size_t{3}, std::min(stated, limits::dimension)}) {
    for (const EntityType& type : entity_types(dimension)) {
      if (lower_case(type.name) == name || lower_case(type.name) == "hyper" + name) return type;
    }
  }
  return std::nullopt;
}

Shape centred_shape(const EntityType& type, const Point& sizes) {
  if (type.form == EntityType::Form::ball) return {Ball{sizes[0]}};
  Bounds corners;
  for (std::size_t axis = 0; axis < type.dimension; ++axis) {
    corners.high.push_back(sizes[axis % sizes.size()]);
    corners.low.push_back(-corners.high.back());
  }
  return box_between(corners);
}

/// The corners of a box that a quaternion turns. Dividing by its squared length makes the rotation exact and
/// rational.
Shape turned_cuboid(const Point& sizes, const Point& quaternion) {
  const Number& w = quaternion[0];
  const Point u(quaternion.begin() + 1, quaternion.end());
  const Number norm = w * w + u[0] * u[0] + u[1] * u[1] + u[2] * u[2];
  const auto cross_u = [&](const Point& v) {
    return Point{u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]};
  };
  Hull hull;
  for (unsigned signs = 0; signs < 8; ++signs) {
    Point corner;
    for (std::size_t axis = 0; axis < 3; ++axis)
      corner.push_back(sizes[axis % sizes.size()] * ((signs >> axis & 1) != 0 ? 1 : -1));
    const Point once = cross_u(corner);
    const Point twice = cross_u(once);
    for (std::size_t axis = 0; axis < 3; ++axis) corner[axis] += 2 * (w * once[axis] + twice[axis]) / norm;
    hull.points.push_back(std::move(corner));
  }
  return {std::move(hull)};
}

/// The section marks are comments to a RowReader; the counts make them needless.
class Reader {
 public:
  Reader(const Source& source, NumberMode mode) : source_(source), reader_(source), mode_(mode) {}

  Packing read() {
    Packing packing{nullptr, Solution()};
    instance_.file = source_.name();
    instance_.goal = Goal::min_scale;
    packing.solution->scale = read_container();
    read_content(*packing.solution);
    if (reader_.next(row_)) source_.fail(row_.line, "there are more rows than the count above announces");
    packing.instance = std::make_shared<Instance>(std::move(instance_));
    return packing;
  }

 private:
  void next_row(const std::string& what, std::size_t columns) {
    const std::uint32_t previous = row_.line;
    if (!reader_.next(row_)) source_.fail(previous, "the file ends before " + what);
    if (row_.cells.size() != columns) {
      source_.fail(row_.line, "expected " + what + " in " + std::to_string(columns) +
                                  " columns, but this row has " + std::to_string(row_.cells.size()));
    }
  }

  EntityType read_type() {
    next_row("an entity type", 1);
    const auto type = type_named(lower_case(row_.cells[0]));
    if (!type)
      source_.fail(row_.line,
                   "the entity type " + in_quotes(row_.cells[0]) + " is not supported, only balls and boxes");
    return *type;
  }

  std::int64_t read_count(std::int64_t most) {
    next_row("a count", 1);
    return reader_.integer(row_, 0, 1, most);
  }

  Entity read_entity(const EntityType& type) {
    next_row("a " + type.name, type.sizes() + type.dimension + type.turn_numbers());
    Entity entity{.line = row_.line};
    for (std::size_t column = 0; column < row_.cells.size(); ++column) {
      Point& part = column < type.sizes()                    ? entity.sizes
                    : column < type.sizes() + type.dimension ? entity.centre
                                                             : entity.turn;
      part.push_back(reader_.number(row_, column, mode_));
    }
    if (std::ranges::min(entity.sizes) <= 0) source_.fail(row_.line, "a radius or half side must be positive");
    if (entity.turn == Point(4)) source_.fail(row_.line, "a quaternion of length 0 is no rotation");
    return entity;
  }

  /// Returns the scale. A ball or a centred cube gets size 1, so that the objective is its size in the file.
  Number read_container() {
    const EntityType type = read_type();
    if (type.turns) source_.fail(row_.line, "a turned container is not supported");
    read_count(1);
    const Entity entity = read_entity(type);
    const bool is_centred = entity.centre == Point(type.dimension);
    const bool has_one_size = type.form == EntityType::Form::ball || (type.sizes() == 1 && is_centred);
    Shape shape = centred_shape(type, has_one_size ? Point{1} : entity.sizes);
    if (!is_centred) shape.at = centre_of(shape, type.dimension, {.at = entity.centre});
    instance_.dimension = type.dimension;
    instance_.containers.push_back({.shape = std::move(shape), .line = entity.line});
    return has_one_size ? entity.sizes[0] : 1;
  }

  /// Entities of one shape are copies of one item.
  std::uint32_t item_for(const EntityType& type, const Entity& entity) {
    const bool by_quaternion = entity.turn.size() == 4;
    const auto [found, is_new] =
        items_.emplace(std::pair(entity.sizes, by_quaternion ? entity.turn : Point()), items_.size());
    if (is_new) {
      instance_.items.push_back(
          {.id = std::to_string(found->second),
           .parts = {by_quaternion ? turned_cuboid(entity.sizes, entity.turn) : centred_shape(type, entity.sizes)},
           .quantity = 0,
           .rotations = {.free = entity.turn.size() == 1},
           .line = entity.line});
    }
    ++instance_.items[found->second].quantity;
    return found->second;
  }

  void read_content(Solution& solution) {
    const EntityType type = read_type();
    if (type.dimension != instance_.dimension)
      source_.fail(row_.line, "the content and the container differ in dimension");
    for (std::int64_t left = read_count(limits::placements); left > 0; --left) {
      const Entity entity = read_entity(type);
      solution.placements.push_back({.item = item_for(type, entity), .line = entity.line, .at = entity.centre});
      if (entity.turn.size() == 1) solution.placements.back().rotation = Rotation::radians(entity.turn[0]);
    }
  }

  const Source& source_;
  RowReader reader_;
  Row row_;
  NumberMode mode_;
  Instance instance_;
  std::map<std::pair<Point, Point>, std::uint32_t> items_;
};

bool detect(const Source& source) {
  if (!may_hold_rows(source)) return false;
  const std::string head = lower_case(source.text().substr(0, 4000));
  return head.find("#container") != std::string::npos && head.find("#content") != std::string::npos;
}

Document read(const Source& source, const ReadContext& context) {
  return document_of(Reader(source, context.options.numbers).read());
}

}  // namespace
}  // namespace pac

extern const Format pac_format = {.name = "pac", .detect = pac::detect, .read = pac::read, .write = pac::write};

}  // namespace certipack
