#include "solvers/repair/nudge.hpp"

#include <cmath>
#include <numeric>

#include "solvers/repair/moves.hpp"

namespace certipack::repair {
namespace {

constexpr int most_rounds = 24;
/// Up to this many placements all may move. Past it, only those near a conflict do.
constexpr std::size_t small_sheet = 400;
constexpr double deep_share = 0.05;

std::set<std::uint32_t> involved_in(const std::vector<Conflict>& conflicts) {
  std::set<std::uint32_t> placements;
  for (const auto& [first, second] : conflicts) placements.insert({first, second});
  return placements;
}

/// Adds the placements whose boxes are within reach of theirs, `hops` times over.
std::set<std::uint32_t> with_neighbours(const Snapshot& snapshot, std::set<std::uint32_t> placements, double reach,
                                        int hops) {
  const Scene& scene = snapshot.scene();
  BoxSet boxes = snapshot.boxes_grown_by(reach);
  std::vector<std::uint32_t> pieces(scene.first_fixed_piece());
  std::iota(pieces.begin(), pieces.end(), 0);
  for (int hop = 0; hop < hops; ++hop) {
    for (const std::uint32_t piece : pieces)
      boxes.groups[piece] = placements.contains(scene.body_of(piece).owner) ? 1 : 0;
    const std::size_t before = placements.size();
    for_each_overlap(boxes, pieces, 1, [&](std::span<const IndexPair> batch, unsigned) {
      for (const auto& [a, b] : batch) placements.insert({scene.body_of(a).owner, scene.body_of(b).owner});
      return true;
    });
    if (placements.size() == before) break;
  }
  return placements;
}

/// The shortest side of each placement's box.
std::map<std::uint32_t, double> sizes_of(const Snapshot& snapshot, const std::set<std::uint32_t>& placements) {
  const Scene& scene = snapshot.scene();
  std::map<std::uint32_t, double> sizes;
  for (std::size_t axis = 0; axis < scene.dimension(); ++axis) {
    std::map<std::uint32_t, Snapshot::Span> spans;
    for (std::uint32_t piece = 0; piece < scene.first_fixed_piece(); ++piece) {
      if (!placements.contains(scene.body_of(piece).owner)) continue;
      Snapshot::Span& span = spans[scene.body_of(piece).owner];
      span = {std::min(span.low, snapshot.span(piece, axis).low),
              std::max(span.high, snapshot.span(piece, axis).high)};
    }
    for (const auto& [placement, span] : spans)
      sizes[placement] = std::min(axis == 0 ? INFINITY : sizes[placement], span.high - span.low);
  }
  return sizes;
}

struct Damage {
  double depth = 0;
  double size = 0;  ///< of the largest placement in a conflict
  std::vector<Conflict> deep;
};

Damage damage_of(const Snapshot& snapshot, const std::vector<Conflict>& conflicts, const Number& objective,
                 const Deadline& deadline) {
  const std::set<std::uint32_t> involved = involved_in(conflicts);
  const auto sizes = sizes_of(snapshot, involved);
  Damage damage;
  for (const auto& [placement, size] : sizes) damage.size = std::max(damage.size, size);
  for (const Constraint& constraint : constraints_of(snapshot, involved, 0, objective, deadline)) {
    const auto [low, high] = std::minmax(constraint.first, constraint.second);
    const std::uint32_t other = high < Constraint::frame ? high : low;
    if (low >= Constraint::frame) continue;
    damage.depth = std::max(damage.depth, constraint.depth());
    if (constraint.depth() > deep_share * std::min(sizes.at(low), sizes.at(other)))
      damage.deep.push_back({low, other});
  }
  // An overlap below the digits of the stand-ins.
  if (damage.depth <= 0) damage.depth = damage.size * 1e-30;
  return damage;
}

void apply(Moves& moves, Draft& draft) {
  for (auto& [index, move] : moves.of_placement) {
    draft.solution.placements[index].at = std::move(move.at);
    draft.solution.placements[index].radius = std::move(move.radius);
  }
  if (draft.instance.goal == Goal::min_scale) *draft.solution.scale += moves.growth;
}

}  // namespace

std::optional<Obstruction> nudge(Draft& draft, const Sheet& sheet, const Number& objective, Lattice lattice,
                                 const Deadline& deadline) {
  std::vector<Placement> given;
  for (const std::uint32_t index : sheet.placements) given.push_back(draft.solution.placements[index]);
  const std::optional<Number> given_scale = draft.solution.scale;
  Obstruction obstruction;
  std::optional<Number> least_unmet;
  int boldness = 0;  // raised when the moves allowed so far do not help
  for (int round = 0; round < most_rounds; ++round) {
    std::optional<Moves> moves;
    {
      const Snapshot snapshot(draft, sheet);
      const std::vector<Conflict> conflicts = snapshot.conflicts();
      if (conflicts.empty()) return std::nullopt;
      if (deadline.passed() || !snapshot.scene().room().periods.empty()) break;
      const Damage damage = damage_of(snapshot, conflicts, objective, deadline);
      if (round == 0) obstruction.deep = damage.deep;
      if (!std::isnormal(damage.depth) || !std::isnormal(damage.size)) break;
      const double cautious = std::min(1000 * damage.depth, std::max(3 * damage.depth, 0.02 * damage.size));
      const double bold = std::max(cautious, damage.size / 2);
      double limit = boldness == 0 ? cautious : boldness == 1 ? std::sqrt(cautious) * std::sqrt(bold) : bold;
      if (lattice == Lattice::integer) limit = std::max(limit, 8.0);
      const double reach = 2 * limit * std::sqrt(static_cast<double>(draft.instance.dimension));
      const std::set<std::uint32_t> movable =
          sheet.placements.size() <= small_sheet || (is_minimised(draft.instance.goal) && boldness > 0)
              ? std::set(sheet.placements.begin(), sheet.placements.end())
              : with_neighbours(snapshot, involved_in(conflicts), limit, 2 << boldness);
      moves = find_moves(draft, constraints_of(snapshot, movable, reach, objective, deadline),
                         round_to_digits(Number::from_double(limit), 2, Rounding::down), lattice, deadline);
    }
    if (!moves) break;
    if (!moves->jams.empty()) {
      const bool has_stalled = least_unmet && moves->unmet * 10 > *least_unmet * 8;
      least_unmet = std::min(moves->unmet, least_unmet.value_or(moves->unmet));
      obstruction.jams = moves->jams;
      if (has_stalled && ++boldness > 2) break;
    }
    apply(*moves, draft);
  }
  for (std::size_t i = 0; i < given.size(); ++i) draft.solution.placements[sheet.placements[i]] = given[i];
  draft.solution.scale = given_scale;
  return obstruction;
}

}  // namespace certipack::repair
