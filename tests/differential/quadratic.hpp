#pragma once

#include <optional>

#include "tests/differential/rational.hpp"

namespace certipack::differential {

/// Irrationals that the oracle cannot hold are replaced by rationals within a few units of 2^-close_bits.
inline constexpr long close_bits = 160;

/// The oracle's number: a + b·√d, with rational a and b. Numbers that meet have the same d, or none.
class Quadratic {
 public:
  Quadratic(long value = 0) : rational_(value) {}
  explicit Quadratic(const mpq_class& value) : rational_(value) {}
  /// The radicand is not a square.
  Quadratic(const mpq_class& rational, const mpq_class& factor, int radicand)
      : rational_(rational), factor_(factor), radicand_(factor == 0 ? 0 : radicand) {}

  bool is_rational() const { return radicand_ == 0; }
  mpq_class rational() const { return rational_.to_gmp(); }
  mpq_class factor() const { return factor_.to_gmp(); }
  int radicand() const { return radicand_; }

  int sign() const;
  double rough() const;
  mpq_class close() const;

  Quadratic& operator+=(const Quadratic& other);
  Quadratic& operator-=(const Quadratic& other);
  Quadratic& operator*=(const Quadratic& other);
  Quadratic& operator/=(const Quadratic& other);
  Quadratic operator-() const { return Quadratic() - *this; }
  friend Quadratic operator+(Quadratic a, const Quadratic& b) { return std::move(a += b); }
  friend Quadratic operator-(Quadratic a, const Quadratic& b) { return std::move(a -= b); }
  friend Quadratic operator*(Quadratic a, const Quadratic& b) { return std::move(a *= b); }
  friend Quadratic operator/(Quadratic a, const Quadratic& b) { return std::move(a /= b); }

  friend int compare(const Quadratic& a, const Quadratic& b) { return (a - b).sign(); }
  friend bool operator<(const Quadratic& a, const Quadratic& b) { return compare(a, b) < 0; }

 private:
  void set_factor(Rational factor, const Quadratic& other);
  /// a² - b²d
  Rational norm() const { return rational_ * rational_ - factor_ * factor_ * radicand_; }

  Rational rational_;
  Rational factor_;
  int radicand_ = 0;  // just if the factor is 0
};

/// The square root, if it is a rational or a rational multiple of √radicand.
std::optional<Quadratic> exact_sqrt(const Quadratic& square, int radicand);
mpq_class close_sqrt(const mpq_class& square);

mpq_class fraction(const mpz_class& numerator, const mpz_class& denominator);
mpq_class raised(unsigned long base, long exponent);
mpz_class nearest_whole(const mpq_class& value);

}  // namespace certipack::differential
