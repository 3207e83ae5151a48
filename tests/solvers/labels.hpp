#pragma once

#include <random>

#include "certify/certify.hpp"
#include "tests/solvers/answers.hpp"

namespace certipack::test::selections {

using Random = std::mt19937;
inline int between(Random& random, int least, int most) {
  return least + static_cast<int>(random() % (most - least + 1));
}

inline std::string list_of(const std::vector<int>& numbers) {
  std::string text;
  for (const int number : numbers) text += (text.empty() ? "[" : ",") + std::to_string(number);
  return text + "]";
}

inline Packing labels(const std::string& items, const std::string& more = "") {
  return test::packing_from("{'certipack': 1, 'goal': 'independent-set', " + more + "'items': [" + items + "]}");
}

inline const std::string five_cycle =
    "{'shape': {'box': [3, 1]}}, {'shape': {'box': [3, 1], 'at': [2, 0]}}, {'shape': {'box': [1, 5], 'at': [4, "
    "0]}},"
    "{'shape': {'box': [5, 1], 'at': [0, 4]}}, {'shape': {'box': [1, 5]}}";

/// Over all subsets, with the certifier's word on each pair.
inline Number brute_force(const Instance& instance) {
  const auto count = static_cast<std::uint32_t>(instance.items.size());
  std::vector<std::uint32_t> conflicts(count);
  for (std::uint32_t a = 0; a < count; ++a) {
    for (std::uint32_t b = 0; b < a; ++b) {
      const Solution pair{.placements = {{.item = a}, {.item = b}}};
      if (!certify(instance, pair, {.threads = 1, .listed_violations = 0}).valid()) conflicts[a] |= 1U << b;
    }
  }
  const std::function<Number(std::uint32_t)> best = [&](std::uint32_t set) -> Number {
    if (set == 0) return 0;
    const int last = std::bit_width(set) - 1;
    set ^= 1U << last;
    return std::max(best(set), instance.items[last].value + best(set & ~conflicts[last]));
  };
  return best((1U << count) - 1);
}

inline Answer solved(const Packing& packing, const std::string& algorithm = "", const std::string& constants = "") {
  return checked_solve(packing, {.threads = 1, .algorithm = algorithm, .constants = constants});
}

}  // namespace certipack::test::selections
