#include "validity.hpp"

#include <algorithm>
#include <deque>

#include "errors.hpp"
#include "pairs.hpp"
#include "seams.hpp"
#include "separation.hpp"

namespace certipack::proofs {
namespace {

/// A container as walls or a ball to stay within, and fixed pieces to stay clear of.
struct Room {
  const Container* container = nullptr;  ///< null for all of space
  Shape shape;
  std::vector<Wall> walls;
  std::vector<Cover> obstacles;
  Cover outside;
};

Room read_room(Reader& reader, const Packing& packing, std::size_t index) {
  if (packing.instance.containers.empty()) return {};
  const Container& container = packing.instance.containers[index];
  Room room{&container, packing.container_shape(index), {}, {}, {}};
  room.walls = walls_of(container, room.shape);
  for (const Obstacle& obstacle : container.obstacles) room.obstacles.push_back(read_cover(reader, obstacle.shape));
  if (room.shape.is_general_polygon()) {
    reader.line("frame");
    const std::vector<Value> frame = reader.numbers(4);
    room.walls = box_walls(frame, false);
    room.outside = read_outside_cover(reader, room.shape, frame);
  }
  return room;
}

/// The coordinate, moved by whole periods into [0, period). Each round guesses their number more closely.
Real wrapped(Real coordinate, const Real& period) {
  for (long bits = 64; coordinate < 0 || coordinate >= period; bits *= 2) {
    const mpq_class size = period.enclose(bits).middle;
    if (size <= 0) continue;
    const mpz_class periods = std::max<mpz_class>(abs(floor(coordinate.enclose(bits).middle / size)), 1);
    coordinate = coordinate - period * mpq_class(periods * coordinate.sign());
  }
  return coordinate;
}

/// Two wrapped balls that meet across a wall have one centre below the widest reach on that axis, so each ball is
/// repeated one period up on every subset of such axes.
std::vector<Placement> periodic_images(const Placement& placement, const Shape& box, const Real& reach) {
  const Vector centre = placement.vertices<Real>(placement.item->parts[0]);
  std::vector<Placement> images{placement};
  std::vector<Value>& at = images[0].motion.at;
  at.resize(centre.size());
  std::vector<std::pair<std::size_t, Value>> raised;  // an axis, and the offset along it one period up
  for (std::size_t axis = 0; axis < centre.size(); ++axis) {
    const Real home = wrapped(centre[axis], box.side(axis));
    at[axis] = at[axis].exact() + home - centre[axis];
    if (home < reach) raised.emplace_back(axis, at[axis].exact() + box.side(axis));
  }
  if (raised.size() > 24) throw GaveUp("a ball has too many periodic images");
  images.reserve(std::size_t{1} << raised.size());
  for (const auto& [axis, offset] : raised) {
    for (std::size_t i = images.size(); i-- > 0;) images.emplace_back(images[i]).motion.at[axis] = offset;
  }
  return images;
}

class SheetChecker {
 public:
  SheetChecker(const Packing& packing, const std::vector<std::vector<Cover>>& covers, const Room& room, long grid)
      : instance_(packing.instance), covers_(covers), room_(room), sheet_(instance_.dimension, grid) {}

  void add_placements(const std::vector<const Placement*>& placements) {
    if (room_.container == nullptr || !room_.container->periodic) {
      for (std::uint32_t i = 0; i < placements.size(); ++i) add(*placements[i], i + 1);
      return;
    }
    Real largest;
    for (const Placement* placement : placements)
      largest = std::max(largest, placement->radius_of(placement->item->parts[0]).exact());
    for (std::uint32_t i = 0; i < placements.size(); ++i) {
      for (Placement& image :
           periodic_images(*placements[i], room_.shape, largest * 2 + instance_.spacing.exact())) {
        add(images_.emplace_back(std::move(image)), i + 1);
      }
    }
  }

  void check(Reader& reader, std::size_t hints) {
    if (room_.container != nullptr) {
      const Container& container = *room_.container;
      for (const Piece& piece : sheet_.pieces()) {
        for (const Wall& wall : room_.walls)
          require(keeps_within(sheet_, piece, wall, container.margin), "a piece crosses a wall");
        require(room_.shape.kind != Shape::Kind::ball || keeps_within(sheet_, piece, room_.shape, container.margin),
                "a piece leaves the ball");
      }
      for (std::size_t i = 0; i < container.obstacles.size(); ++i) {
        const Obstacle& obstacle = container.obstacles[i];
        sheet_.add(obstacle.shape, room_.obstacles[i], unmoved_, 0, obstacle.clearance, &obstacle);
      }
      sheet_.add(room_.shape, room_.outside, unmoved_, 0, container.margin, nullptr);
    }
    check_pairs(reader, sheet_, hints);
    check_seams(sheet_);
  }

 private:
  void add(const Placement& placement, std::uint32_t owner) {
    const std::vector<Cover>& covers = covers_[placement.item - instance_.items.data()];
    for (std::size_t part = 0; part < covers.size(); ++part) {
      sheet_.add(placement.item->parts[part], covers[part], placement, owner, instance_.spacing, nullptr);
    }
  }

  const Instance& instance_;
  const std::vector<std::vector<Cover>>& covers_;
  const Room& room_;
  const Placement unmoved_{};
  std::deque<Placement> images_;
  Sheet sheet_;
};

void check_rules(const Packing& packing) {
  for (const Placement& placement : packing.placements) {
    require(placement.item != nullptr, "a placement names an unknown item");
    require(motion_is_allowed(placement), "an item is turned or mirrored in a way that it does not allow");
    require(centre_is_in_cell(placement), "a centre is outside its cell");
    require(sheet_is_in_stock(packing, placement), "a sheet is not in stock");
    require(clears_own_images(packing, placement), "a ball meets its own periodic image");
  }
  require(std::ranges::count(copies_are_right(packing), false) == 0, "an item is placed too often or too seldom");
  require(meets_stated_claim(packing), "the author's claim is better than the objective");
}

std::vector<std::vector<Cover>> read_item_covers(Reader& reader, const Packing& packing) {
  const std::vector<Item>& items = packing.instance.items;
  std::vector<std::vector<Cover>> covers(items.size());
  for (const Placement& placement : packing.placements)
    covers[placement.item - items.data()].resize(placement.item->parts.size());
  for (std::size_t item = 0; item < items.size(); ++item) {
    for (std::size_t part = 0; part < covers[item].size(); ++part)
      covers[item][part] = read_cover(reader, items[item].parts[part]);
  }
  return covers;
}

}  // namespace

bool meets_stated_claim(const Packing& packing) {
  if (!packing.stated) return true;
  const Real surplus = objective_of(packing) - packing.stated->exact();
  return packing.instance.is_minimised() ? surplus <= 0 : surplus >= 0;
}

void check_validity(Reader& reader, const Packing& packing) {
  check_rules(packing);
  const std::vector<std::vector<Cover>> covers = read_item_covers(reader, packing);
  std::map<std::size_t, Room> rooms;
  for (const auto& [id, placements] : packing.sheets()) {
    if (!rooms.contains(id.first)) rooms[id.first] = read_room(reader, packing, id.first);
    reader.line("sheet");
    reader.expect(std::to_string(id.first));
    reader.expect(std::to_string(id.second));
    reader.expect("grid");
    SheetChecker checker(packing, covers, rooms[id.first], reader.integer(1, 1L << 52));
    reader.expect("pairs");
    checker.add_placements(placements);
    checker.check(reader, reader.count());
  }
}

}  // namespace certipack::proofs
