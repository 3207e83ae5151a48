#pragma once

#include "tests/differential/body.hpp"

namespace certipack::differential {

/// The points x with normal · x <= offset.
struct Wall {
  Vector normal;
  Quadratic offset;
};

/// Of a box or a polytope; some may be repeated.
std::vector<Wall> walls_of(const Body& body);

/// Vertices that span a flat, by index.
using Face = std::vector<std::size_t>;

/// Every face of this dimension, and for a polytope every other set of as many vertices too.
std::vector<Face> faces_of(const Body& body, std::size_t dimension);

/// At right angles to two faces whose dimensions add up to that of a wall; nothing if they span less.
std::optional<Vector> common_normal(const Body& a, const Face& of_a, const Body& b, const Face& of_b);

/// The largest direction · vertex.
Quadratic extent_along(const Body& body, const Vector& direction);

/// The sign of height / |direction| - reach.
int compare_height(const Quadratic& height, const Vector& direction, const Quadratic& reach);

/// For two convex bodies, of which a ball counts as its centre: the sign of their distance minus `reach`, or -1 if
/// their interiors overlap. It tries the direction across every pair of faces.
int compare_polytopes(const Body& a, const Body& b, const Quadratic& reach);

}  // namespace certipack::differential
