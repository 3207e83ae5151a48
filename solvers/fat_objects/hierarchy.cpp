#include "solvers/fat_objects/hierarchy.hpp"

#include <map>

#include "solvers/fat_objects/guides.hpp"
#include "solvers/fat_objects/level_program.hpp"
#include "solvers/fat_objects/shelves.hpp"

namespace certipack::fat_objects {
namespace {

/// Of an object in the low corner of its block of cells, or in the middle.
Lengths slack_before(const Object& object, const Lengths& cell, const Counts& block, bool centred) {
  Lengths slack(cell.size());
  for (std::size_t axis = 0; centred && axis < cell.size(); ++axis) {
    if (block[axis] > 1) slack[axis] = (cell[axis] * block[axis] - object.extent[axis]) / 2;
  }
  return slack;
}

/// The block is counted exactly, so objects can touch. Within it, a cell is spared only if it is clearly missed.
std::optional<std::pair<Footprint, bool>> smallest_footprint(const Object& object, const Lengths& cell,
                                                             const Counts& grid) {
  Overlay overlay;
  for (std::size_t axis = 0; axis < cell.size(); ++axis) {
    overlay.counts.push_back(-floor(mpq_class(-object.extent[axis] / cell[axis])).get_si());
    if (overlay.counts.back() > grid[axis]) return std::nullopt;
    overlay.cell.push_back(cell[axis] < object.size ? mpq_class(cell[axis] / object.size).get_d() : 1);
  }
  const auto footprint = [&](bool centred) {
    overlay.low.clear();
    for (const mpq_class& slack : slack_before(object, cell, overlay.counts, centred))
      overlay.low.push_back(mpq_class(slack / object.size).get_d());
    overlay.high = overlay.low;
    return std::pair(Footprint{overlay.counts, cells_met(object.body, overlay)}, centred);
  };
  auto in_corner = footprint(false);
  auto in_middle = footprint(true);
  return std::move(in_middle.first.cells() <= in_corner.first.cells() ? in_middle : in_corner);
}

Placement placement_of(const Object& object, const Lengths& corner) {
  Placement placement{object.item};
  for (std::size_t axis = 0; axis < corner.size(); ++axis)
    placement.at.emplace_back(mpq_class(corner[axis] - object.low[axis]));
  return placement;
}

/// Lemma 5: the densest medium objects, as cubes, by NFDH.
class Strip {
 public:
  Strip(const Knapsack& knapsack, const Cells& cells, const mpq_class& share, Stock& stock)
      : knapsack_(knapsack), low_(knapsack.low), sides_(knapsack.sides) {
    if (share == 0) return;
    low_.back() += sides_.back() * (1 - share);
    sides_.back() *= share;
    unit_ = sides_.back() / (1L << 24);
    for (const mpq_class& side : sides_) box_.push_back(whole_part(side / unit_));
    list_candidates(cells, stock);
    std::size_t fitting = 0;
    for (std::size_t step = std::bit_floor(candidates_.size()); step > 0; step /= 2) {
      if (fitting + step <= candidates_.size() && try_first(fitting + step)) fitting += step;
    }
    try_first(fitting);
    for (const Cube& cube : packed_) {
      --stock[cube.object];
      value += knapsack.objects[cube.object].value;
    }
  }

  void add_to(Solution& solution) const {
    if (!packed_.empty()) solution.guides.push_back({"strip of medium objects", box_at(low_, sides_)});
    for (std::size_t i = 0; i < packed_.size(); ++i) {
      Lengths corner = low_;
      for (std::size_t axis = 0; axis < corner.size(); ++axis) corner[axis] += unit_ * corners_[i][axis];
      solution.placements.push_back(placement_of(knapsack_.objects[packed_[i].object], corner));
    }
  }

  double value = 0;

 private:
  struct Cube {
    std::size_t object;
    std::int64_t side;
  };

  void list_candidates(const Cells& cells, const Stock& stock) {
    double room = 1;
    for (std::size_t index = 0; index < stock.size() && room > 0; ++index) {
      const Object& object = knapsack_.objects[index];
      const std::int64_t side = whole_part(object.size / unit_) + 1;
      if (!cells.is_medium(object) || side > std::ranges::min(box_)) continue;
      double volume = 1;
      for (const std::int64_t length : box_) volume *= static_cast<double>(side) / static_cast<double>(length);
      for (std::int64_t copy = 0; copy < stock[index] && room > 0; ++copy, room -= volume)
        candidates_.push_back({index, side});
    }
  }

  bool try_first(std::size_t count) {
    packed_.assign(candidates_.begin(), candidates_.begin() + static_cast<std::ptrdiff_t>(count));
    std::ranges::stable_sort(packed_, std::greater<>(), &Cube::side);
    Counts sides;
    for (const Cube& cube : packed_) sides.push_back(cube.side);
    corners_ = next_fit_decreasing(sides, box_);
    return corners_.size() == count;
  }

  const Knapsack& knapsack_;
  Lengths low_;
  Lengths sides_;
  mpq_class unit_;
  Counts box_;
  std::vector<Cube> candidates_;
  std::vector<Cube> packed_;
  std::vector<Counts> corners_;
};

/// The objects as the dynamic program sees them, and the way back.
class Discretisation {
 public:
  Discretisation(const Knapsack& knapsack, const Cells& cells, const CellSet& first)
      : levels{{first}},
        knapsack_(knapsack),
        cells_(cells),
        members_(Cells::most_levels),
        known_(Cells::most_levels) {}

  void add(const Object& object, std::int64_t copies) {
    const std::size_t depth = cells_.level_of(object);
    while (levels.size() <= depth) levels.push_back({CellSet(Counts(knapsack_.dimension(), cells_.inner))});
    Level& level = levels[depth];
    auto found = smallest_footprint(object, cells_.sides[depth], level.parent.counts());
    if (!found) return;
    const auto [entry, is_new] = known_[depth].try_emplace(found->first, level.footprints.size());
    if (is_new) level.footprints.push_back(std::move(found->first));
    level.kinds.push_back({entry->second, copies, object.value});
    members_[depth].push_back({&object, found->second});
  }

  void realise(const DiscretePacking& packing, Solution& solution) const {
    for (std::size_t depth = 0; depth < packing.levels.size(); ++depth) {
      const Lengths& cell = cells_.sides[depth];
      const std::string kind = "cells of level " + std::to_string(depth + 1);
      for (const auto& [index, anchor] : packing.levels[depth].placed) {
        const auto& [object, is_centred] = members_[depth][index];
        const Footprint& footprint = levels[depth].footprints[levels[depth].kinds[index].footprint];
        Lengths corner = corner_of(packing, depth, anchor);
        add_footprint_guide(solution, kind, footprint, corner, cell);
        const Lengths slack = slack_before(*object, cell, footprint.extent, is_centred);
        for (std::size_t axis = 0; axis < corner.size(); ++axis) corner[axis] += slack[axis];
        solution.placements.push_back(placement_of(*object, corner));
      }
    }
  }

  std::vector<Level> levels;

 private:
  struct Member {
    const Object* object;
    bool is_centred;
  };

  Lengths corner_of(const DiscretePacking& packing, std::size_t depth, const LevelPacking::Cell& cell) const {
    Lengths corner =
        depth == 0 ? knapsack_.low : corner_of(packing, depth - 1, packing.levels[depth].parents[cell.parent]);
    const Counts index = index_of(cell.number, levels[depth].parent.counts());
    for (std::size_t axis = 0; axis < corner.size(); ++axis)
      corner[axis] += cells_.sides[depth][axis] * index[axis];
    return corner;
  }

  const Knapsack& knapsack_;
  const Cells& cells_;
  std::vector<std::vector<Member>> members_;  ///< of each level's kinds
  std::vector<std::map<Footprint, std::size_t>> known_;
};

std::string grid_shortfall(const Constants& constants, double fatness) {
  // Lemma 3: a cell is at most γ (βγ)^(1/ε) of its parent, with β = ε²/16 and γ = ε/(72 f).
  const double epsilon = std::max(constants.epsilon.get_d(), 1e-15);
  const double log_gamma = std::log10(epsilon / (72 * fatness));
  const double digits = -log_gamma - (std::log10(epsilon * epsilon / 16) + log_gamma) / epsilon;
  return "the finest grid had " + std::to_string(constants.grid) + " cells a side, and the paper's has over 10^" +
         std::to_string(static_cast<std::int64_t>(digits));
}

}  // namespace

Draft pack_on_grid(const Knapsack& knapsack, const Stock& stock, const GridChoice& choice, const CellSet& cells,
                   std::int64_t nodes, double to_beat, const Deadline& deadline) {
  const Cells sizes(knapsack, choice);
  Stock left = stock;
  const Strip strip(knapsack, sizes, choice.strip, left);
  Discretisation discretisation(knapsack, sizes, cells);
  for (std::size_t index = 0; index < left.size(); ++index) {
    deadline.enforce();
    if (left[index] > 0) discretisation.add(knapsack.objects[index], left[index]);
  }
  const DiscretePacking packing = pack_levels(discretisation.levels, nodes, deadline);
  Draft draft{strip.value + packing.value};
  if (draft.value <= to_beat) return draft;
  strip.add_to(draft.solution);
  discretisation.realise(packing, draft.solution);
  return draft;
}

std::string pack_on_all_grids(const Instance& instance, const Constants& constants, const Deadline& deadline,
                              Record& record, const std::optional<Number>& most_outradius) {
  double fatness = 1;
  record.conduct([&] {
    const Knapsack knapsack(instance, constants, deadline, most_outradius);
    fatness = knapsack.fatness;
    const Stock stock = full_stock(knapsack);
    const mpq_class highest_strip = constants.epsilon / (1 + constants.epsilon);
    for (const GridChoice& choice : grid_choices(knapsack, stock, constants.grid, highest_strip)) {
      record.begin_iteration();
      record.offer(pack_on_grid(knapsack, stock, choice, CellSet(choice.counts), constants.nodes,
                                record.draft_value(), deadline));
    }
  });
  return grid_shortfall(constants, fatness);
}

}  // namespace certipack::fat_objects
