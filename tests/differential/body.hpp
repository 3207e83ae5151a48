#pragma once

#include <vector>

#include "tests/differential/quadratic.hpp"

namespace certipack::differential {

using Vector = std::vector<Quadratic>;

template <class T>
T dot(const std::vector<T>& a, const std::vector<T>& b) {
  T sum = a[0] * b[0];
  for (std::size_t i = 1; i < a.size(); ++i) sum += a[i] * b[i];
  return sum;
}

template <class T>
std::vector<T> operator+(std::vector<T> a, const std::vector<T>& b) {
  for (std::size_t i = 0; i < a.size(); ++i) a[i] += b[i];
  return a;
}

template <class T>
std::vector<T> operator-(std::vector<T> a, const std::vector<T>& b) {
  for (std::size_t i = 0; i < a.size(); ++i) a[i] -= b[i];
  return a;
}

template <class T>
std::vector<T> operator*(std::vector<T> a, const std::type_identity_t<T>& factor) {
  for (T& entry : a) entry *= factor;
  return a;
}

std::vector<double> rough(const Vector& vector);

/// Doubles settle a question only if it is clear by this much. The oracle's coordinates are small and its edges
/// long, so rounding errors stay far below it.
inline constexpr double clear = 1e-6;

/// A shape as the oracle sees it. Its coordinates are below 1000.
struct Body {
  enum class Kind {
    ball,      ///< one vertex
    box,       ///< outside the plane; bit k of a vertex's index picks an end of side k
    polytope,  ///< outside the plane; the hull of the vertices
    region,    ///< in the plane; on the left of the edge from each vertex to its `next`
  };
  Kind kind = Kind::ball;
  std::vector<Vector> vertices;
  std::vector<std::size_t> next;
  Quadratic radius;
  bool inverted = false;  ///< it is everything outside the shape: a container
  bool exact = true;      ///< if not, it is a region whose vertices are only close to the true ones

  std::size_t dimension() const { return vertices[0].size(); }
};

Body moved(Body body, const Vector& offset);
Body mirrored(Body body);
Body inverted(Body body);

/// A body that surely contains the true one, for `sign` 1, or lies in it, for -1.
Body enclosed(const Body& body, int sign);

}  // namespace certipack::differential
