#include "solvers/repair/eviction.hpp"

#include <queue>

namespace certipack::repair {
namespace {

using Neighbours = std::map<std::uint32_t, std::set<std::uint32_t>>;

Neighbours neighbours_of(const std::vector<Conflict>& conflicts) {
  Neighbours neighbours;
  for (const auto& [first, second] : conflicts) {
    neighbours[first].insert(second);
    neighbours[second].insert(first);
  }
  return neighbours;
}

}  // namespace

bool Evictor::may_drop(std::uint32_t placement) const {
  return draft_.copies[draft_.solution.placements[placement].item] >
         draft_.instance.least_copies(draft_.item_of(placement));
}

bool Evictor::may_evict(std::uint32_t placement) const {
  const Instance& instance = draft_.instance;
  if (may_drop(placement)) return true;
  if (evicted_.contains(placement) || instance.goal == Goal::independent_set) return false;
  return instance.containers.empty() || instance.goal == Goal::min_length || instance.containers.size() > 1 ||
         instance.containers[0].quantity > 1;
}

double Evictor::price(std::uint32_t placement) const { return draft_.item_of(placement).value.to_double(); }

std::vector<std::uint32_t> Evictor::cover(const std::vector<Conflict>& conflicts) const {
  Neighbours open = neighbours_of(conflicts);
  const Neighbours all = open;
  const auto merit = [&](std::uint32_t placement) {
    const auto& others = open[placement];
    return others.contains(placement) ? INFINITY : -price(placement) / static_cast<double>(others.size());
  };
  std::priority_queue<std::pair<double, std::uint32_t>> queue;
  for (const auto& [placement, others] : all) {
    if (may_evict(placement)) queue.emplace(merit(placement), placement);
  }
  std::set<std::uint32_t> chosen;
  while (!queue.empty()) {
    const auto [stated, placement] = queue.top();
    queue.pop();
    if (open[placement].empty()) continue;
    if (merit(placement) < stated) {
      queue.emplace(merit(placement), placement);
      continue;
    }
    chosen.insert(placement);
    for (const std::uint32_t other : std::exchange(open[placement], {})) open[other].erase(placement);
  }
  // Later choices can make an earlier one needless.
  std::vector<std::uint32_t> dearest_first(chosen.begin(), chosen.end());
  std::ranges::stable_sort(dearest_first, std::greater<>(),
                           [&](std::uint32_t placement) { return price(placement); });
  for (const std::uint32_t placement : dearest_first) {
    const auto is_gone = [&](std::uint32_t other) { return other != placement && chosen.contains(other); };
    if (std::ranges::all_of(all.at(placement), is_gone)) chosen.erase(placement);
  }
  return {chosen.begin(), chosen.end()};
}

std::vector<std::uint32_t> Evictor::cheapest(const std::vector<std::vector<std::uint32_t>>& groups,
                                             const std::vector<Conflict>& conflicts) const {
  Neighbours neighbours = neighbours_of(conflicts);
  std::vector<std::uint32_t> chosen;
  for (std::vector<std::uint32_t> group : groups) {
    std::erase_if(group, [&](std::uint32_t placement) { return !may_evict(placement); });
    if (group.empty()) continue;
    chosen.push_back(std::ranges::min(group, {}, [&](std::uint32_t placement) {
      return std::pair(price(placement), -std::ssize(neighbours[placement]));
    }));
  }
  return chosen;
}

bool Evictor::open_sheet_for(std::uint32_t index, Loads& loads) {
  Placement& placement = draft_.solution.placements[index];
  const std::vector<Container>& containers = draft_.instance.containers;
  for (std::size_t turn = 0; turn < containers.size(); ++turn) {
    const auto container = static_cast<std::uint32_t>((placement.container + turn) % containers.size());
    std::uint32_t number = 0;
    while (loads.contains({container, number})) ++number;
    if (number >= containers[container].quantity) continue;
    placement.container = container;
    placement.sheet = number;
    loads[{container, number}] = 1;
    return true;
  }
  return false;
}

Number Evictor::set_aside(std::uint32_t index, const Sheet& sheet, const Number& end) {
  const Sheet alone{sheet.container, sheet.number, {index}};
  double start = INFINITY;
  const Snapshot own(draft_, alone);
  for (std::uint32_t piece = 0; piece < own.scene().first_fixed_piece(); ++piece)
    start = std::min(start, own.span(piece, 0).low);
  Number& x = draft_.solution.placements[index].at[0];
  x = snapped(round_to_digits(x + end - Number::from_double(start), 9, Rounding::up), lattice_, Rounding::up);
  return Snapshot(draft_, alone).far_end();
}

bool Evictor::evict(const std::vector<std::uint32_t>& placements, const Sheet& sheet) {
  const Instance& instance = draft_.instance;
  const bool has_endless_room = instance.containers.empty() || instance.goal == Goal::min_length;
  Loads loads;
  for (const Sheet& used : sheets_of(draft_.solution))
    loads[{used.container, used.number}] = used.placements.size();
  std::optional<Number> end;
  bool any = false;
  for (const std::uint32_t placement : placements) {
    if (!may_evict(placement)) continue;
    const bool may_move = evicted_.insert(placement).second && instance.goal != Goal::independent_set;
    any = true;
    if (may_move && has_endless_room) {
      end = set_aside(placement, sheet, end ? *end : Snapshot(draft_, sheet).far_end());
      continue;
    }
    if (!may_move || !open_sheet_for(placement, loads)) {
      if (!may_drop(placement)) return false;
      draft_.drop(placement);
    }
    if (--loads[{sheet.container, sheet.number}] == 0) loads.erase({sheet.container, sheet.number});
  }
  return any;
}

}  // namespace certipack::repair
