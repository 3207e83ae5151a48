#pragma once

#include "certify/answer.hpp"

namespace certipack::picture {

inline constexpr int inset_side = 220;

struct Inset {
  std::string svg;  ///< an `svg` element, inset_side pixels square
  Number width;     ///< of what it shows
};

/// A magnified section through the witness of a violation, at most `widest` across. `id` is unique in the document.
Inset inset_of(const Answer& answer, const Violation& violation, const Number& widest, const std::string& id);

}  // namespace certipack::picture
