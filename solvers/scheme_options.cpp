#include "solvers/scheme_options.hpp"

#include <charconv>

namespace certipack {

std::optional<Number> epsilon_of(const SearchOptions& options) {
  const std::optional<Number>& epsilon = options.epsilon;
  if (epsilon && (!epsilon->is_rational() || *epsilon <= 0 || *epsilon >= 1))
    throw InputError("--epsilon must be a rational number above 0 and below 1");
  return epsilon;
}

Number delta_of(const SearchOptions& options) {
  Number delta = options.delta.value_or(Number::decimal(1, 1));
  if (!delta.is_rational() || delta < Number::decimal(1, 4) || delta > 1)
    throw InputError("--delta needs a rational number from 0.0001 to 1");
  return delta;
}

std::vector<std::uint32_t> whole_numbers(std::string_view text, std::uint32_t most) {
  std::vector<std::uint32_t> numbers;
  const char* const end = text.data() + text.size();
  for (const char* next = text.data();;) {
    const auto [stop, error] = std::from_chars(next, end, numbers.emplace_back());
    if (error != std::errc() || numbers.back() > most || (stop != end && *stop != ',')) return {};
    if (stop == end) return numbers;
    next = stop + 1;
  }
}

}  // namespace certipack
