#pragma once

#include <array>

#include "certify/weak_simplicity/weak_simplicity.hpp"

namespace certipack {

/// What the checker takes as proof that a chain is not weakly simple: two edges that cross, or else meetings.
struct ChainRefutation {
  /// Two passages through one point. The first is the joint at which an edge starts.
  struct Meeting {
    std::uint32_t joint;
    std::uint32_t other;  ///< a joint too, or an edge that passes through
    bool passes;
  };

  std::optional<std::array<std::uint32_t, 2>> crossing;
  /// In any order of the strands, an odd number of these are crossings.
  std::vector<Meeting> meetings;
};

/// Nothing if there is no such proof, as for a loop that is run three times, or if it is too long to find.
std::optional<ChainRefutation> refute_chain(const Polygon& polygon, const Obstruction& obstruction,
                                            const Deadline& deadline = {});

}  // namespace certipack
