#include "solvers/repair/draft.hpp"

#include "certify/scene/collisions.hpp"
#include "core/geometry/pose.hpp"

namespace certipack::repair {
namespace {

Room room_of(const Draft& draft, const Sheet& sheet) {
  if (draft.instance.containers.empty()) return {};
  return {draft.instance, draft.instance.containers[sheet.container], draft.solution.scale};
}

bool leaves_its_cell(const Stage& stage, const Placement& placement) {
  const auto& cell = stage.instance.items[placement.item].center_in;
  if (!cell) return false;
  Point centre = stage.parts[placement.item][0].figure.coordinates;
  exact_pose(placement.mirror, placement.rotation, placement.at).apply(centre);
  return !std::ranges::equal(cell->low, centre, std::less_equal<>()) ||
         !std::ranges::equal(centre, cell->high, std::less_equal<>());
}

}  // namespace

Draft::Draft(const Instance& of, Solution given, unsigned thread_limit)
    : instance(of),
      solution(std::move(given)),
      parts(of, solution, thread_limit),
      threads(thread_limit),
      copies(of.items.size()) {
  for (const Placement& placement : solution.placements) {
    if (placement.item != Placement::unknown_item) ++copies[placement.item];
  }
}

void Draft::drop(std::size_t placement) {
  --copies[std::exchange(solution.placements[placement].item, Placement::unknown_item)];
}

Solution Draft::result() const {
  Solution kept = solution;
  kept.unknown_items.clear();
  std::erase_if(kept.placements,
                [](const Placement& placement) { return placement.item == Placement::unknown_item; });
  return kept;
}

Snapshot::Snapshot(const Draft& draft, const Sheet& sheet)
    : stage_{draft.instance, draft.solution, draft.parts, draft.threads},
      room_(room_of(draft, sheet)),
      scene_(stage_, sheet, room_, 0) {}

std::vector<Conflict> Snapshot::conflicts() const {
  std::vector<Conflict> found;
  for (const Collision& collision : find_collisions(scene_, {}, nullptr).list) {
    const bool is_pair = !collision.with_wall && collision.other < scene_.first_fixed_piece();
    found.push_back(
        {scene_.body_of(collision.piece).owner, scene_.body_of(is_pair ? collision.other : collision.piece).owner});
  }
  for (std::uint32_t piece = 0; piece < scene_.first_fixed_piece(); ++piece) {
    const Scene::Body& body = scene_.body_of(piece);
    if (leaves_its_cell(stage_, stage_.solution.placements[body.owner])) found.push_back({body.owner, body.owner});
  }
  return found;
}

Snapshot::Span Snapshot::span(std::uint32_t piece, std::size_t axis) const {
  const auto unit = static_cast<double>(scene_.grid());
  return {scene_.boxes().low(piece, axis) / unit, scene_.boxes().high(piece, axis) / unit};
}

BoxSet Snapshot::boxes_grown_by(double length) const {
  BoxSet boxes = scene_.boxes();
  const double growth = length * static_cast<double>(scene_.grid());
  for (std::size_t i = 0; i < boxes.bounds.size(); ++i) {
    const double sign = i / boxes.dimension % 2 == 0 ? -1 : 1;
    boxes.bounds[i] = std::nextafter(boxes.bounds[i] + sign * growth, sign * INFINITY);
  }
  return boxes;
}

Number Snapshot::far_end() const {
  double end = -INFINITY;
  for (std::uint32_t piece = 0; piece < scene_.first_fixed_piece(); ++piece)
    end = std::max(end, span(piece, 0).high);
  return Number::from_double(end);
}

}  // namespace certipack::repair
