#include <bit>
#include <cmath>
#include <set>

#include "solvers/independent_set/separation.hpp"

namespace certipack::independent_set {
namespace {

class Bits {
 public:
  explicit Bits(std::size_t size) : words_((size + 63) / 64) {}
  bool has(std::size_t i) const { return (words_[i / 64] >> (i % 64) & 1U) != 0; }
  void flip(std::size_t i) { words_[i / 64] ^= std::uint64_t{1} << (i % 64); }
  void add(const Bits& other) {
    for (std::size_t i = 0; i < words_.size(); ++i) words_[i] ^= other.words_[i];
  }
  template <class Visit>
  void for_each(const Visit& visit) const {
    for (std::size_t i = 0; i < words_.size(); ++i) {
      for (std::uint64_t word = words_[i]; word != 0; word &= word - 1) visit(64 * i + std::countr_zero(word));
    }
  }

 private:
  std::vector<std::uint64_t> words_;
};

/// Half a sum of rows is violated if its limit is odd, and the rows' slacks and the shares of its odd columns add
/// up to less than 1. Elimination modulo 2 clears the columns, the largest shares first.
class HalfSearch {
 public:
  HalfSearch(const std::vector<Row>& rows, const std::vector<std::uint32_t>& active,
             const std::vector<double>& shares)
      : rows_(rows), shares_(shares) {
    for (Vertex v = 0; v < shares.size(); ++v) {
      if (shares[v] > negligible) columns_.push_back(v);
    }
    std::ranges::stable_sort(columns_, std::greater<>(), [&](Vertex v) { return shares[v]; });
    std::vector<std::size_t> bit_of(shares.size());
    for (const Vertex v : columns_) {
      bit_of[v] = costs_.size();
      costs_.push_back(shares[v]);
    }
    for (const std::uint32_t row : active) {
      const double slack = std::max(0.0, rows[row].limit - sum_of(rows[row].members, shares));
      if (slack > 0.6) continue;
      Sum& sum = sums_.emplace_back(Sum{Bits(columns_.size() + active.size()), rows[row].limit % 2 == 1});
      sum.cost = slack + size_cost * rows[row].limit;
      sum.bits.flip(costs_.size());
      costs_.push_back(sum.cost);
      sources_.push_back(row);
      for (const Vertex v : rows[row].members) {
        if (shares[v] > negligible) sum.bits.flip(bit_of[v]);
      }
    }
  }

  std::vector<Row> run(const Deadline& deadline) {
    for (std::size_t column = 0; column < columns_.size() && !deadline.passed(); ++column) eliminate(column);
    std::vector<Row> cuts;
    std::vector<int> uses(shares_.size());
    for (const auto& [cost, halved] : found_) {
      if (cuts.size() >= 20 + columns_.size() / 8) break;
      Row cut = half_of(halved);
      // Cuts that crowd in one place say much the same.
      const auto is_fresh = [&](Vertex v) { return shares_[v] > negligible && uses[v] < 2; };
      if (std::ranges::none_of(cut.members, is_fresh)) continue;
      for (const Vertex v : cut.members) ++uses[v];
      cuts.push_back(std::move(cut));
    }
    return cuts;
  }

 private:
  /// Long cuts slow the simplex method down.
  static constexpr double size_cost = 0.008;

  struct Sum {
    Bits bits;  ///< the odd columns, then the rows
    bool is_odd = false;
    double cost = 0;  ///< of its rows
    bool was_pivot = false;
  };

  void eliminate(std::size_t column) {
    Sum* pivot = nullptr;
    for (Sum& sum : sums_) {
      if (!sum.was_pivot && sum.bits.has(column) && (pivot == nullptr || sum.cost < pivot->cost)) pivot = &sum;
    }
    if (pivot == nullptr) return;
    pivot->was_pivot = true;
    for (Sum& sum : sums_) {
      if (&sum == pivot || !sum.bits.has(column)) continue;
      sum.bits.add(pivot->bits);
      sum.is_odd ^= pivot->is_odd;
      assess(sum);
    }
  }

  void assess(Sum& sum) {
    double of_columns = 0;
    sum.cost = 0;
    sum.bits.for_each([&](std::size_t bit) { (bit < columns_.size() ? of_columns : sum.cost) += costs_[bit]; });
    if (!sum.is_odd || of_columns + sum.cost > 0.9) return;
    std::vector<std::uint32_t> halved;
    sum.bits.for_each([&](std::size_t bit) {
      if (bit >= columns_.size()) halved.push_back(sources_[bit - columns_.size()]);
    });
    found_.emplace(std::lround((of_columns + sum.cost) * 1000), std::move(halved));
  }

  Row half_of(const std::vector<std::uint32_t>& halved) const {
    Row cut{{}, 0, halved};
    Vertices all;
    for (const std::uint32_t row : halved) {
      all.insert(all.end(), rows_[row].members.begin(), rows_[row].members.end());
      cut.limit += rows_[row].limit;
    }
    cut.limit /= 2;
    std::ranges::sort(all);
    for (std::size_t i = 0; i + 1 < all.size(); ++i) {
      if (all[i] == all[i + 1]) cut.members.push_back(all[i++]);
    }
    return cut;
  }

  const std::vector<Row>& rows_;
  const std::vector<double>& shares_;
  Vertices columns_;
  std::vector<std::uint32_t> sources_;
  std::vector<double> costs_;  ///< by bit
  std::vector<Sum> sums_;
  std::set<std::pair<long, std::vector<std::uint32_t>>> found_;
};

}  // namespace

std::vector<Row> violated_halves(const std::vector<Row>& rows, const std::vector<std::uint32_t>& active,
                                 const std::vector<double>& shares, const Deadline& deadline) {
  return HalfSearch(rows, active, shares).run(deadline);
}

}  // namespace certipack::independent_set
