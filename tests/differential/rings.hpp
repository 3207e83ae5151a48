#pragma once

#include "tests/differential/cell.hpp"
#include "tests/differential/dice.hpp"
#include "tests/support/lattice.hpp"

namespace certipack::differential {

/// A convex or non-convex polygon, or one with holes, on a small lattice. The inside is on the left of each ring.
/// Vertices are often in line, and a hole may touch the outer ring at one.
std::vector<test::Walk> random_rings(Dice& dice, Family family, bool may_touch);

}  // namespace certipack::differential
