#include "tests/differential/rings.hpp"

#include <algorithm>

namespace certipack::differential {
namespace {

using test::cross;
using test::lies_on;
using test::Site;
using test::Walk;

Site corner(const Walk& walk, std::size_t index) { return walk[index < walk.size() ? index : index - walk.size()]; }

bool is_simple(const Walk& walk) {
  for (std::size_t i = 0; i < walk.size(); ++i) {
    const Site a = walk[i];
    const Site b = corner(walk, i + 1);
    for (std::size_t j = i + 2; j < i + walk.size(); ++j) {
      const Site c = corner(walk, j);
      const Site d = corner(walk, j + 1);
      if (lies_on(a, b, c) || (cross(a, b, c) * cross(a, b, d) < 0 && cross(c, d, a) * cross(c, d, b) < 0))
        return false;
    }
  }
  return true;
}

bool is_convex(const Walk& walk) {
  for (std::size_t i = 0; i < walk.size(); ++i) {
    if (cross(walk[i], corner(walk, i + 1), corner(walk, i + 2)) < 0) return false;
  }
  return true;
}

Walk random_ring(Dice& dice, bool convex) {
  Walk walk(convex ? dice.between(3, 5) : dice.between(4, 7));
  for (;;) {
    for (Site& site : walk) site = {dice.between(-2, 2), dice.between(-2, 2)};
    if (!is_simple(walk)) continue;
    long area = 0;
    for (std::size_t i = 0; i < walk.size(); ++i) area += cross({0, 0}, walk[i], corner(walk, i + 1));
    if (area < 0) std::ranges::reverse(walk);
    if (is_convex(walk) == convex) return walk;
  }
}

/// Shapes that interlock, and edges of whole length, which a disc can touch exactly.
Walk ring_of(Dice& dice, bool convex) {
  static const std::vector<Walk> convex_rings = {
      {{-2, -1}, {2, -1}, {2, 2}},
      {{-3, -2}, {3, -2}, {0, 2}},
      {{-2, -2}, {0, -2}, {2, -2}, {2, 2}, {-2, 2}},
      {{-1, -2}, {1, -2}, {2, -1}, {2, 1}, {1, 2}, {-1, 2}, {-2, 1}, {-2, -1}}};
  static const std::vector<Walk> other_rings = {
      {{-2, -2}, {2, -2}, {2, 0}, {0, 0}, {0, 2}, {-2, 2}},
      {{-2, -2}, {2, -2}, {2, 2}, {1, 2}, {1, -1}, {-1, -1}, {-1, 2}, {-2, 2}},
      {{-3, -3}, {3, -3}, {3, 2}, {0, -2}, {-3, 2}}};
  return dice.one_in(3) ? dice.element(convex ? convex_rings : other_rings) : random_ring(dice, convex);
}

/// A hole within a convex ring, about this x; nothing if it does not fit.
std::optional<Walk> random_hole(Dice& dice, const Walk& outer, long x, bool may_touch) {
  Walk hole = ring_of(dice, !dice.one_in(3));
  std::ranges::reverse(hole);
  const long y = dice.between(-2, 2);
  long touches = 0;
  for (Site& site : hole) {
    site = {site[0] + x, site[1] + y};
    for (std::size_t i = 0; i < outer.size(); ++i) {
      const long side = cross(outer[i], corner(outer, i + 1), site);
      if (side < 0) return std::nullopt;
      touches += side == 0 ? 1 : 0;
    }
  }
  return touches <= (may_touch ? 1 : 0) ? std::optional(hole) : std::nullopt;
}

}  // namespace

std::vector<Walk> random_rings(Dice& dice, Family family, bool may_touch) {
  if (family != Family::holed) return {ring_of(dice, family == Family::convex)};
  const std::vector<long> places = dice.one_in(4) ? std::vector<long>{-4, 3} : std::vector<long>{0};
  const long stretch = places.size() == 1 ? 2 : 4;
  for (;;) {
    std::vector<Walk> rings{ring_of(dice, true)};
    for (Site& site : rings[0]) site = {site[0] * stretch, site[1] * 2};
    for (const long x : places) {
      if (auto hole = random_hole(dice, rings[0], x, may_touch)) rings.push_back(std::move(*hole));
    }
    if (rings.size() > places.size()) return rings;
  }
}

}  // namespace certipack::differential
