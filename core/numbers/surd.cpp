#include "core/numbers/surd.hpp"

#include "core/numbers/algebraic.hpp"
#include "core/numbers/field_tower.hpp"
#include "core/numbers/nearby.hpp"

namespace certipack {

int compare(const Surd<Number>& surd, const Number& value) {
  const Number rest = surd.offset - value * surd.divisor;
  const int rest_sign = rest.sign();
  const int root_sign = surd.factor.sign() == 0 ? 0 : surd.factor.sign() * surd.radicand.sign();
  if (rest_sign * root_sign >= 0) return rest_sign != 0 ? rest_sign : root_sign;
  return rest_sign * (rest * rest - surd.factor * surd.factor * surd.radicand).sign();
}

Enclosure enclose(const Surd<Number>& surd, long bits) {
  const auto of = [bits](const Number& part) { return Enclosure(part, bits); };
  return (of(surd.offset) + of(surd.factor) * of(surd.radicand).sqrt()) / of(surd.divisor);
}

std::pair<double, double> bounds_of(const Surd<Interval>& surd) {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  const double low = std::sqrt(std::max(0.0, surd.radicand.lower()));
  const double high = std::sqrt(surd.radicand.upper());
  const Interval sum = surd.offset + surd.factor * Interval::rounded(high, high - low + high * 0x1p-50);
  if (!(surd.divisor.lower() > 0) || !std::isfinite(surd.divisor.upper())) return {-infinity, infinity};
  const double largest = 1 / surd.divisor.lower();
  const Interval value = sum * Interval::rounded(largest, largest - 1 / surd.divisor.upper() + largest * 0x1p-50);
  return {value.lower(), value.upper()};
}

mpq_class rational_bound(const Surd<Number>& surd, long bits, bool upper) {
  for (long working = bits + 32;; working *= 2) {
    const Enclosure enclosure = enclose(surd, working);
    if (arb_rel_accuracy_bits(enclosure.ball()) >= bits) return upper ? enclosure.upper() : enclosure.lower();
    if (working == bits + 32 && compare(surd, 0) == 0) return 0;
  }
}

std::optional<Number> rational_value(const Surd<Number>& surd) {
  if (surd.offset.is_rational() && surd.factor.is_rational() && surd.divisor.is_rational() &&
      (surd.radicand.is_rational() || surd.factor == 0)) {
    const auto root = surd.factor == 0 ? mpq_class() : rational_sqrt(surd.radicand.rational());
    if (!root) return std::nullopt;
    return (surd.offset + surd.factor * Number(*root)) / surd.divisor;
  }
  constexpr long bits = 512;
  const mpq_class guess = simplest_between(rational_bound(surd, bits, false), rational_bound(surd, bits, true));
  const std::size_t size = mpz_sizeinbase(guess.get_num_mpz_t(), 2) + mpz_sizeinbase(guess.get_den_mpz_t(), 2);
  if (size > bits - 40 || compare(surd, Number(guess)) != 0) return std::nullopt;
  return Number(guess);
}

std::vector<mpz_class> minimal_polynomial(const Surd<Number>& surd) {
  constexpr long largest_degree_under_a_root = 12;
  std::shared_ptr<const Field> field;
  for (const Number* part : {&surd.offset, &surd.factor, &surd.radicand, &surd.divisor}) {
    if (part->cosine_sum() != nullptr) return {};
    if (part->algebraic() != nullptr) field = larger_field(field, part->algebraic()->field);
  }
  if (surd.factor == 0) return minimal_polynomial(surd.offset / surd.divisor);
  if (field && field->degree() > largest_degree_under_a_root) return {};
  return minimal_polynomial((surd.offset + surd.factor * FieldTower(field).sqrt(surd.radicand)) / surd.divisor);
}

}  // namespace certipack
