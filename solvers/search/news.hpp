#pragma once

#include <cmath>

#include "certify/answer.hpp"
#include "core/numbers/spelling.hpp"

// What the searches in floating point tell of their progress, and of their failure.
namespace certipack {

inline std::string news_of(const std::string& name, double figure) {
  return name + " " + (std::isfinite(figure) ? spell_roughly(Number::from_double(figure), 9) : "out of range");
}

inline Answer without_required_items(Packing packing) {
  return {Verdict::unknown, std::move(packing), {}, {}, "the search did not place all the items that are required"};
}

}  // namespace certipack
