#pragma once

#include "core/geometry/vectors.hpp"
#include "core/model/instance.hpp"

namespace certipack {

/// As written: a polygon with the same outline does not count.
inline bool is_unturned_box(const Shape& shape) {
  return shape.as<Box>() != nullptr && shape.rotation.kind() == Rotation::Kind::none;
}

/// The corners of an unturned box.
inline std::optional<Bounds> upright_box(const Shape& shape) {
  if (!is_unturned_box(shape)) return std::nullopt;
  const Point& sides = shape.as<Box>()->sides;
  const Point low = shape.at.empty() ? Point(sides.size()) : shape.at;
  return Bounds{low, plus(low, sides)};
}

}  // namespace certipack
