#pragma once

#include "core/model/instance.hpp"
#include "solvers/fat_objects/constants.hpp"

// The classes of the paper's theorems. Each function says why its input is outside one, or returns nothing.
namespace certipack::fat_objects {

/// All four schemes: convex items that are only translated, in one upright box, for the greatest value.
std::string knapsack_objection(const Instance& instance);
std::string spheres_objection(const Instance& instance);
std::string polygons_objection(const Instance& instance);

/// The α, q and t of (f, α, q, t)-well-behaved, for a convex polygon.
std::string behaviour_objection(const Shape& polygon, const Constants& constants);

[[noreturn]] void refuse(const Instance& instance, const Item& item, const std::string& objection);

}  // namespace certipack::fat_objects
