#include "field.hpp"

#include <algorithm>

#include "errors.hpp"

namespace certipack::proofs {
namespace {

mpq_class value_at(const Polynomial& polynomial, const mpq_class& point) {
  mpz_class sum;
  mpz_class scale = 1;
  for (auto coefficient = polynomial.rbegin(); coefficient != polynomial.rend(); ++coefficient) {
    scale *= point.get_den();
    sum = sum * point.get_num() + *coefficient * scale;
  }
  return mpq_class(sum) / scale;
}

Polynomial derivative(const Polynomial& polynomial) {
  Polynomial result;
  for (std::size_t power = 1; power < polynomial.size(); ++power) result.emplace_back(polynomial[power] * power);
  return result;
}

}  // namespace

mpq_class power_of_two(long exponent) {
  return exponent >= 0 ? mpq_class(mpq_class(1) << exponent) : mpq_class(mpq_class(1) >> -exponent);
}

mpz_class floor(const mpq_class& value) {
  mpz_class result;
  mpz_fdiv_q(result.get_mpz_t(), value.get_num_mpz_t(), value.get_den_mpz_t());
  return result;
}

long bit_length(const mpz_class& value) { return static_cast<long>(mpz_sizeinbase(value.get_mpz_t(), 2)); }

Field::Field(Polynomial polynomial, mpq_class low, mpq_class high)
    : polynomial_(std::move(polynomial)), low_(std::move(low)), high_(std::move(high)) {
  require(!polynomial_.empty() && polynomial_.back() > 0, "the field's polynomial needs a positive leading term");
  require(low_ < high_ && value_at(polynomial_, low_) * value_at(polynomial_, high_) < 0,
          "the field's polynomial does not change sign on its interval");
  const Range slope = over_interval(derivative(polynomial_));
  require(abs(slope.middle) > slope.radius, "the field's interval is too wide to hold only one root");
}

/// By the mean value theorem, with the derivative bounded term by term.
Range Field::over_interval(const Polynomial& element) const {
  Polynomial slope = derivative(element);
  for (mpz_class& coefficient : slope) coefficient = abs(coefficient);
  const mpz_class reach = floor(std::max<mpq_class>(abs(low_), abs(high_))) + 1;
  return {value_at(element, (low_ + high_) / 2), value_at(slope, reach) * (high_ - low_) / 2};
}

bool Field::narrow_to(const mpq_class& low, const mpq_class& high) const {
  if (low < low_ || high > high_ || sgn(value_at(polynomial_, low)) * sgn(value_at(polynomial_, high)) > 0)
    return false;
  low_ = low;
  high_ = high;
  return true;
}

Range Field::evaluate(const Polynomial& element, long bits) const {
  while (high_ - low_ > power_of_two(-bits)) {
    // Newton's guess is taken only where the sign change confirms it.
    const mpq_class middle = (low_ + high_) / 2;
    const mpq_class guess = middle - value_at(polynomial_, middle) / value_at(derivative(polynomial_), middle);
    const mpq_class step = power_of_two(-bit_length(floor(1 / (high_ - low_))) * 3 / 2 - 2);
    const mpq_class rounded = floor(guess / step) * step;
    if (!narrow_to(rounded - step, rounded + 2 * step) && !narrow_to(low_, middle)) low_ = middle;
  }
  return over_interval(element);
}

Element::Element(const mpq_class& value) : denominator(value.get_den()) {
  if (value != 0) numerator.push_back(value.get_num());
}

Element::Element(Polynomial top, mpz_class bottom, const Field* own_field)
    : numerator(std::move(top)), denominator(std::move(bottom)), field(own_field) {
  while (field != nullptr && numerator.size() >= field->polynomial().size()) {
    // lead · numerator - highest · x^shift · polynomial has a lower degree, and is lead · numerator at α.
    const Polynomial& modulus = field->polynomial();
    const mpz_class highest = numerator.back();
    const std::size_t shift = numerator.size() - modulus.size();
    for (mpz_class& coefficient : numerator) coefficient *= modulus.back();
    denominator *= modulus.back();
    for (std::size_t i = 0; i < modulus.size(); ++i) numerator[shift + i] -= highest * modulus[i];
    numerator.pop_back();
  }
  while (!numerator.empty() && numerator.back() == 0) numerator.pop_back();
  mpz_class common = denominator;
  for (const mpz_class& coefficient : numerator) common = gcd(common, coefficient);
  for (mpz_class& coefficient : numerator) coefficient /= common;
  denominator /= common;
  if (numerator.size() <= 1) field = nullptr;
}

Range Element::enclose(long bits) const {
  if (field == nullptr) return {is_zero() ? mpq_class(0) : mpq_class(numerator[0], denominator), 0};
  return field->evaluate(numerator, bits) * Range{mpq_class(1, denominator), 0};
}

Element Element::operator-() const {
  Element result = *this;
  for (mpz_class& coefficient : result.numerator) coefficient = -coefficient;
  return result;
}

Element Element::operator+(const Element& other) const {
  if (is_zero() || other.is_zero()) return is_zero() ? other : *this;
  Polynomial sum(std::max(numerator.size(), other.numerator.size()));
  for (std::size_t i = 0; i < numerator.size(); ++i) sum[i] = numerator[i] * other.denominator;
  for (std::size_t i = 0; i < other.numerator.size(); ++i) sum[i] += other.numerator[i] * denominator;
  return {std::move(sum), denominator * other.denominator, field != nullptr ? field : other.field};
}

Element Element::operator*(const Element& other) const {
  if (is_zero() || other.is_zero()) return {};
  Polynomial product(numerator.size() + other.numerator.size() - 1);
  for (std::size_t i = 0; i < numerator.size(); ++i) {
    for (std::size_t j = 0; j < other.numerator.size(); ++j) product[i + j] += numerator[i] * other.numerator[j];
  }
  return {std::move(product), denominator * other.denominator, field != nullptr ? field : other.field};
}

}  // namespace certipack::proofs
