#include "solvers/convex_polygons/augmented_optimal/recursion.hpp"

namespace certipack::convex {
namespace {

void append(Filling& filling, const Filling& more) {
  filling.puts.insert(filling.puts.end(), more.puts.begin(), more.puts.end());
  filling.cuts.insert(filling.cuts.end(), more.cuts.begin(), more.cuts.end());
  filling.area += more.area;
}

Spot longest_chord(const Spots& polygon) {
  Spot longest;
  for (const Spot a : polygon) {
    for (const Spot b : polygon) longest = dot(a - b, a - b) > dot(longest, longest) ? a - b : longest;
  }
  return longest;
}

double width_along(const Spots& polygon, Spot axis) { return reach(polygon, axis) + reach(polygon, axis * -1); }

/// The offset at which this share of the region is on the near side.
double balanced_offset(const Region& region, Spot normal, double share) {
  double low = -reach(region.cell(), normal * -1);
  double high = reach(region.cell(), normal);
  const double wanted = share * region.area_within({normal, high});
  for (int halving = 0; halving < 12; ++halving)
    (region.area_within({normal, (low + high) / 2}) < wanted ? low : high) = (low + high) / 2;
  return low;
}

}  // namespace

CutRecursion::CutRecursion(const std::vector<Outline>& outlines, const Constants& constants, double cheapness,
                           Effort& effort)
    : outlines_(outlines), constants_(constants), cheapness_(cheapness), effort_(effort) {}

Filling CutRecursion::pack(const Copies& copies, std::uint64_t breadth) {
  breadth_ = breadth;
  return fill(Region(), copies, 0);
}

double CutRecursion::area_of(const Copies& copies) const {
  double area = 0;
  for (const std::size_t outline : copies) area += outlines_[outline].area;
  return area;
}

Filling CutRecursion::fill(const Region& region, const Copies& copies, std::uint64_t depth) {
  if (copies.empty() || region.cell().empty() || depth == constants_.depth || !effort_.spend(copies.size()))
    return {};
  // Rounding must not send three equal shapes to a cut.
  const bool has_large = 3.000001 * outlines_[copies[0]].area >= area_of(copies);
  return has_large ? place_largest(region, copies, depth + 1) : cut(region, copies, depth + 1);
}

/// The lowest at each angle come first, and among them those that reach least high.
std::vector<Put> CutRecursion::placements(const Region& region, std::size_t outline) {
  const Outline& shape = outlines_[outline];
  const std::uint64_t on_grid = 4 * constants_.angles;
  const std::size_t each = 1 + breadth_ / constants_.angles;
  std::vector<std::pair<std::pair<std::size_t, double>, Put>> found;
  for (std::uint64_t turn = 0;
       turn < on_grid + (shape.fitting_angle ? 4 : 0) && effort_.spend(10 + shape.spots.size()); ++turn) {
    const double angle = turn < on_grid
                             ? quarter * static_cast<double>(turn) / static_cast<double>(constants_.angles)
                             : *shape.fitting_angle + quarter * static_cast<double>(turn - on_grid);
    const Spots spots = turned(shape.spots, angle);
    const Spots shifts = region.shifts_for(spots, 1 / static_cast<double>(constants_.shifts), each, effort_);
    passed_over_ |= shifts.size() == each;
    constexpr Spot upwards = {0.25, 1};
    for (std::size_t rank = 0; rank < shifts.size(); ++rank)
      found.push_back({{rank, reach(spots, upwards) + dot(shifts[rank], upwards)}, {outline, angle, shifts[rank]}});
  }
  std::ranges::stable_sort(found, {}, [](const auto& entry) { return entry.first; });
  passed_over_ |= found.size() > breadth_;
  std::vector<Put> puts;
  for (std::size_t i = 0; i < found.size() && i < breadth_; ++i) puts.push_back(found[i].second);
  return puts;
}

Filling CutRecursion::place_largest(const Region& region, const Copies& copies, std::uint64_t depth) {
  const Outline& shape = outlines_[copies[0]];
  const Copies rest(copies.begin() + 1, copies.end());
  const std::vector<Put> puts = placements(region, copies[0]);
  if (puts.empty()) return fill(region, rest, depth);
  Filling best;
  for (const Put& put : puts) {
    Spots hole = turned(shape.spots, put.angle);
    for (Spot& spot : hole) spot = spot + put.shift;
    Filling filling = fill(region.without(std::move(hole)), rest, depth);
    append(filling, {{put}, shape.area});
    if (best.puts.empty() || filling.area > best.area) best = std::move(filling);
    if (best.puts.size() == copies.size()) break;
  }
  return best;
}

/// Each copy goes to the lighter side, unless its bit of the guess says otherwise; one more bit lets the cut cross
/// the smallest. Nothing if a side gets more than two thirds.
std::optional<CutRecursion::Division> CutRecursion::division(const Copies& copies, std::uint64_t guess) const {
  const double total = area_of(copies);
  std::size_t count = copies.size();
  const bool crosses = (guess & 4) != 0;
  for (double crossed = 0; crosses && (crossed += outlines_[copies[count - 1]].area) <= cheapness_ * total;)
    --count;
  if (crosses && count == copies.size()) return std::nullopt;
  std::uint64_t flips = (guess >> 3 << 2 | (guess & 3)) << 1;
  Division sides;
  double inside = 0;
  double outside = 0;
  for (std::size_t i = 0; i < count; ++i, flips >>= 1) {
    const bool goes_in = (inside <= outside) == ((flips & 1) == 0);
    (goes_in ? sides.inside : sides.outside).push_back(copies[i]);
    (goes_in ? inside : outside) += outlines_[copies[i]].area;
  }
  if (flips != 0 || 3 * std::max(inside, outside) > 2 * total) return std::nullopt;
  return sides;
}

/// A cut has one to four edges at right angles, on the grids of angles and shifts. The first guess is a straight
/// cut that gives the inside its share: across the cell, or along it if the largest shape is nearly as long.
std::pair<Region, Region> CutRecursion::sides_of_cut(const Region& region, const Copies& copies, double share,
                                                     std::uint64_t guess) {
  const auto digit = [&](std::uint64_t base) {
    return static_cast<double>(std::exchange(guess, guess / base) % base);
  };
  const Spots& cell = region.cell();
  const double step = 1 / static_cast<double>(constants_.shifts);
  const double angle_step = quarter / static_cast<double>(constants_.angles);
  const Spot widths = {width_along(cell, {1, 0}), width_along(cell, {0, 1})};
  double angle = widths.x >= widths.y ? 0 : quarter;
  if (width_along(outlines_[copies[0]].spots, {1, 0}) > 0.9 * std::max(widths.x, widths.y)) {
    const Spot longest = longest_chord(cell);
    angle = std::round(std::atan2(longest.y, longest.x) / angle_step) * angle_step + quarter;
  }
  angle += quarter * digit(2);
  const double lean = std::remainder(digit(3), 3) / 12;
  const int edges = 1 + static_cast<int>(digit(4));
  angle += 2 * quarter * digit(2);
  angle += angle_step * digit(constants_.angles);
  Region inside = region;
  HalfPlane half;
  for (int edge = 0; edge < edges && !inside.cell().empty(); ++edge, angle += quarter) {
    half.normal = {std::cos(angle), std::sin(angle)};
    const double start = -reach(inside.cell(), half.normal * -1);
    const double width = std::max(width_along(inside.cell(), half.normal), step);
    const double depth = balanced_offset(inside, half.normal, std::pow(share, 1.0 / edges)) - start + lean * width +
                         step * digit(constants_.shifts);
    half.offset = std::round((start + std::fmod(depth, width)) / step) * step;
    inside = inside.within(half);
    effort_.spend(200);
  }
  Region outside = edges == 1 ? region.within({half.normal * -1, -half.offset}) : region.without(inside.cell());
  return {std::move(inside), std::move(outside)};
}

Filling CutRecursion::cut(const Region& region, const Copies& copies, std::uint64_t depth) {
  passed_over_ = true;
  Filling best;
  for (std::uint64_t counts = 0; counts < breadth_ && effort_.spend(copies.size()); ++counts) {
    const std::optional<Division> sides = division(copies, counts);
    for (std::uint64_t guess = 0; sides && (counts + 1) * (guess + 1) <= breadth_ && !effort_.is_spent(); ++guess) {
      const double share = area_of(sides->inside) / (area_of(sides->inside) + area_of(sides->outside));
      const auto [inside, outside] = sides_of_cut(region, copies, share, guess);
      Filling filling = fill(inside, sides->inside, depth);
      if (filling.area + area_of(sides->outside) <= best.area) continue;
      append(filling, fill(outside, sides->outside, depth));
      filling.cuts.push_back(inside.cell());
      if (filling.area > best.area) best = std::move(filling);
      if (best.puts.size() == copies.size()) return best;
    }
  }
  return best;
}

}  // namespace certipack::convex
