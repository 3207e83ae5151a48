#include "certify/feasibility/refute/problem.hpp"

#include <algorithm>
#include <map>

#include "certify/certificate/writer.hpp"
#include "certify/feasibility/refute/tiling.hpp"
#include "core/numbers/nearby.hpp"
#include "core/numbers/spelling.hpp"

namespace certipack::refute {
namespace {

constexpr std::int64_t grid_limit = std::int64_t{1} << 40;

std::int64_t rounded_down(const Number& value) { return clamped_floor(value, grid_limit); }
std::int64_t rounded_up(const Number& value) { return -rounded_down(-value); }

/// The power of two that takes the length to between 2^37 and 2^39.
mpq_class grid_for(const Number& length) {
  const mpq_class near = approximate(length, 16);
  const auto bits = [](const mpz_class& whole) { return static_cast<long>(mpz_sizeinbase(whole.get_mpz_t(), 2)); };
  return power(2, 38 - bits(near.get_num()) + bits(near.get_den()));
}

void set_room(Problem& problem, const Instance& instance, const Number& scale) {
  const Container& container = instance.containers[0];
  const Ball* ball = container.shape.as<Ball>();
  problem.is_round = ball != nullptr;
  Point reach;
  for (std::size_t axis = 0; axis < problem.dimension; ++axis) {
    const Number at = container.shape.at.empty() ? Number() : container.shape.at[axis];
    reach.push_back(scale * (problem.is_round ? *ball->radius : half(container.shape.as<Box>()->sides[axis])));
    problem.origin.push_back(problem.is_round ? at : scale * at + reach.back());
  }
  problem.grid = grid_for(std::ranges::max(reach) + half(instance.spacing));
  for (const Number& length : reach) {
    const Number grown = length + half(instance.spacing) - instance.margin_of(container);
    problem.room.push_back(std::max<std::int64_t>(0, rounded_up(grown * Number(problem.grid))));
  }
}

/// Cells bound a scale only if the container at each scale holds that at every smaller one.
bool can_use_cells(const Instance& instance) {
  const Shape& shape = instance.containers[0].shape;
  if (instance.goal != Goal::min_scale || shape.as<Ball>() != nullptr) return true;
  for (std::size_t axis = 0; axis < shape.at.size(); ++axis) {
    if (shape.at[axis] > 0 || shape.at[axis] + shape.as<Box>()->sides[axis] < 0) return false;
  }
  return true;
}

GridBox on_grid(const Bounds& cell, const Problem& problem) {
  GridBox box;
  for (std::size_t axis = 0; axis < problem.dimension; ++axis) {
    box.low.push_back(rounded_down((cell.low[axis] - problem.origin[axis]) * Number(problem.grid)));
    box.high.push_back(rounded_up((cell.high[axis] - problem.origin[axis]) * Number(problem.grid)));
  }
  return box;
}

GridBox box_of_centres(const Group& group, const Problem& problem) {
  GridBox box;
  for (std::size_t axis = 0; axis < problem.dimension; ++axis) {
    const std::int64_t reach = problem.room[axis] - group.radius;
    box.low.push_back(group.cell ? std::max(-reach, group.cell->low[axis]) : -reach);
    box.high.push_back(group.cell ? std::min(reach, group.cell->high[axis]) : reach);
  }
  return box;
}

void set_groups(Problem& problem, const Instance& instance, const std::optional<Number>& bound) {
  std::map<std::pair<std::int64_t, std::optional<GridBox>>, Group> alike;
  for (std::size_t index = 0; index < instance.items.size(); ++index) {
    const Item& item = instance.items[index];
    const Number& exact = item.has_free_radius() ? bound.value() : *item.ball()->radius;
    const std::int64_t radius = rounded_down((exact + half(instance.spacing)) * Number(problem.grid));
    std::optional<GridBox> cell;
    if (item.center_in && can_use_cells(instance)) cell = on_grid(*item.center_in, problem);
    Group& group = alike[{-radius, cell}];
    group.radius = radius;
    group.cell = cell;
    const std::int64_t copies = std::min(item.quantity, grid_limit - group.count);
    if (copies > 0) group.members.emplace_back(index, copies);
    group.count += copies;
  }
  for (auto& [key, group] : alike) {
    group.box = box_of_centres(group, problem);
    if (group.count > 0) problem.groups.push_back(std::move(group));
  }
}

/// Gives a ball of this group a group of its own, just before the rest.
void single_out(std::vector<Group>& groups, std::size_t index) {
  Group& rest = groups[index];
  if (rest.count == 1) return;
  Group single = rest;
  single.members = {{rest.members.back().first, 1}};
  single.count = 1;
  --rest.count;
  if (--rest.members.back().second == 0) rest.members.pop_back();
  groups.insert(groups.begin() + static_cast<std::ptrdiff_t>(index), std::move(single));
}

/// Uses up the rotations of a round room. The last reflection is left to the tiles.
void turn(Problem& problem) {
  std::vector<Group>& groups = problem.groups;
  for (std::size_t& k = problem.turned; k + 1 < problem.dimension && k < groups.size(); ++k) {
    single_out(groups, k);
    GridBox& box = groups[k].box;
    box.low[k] = 0;
    for (std::size_t axis = k + 1; axis < problem.dimension; ++axis) box.low[axis] = box.high[axis] = 0;
  }
  if (problem.turned > 0 && groups.front().radius == groups.back().radius)
    groups[0].box.low[0] = groups[0].box.high[0];
}

}  // namespace

bool GridBox::empty() const { return !std::ranges::equal(low, high, std::less_equal()); }

Problem relax(const Instance& instance, const std::optional<Number>& bound) {
  Problem problem;
  problem.dimension = instance.dimension;
  set_room(problem, instance, instance.goal == Goal::min_scale ? bound.value() : Number(1));
  set_groups(problem, instance, bound);
  std::vector<Group>& groups = problem.groups;
  for (Group& group : groups) group.tiles = choose_tiles(group);
  if (const auto full = std::ranges::find_if(groups, overflows_tiles); full != groups.end()) {
    groups = {Group(*full)};
  } else if (problem.is_round &&
             std::ranges::none_of(groups, [](const Group& group) { return group.cell.has_value(); })) {
    turn(problem);
    for (Group& group : groups) group.tiles = choose_tiles(group);
  }
  return problem;
}

bool exceeds_volume(const Problem& problem) {
  const auto dimension = static_cast<long>(problem.dimension);
  mpq_class share;
  for (const Group& group : problem.groups) share += power(group.radius, dimension) * group.count;
  if (!problem.is_round) {  // a ball's share of its cube; 355/113 less 10^-6 is below π
    const mpq_class half_pi = (mpq_class(355, 113) - mpq_class(1, 1000000)) / 2;
    for (long d = dimension; d >= 2; d -= 2) share *= half_pi / d;
  }
  mpq_class room = 1;
  for (const std::int64_t reach : problem.room) room *= reach;
  return share > room;
}

void write_problem(CertificateWriter& out, const Problem& problem) {
  out.line("proof", "balls", "grid", problem.grid, "room",
           std::span(problem.room).first(problem.is_round ? 1 : problem.dimension), "turned", problem.turned,
           "groups", problem.groups.size());
  for (const Group& group : problem.groups) {
    out.line("group", "radius", group.radius, "tiles", group.tiles);
    if (group.cell) out.words("cell", group.cell->low, group.cell->high);
    for (const auto& [item, copies] : group.members) out.words("item", item, copies);
  }
}

}  // namespace certipack::refute
