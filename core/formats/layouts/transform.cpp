#include "core/formats/layouts/transform.hpp"

#include "core/error.hpp"
#include "core/limits.hpp"

namespace certipack::layouts {
namespace {

/// Each factor in a chain adds its digits to the product's.
void require_within_limit(const Number& value) {
  if (value.fraction()) return;
  const mpq_class exact = value.rational();
  if (mpz_sizeinbase(exact.get_num_mpz_t(), 10) + mpz_sizeinbase(exact.get_den_mpz_t(), 10) > limits::digits) {
    throw BadValue("the combined transformations pass the limit of " + std::to_string(limits::digits) + " digits");
  }
}

}  // namespace

void Transform::append(const Affine& map) {
  if (map.a * map.d == map.b * map.c) throw BadValue("this transformation flattens the drawing");
  const Affine& m = inner_;
  const Point2 origin = mapped({map.e, map.f});
  inner_ = {m.a * map.a + m.c * map.b,
            m.b * map.a + m.d * map.b,
            m.a * map.c + m.c * map.d,
            m.b * map.c + m.d * map.d,
            origin.x,
            origin.y};
  for (const Number* entry : {&m.a, &m.b, &m.c, &m.d}) require_within_limit(*entry);
}

void Transform::rotate(const Number& degrees) {
  const Rotation rotation = Rotation::degrees(degrees);
  if (rotation.quarter_turns()) return append({rotation.cos(), rotation.sin(), -rotation.sin(), rotation.cos()});
  if (!keeps_angles())
    throw BadValue("a rotation inside a stretch or shear is not supported; flatten the transformations");
  if (frame_.degrees == 0) {
    frame_.offset = {frame_.offset.x + std::exchange(inner_.e, 0), frame_.offset.y + std::exchange(inner_.f, 0)};
  } else if (inner_.e != 0 || inner_.f != 0) {
    throw BadValue("two odd rotations about different points are not supported; flatten the transformations");
  }
  const bool mirrors = inner_.a * inner_.d < inner_.b * inner_.c;
  frame_.degrees += mirrors ? -degrees : degrees;
}

Drawn Transform::polygon(Ring ring) const {
  for (Point2& vertex : ring) vertex = mapped(vertex);
  return {Shape(Polygon{std::move(ring), {}}), frame_};
}

Drawn Transform::circle(const Point2& centre, const Number& radius) const {
  if (radius <= 0) throw BadValue("a radius must be positive");
  if (!keeps_angles()) throw BadValue("the transformation makes this circle an ellipse, which is not supported");
  const Point2 middle = mapped(centre);
  return {Shape(Ball{radius * rational_length(inner_.a, inner_.b)}, {middle.x, middle.y}), frame_};
}

Point2 Transform::mapped(const Point2& point) const {
  return {inner_.a * point.x + inner_.c * point.y + inner_.e, inner_.b * point.x + inner_.d * point.y + inner_.f};
}

bool Transform::keeps_angles() const {
  const Affine& m = inner_;
  return (m.a == m.d && m.b == -m.c) || (m.a == -m.d && m.b == m.c);
}

Number rational_length(const Number& x, const Number& y) {
  if (x == 0 || y == 0) return abs(x + y);
  const auto root = rational_sqrt((x * x + y * y).rational());
  if (!root) throw BadValue("this circle gets an irrational radius, which is not supported here");
  return Number(*root);
}

}  // namespace certipack::layouts
