#include "solvers/bounds/ball_subsets.hpp"

#include <numeric>

#include "certify/certificate/writer.hpp"
#include "certify/feasibility/refute/refute.hpp"
#include "solvers/bounds/volume_bound.hpp"
#include "solvers/search/budget.hpp"

namespace certipack {

class BallSubsets::Search {
 public:
  using Counts = std::vector<std::int64_t>;

  Search(const Instance& instance, Volumes volumes)
      : instance_(instance),
        volumes_(std::move(volumes)),
        knapsack_(instance, volumes_),
        largest_first_(instance.items.size()) {
    std::iota(largest_first_.begin(), largest_first_.end(), 0);
    std::ranges::stable_sort(largest_first_, std::greater<>(),
                             [&](std::size_t item) { return *instance.items[item].ball()->radius; });
  }

  Refutation run(const Answer& best, Budget budget, const SearchOptions& options) {
    options_ = &options;
    budget_ = budget;
    value_ = bound_ = best.judgement->objective->value.rational();
    fitting_.assign(instance_.items.size(), 0);
    for (const Placement& placement : best.packing.solution->placements) ++fitting_[placement.item];
    steps_.clear();
    open_.clear();
    cited_.clear();
    Counts least;
    Counts most;
    for (const Item& item : instance_.items) {
      least.push_back(instance_.least_copies(item));
      most.push_back(item.quantity);
    }
    explore(least, most, 0);
    return {Number(bound_), [volumes = volumes_, steps = steps_, misfits = misfits_](CertificateWriter& out) {
              volumes.write(out);
              write_steps(out, steps, misfits);
            }};
  }

 private:
  static constexpr std::size_t most_steps = 200'000;
  static constexpr std::size_t deepest = 1000;

  struct Misfit {
    Counts counts;
    Refutation proof;
  };
  struct Step {
    enum class Kind { branch, price, misfit, like } kind;
    std::size_t index;  ///< of an item, or of a misfit
    mpq_class number;
  };

  static void write_steps(CertificateWriter& out, const std::vector<Step>& steps,
                          const std::vector<Misfit>& misfits) {
    std::vector<std::size_t> written(misfits.size());
    std::size_t count = 0;
    for (const auto& [kind, index, number] : steps) {
      if (kind == Step::Kind::branch) out.line("branch", index, number);
      if (kind == Step::Kind::price) out.line("price", number);
      if (kind == Step::Kind::like) out.line("like", written[index]);
      if (kind != Step::Kind::misfit) continue;
      written[index] = count++;
      misfits[index].proof.write(out.line("misfit"));
    }
  }

  /// Whether each of the smaller set's balls can be matched to one of the larger's that is as large.
  bool covers(const Counts& larger, const Counts& smaller) const {
    std::int64_t spare = 0;
    for (std::size_t rank = 0; rank < largest_first_.size(); ++rank) {
      const std::size_t item = largest_first_[rank];
      spare += larger[item] - smaller[item];
      if (spare >= 0) continue;
      const bool has_twin =
          rank + 1 < largest_first_.size() &&
          instance_.items[largest_first_[rank + 1]].ball()->radius == instance_.items[item].ball()->radius;
      if (!has_twin) return false;
    }
    return true;
  }

  bool is_spent() const { return open_.size() >= budget_.failures || options_->deadline.passed(); }

  bool is_refuted(const Counts& counts) {
    if (covers(fitting_, counts)) return false;
    for (const std::size_t misfit : cited_) {
      if (!covers(counts, misfits_[misfit].counts)) continue;
      steps_.push_back({Step::Kind::like, misfit, 0});
      return true;
    }
    auto known = std::ranges::find(misfits_, counts, &Misfit::counts);
    if (known == misfits_.end()) {
      if (is_spent() || std::ranges::any_of(open_, [&](const Counts& open) { return covers(open, counts); }))
        return false;
      Instance part = instance_;
      for (std::size_t item = 0; item < counts.size(); ++item) part.items[item].quantity = counts[item];
      auto proof =
          refute_balls(part, std::nullopt, {options_->deadline, threads_for_refuting(*options_), budget_.nodes})
              .refutation;
      if (!proof) return open_.push_back(counts), false;
      known = misfits_.insert(misfits_.end(), {counts, std::move(*proof)});
    }
    steps_.push_back({Step::Kind::misfit, cited_.emplace_back(known - misfits_.begin()), 0});
    return true;
  }

  /// The case with one more copy is a loop, so only the items add to the depth.
  void explore(Counts least, Counts most, std::size_t rank) {
    for (bool is_new = rank == 0;; is_new = true) {
      const auto relaxed = knapsack_.relax(least, most, value_);
      if (relaxed.bound > bound_ && is_new && is_refuted(least)) return;
      while (rank < least.size() && least[largest_first_[rank]] == most[largest_first_[rank]]) ++rank;
      const bool is_exhausted = steps_.size() > most_steps || rank > deepest || is_spent();
      if (relaxed.bound <= bound_ || rank == least.size() || is_exhausted) {
        bound_ = std::max(bound_, relaxed.bound);
        steps_.push_back({Step::Kind::price, 0, relaxed.price});
        return;
      }
      const std::size_t item = largest_first_[rank];
      steps_.push_back({Step::Kind::branch, item, least[item]});
      Counts no_more = most;
      no_more[item] = least[item];
      explore(least, std::move(no_more), rank + 1);
      ++least[item];
    }
  }

  const Instance& instance_;
  Volumes volumes_;
  FractionalKnapsack knapsack_;
  std::vector<std::size_t> largest_first_;
  std::vector<Misfit> misfits_;
  const SearchOptions* options_ = nullptr;
  Budget budget_{};
  mpq_class value_;
  mpq_class bound_;
  Counts fitting_;
  std::vector<Counts> open_;  ///< not refuted with this many nodes
  std::vector<Step> steps_;
  std::vector<std::size_t> cited_;  ///< the misfits among the steps
};

BallSubsets::BallSubsets(const Instance& instance) {
  constexpr std::size_t most_items = 200;
  const auto is_plain = [](const Item& item) {
    return !item.center_in && !item.has_free_radius() && item.value.is_rational();
  };
  if (instance.items.size() > most_items || !ball_refutation_objection(instance).empty() ||
      !std::ranges::all_of(instance.items, is_plain))
    return;
  search_ = std::make_unique<Search>(instance, Volumes::of(instance).value());
}

BallSubsets::~BallSubsets() = default;

std::optional<Refutation> BallSubsets::bound(const Answer& best, Budget budget, const SearchOptions& options) {
  return search_ ? std::optional(search_->run(best, budget, options)) : std::nullopt;
}

}  // namespace certipack
