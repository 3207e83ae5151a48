// Included before each file of the mutable copy of the checker.
//
// CERTIPACK_MUTANT=N makes the program mutant N. With 0 it is the checker, and ends by printing `differs N` for
// each mutant that would have taken another path, and `meaningless N` for each that its operands' types do not
// allow.

#pragma once

#include <gmpxx.h>
#include <sys/resource.h>

// Most of these are here only to be precompiled.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <istream>
#include <map>
#include <memory>
#include <numeric>
#include <optional>
#include <set>
#include <vector>

namespace mutation {

inline const char* notes[100'000];  // by mutant

struct Run {
  int chosen = -1;

  /// A mutant that hangs or hoards memory is stopped.
  Run() {
    if (const char* number = std::getenv("CERTIPACK_MUTANT")) chosen = std::atoi(number);
    const rlimit seconds{5, 5};
    const rlimit bytes{1 << 30, 1 << 30};
    const rlimit no_core{0, 0};
    setrlimit(RLIMIT_CPU, &seconds);
    setrlimit(RLIMIT_AS, &bytes);
    setrlimit(RLIMIT_CORE, &no_core);
  }
  ~Run() {
    for (int number = 0; chosen == 0 && number < int{std::size(notes)}; ++number) {
      if (notes[number] != nullptr) std::printf("%s %d\n", notes[number], number);
    }
  }
};
inline Run run;

inline bool is_chosen(int number, bool differs) {
  if (differs) notes[number] = "differs";
  return run.chosen == number;
}

template <class T>
T moved(int number, int step, T limit) {
  return is_chosen(number, true) ? limit + step : limit;
}

/// The condition is evaluated in the mutant too, since it may read words.
template <class Condition>
bool forced(int number, bool value, const Condition& condition) {
  const bool own = condition();
  return is_chosen(number, own != value) ? value : own;
}

template <class T>
concept Whole = (std::is_class_v<T> && std::is_convertible_v<T, mpz_class>) ||
                (std::is_integral_v<T> && !std::is_same_v<T, bool>) || std::is_same_v<T, __int128>;
template <class T>
concept IsReal = requires(T value) { value.enclose(0); };
template <class T>
concept Exact = IsReal<T> || (!Whole<T> && requires(T value) { sgn(value); });
template <class T>
concept Ordered = Whole<T> || Exact<T> || std::is_floating_point_v<T> || std::is_same_v<T, std::optional<long>> ||
                  std::is_same_v<T, std::optional<int>>;

/// One more between whole numbers, and otherwise the tolerance that the checker must not have.
template <class Other, class T>
auto raised(const T& value) {
  if constexpr (Exact<T> || Exact<Other>) {
    using Number = std::conditional_t<IsReal<T>, T, mpq_class>;
    return Number(Number(value) + mpq_class(1, 1'000'000'000));
  } else if constexpr (std::is_class_v<T>) {
    return mpz_class(value + 1);
  } else if constexpr (std::is_class_v<Other>) {
    return mpz_class(mpz_class(value) + 1);
  } else {
    return __int128{value} + 1;
  }
}

using less = std::less<>;
using at_most = std::less_equal<>;
using greater = std::greater<>;
using at_least = std::greater_equal<>;
using equal = std::equal_to<>;
using unequal = std::not_equal_to<>;

template <class Relation, bool raises_first>
struct Shifted {
  template <class A, class B>
  bool operator()(const A& a, const B& b) const {
    if constexpr (raises_first) {
      return Relation()(raised<B>(a), b);
    } else {
      return Relation()(a, raised<A>(b));
    }
  }
  static constexpr bool is_shifted = true;
};
using nearly_at_most = Shifted<at_most, false>;
using nearly_at_least = Shifted<at_least, true>;
using clearly_less = Shifted<less, true>;
using clearly_greater = Shifted<greater, false>;

template <class Own, class Relation, class A, class B>
void compare_as(int number, const A& a, const B& b, bool own, bool& result) {
  constexpr bool is_shifted = requires { Relation::is_shifted; };
  if constexpr (is_shifted ? Whole<A> || Exact<A> : Ordered<A>) {
    // No size is below a literal 0, so there `<=` is `==` and `>` is `!=`.
    if constexpr (std::is_unsigned_v<A> && std::is_same_v<B, int> && !is_shifted) {
      if (b == 0 && Relation()(0, 0) == Own()(0, 0) && Relation()(1, 0) == Own()(1, 0))
        return void(notes[number] = "meaningless");
    }
    if (run.chosen != 0 && run.chosen != number) return;
    const bool other = Relation()(a, b);
    if (is_chosen(number, other != own)) result = other;
  } else {
    notes[number] = "meaningless";
  }
}

/// The mutants are numbered from `number` on.
template <class Own, class... Relations, class A, class B>
bool compared(int number, const A& a, const B& b) {
  const bool own = Own()(a, b);
  bool result = own;
  (compare_as<Own, Relations>(number++, a, b, own, result), ...);
  return result;
}

}  // namespace mutation
