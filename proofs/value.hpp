#pragma once

#include <cmath>
#include <memory>

#include "real.hpp"

namespace certipack::proofs {

/// A number within `radius` of `middle`: the filter that spares most exact arithmetic. A radius of zero marks an
/// integer below 2^53, on which sums and products that stay below 2^53 are exact, so that touching is decided too.
struct Approx {
  double middle = 0;
  double radius = 0;

  /// Covers the rounding of the value (a relative 2^-53), of the radius itself, and any underflow.
  static Approx inexact(double value, double error) {
    return {value, (error + std::abs(value) * 0x1p-53) * (1 + 0x1p-48) + 0x1p-500};
  }
  static Approx result(double value, Approx a, Approx b, double error) {
    return a.radius == 0 && b.radius == 0 && std::abs(value) < 0x1p53 ? Approx{value, 0} : inexact(value, error);
  }

  /// An overflow makes the radius infinite or NaN, which decides nothing.
  std::optional<int> sign() const {
    if (std::abs(middle) > radius || radius == 0)
      return static_cast<int>(middle > 0) - static_cast<int>(middle < 0);
    return std::nullopt;
  }
  double upper() const {
    const double bound = radius == 0 ? middle : middle + (radius + std::abs(middle) * 0x1p-51) * (1 + 0x1p-48);
    return std::isfinite(bound) ? bound : HUGE_VAL;
  }
  double lower() const { return -(-*this).upper(); }

  Approx operator-() const { return {-middle, radius}; }
  friend Approx operator+(Approx a, Approx b) { return result(a.middle + b.middle, a, b, a.radius + b.radius); }
  friend Approx operator-(Approx a, Approx b) { return a + -b; }
  friend Approx operator*(Approx a, Approx b) {
    return result(a.middle * b.middle, a, b,
                  std::abs(a.middle) * b.radius + a.radius * (std::abs(b.middle) + b.radius));
  }
};

/// A Real as it is stored: two machine integers where they are enough.
class Value {
 public:
  Value(long whole = 0) : numerator_(whole) {}
  Value(const Real& value);

  Real exact() const { return large_ ? large_->exact : Real(mpq_class(numerator_) / denominator_); }
  int sign() const {
    return large_ ? large_->exact.sign() : static_cast<int>(numerator_ > 0) - static_cast<int>(numerator_ < 0);
  }
  /// The value times `grid`, which is between 1 and 2^53.
  Approx approx(long grid) const;

 private:
  struct Large {
    Real exact;
    Approx approx;
  };
  long numerator_ = 0;
  long denominator_ = 1;  // positive
  std::shared_ptr<const Large> large_;
};

/// A stored value in either kind of arithmetic. Only the filter uses the grid.
template <class T>
T as(const Value& value, long grid = 1) {
  if constexpr (std::is_same_v<T, Real>) {
    return value.exact();
  } else {
    return value.approx(grid);
  }
}

}  // namespace certipack::proofs
