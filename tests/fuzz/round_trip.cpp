#include "tests/fuzz/round_trip.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "core/formats/load.hpp"
#include "core/formats/native/native.hpp"
#include "core/numbers/spelling.hpp"
#include "tests/fuzz/targets.hpp"

namespace certipack::fuzz {
namespace {

/// Lists all that a verdict depends on, without the help of any writer.
struct Facts {
  std::vector<Number> list;

  template <class... T>
  void add(const T&... entries) {
    ((*this)(entries), ...);
  }
  void operator()(const Number& value) { list.push_back(value); }
  template <class T>
    requires std::is_enum_v<T>
  void operator()(T value) {
    add(static_cast<int>(value));
  }
  template <class T>
  void operator()(const std::vector<T>& entries) {
    add(entries.size());
    for (const T& entry : entries) add(entry);
  }
  template <class T>
  void operator()(const std::optional<T>& entry) {
    add(entry ? 1 : 0);
    if (entry) add(*entry);
  }

  void operator()(const Rotation& rotation) {
    using enum Rotation::Kind;
    add(rotation.kind());
    if (rotation.kind() == degrees || rotation.kind() == radians) add(rotation.angle());
    if (rotation.kind() == cos_sin) add(rotation.cos(), rotation.sin());
    if (rotation.kind() == axes) add(rotation.axes());
  }
  void operator()(const AngleRange& range) { add(range.from, range.to); }
  void operator()(const AllowedRotations& allowed) { allowed.free ? add(-1) : add(allowed.degrees, allowed.axes); }
  void operator()(const Point2& point) { add(point.x, point.y); }
  void operator()(const Box& box) { add(box.sides); }
  void operator()(const Ball& ball) { add(ball.radius); }
  void operator()(const Polygon& polygon) { add(polygon.outer, polygon.holes); }
  void operator()(const Regular& regular) { add(regular.corners, regular.measure, regular.size); }
  void operator()(const Hull& hull) { add(hull.points); }
  void operator()(const Shape& shape) {
    add(shape.form.index(), shape.at, shape.rotation);
    std::visit(*this, shape.form);
  }
  void operator()(const Bounds& bounds) { add(bounds.low, bounds.high); }
  void operator()(const Obstacle& obstacle) { add(obstacle.shape, obstacle.clearance, obstacle.quality); }
  void operator()(const Container& given) {
    add(given.shape, given.walls, given.quantity, given.cost, given.margin, given.obstacles);
  }
  void operator()(const Item& item) {
    add(item.parts, item.quantity, item.min_quantity, item.value, item.rotations, item.mirror ? 1 : 0,
        item.min_quality, item.center_in);
  }
  void operator()(const Placement& given) {
    add(given.item, given.container, given.sheet, given.at, given.rotation, given.radius, given.mirror ? 1 : 0);
  }
  void operator()(const Claim& claim) { add(claim.value, claim.slack); }
  void operator()(const Solution& solution) { add(solution.placements, solution.claim, solution.scale); }
  void operator()(const Packing& packing) {
    const Instance& given = *packing.instance;
    add(given.goal, given.dimension, given.spacing, given.margin, given.containers, given.items);
    add(packing.solution, packing.unchecked.size());
  }
};

std::vector<Number> facts_of(const Document& document) {
  Facts facts;
  facts.add(document.packings);
  return std::move(facts.list);
}

/// Irrational numbers from two towers cannot be compared exactly.
bool is_same(const Number& a, const Number& b) {
  if (a.is_rational() || b.is_rational()) return a.is_rational() && b.is_rational() && a == b;
  const mpq_class near = approximate(a, 128);
  return abs(near - approximate(b, 128)) <= abs(near) * power(2, -120);
}

}  // namespace

void require_round_trip(const Document& document) {
  std::vector<std::string> lost;
  const Source written("copy", native::write(document.packings, lost));
  try {
    FieldTower tower;
    const Document copy = load(written, nullptr, {.threads = 1}, tower);
    require(std::ranges::equal(facts_of(document), facts_of(copy), is_same), "the native copy differs");
  } catch (const InputError& error) {
    // A power can be short where its digits are not.
    require(std::string_view(error.what()).ends_with(" digits"), error.what());
  }
}

}  // namespace certipack::fuzz
