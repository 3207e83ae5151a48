#include "core/numbers/number.hpp"

#include <array>
#include <atomic>
#include <bit>
#include <functional>
#include <variant>

#include "core/error.hpp"
#include "core/numbers/algebraic.hpp"
#include "core/numbers/cosine_sum.hpp"
#include "core/numbers/enclosure.hpp"
#include "core/numbers/not_finite.hpp"
#include "core/numbers/whole.hpp"

namespace certipack {
namespace {

constexpr int machine_places = 18;
constexpr auto powers_of_ten = [] {
  std::array<std::int64_t, machine_places + 1> powers{1};
  for (std::size_t i = 1; i < powers.size(); ++i) powers[i] = powers[i - 1] * 10;
  return powers;
}();

}  // namespace

struct Number::Shared {
  std::variant<mpq_class, Algebraic, CosineSum> value;
  std::atomic<std::size_t> owners = 1;
};

Number::Shared* Number::shared() const { return std::bit_cast<Shared*>(word_); }
void Number::retain() const { shared()->owners.fetch_add(1, std::memory_order_relaxed); }
void Number::release() const {
  if (shared()->owners.fetch_sub(1, std::memory_order_acq_rel) == 1) delete shared();
}

Number::Number(mpq_class value) {
  if (value.get_den() == 1 && value.get_num().fits_slong_p() && fits_decimal(value.get_num().get_si(), 0)) {
    word_ = value.get_num().get_si() * 64 + 1;
  } else {
    word_ = std::bit_cast<std::int64_t>(new Shared{std::move(value)});
  }
}

Number::Number(Algebraic value) {
  if (fmpq_poly_degree(value.polynomial) <= 0) {
    *this = Number(flint::coefficient(value.polynomial, 0));
  } else {
    word_ = std::bit_cast<std::int64_t>(new Shared{std::move(value)});
  }
}

Number::Number(CosineSum value) {
  if (value.terms.size() == 1 && value.terms[0].angle == Angle()) {
    *this = value.terms[0].coefficient;
  } else if (!value.terms.empty()) {
    word_ = std::bit_cast<std::int64_t>(new Shared{std::move(value)});
  }
}

Number Number::long_decimal(std::int64_t mantissa, int places) {
  return Number(mpq_class(mantissa * power(10, -places)));
}

Number Number::from_double(double value) {
  if (std::isnan(value)) throw NotFinite("NaN is not a number");
  if (std::isinf(value)) throw NotFinite("infinity is not a finite number");
  if (value == 0) return {};
  int exponent = 0;
  auto mantissa = static_cast<std::int64_t>(std::ldexp(std::frexp(value, &exponent), 53));
  const int zeros = std::countr_zero(static_cast<std::uint64_t>(mantissa));
  mantissa >>= zeros;
  const int places = 53 - exponent - zeros;
  if (places == 0) return mantissa;
  if (places < 0 || places > 255) return Number(mpq_class(value));
  Number result;
  result.word_ = mantissa * 1024 + std::int64_t{places} * 4 + 2;
  return result;
}

const mpq_class* Number::big_rational() const {
  return is_shared() ? std::get_if<mpq_class>(&shared()->value) : nullptr;
}
const Algebraic* Number::algebraic() const {
  return is_shared() ? std::get_if<Algebraic>(&shared()->value) : nullptr;
}
const CosineSum* Number::cosine_sum() const {
  return is_shared() ? std::get_if<CosineSum>(&shared()->value) : nullptr;
}

const mpq_class& Number::rational_in(mpq_class& scratch) const {
  if (is_shared()) return std::get<mpq_class>(shared()->value);
  scratch.get_num() = mantissa();
  if (is_decimal() && places() <= machine_places) {
    scratch.get_den() = powers_of_ten[places()];
  } else {
    mpz_ui_pow_ui(scratch.get_den_mpz_t(), is_decimal() ? 10 : 2, places());
  }
  if (is_decimal() && places() > 0) scratch.canonicalize();
  return scratch;
}

mpq_class Number::rational() const {
  mpq_class scratch;
  return rational_in(scratch);
}

std::optional<Number::Fraction> Number::general_fraction() const {
  if (is_decimal()) {
    if (places() <= machine_places) return Fraction{mantissa(), powers_of_ten[places()]};
  } else if (!is_shared()) {
    if (places() < 63) return Fraction{mantissa(), std::int64_t{1} << places()};
  } else if (const mpq_class* big = big_rational()) {
    if (big->get_num().fits_slong_p() && big->get_den().fits_slong_p()) {
      return Fraction{big->get_num().get_si(), big->get_den().get_si()};
    }
  }
  return std::nullopt;
}

std::optional<std::int64_t> Number::integer() const {
  if (word_ >> 6 == 0 && is_decimal()) return 0;
  const auto parts = fraction();
  if (!parts || parts->numerator % parts->denominator != 0) return std::nullopt;
  return parts->numerator / parts->denominator;
}

int Number::general_sign() const {
  if (!is_shared()) return mantissa() > 0 ? 1 : -1;
  if (const mpq_class* big = big_rational()) return sgn(*big);
  return algebraic() != nullptr ? algebraic()->sign() : cosine_sum()->sign();
}

Interval Number::interval() const {
  // Each bound counts the roundings: converting the mantissa, and dividing by a power that is exact in a double.
  if (is_decimal() && places() <= machine_places) {
    const double value = static_cast<double>(mantissa()) / static_cast<double>(powers_of_ten[places()]);
    return Interval::rounded(value, std::abs(value) * 0x1p-52);
  }
  if (!is_decimal() && !is_shared()) return {std::ldexp(static_cast<double>(mantissa()), -places()), 0};
  if (is_rational()) {
    mpq_class scratch;
    const mpq_class& value = rational_in(scratch);
    if (mpz_sizeinbase(value.get_num_mpz_t(), 2) < 1000 && mpz_sizeinbase(value.get_den_mpz_t(), 2) < 1000) {
      const double truncated = value.get_d();
      return Interval::rounded(truncated, std::abs(truncated) * 0x1p-52);
    }
  }
  return Enclosure(*this, 80).interval();
}

Enclosure::Enclosure(const Number& value, long bits) : bits_(bits) {
  if (const auto parts = value.fraction()) {
    arb_set_si(ball_, parts->numerator);
    if (parts->denominator != 1) arb_div_si(ball_, ball_, parts->denominator, bits);
  } else if (value.is_rational()) {
    *this = Enclosure(value.rational(), bits);
  } else {
    *this = value.algebraic() != nullptr ? value.algebraic()->enclose(bits) : value.cosine_sum()->enclose(bits);
  }
}

std::optional<Number> Number::decimal_sum(const Number& a, const Number& b, int sign_of_b) {
  if (!a.is_decimal() || !b.is_decimal() || std::abs(a.places() - b.places()) > machine_places) return std::nullopt;
  const int places = std::max(a.places(), b.places());
  const Int128 sum = Int128{a.mantissa()} * powers_of_ten[places - a.places()] +
                     Int128{b.mantissa()} * powers_of_ten[places - b.places()] * sign_of_b;
  if (!fits_decimal(sum, places)) return std::nullopt;
  return decimal(static_cast<std::int64_t>(sum), places);
}

/// Applies the operation in the narrowest form that holds both operands.
template <class Operation>
Number Number::combine(const Number& a, const Number& b, Operation operation) {
  if (a.is_rational() && b.is_rational()) {
    thread_local mpq_class left;
    thread_local mpq_class right;
    return Number(mpq_class(operation(a.rational_in(left), b.rational_in(right))));
  }
  if (a.cosine_sum() != nullptr || b.cosine_sum() != nullptr) {
    return Number(operation(CosineSum::of(a), CosineSum::of(b)));
  }
  const auto field = common_field(a, b);
  return Number(operation(Algebraic::of(a, field), Algebraic::of(b, field)));
}

Number operator+(const Number& a, const Number& b) {
  if (b.word_ == Number::zero_word) return a;
  if (a.word_ == Number::zero_word) return b;
  if (auto sum = Number::decimal_sum(a, b, 1)) return std::move(*sum);
  return Number::combine(a, b, std::plus<>());
}

Number operator-(const Number& a, const Number& b) {
  if (b.word_ == Number::zero_word) return a;
  if (a.word_ == b.word_) return {};
  if (auto difference = Number::decimal_sum(a, b, -1)) return std::move(*difference);
  return Number::combine(a, b, std::minus<>());
}

Number operator*(const Number& a, const Number& b) {
  constexpr std::int64_t one_word = 65;
  if (a.word_ == Number::zero_word || b.word_ == one_word) return a;
  if (b.word_ == Number::zero_word || a.word_ == one_word) return b;
  if (a.is_decimal() && b.is_decimal()) {
    const Int128 product = Int128{a.mantissa()} * b.mantissa();
    const int places = a.places() + b.places();
    if (Number::fits_decimal(product, places)) return Number::decimal(static_cast<std::int64_t>(product), places);
  }
  return Number::combine(a, b, std::multiplies<>());
}

Number operator/(const Number& a, const Number& b) {
  if (b.cosine_sum() != nullptr) throw std::logic_error("division by a sum of cosines");
  if (b.sign() == 0) throw BadValue("division by zero");
  if (a.is_rational() && b.is_rational()) return Number(mpq_class(a.rational() / b.rational()));
  return a * (b.is_rational() ? Number(mpq_class(1 / b.rational())) : Number(b.algebraic()->inverse()));
}

int Number::general_compare(const Number& a, const Number& b) {
  if (a.word_ == b.word_) return 0;
  if (const auto left = a.fraction()) {
    if (const auto right = b.fraction()) {
      const Int128 difference =
          Int128{left->numerator} * right->denominator - Int128{right->numerator} * left->denominator;
      return static_cast<int>(difference > 0) - static_cast<int>(difference < 0);
    }
  }
  if (a.is_rational() && b.is_rational()) {
    thread_local mpq_class left;
    thread_local mpq_class right;
    return cmp(a.rational_in(left), b.rational_in(right));
  }
  return (a - b).sign();
}

mpq_class power(unsigned long base, long exponent) {
  mpq_class result = 1;
  mpz_ui_pow_ui(exponent < 0 ? result.get_den_mpz_t() : result.get_num_mpz_t(), base, std::abs(exponent));
  return result;
}

std::optional<mpq_class> rational_sqrt(const mpq_class& value) {
  mpq_class root(sqrt(value.get_num()), sqrt(value.get_den()));
  if (root.get_num() * root.get_num() != value.get_num() || root.get_den() * root.get_den() != value.get_den())
    return std::nullopt;
  return root;
}

mpz_class floor(const mpq_class& value) {
  mpz_class result;
  mpz_fdiv_q(result.get_mpz_t(), value.get_num_mpz_t(), value.get_den_mpz_t());
  return result;
}

}  // namespace certipack
