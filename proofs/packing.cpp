#include "packing.hpp"

#include <algorithm>
#include <climits>

#include "errors.hpp"

namespace certipack::proofs {
namespace {

Placement read_placement(Reader& reader, const Instance& instance, const std::optional<Value>& common_radius) {
  Placement placement;
  reader.line("place");
  if (reader.take("unknown")) return placement;
  const Item& item = *(placement.item = &instance.items[reader.index(instance.items.size())]);
  if (reader.take("sheet"))
    placement.sheet = {reader.index(instance.containers.size()), reader.integer(0, LONG_MAX)};
  if (item.is_ball() && !item.parts[0].radius) {
    if (!common_radius) reader.expect("radius");
    placement.radius = common_radius ? *common_radius : reader.number();
    require(placement.radius.sign() > 0, "a radius is not positive");
  }
  require(instance.goal != "independent-set" || !reader.has_more(), "an independent set moves nothing");
  placement.motion = read_motion(reader, instance.dimension);
  require(placement.motion.axes.empty() || (item.parts.size() == 1 && item.parts[0].kind == Shape::Kind::brick),
          "only a box has its axes permuted");
  return placement;
}

}  // namespace

Packing read_packing(Reader& reader, const Instance& instance) {
  Packing packing{instance, {}, {}, {}};
  reader.line("placements");
  const std::size_t count = reader.count();
  if (reader.take("stated")) packing.stated = reader.number();
  std::optional<Value> common_radius;
  if (instance.goal == "max-radius" && reader.take("radius")) common_radius = reader.number();
  if (instance.goal == "min-scale") {
    reader.expect("scale");
    require(packing.scale.emplace(reader.number()).sign() > 0, "the scale is not positive");
  }
  while (packing.placements.size() < count)
    packing.placements.push_back(read_placement(reader, instance, common_radius));
  return packing;
}

Shape Packing::container_shape(std::size_t container) const {
  const Shape& shape = instance.containers[container].shape;
  return scale ? scaled(shape, scale->exact()) : shape;
}

std::map<SheetId, std::vector<const Placement*>> Packing::sheets() const {
  std::map<SheetId, std::vector<const Placement*>> result;
  for (const Placement& placement : placements) {
    if (placement.item != nullptr) result[placement.sheet].push_back(&placement);
  }
  return result;
}

bool motion_is_allowed(const Placement& placement) {
  const Item& item = *placement.item;
  const Motion& motion = placement.motion;
  if (motion.mirror && !item.mirror) return false;
  if (item.turns_freely) return true;
  if (!item.orders.empty()) {
    return std::ranges::any_of(item.orders, [&](const Indices& order) {
      return motion.axes.empty() ? std::ranges::is_sorted(order) : order == motion.axes;
    });
  }
  if (!std::ranges::is_sorted(motion.axes)) return false;
  if (item.degrees.empty()) return !motion.cos_sin || motion.cos_sin->first.exact() == 1;
  const Vector turn =
      motion.cos_sin ? Vector{motion.cos_sin->first.exact(), motion.cos_sin->second.exact()} : Vector{1, 0};
  // An angle is in a range if it is at most half the range's width from its middle.
  return std::ranges::any_of(item.degrees, [&](const auto& range) {
    const Angle middle((range.first + range.second) / 720, 0);
    const mpq_class width = range.second - range.first;
    return width >= 360 || dot(turn, {Real::cos(middle), Real::sin(middle)}) >= Real::cos({width / 720, 0});
  });
}

bool centre_is_in_cell(const Placement& placement) {
  const std::vector<Value>& cell = placement.item->cell;
  const Vector centre = cell.empty() ? Vector() : placement.vertices<Real>(placement.item->parts[0]);
  for (std::size_t axis = 0; axis < centre.size(); ++axis) {
    if (centre[axis] < cell[axis].exact() || centre[axis] > cell[centre.size() + axis].exact()) return false;
  }
  return true;
}

bool sheet_is_in_stock(const Packing& packing, const Placement& placement) {
  const auto& containers = packing.instance.containers;
  return containers.empty() || placement.sheet.second < containers[placement.sheet.first].quantity;
}

std::vector<bool> copies_are_right(const Packing& packing) {
  const std::vector<Item>& items = packing.instance.items;
  std::vector<long> copies(items.size());
  for (const Placement& placement : packing.placements) {
    if (placement.item != nullptr) ++copies[placement.item - items.data()];
  }
  std::vector<bool> right;
  for (std::size_t i = 0; i < items.size(); ++i) right.push_back(items[i].allows(copies[i]));
  return right;
}

bool clears_own_images(const Packing& packing, const Placement& placement) {
  const Instance& instance = packing.instance;
  if (instance.containers.empty() || !instance.containers[placement.sheet.first].periodic) return true;
  const Shape box = packing.container_shape(placement.sheet.first);
  const Real reach = placement.radius_of(placement.item->parts[0]).exact() * 2 + instance.spacing.exact();
  for (std::size_t axis = 0; axis < instance.dimension; ++axis) {
    if (reach > box.side(axis)) return false;
  }
  return true;
}

}  // namespace certipack::proofs
