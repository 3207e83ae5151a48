#pragma once

#include "shape.hpp"

namespace certipack::proofs {

/// Reads `levels`; throws Rejected unless they show that the polygon's rings are weakly simple.
void check_weakly_simple(Reader& reader, const Shape& polygon);

/// Reads a `crossing` or `meetings`; throws Rejected unless that shows that they are not.
void check_not_weakly_simple(Reader& reader, const Shape& polygon);

}  // namespace certipack::proofs
