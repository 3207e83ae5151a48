#include "core/numbers/nearby.hpp"

#include <algorithm>

#include "core/numbers/spelling.hpp"

namespace certipack {

std::int64_t clamped_floor(const Number& value, std::int64_t limit) {
  if (const auto whole = value.integer()) return std::clamp(*whole, -limit, limit);
  if (abs(value) >= limit) return value.sign() * limit;
  std::int64_t whole = floor(approximate(value, 80)).get_si();
  if (value < whole) --whole;
  return value >= whole + 1 ? whole + 1 : whole;
}

// By continued fractions.
mpq_class simplest_between(const mpq_class& low, const mpq_class& high) {
  using Fraction = std::pair<mpz_class, mpz_class>;  // not reduced, which would cost a gcd at every step
  Fraction from(low.get_num(), low.get_den());
  Fraction to(high.get_num(), high.get_den());
  Fraction convergent(1, 0);
  Fraction before(0, 1);
  for (mpz_class whole;; std::swap(from, to)) {
    mpz_fdiv_qr(whole.get_mpz_t(), from.first.get_mpz_t(), from.first.get_mpz_t(), from.second.get_mpz_t());
    to.first -= whole * to.second;
    const bool is_last = from.first == 0 || to.first >= to.second;
    if (is_last && from.first != 0) ++whole;
    before.first += whole * convergent.first;
    before.second += whole * convergent.second;
    if (is_last) return {before.first, before.second};
    std::swap(before, convergent);
    from.first.swap(from.second);
    to.first.swap(to.second);
  }
}

}  // namespace certipack
