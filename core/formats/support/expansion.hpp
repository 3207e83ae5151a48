#pragma once

#include <cstddef>
#include <string>

#include "core/error.hpp"
#include "core/limits.hpp"

namespace certipack {

/// References, copies and steps let a few bytes stand for any amount of memory, so what they expand to is limited.
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
inline constexpr std::size_t most_expanded = 2'000;  // or a fuzzer would spend its time just below the limit
inline constexpr std::size_t most_repeated = most_expanded;
#else
inline constexpr std::size_t most_expanded = 10'000'000;
inline constexpr std::size_t most_repeated = limits::placements;
#endif

/// Counts what one file expands to. Spend before allocating.
class ExpansionBudget {
 public:
  /// `unit` names what is counted, in the plural.
  explicit ExpansionBudget(const char* unit, std::size_t limit = most_expanded)
      : unit_(unit), limit_(limit), left_(limit) {}

  /// Throws BadValue past the limit.
  void spend(std::size_t amount, std::size_t times = 1) {
    if (times != 0 && amount > left_ / times)
      throw BadValue("the file expands past the limit of " + std::to_string(limit_) + " " + unit_);
    left_ -= amount * times;
  }

 private:
  const char* unit_;
  std::size_t limit_;
  std::size_t left_;
};

}  // namespace certipack
