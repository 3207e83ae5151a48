#include "tests/differential/quadratic.hpp"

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

Quadratic::Quadratic(mpq_class rational, mpq_class factor, int radicand) : rational_(std::move(rational)) {
  if (factor != 0) root_ = {std::move(factor), radicand};
}

mpq_class Quadratic::norm() const {
  return rational_ * rational_ - root_.value().factor * root_.value().factor * root_.value().radicand;
}

int Quadratic::sign() const {
  if (!root_) return sgn(rational_);
  return sgn(rational_) == -sgn(root_->factor) && norm() > 0 ? sgn(rational_) : sgn(root_->factor);
}

double Quadratic::rough() const {
  if (!root_) return rational_.get_d();
  const double part = root_->factor.get_d() * std::sqrt(root_->radicand);
  const bool cancels = std::abs(part) > 100 && sgn(rational_) != sgn(root_->factor);
  return cancels ? norm().get_d() / (rational_.get_d() - part) : rational_.get_d() + part;
}

mpq_class Quadratic::close() const {
  if (!root_) return rational_;
  return rational_ + sgn(root_->factor) * close_sqrt(root_->factor * root_->factor * root_->radicand);
}

void Quadratic::add_root(const mpq_class& factor, int radicand) {
  if (!root_) root_ = {0, radicand};
  if (root_->radicand != radicand) throw std::logic_error("the oracle has mixed two fields");
  root_->factor += factor;
  if (root_->factor == 0) root_.reset();
}

Quadratic& Quadratic::operator+=(const Quadratic& other) {
  rational_ += other.rational_;
  if (other.root_) add_root(other.root_->factor, other.root_->radicand);
  return *this;
}

Quadratic& Quadratic::operator-=(const Quadratic& other) {
  rational_ -= other.rational_;
  if (other.root_) add_root(-other.root_->factor, other.root_->radicand);
  return *this;
}

Quadratic& Quadratic::operator*=(const Quadratic& other) {
  if (!root_ && !other.root_) {
    rational_ *= other.rational_;
    return *this;
  }
  Quadratic product(mpq_class(rational_ * other.rational_));
  if (root_) product.add_root(root_->factor * other.rational_, root_->radicand);
  if (other.root_) product.add_root(other.root_->factor * rational_, other.root_->radicand);
  if (root_ && other.root_) product.rational_ += root_->factor * other.root_->factor * root_->radicand;
  return *this = std::move(product);
}

Quadratic& Quadratic::operator/=(const Quadratic& other) {
  if (!other.root_) return *this *= Quadratic(mpq_class(1 / other.rational_));
  const mpq_class norm = other.norm();
  return *this *= Quadratic(other.rational_ / norm, -other.root_->factor / norm, other.root_->radicand);
}

int compare(const Quadratic& a, const Quadratic& b) {
  if (a.root_ || b.root_) return (a - b).sign();
  const int order = cmp(a.rational_, b.rational_);
  return static_cast<int>(order > 0) - static_cast<int>(order < 0);
}

std::optional<Quadratic> exact_sqrt(const Quadratic& square, int radicand) {
  if (square.root()) return std::nullopt;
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
