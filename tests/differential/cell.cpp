#include "tests/differential/cell.hpp"

namespace certipack::differential {

// The tiers that machine numbers decide cost least and have the most edge cases, so they come three times.
const std::vector<Cell>& all_cells() {
  static const std::vector<Cell> cells = [] {
    std::vector<Cell> list;
    for (std::size_t pair = 0; pair < family_names.size() * family_names.size(); ++pair) {
      const auto first = static_cast<Family>(pair / family_names.size());
      const auto second = static_cast<Family>(pair % family_names.size());
      for (std::size_t index = 0; index < tier_names.size(); ++index) {
        const auto tier = static_cast<Tier>(index);
        if (is_planar(first) != is_planar(second) || (needs_plane(tier) && !is_planar(first))) continue;
        const bool is_cheap = tier <= Tier::binary64 && first != Family::polytope && second != Family::polytope;
        for (const Role role : {Role::item, Role::container, Role::obstacle})
          list.insert(list.end(), is_cheap ? 3 : 1, {first, second, role, tier});
      }
    }
    return list;
  }();
  return cells;
}

std::string name_of(const Cell& cell) {
  return std::string(family_names[index_of(cell.second)]) + " item against " +
         std::string(family_names[index_of(cell.first)]) + " " + std::string(role_names[index_of(cell.role)]) +
         ", " + std::string(tier_names[index_of(cell.tier)]);
}

}  // namespace certipack::differential
