// The oracle uses no code of the certifier or the checker, and other methods: it cuts nothing into convex pieces,
// and searches for no nearest point.

#pragma once

#include <optional>

#include "tests/differential/body.hpp"

namespace certipack::differential {

enum class Relation {
  overlapping,
  too_close,  ///< the interiors are disjoint, but nearer than the clearance
  touching,   ///< exactly the clearance apart
  apart,
};

inline bool is_violation(Relation relation) { return relation < Relation::touching; }

/// Only the first body may be inverted. A body that is not exact is taken as it stands.
Relation relation_of(const Body& first, const Body& second, const Quadratic& clearance);

/// The same for the true shapes; nothing if it depends on the errors of a body that is not exact.
std::optional<Relation> sure_relation_of(const Body& first, const Body& second, const Quadratic& clearance);

}  // namespace certipack::differential
