#include "tests/differential/spelling.hpp"

namespace certipack::differential {

std::string expression_of(const Quadratic& value) {
  if (value.is_rational()) return value.rational().get_str();
  return value.rational().get_str() + (value.factor() > 0 ? "+" : "") + value.factor().get_str() + "*sqrt(" +
         std::to_string(value.radicand()) + ")";
}

std::string spelled(const Quadratic& value) {
  mpz_class rest = value.rational().get_den();
  const auto remove = [&](long prime) {
    return static_cast<long>(mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), mpz_class(prime).get_mpz_t()));
  };
  const long places = std::max(remove(2), remove(5));
  if (!value.is_rational() || rest != 1) return '"' + expression_of(value) + '"';
  if (places == 0) return value.rational().get_str();
  return mpq_class(value.rational() * raised(10, places)).get_str() + "e-" + std::to_string(places);
}

}  // namespace certipack::differential
