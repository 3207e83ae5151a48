// Of the extra δ·N, a quarter goes to the strips, a quarter to the rounding and half to the grids.

#include "solvers/convex_polygons/augmented_optimal/catalogue.hpp"

#include <map>
#include <numeric>

#include "core/formats/support/outline.hpp"
#include "solvers/convex_polygons/augmented_optimal/rounding.hpp"
#include "solvers/convex_polygons/augmented_optimal/shelves.hpp"
#include "solvers/convex_polygons/fit.hpp"

namespace certipack::convex {
namespace {

constexpr std::int64_t grid = 1'000'000'000;

struct RingOrder {
  bool operator()(const Ring& a, const Ring& b) const {
    return std::ranges::lexicographical_compare(a, b, precedes);
  }
};

Motion then(const Motion& first, const Motion& second) {
  return {first.turn * second.turn, first.shift * second.turn + second.shift};
}

Point2 point_of(Spot spot, const Number& unit) {
  return Point2{Number::decimal(std::llround(spot.x * 1e12), 12),
                Number::decimal(std::llround(spot.y * 1e12), 12)} *
         unit;
}

Outline outline_of(const Ring& ring, const Number& core) {
  Outline outline = {spots_of(ring, core), (signed_area(ring) / square(core)).to_double()};
  if (norm(diameter_of(ring)) <= square(core)) return outline;
  for (const Arc& arc : fitting_arcs(ring, core, 1)) outline.fitting_angle = angle_of(arc.turn);
  return outline;
}

}  // namespace

std::int64_t copy_count(const Knapsack& knapsack) {
  constexpr auto most = static_cast<std::int64_t>(most_placements);
  std::int64_t count = 0;
  for (const Piece& piece : knapsack.pieces) count += std::min(piece.copies, most);
  return std::clamp<std::int64_t>(count, 1, most);
}

Catalogue::Catalogue(const Knapsack& enlarged, const Number& original_side, const Number& delta,
                     const Deadline& deadline)
    : side_(enlarged.side),
      step_(side_ / grid),
      strip_(floor_of(original_side * delta / 4 / step_).get_si()),
      core_(side_ - step_ * strip_) {
  const std::int64_t thin = strip_ / (2 * copy_count(enlarged));
  std::map<Ring, std::vector<std::size_t>, RingOrder> members;
  for (const Piece& piece : enlarged.pieces) {
    if (deadline.passed()) break;
    const Number room = piece.kind == Class::easy ? side_ : side_ * 2;
    const Lying lying = lay_flat(piece.ring, {1, 0}, {room, room});
    const Pair box = {ceiling_of(lying.box.width() / step_).get_si(),
                      ceiling_of(lying.box.height() / step_).get_si()};
    // Lemma 39 overlooks that a thin polygon may be longer than the strip. Such a one is rounded like the others.
    flats_.push_back({&piece, {lying.turn, Point2{} - lying.box.low}, box, box[1] <= thin && box[0] <= grid});
    if (!flats_.back().is_thin)
      members[rounded_shape(moved(piece.ring, flats_.back().motion), delta / 4)].push_back(flats_.size() - 1);
  }
  std::multimap<Number, Form, std::greater<>> by_area;
  for (auto& [ring, flats] : members) by_area.emplace(signed_area(ring), Form{ring, std::move(flats)});
  for (auto& [area, form] : by_area) {
    outlines_.push_back(outline_of(form.ring, core_));
    forms_.push_back(std::move(form));
  }
  by_height_.resize(flats_.size());
  std::iota(by_height_.begin(), by_height_.end(), 0);
  std::ranges::stable_sort(by_height_, std::greater<>(), [&](std::size_t flat) { return flats_[flat].box[1]; });
}

std::vector<Catalogue::Run> Catalogue::runs() const {
  std::vector<Run> runs;
  for (std::size_t outline = 0; outline < forms_.size(); ++outline) {
    for (const std::size_t flat : forms_[outline].members)
      runs.push_back({outline, flats_[flat].piece, flats_[flat].piece->copies});
  }
  return runs;
}

std::vector<Catalogue::Shelved> Catalogue::shelve(std::vector<std::int64_t> used,
                                                  const std::vector<std::int64_t>& guessed,
                                                  std::size_t most) const {
  Shelves top({grid, strip_});
  Shelves right({grid - strip_, strip_});
  std::vector<Shelved> shelved;
  const auto add = [&](const auto& wanted) {
    for (const std::size_t flat : by_height_) {
      for (; used[flat] < wanted(flat) && shelved.size() < most; ++used[flat]) {
        const auto on_top = top.add(flats_[flat].box);
        const auto at = on_top ? on_top : right.add(flats_[flat].box);
        if (!at) break;
        shelved.push_back({flat, *at, !on_top});
      }
    }
  };
  add([&](std::size_t flat) { return flats_[flat].is_thin ? flats_[flat].piece->copies : 0; });
  add([&](std::size_t flat) { return guessed[flat]; });
  add([&](std::size_t flat) { return flats_[flat].piece->copies; });
  return shelved;
}

Motion Catalogue::motion_of(const Put& put) const { return {turn_by(put.angle), point_of(put.shift, core_)}; }

void Catalogue::add_guides(const Filling& filling, Layout& layout) const {
  layout.guides.emplace_back("strip", Extent{{0, core_}, {side_, side_}}.corners());
  layout.guides.emplace_back("strip", Extent{{core_, 0}, {side_, core_}}.corners());
  if (layout.placed.size() > most_guided) return;
  for (const Spots& cut : filling.cuts) {
    Ring ring;
    for (const Spot spot : cut) ring.push_back(point_of(spot, core_));
    if (ring.size() >= 3) layout.guides.emplace_back("cut", std::move(ring));
  }
  for (const Put& put : filling.puts)
    layout.guides.emplace_back("rounded shape", moved(forms_[put.outline].ring, motion_of(put)));
}

std::optional<Layout> Catalogue::layout_of(const Filling& filling, const Copies& guess, const Number& floor) const {
  const auto take_best = [&](std::size_t outline, std::vector<std::int64_t>& taken) {
    const std::size_t flat = *std::ranges::find_if(
        forms_[outline].members, [&](std::size_t member) { return taken[member] < flats_[member].piece->copies; });
    ++taken[flat];
    return flat;
  };
  std::vector<std::int64_t> guessed(flats_.size());
  for (const std::size_t outline : guess) take_best(outline, guessed);
  std::vector<std::int64_t> used(flats_.size());
  std::vector<std::size_t> in_core;
  for (const Put& put : filling.puts) in_core.push_back(take_best(put.outline, used));
  const std::vector<Shelved> shelved = shelve(used, guessed, most_placements - in_core.size());
  Number value;
  for (const std::size_t flat : in_core) value += flats_[flat].piece->value;
  for (const Shelved& one : shelved) value += flats_[one.flat].piece->value;
  if (value <= floor) return std::nullopt;

  Layout layout;
  const auto place = [&](std::size_t flat, const Motion& motion) {
    layout.placed.push_back({flats_[flat].piece, then(flats_[flat].motion, motion)});
  };
  for (std::size_t i = 0; i < in_core.size(); ++i) place(in_core[i], motion_of(filling.puts[i]));
  for (const auto& [flat, at, is_upright] : shelved) {
    const Motion strip = is_upright ? Motion{{0, 1}, {side_, 0}} : Motion{{1, 0}, {0, core_}};
    place(flat, then({{1, 0}, Point2{at[0], at[1]} * step_}, strip));
  }
  add_guides(filling, layout);
  return layout;
}

}  // namespace certipack::convex
