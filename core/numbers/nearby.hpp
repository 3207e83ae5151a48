#pragma once

#include "core/numbers/number.hpp"

// Simple numbers near given ones.
namespace certipack {

/// The floor, moved into [-limit, limit], for a limit of at most 2^62.
std::int64_t clamped_floor(const Number& value, std::int64_t limit);

/// A rational of least denominator in [low, high].
mpq_class simplest_between(const mpq_class& low, const mpq_class& high);

}  // namespace certipack
