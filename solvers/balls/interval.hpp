#pragma once

#include "solvers/solve.hpp"

namespace certipack {

/// For max-radius and min-scale in one box or ball: gives the answer a bound, as near to its objective as time
/// allows.
void refute_better_packings(Answer& answer, const SearchOptions& options);

}  // namespace certipack
