#pragma once

#include "tests/differential/body.hpp"

namespace certipack::differential {

/// For two regions, or a region and a ball's centre: the sign of their distance minus `reach`, or -1 if their
/// interiors overlap.
int compare_regions(const Body& a, const Body& b, const Quadratic& reach);

}  // namespace certipack::differential
