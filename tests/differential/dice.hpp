#pragma once

#include <gmpxx.h>

#include <initializer_list>
#include <random>
#include <vector>

namespace certipack::differential {

/// Random choices that are the same with every standard library. Callers roll at most once among the operands of
/// an expression, since compilers differ in their order.
class Dice {
 public:
  Dice(std::uint64_t seed, std::uint64_t number) : engine_(seed * 0x9e3779b97f4a7c15 + number) {}

  std::size_t below(std::size_t count) { return engine_() % count; }
  long between(long least, long most) { return least + static_cast<long>(below(most - least + 1)); }
  bool one_in(std::size_t count) { return below(count) == 0; }
  long sign() { return one_in(2) ? 1 : -1; }
  long among(std::initializer_list<long> values) { return std::data(values)[below(values.size())]; }

  template <class T>
  const T& element(const std::vector<T>& list) {
    return list[below(list.size())];
  }

  template <class T>
  void shuffle(std::vector<T>& list) {
    for (std::size_t i = list.size(); i > 1; --i) std::swap(list[i - 1], list[below(i)]);
  }

  /// From 2^(bits - 1) to 2^bits - 1.
  mpz_class with_bits(long bits) {
    mpz_class value = 1;
    for (long left = bits - 1; left > 0; left -= 32) {
      const long more = std::min(left, 32L);
      value = (value << more) + static_cast<unsigned long>(engine_() >> (64 - more));
    }
    return value;
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace certipack::differential
