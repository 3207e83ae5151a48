#include "solvers/wide_rectangles/colourings.hpp"

#include <algorithm>
#include <numeric>

#include "solvers/search/random.hpp"

namespace certipack::wide {
namespace {

std::uint64_t prime_from(std::uint64_t number) {
  for (std::uint64_t divisor = 2; divisor * divisor <= number; ++divisor) {
    if (number % divisor == 0) return prime_from(number + 1);
  }
  return number;
}

/// Cuts the row of buckets into runs, in every way. Items in different buckets get different colours in one.
bool any_cut(const std::vector<std::uint64_t>& buckets, std::uint32_t colours, const ColouringVisitor& visit) {
  std::vector<std::uint64_t> used = buckets;
  std::ranges::sort(used);
  used.erase(std::ranges::unique(used).begin(), used.end());
  if (used.size() < colours) return false;
  std::vector<char> cuts_after(used.size() - 1);
  std::fill_n(cuts_after.begin(), colours - 1, 1);
  Colouring of_bucket(used.size());
  Colouring colouring(buckets.size());
  do {
    for (std::size_t i = 1; i < used.size(); ++i)
      of_bucket[i] = of_bucket[i - 1] + (cuts_after[i - 1] != 0 ? 1 : 0);
    for (std::size_t item = 0; item < buckets.size(); ++item)
      colouring[item] = of_bucket[std::ranges::lower_bound(used, buckets[item]) - used.begin()];
    if (visit(colouring)) return true;
  } while (std::ranges::prev_permutation(cuts_after).found);
  return false;
}

}  // namespace

bool any_random_colouring(std::size_t items, std::uint32_t colours, std::uint64_t count, std::uint64_t seed,
                          const ColouringVisitor& visit) {
  Colouring colouring(items);
  for (std::size_t item = 0; item < items; ++item) colouring[item] = static_cast<std::uint32_t>(item % colours);
  Random random(0, seed);
  for (std::uint64_t round = 0; round < (items == colours ? 1 : count); ++round) {
    if (visit(colouring)) return true;
    random.shuffle(colouring);
  }
  return false;
}

// Fredman, Komlós and Szemerédi: for a prime p >= items, two items share the bucket (a x mod p) mod k² for at most
// 2 (p - 1) / k² of the factors a. There are fewer than k² / 2 pairs among k items, so some factor parts them all.
bool any_of_perfect_family(std::size_t items, std::uint32_t colours, const ColouringVisitor& visit) {
  const std::uint64_t range = std::uint64_t{colours} * colours;
  std::vector<std::uint64_t> buckets(items);
  std::iota(buckets.begin(), buckets.end(), 0);
  if (items <= range) return any_cut(buckets, colours, visit);
  const std::uint64_t prime = prime_from(items);
  for (std::uint64_t factor = 1; factor < prime; ++factor) {
    for (std::size_t item = 0; item < items; ++item) buckets[item] = factor * item % prime % range;
    if (any_cut(buckets, colours, visit)) return true;
  }
  return false;
}

}  // namespace certipack::wide
