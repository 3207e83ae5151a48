#pragma once

#include <gmpxx.h>
// FLINT declares its conversions only after GMP.
#include <flint/fmpq.h>

#include <utility>

namespace certipack::differential {

/// FLINT's rational, which unlike GMP's allocates nothing for the small values that the oracle mostly has.
class Rational {
 public:
  Rational(long value = 0) { fmpz_set_si(&value_.num, value); }
  explicit Rational(const mpq_class& value) { fmpq_set_mpq(&value_, value.get_mpq_t()); }
  Rational(const Rational& other) { fmpq_set(&value_, &other.value_); }
  Rational(Rational&& other) noexcept { std::swap(value_, other.value_); }
  Rational& operator=(Rational other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~Rational() { fmpq_clear(&value_); }

  mpq_class to_gmp() const {
    mpq_class result;
    fmpq_get_mpq(result.get_mpq_t(), &value_);
    return result;
  }
  double rough() const {
    const bool is_small = !COEFF_IS_MPZ(value_.num) && !COEFF_IS_MPZ(value_.den);
    return is_small ? static_cast<double>(value_.num) / static_cast<double>(value_.den) : to_gmp().get_d();
  }
  int sign() const { return fmpq_sgn(&value_); }

  friend Rational operator+(const Rational& a, const Rational& b) { return apply(fmpq_add, a, b); }
  friend Rational operator-(const Rational& a, const Rational& b) { return apply(fmpq_sub, a, b); }
  friend Rational operator*(const Rational& a, const Rational& b) { return apply(fmpq_mul, a, b); }
  friend Rational operator/(const Rational& a, const Rational& b) { return apply(fmpq_div, a, b); }

 private:
  template <class Operation>
  static Rational apply(Operation operation, const Rational& a, const Rational& b) {
    Rational result;
    operation(&result.value_, &a.value_, &b.value_);
    return result;
  }

  fmpq value_{0, 1};
};

}  // namespace certipack::differential
