#pragma once

#include "core/geometry/vectors.hpp"
#include "core/model/instance.hpp"

namespace certipack {

/// The corners of a shape that is written as a box and is not turned.
inline std::optional<Bounds> upright_box(const Shape& shape) {
  const Box* box = shape.as<Box>();
  if (box == nullptr || shape.rotation.kind() != Rotation::Kind::none) return std::nullopt;
  const Point low = shape.at.empty() ? Point(box->sides.size()) : shape.at;
  return Bounds{low, plus(low, box->sides)};
}

}  // namespace certipack
