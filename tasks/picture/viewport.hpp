#pragma once

#include <array>
#include <string>

#include "core/geometry/figure.hpp"

namespace certipack::picture {

/// Maps two axes of space to pixels. The subtraction is exact, so no magnification runs out of digits.
struct Viewport {
  Point origin;  ///< the point at pixel (0, 0), with a coordinate for every axis of the section, or two at least
  Number scale;  ///< pixels to the unit
  std::array<std::size_t, 2> axes{0, 1};

  std::array<double, 2> pixel(std::span<const Number> point) const;
  /// SVG path data for the figure's shadow on the two axes.
  std::string shadow(const Figure& figure) const;
  /// The same for its section through `origin`, as far as that lies within `reach` pixels of it.
  std::string section(const Figure& figure, int reach) const;
};

}  // namespace certipack::picture
