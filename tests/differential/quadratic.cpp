#include "tests/differential/quadratic.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace certipack::differential {
namespace {

std::optional<mpq_class> root_of_square(const mpq_class& value) {
  if (mpz_perfect_square_p(value.get_num_mpz_t()) == 0 || mpz_perfect_square_p(value.get_den_mpz_t()) == 0)
    return std::nullopt;
  return fraction(sqrt(value.get_num()), sqrt(value.get_den()));
}

}  // namespace

int Quadratic::sign() const {
  if (is_rational()) return rational_.sign();
  return rational_.sign() == -factor_.sign() && norm().sign() > 0 ? rational_.sign() : factor_.sign();
}

double Quadratic::rough() const {
  if (is_rational()) return rational_.rough();
  const double part = factor_.rough() * std::sqrt(radicand_);
  const bool cancels = std::abs(part) > 100 && rational_.sign() != factor_.sign();
  return cancels ? norm().rough() / (rational_.rough() - part) : rational_.rough() + part;
}

mpq_class Quadratic::close() const {
  if (is_rational()) return rational();
  return rational() + factor_.sign() * close_sqrt((factor_ * factor_ * radicand_).to_gmp());
}

void Quadratic::set_factor(Rational factor, const Quadratic& other) {
  if (!is_rational() && !other.is_rational() && radicand_ != other.radicand_)
    throw std::logic_error("the oracle has mixed two fields");
  factor_ = std::move(factor);
  radicand_ = factor_.sign() == 0 ? 0 : std::max(radicand_, other.radicand_);
}

Quadratic& Quadratic::operator+=(const Quadratic& other) {
  rational_ = rational_ + other.rational_;
  if (!other.is_rational()) set_factor(factor_ + other.factor_, other);
  return *this;
}

Quadratic& Quadratic::operator-=(const Quadratic& other) {
  rational_ = rational_ - other.rational_;
  if (!other.is_rational()) set_factor(factor_ - other.factor_, other);
  return *this;
}

Quadratic& Quadratic::operator*=(const Quadratic& other) {
  Rational product = rational_ * other.rational_;
  if (!is_rational() || !other.is_rational()) {
    product = product + factor_ * other.factor_ * radicand_;
    set_factor(factor_ * other.rational_ + rational_ * other.factor_, other);
  }
  rational_ = std::move(product);
  return *this;
}

Quadratic& Quadratic::operator/=(const Quadratic& other) {
  Quadratic inverse = other;
  inverse.rational_ = other.is_rational() ? 1 / other.rational_ : other.rational_ / other.norm();
  if (!other.is_rational()) inverse.factor_ = (0 - other.factor_) / other.norm();
  return *this *= inverse;
}

std::optional<Quadratic> exact_sqrt(const Quadratic& square, int radicand) {
  if (!square.is_rational()) return std::nullopt;
  if (const auto root = root_of_square(square.rational())) return Quadratic(*root);
  if (const auto factor = root_of_square(square.rational() / radicand)) return Quadratic(0, *factor, radicand);
  return std::nullopt;
}

mpq_class close_sqrt(const mpq_class& square) {
  const mpz_class scaled = (square.get_num() << (2 * close_bits)) / square.get_den();
  return mpq_class(sqrt(scaled)) >> close_bits;
}

mpq_class fraction(const mpz_class& numerator, const mpz_class& denominator) {
  mpq_class value(numerator, denominator);
  value.canonicalize();
  return value;
}

mpq_class raised(unsigned long base, long exponent) {
  mpz_class size;
  mpz_ui_pow_ui(size.get_mpz_t(), base, std::abs(exponent));
  return exponent < 0 ? fraction(1, size) : mpq_class(size);
}

mpz_class nearest_whole(const mpq_class& value) {
  return (2 * value.get_num() + sgn(value) * value.get_den()) / (2 * value.get_den());
}

}  // namespace certipack::differential
