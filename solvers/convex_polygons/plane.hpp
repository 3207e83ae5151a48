#pragma once

#include <functional>

#include "core/model/shape.hpp"

// Exact plane geometry. Points multiply as complex numbers, so a turn is a point of the unit circle. A ring is
// convex and counter-clockwise.
namespace certipack::convex {

inline Point2 operator+(const Point2& a, const Point2& b) { return {a.x + b.x, a.y + b.y}; }
inline Point2 operator-(const Point2& a, const Point2& b) { return {a.x - b.x, a.y - b.y}; }
inline Point2 operator*(const Point2& a, const Number& factor) { return {a.x * factor, a.y * factor}; }
inline Point2 operator/(const Point2& a, const Number& divisor) { return {a.x / divisor, a.y / divisor}; }
inline Number dot(const Point2& a, const Point2& b) { return a.x * b.x + a.y * b.y; }
inline Number cross(const Point2& a, const Point2& b) { return a.x * b.y - a.y * b.x; }
inline Number norm(const Point2& a) { return dot(a, a); }
inline Point2 conjugate(const Point2& a) { return {a.x, -a.y}; }
inline Point2 operator*(const Point2& a, const Point2& b) { return {a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x}; }
inline Number square(const Number& value) { return value * value; }

/// From left to right, then upwards.
inline bool precedes(const Point2& a, const Point2& b) { return a.x < b.x || (a.x == b.x && a.y < b.y); }

mpz_class floor_of(const Number& value);
inline mpz_class ceiling_of(const Number& value) { return -floor_of(-value); }

struct Motion {
  Point2 turn = {1, 0};
  Point2 shift;
};

struct Extent {
  Point2 low;
  Point2 high;

  Number width() const { return high.x - low.x; }
  Number height() const { return high.y - low.y; }
  Ring corners() const { return {low, {high.x, low.y}, high, {low.x, high.y}}; }
};

Ring moved(Ring ring, const Motion& motion);
/// Of the ring multiplied by `factor`.
Extent extent_of(const Ring& ring, const Point2& factor = {1, 0});

/// Without collinear vertices.
Ring hull_of(Ring points);
/// The differences of two points of the ring. Its support function is the ring's width.
Ring differences_of(const Ring& ring);
bool contains(const Ring& outer, const Ring& inner);

/// A rational turn, as near to the direction as `accept` needs. It must accept all that are near enough on one
/// side, and the direction itself if that is a rational turn.
Point2 turn_near(const Point2& direction, const std::function<bool(const Point2&)>& accept);
/// A rational turn within 10^-9 of the angle.
Point2 turn_by(double radians);
double angle_of(const Point2& direction);

}  // namespace certipack::convex
