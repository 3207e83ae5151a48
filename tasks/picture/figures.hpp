#pragma once

#include <map>

#include "certify/answer.hpp"
#include "core/geometry/figure.hpp"

namespace certipack::picture {

/// The shapes of an answer where they lie, in rationals.
class Figures {
 public:
  Figures(const Answer& answer, long bits) : answer_(answer), bits_(bits) {}

  /// Its item's parts; none for an unknown item.
  std::vector<Figure> of_placement(const Placement& placement);
  /// A strip ends at the packing's length, or at `open_end` if that is farther.
  Figure of_container(const Container& container, const Number& open_end) const;
  Figure of_shape(const Shape& shape) const;

 private:
  const Answer& answer_;
  long bits_;
  std::map<std::uint32_t, std::vector<Figure>> items_;
};

/// An axis-parallel rectangle around figures' first two coordinates.
struct Extent {
  void include(const Figure& figure);
  void include(const Extent& other);
  bool empty() const { return low.empty(); }
  Number side(std::size_t axis) const { return empty() ? Number() : high[axis] - low[axis]; }

  Point low;
  Point high;
};

}  // namespace certipack::picture
