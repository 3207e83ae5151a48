#pragma once

#include <map>
#include <set>

#include "solvers/repair/draft.hpp"
#include "solvers/repair/lattice.hpp"

namespace certipack::repair {

/// Takes placements out of the way, by what the goal allows: it drops them, gives them a sheet of their own, or
/// sets them down past the end of the rest. Each is evicted once at most.
class Evictor {
 public:
  Evictor(Draft& draft, Lattice lattice) : draft_(draft), lattice_(lattice) {}

  /// Cheap placements that between them are in every conflict. Empty if there are none to evict.
  std::vector<std::uint32_t> cover(const std::vector<Conflict>& conflicts) const;
  /// The cheapest of each group; of equals, the one in most conflicts.
  std::vector<std::uint32_t> cheapest(const std::vector<std::vector<std::uint32_t>>& groups,
                                      const std::vector<Conflict>& conflicts) const;
  /// False if one of them has nowhere to go.
  bool evict(const std::vector<std::uint32_t>& placements, const Sheet& sheet);

 private:
  /// By container and number, how many placements each sheet in use has.
  using Loads = std::map<std::pair<std::uint32_t, std::uint32_t>, std::size_t>;

  bool may_drop(std::uint32_t placement) const;
  bool may_evict(std::uint32_t placement) const;
  double price(std::uint32_t placement) const;
  bool open_sheet_for(std::uint32_t placement, Loads& loads);
  /// Past `end`. Returns the new end.
  Number set_aside(std::uint32_t placement, const Sheet& sheet, const Number& end);

  Draft& draft_;
  Lattice lattice_;
  std::set<std::uint32_t> evicted_;
};

}  // namespace certipack::repair
