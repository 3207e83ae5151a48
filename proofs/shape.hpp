#pragma once

#include <cstdint>

#include "reader.hpp"

namespace certipack::proofs {

using Vector = std::vector<Real>;
using Indices = std::vector<std::uint32_t>;
using Integers = std::vector<long>;
using Wide = __int128;

Vector exact(const std::vector<Value>& values);
Real dot(const Vector& a, const Vector& b);
Vector difference(Vector a, const Vector& b);
Real squared_distance(const Vector& a, const Vector& b);
/// Whether two points are the same, or closer than the clearance.
bool are_too_close(const Vector& a, const Vector& b, const Value& clearance);
/// Adds to an orthogonal basis a positive multiple of the vector's part at right angles to it, unless that is zero.
bool extend(std::vector<Vector>& basis, Vector vector);

/// Mirror (x to -x), then turn or permute the axes, then move.
struct Motion {
  bool mirror = false;
  std::optional<std::pair<Value, Value>> cos_sin;
  Indices axes;
  std::vector<Value> at;

  /// Moves points that are stored end to end.
  template <class T>
  void apply(std::vector<T>& coordinates, std::size_t dimension, long grid) const {
    for (T* point = coordinates.data(); point != coordinates.data() + coordinates.size(); point += dimension) {
      if (mirror) point[0] = -point[0];
      if (cos_sin) {
        const T x = point[0];
        point[0] = x * as<T>(cos_sin->first) - point[1] * as<T>(cos_sin->second);
        point[1] = x * as<T>(cos_sin->second) + point[1] * as<T>(cos_sin->first);
      }
      const std::vector<T> original(point, point + axes.size());
      for (std::size_t axis = 0; axis < axes.size(); ++axis) point[axis] = original[axes[axis]];
      for (std::size_t axis = 0; axis < at.size(); ++axis) point[axis] = point[axis] + as<T>(at[axis], grid);
    }
  }
};

Motion read_motion(Reader& reader, std::size_t dimension);
Indices read_axes(Reader& reader, std::size_t dimension);

/// A shape as vertices, with its own motion applied.
struct Shape {
  enum class Kind {
    ball,      ///< its centre
    brick,     ///< two opposite corners; never in the plane
    polygon,   ///< the points around which its rings wind
    polytope,  ///< the convex hull, which has an interior; never in the plane
  };
  Kind kind = Kind::ball;
  std::size_t dimension = 2;
  std::vector<Value> coordinates;
  std::optional<Value> radius;  ///< of a ball that is not free
  Indices ring_ends;
  /// The low and the high corner of a box that is not turned.
  std::vector<Value> upright_box;
  /// The point that stays put when the shape is scaled; empty for the origin.
  std::vector<Value> scaling_centre;

  std::uint32_t vertex_count() const { return static_cast<std::uint32_t>(coordinates.size() / dimension); }
  Vector vertex(std::size_t index) const;
  /// Of an upright box.
  Real side(std::size_t axis) const { return upright_box[dimension + axis].exact() - upright_box[axis].exact(); }
  /// A polygon that is not an upright box.
  bool is_general_polygon() const { return kind == Kind::polygon && upright_box.empty(); }

  /// In the plane: positive if these vertices turn left.
  int turn(std::size_t a, std::size_t b, std::size_t c) const;
  /// In the plane: the order of two vertices by x, then y.
  int compare(std::size_t a, std::size_t b) const;
  /// In the plane: whether the segments ab and cd cross in their interiors.
  bool cross(std::size_t a, std::size_t b, std::size_t c, std::size_t d) const {
    return turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;
  }

  /// Calls visit(from, to) for each edge of each ring.
  template <class Visit>
  void for_each_edge(Visit visit) const {
    std::uint32_t begin = 0;
    for (const std::uint32_t end : ring_ends) {
      for (std::uint32_t from = begin; from < end; ++from) visit(from, from + 1 == end ? begin : from + 1);
      begin = end;
    }
  }
};

/// An open-ended box has any first side.
Shape read_shape(Reader& reader, std::size_t dimension, bool open_ended = false);
Shape scaled(Shape shape, const Real& factor);

}  // namespace certipack::proofs
