#include "ball_problem.hpp"

#include <algorithm>

#include "errors.hpp"

namespace certipack::proofs {
namespace {

Integers read_integers(Reader& reader, std::size_t amount, long least, long most) {
  Integers values;
  while (values.size() < amount) values.push_back(reader.integer(least, most));
  return values;
}

/// The one container, at the scale of the bound.
Shape room_of(const Instance& instance, const std::optional<mpq_class>& bound) {
  require(instance.containers.size() == 1 && instance.containers[0].quantity == 1, "the proof needs one container");
  const Container& container = instance.containers[0];
  require(!container.periodic && !container.open_ended, "the proof needs closed walls");
  require(container.shape.kind == Shape::Kind::ball || !container.shape.upright_box.empty(),
          "the proof needs an upright box or a ball");
  require(std::ranges::all_of(instance.items, &Item::is_ball), "the proof needs balls");
  if (instance.goal != "min-scale") {
    require(!bound || instance.goal == "max-radius", "the proof bounds only a radius or a scale");
    return container.shape;
  }
  require(bound && *bound > 0, "a container that grows needs a positive bound");
  return scaled(container.shape, *bound);
}

class ProblemReader {
 public:
  ProblemReader(Reader& reader, const Instance& instance, const std::optional<mpq_class>& bound)
      : reader_(reader), instance_(instance), bound_(bound), shape_(room_of(instance, bound)) {
    problem_.dimension = instance.dimension;
    problem_.is_round = shape_.kind == Shape::Kind::ball;
    for (const Item& item : instance.items) unused_.push_back(item.quantity);
  }

  BallProblem read() {
    reader_.expect("grid");
    grid_ = reader_.rational();
    require(grid_ > 0, "the grid is not positive");
    read_room();
    reader_.expect("turned");
    turned_ = reader_.index(problem_.dimension + 1);
    require(turned_ == 0 || problem_.is_round, "only a round room can be turned");
    reader_.expect("groups");
    for (const std::size_t groups = reader_.count(); problem_.groups.size() < groups;) read_group();
    turn();
    return problem_;
  }

 private:
  static Real half(const Real& value) { return value * mpq_class(1, 2); }
  Real wall(std::size_t axis, int end) const { return shape_.upright_box[end * problem_.dimension + axis].exact(); }
  Real on_grid(const Value& coordinate, std::size_t axis) const {
    const Real middle = problem_.is_round ? shape_.coordinates[axis].exact() : half(wall(axis, 0) + wall(axis, 1));
    return (coordinate.exact() - middle) * grid_;
  }
  /// Balls and room grow by half the spacing, which then needs no further thought.
  Real grown(const Real& length) const { return (length + half(instance_.spacing.exact())) * grid_; }

  void read_room() {
    reader_.expect("room");
    problem_.room = read_integers(reader_, problem_.is_round ? 1 : problem_.dimension, 0, grid_limit);
    problem_.room.resize(problem_.dimension, problem_.room[0]);
    for (std::size_t axis = 0; axis < problem_.dimension; ++axis) {
      const Real reach = problem_.is_round ? shape_.radius->exact() : half(shape_.side(axis));
      require(grown(reach - instance_.containers[0].margin.exact()) <= problem_.room[axis],
              "the room is smaller than the container");
    }
  }

  void read_group() {
    BallGroup& group = problem_.groups.emplace_back();
    reader_.line("group");
    reader_.expect("radius");
    group.radius = reader_.integer(0, grid_limit);
    for (const long reach : problem_.room) {
      group.box.low.push_back(group.radius - reach);
      group.box.high.push_back(reach - group.radius);
    }
    reader_.expect("tiles");
    group.tiles = read_integers(reader_, problem_.dimension, 1, 1L << 20);
    for (const long parts : group.tiles) require((group.tile_count *= parts) <= grid_limit, "too many tiles");
    Integers cell;
    if (reader_.take("cell")) cell = read_integers(reader_, 2 * problem_.dimension, -grid_limit, grid_limit);
    do {
      read_members(group, cell);
    } while (reader_.has_more());
    for (std::size_t axis = 0; axis < cell.size() / 2; ++axis) {
      group.box.low[axis] = std::max(group.box.low[axis], cell[axis]);
      group.box.high[axis] = std::min(group.box.high[axis], cell[problem_.dimension + axis]);
    }
  }

  void read_members(BallGroup& group, const Integers& cell) {
    reader_.expect("item");
    const std::size_t index = reader_.index(instance_.items.size());
    const long copies = reader_.integer(1, grid_limit);
    require((unused_[index] -= copies) >= 0, "the groups hold more copies than the item has");
    require((group.count += copies) <= grid_limit, "a group is too large");
    const Item& item = instance_.items[index];
    const std::optional<Value>& radius = item.parts[0].radius;
    require(radius || (bound_ && instance_.goal == "max-radius"), "a free ball needs a bound on its radius");
    require(grown(radius ? radius->exact() : Real(*bound_)) >= group.radius, "a ball is smaller than its group's");
    if (!cell.empty()) check_cell(item, cell);
  }

  void check_cell(const Item& item, const Integers& cell) const {
    require(turned_ == 0, "cells cannot be turned");
    require(!item.cell.empty(), "a ball has no cell, but its group has");
    for (std::size_t axis = 0, high = problem_.dimension; axis < problem_.dimension; ++axis, ++high) {
      require((cell[axis] == -grid_limit || on_grid(item.cell[axis], axis) >= cell[axis]) &&
                  (cell[high] == grid_limit || on_grid(item.cell[high], axis) <= cell[high]),
              "a ball's cell is not within its group's");
      // Otherwise the box at a smaller scale is not inside this one, and cells do not move with it.
      require(instance_.goal != "min-scale" || problem_.is_round || (wall(axis, 0) <= 0 && wall(axis, 1) >= 0),
              "cells need a box that grows from a point of its own");
    }
  }

  /// Some rotation or reflection puts the k-th ball in the span of the first k axes, on the positive side of the
  /// last. Equal balls can first be shifted until one touches the wall, and that one be called the first.
  void turn() {
    std::vector<BallGroup>& groups = problem_.groups;
    for (std::size_t k = 0; k < turned_; ++k) {
      require(k < groups.size() && groups[k].count == 1, "only single balls can be turned into place");
      GridBox& box = groups[k].box;
      box.low[k] = 0;
      for (std::size_t axis = k + 1; axis < problem_.dimension; ++axis) box.low[axis] = box.high[axis] = 0;
    }
    const auto like_first = [&](const BallGroup& group) { return group.radius == groups[0].radius; };
    if (turned_ > 0 && std::ranges::all_of(groups, like_first))
      groups[0].box.low[0] = std::max(0L, groups[0].box.high[0]);
  }

  Reader& reader_;
  const Instance& instance_;
  const std::optional<mpq_class>& bound_;
  Shape shape_;
  Integers unused_;
  mpq_class grid_;
  std::size_t turned_ = 0;
  BallProblem problem_;
};

}  // namespace

bool GridBox::empty() const { return !std::ranges::equal(low, high, std::less_equal()); }

Integers BallGroup::position_of(long tile) const {
  Integers position;
  for (const long parts : tiles) {
    position.push_back(tile % parts);
    tile /= parts;
  }
  return position;
}

GridBox BallGroup::tile_box(long tile) const {
  GridBox result = box;
  const Integers position = position_of(tile);
  for (std::size_t axis = 0; axis < tiles.size(); ++axis) {
    const long side = box.high[axis] - box.low[axis];
    result.low[axis] += side * position[axis] / tiles[axis];
    result.high[axis] -= side * (tiles[axis] - 1 - position[axis]) / tiles[axis];
  }
  return result;
}

bool BallGroup::tile_holds_one() const {
  Wide diagonal = 0;
  for (std::size_t axis = 0; axis < tiles.size(); ++axis)
    diagonal += square((box.high[axis] - box.low[axis]) / tiles[axis] + 1);
  return diagonal < square(2 * radius);
}

BallProblem read_ball_problem(Reader& reader, const Instance& instance, const std::optional<mpq_class>& bound) {
  return ProblemReader(reader, instance, bound).read();
}

}  // namespace certipack::proofs
