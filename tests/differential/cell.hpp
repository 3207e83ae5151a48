#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

namespace certipack::differential {

enum class Family { disc, rectangle, convex, non_convex, holed, regular, ball, box, polytope };
inline constexpr std::array<std::string_view, 9> family_names = {
    "disc", "rectangle", "convex", "non-convex", "with holes", "regular", "ball", "box", "polytope"};

/// What the first shape is. The second is always an item.
enum class Role { item, container, obstacle };
inline constexpr std::array<std::string_view, 3> role_names = {"item", "container", "obstacle"};

enum class Tier { small, grid_edge, decimal, binary64, magnitude, rational, field, cos_sin, degrees, radians };
inline constexpr std::array<std::string_view, 10> tier_names = {
    "small integers", "edge of the grid", "decimals",         "binary64", "huge and tiny",
    "big rationals",  "number fields",    "rational cos/sin", "degrees",  "radians"};

template <class Enum>
constexpr std::size_t index_of(Enum value) {
  return static_cast<std::size_t>(value);
}

inline bool is_planar(Family family) { return family < Family::ball; }
inline bool needs_plane(Tier tier) { return tier >= Tier::cos_sin; }

/// One kind of case. A round of the campaign has a case of each.
struct Cell {
  Family first;
  Family second;
  Role role;
  Tier tier;
};

const std::vector<Cell>& all_cells();
std::string name_of(const Cell& cell);

}  // namespace certipack::differential
