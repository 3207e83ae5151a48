#pragma once

#include <gmpxx.h>

#include <optional>

namespace certipack::differential {

/// Irrationals that the oracle cannot hold are replaced by rationals within a few units of 2^-close_bits.
inline constexpr long close_bits = 160;

/// The oracle's number: a + b·√d, with rational a and b. Numbers that meet have the same d, or none.
class Quadratic {
 public:
  struct Root {
    mpq_class factor;  ///< not zero
    int radicand;      ///< not a square
  };

  Quadratic(long value = 0) : rational_(value) {}
  explicit Quadratic(mpq_class value) : rational_(std::move(value)) {}
  Quadratic(mpq_class rational, mpq_class factor, int radicand);

  const mpq_class& rational() const { return rational_; }
  const std::optional<Root>& root() const { return root_; }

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

  /// The sign of a - b.
  friend int compare(const Quadratic& a, const Quadratic& b);
  friend bool operator<(const Quadratic& a, const Quadratic& b) { return compare(a, b) < 0; }

 private:
  void add_root(const mpq_class& factor, int radicand);
  /// a² - b²d
  mpq_class norm() const;

  mpq_class rational_;
  std::optional<Root> root_;
};

/// The square root, if it is a rational or a rational multiple of √radicand.
std::optional<Quadratic> exact_sqrt(const Quadratic& square, int radicand);
mpq_class close_sqrt(const mpq_class& square);

mpq_class fraction(const mpz_class& numerator, const mpz_class& denominator);
mpq_class raised(unsigned long base, long exponent);
mpz_class nearest_whole(const mpq_class& value);

}  // namespace certipack::differential
