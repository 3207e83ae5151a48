// Theorem 4. The guesses are far too many to try, so rounds of growing breadth try the likeliest first.

#include "solvers/container_growth.hpp"
#include "solvers/convex_polygons/augmented_optimal/guesses.hpp"
#include "solvers/convex_polygons/fit.hpp"
#include "solvers/scheme_options.hpp"
#include "solvers/solve.hpp"

namespace certipack {
namespace convex {
namespace {

/// No packing of the original knapsack is worth more.
Number original_bound(const Knapsack& enlarged, const Number& side) {
  std::vector<const Piece*> fitting;
  for (const Piece& piece : enlarged.pieces) {
    if (side > 0 &&
        (piece.is_stand_in || fits(piece.ring, {1, 0}, side) || !fitting_arcs(piece.ring, side, 1).empty()))
      fitting.push_back(&piece);
  }
  return area_bound(fitting, square(side));
}

Constants constants_of(const SearchOptions& options, double copies, double delta) {
  const auto whole = [](double value) { return static_cast<std::uint64_t>(std::ceil(value)); };
  // Lemma 41 uses its δ twice, and has half of ours. Below the clearance a finer grid would gain nothing.
  const double fineness = std::min(copies / (delta / 4), 1e6);
  const Constants paper = {.shifts = whole(4 * (1 + delta) * fineness),
                           .angles = whole(26 * fineness),
                           .depth = whole(5 * std::log(fineness) + 5),
                           .steps = Constants::unlimited};
  return read_constants(
      options.constants,
      {.shifts = whole(64 * std::max(2.0, std::sqrt(copies))), .angles = 6, .depth = 64, .steps = 200}, paper);
}

class Search {
 public:
  Search(const Catalogue& catalogue, Record& record, Number goal)
      : catalogue_(catalogue), record_(record), goal_(std::move(goal)), runs_(catalogue.runs()) {
    std::ranges::stable_sort(runs_, std::greater<>(), [&](const Catalogue::Run& run) {
      return run.piece->weight / std::max(catalogue.outlines()[run.outline].area, 1e-100);
    });
  }

  bool is_done() const { return record_.value() >= goal_ || record_.is_proved(); }

  void run(CutRecursion& recursion, Effort& effort) {
    offer({}, {});
    for (std::uint64_t breadth = 1; !is_done() && !effort.is_spent(); breadth += 1 + breadth / 3) {
      bool has_more = false;
      // Guesses that fill the core are the best but the hardest to pack, so smaller areas get a turn first.
      for (const double area : {0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.65, 0.7, 0.75, 0.8, 0.9, 1.0})
        has_more |= try_guesses(recursion, area, breadth, effort);
      if (!recursion.passed_over() && !has_more) return;
    }
  }

 private:
  /// Whether guesses are left.
  bool try_guesses(CutRecursion& recursion, double area, std::uint64_t breadth, Effort& effort) {
    CountGuesses guesses(runs_, catalogue_.outlines(), area);
    for (std::uint64_t tried = 0; tried < breadth && !is_done() && effort.spend(100 + 10 * catalogue_.size());
         ++tried) {
      if (guesses.weight() > weight_to_beat_) {
        const Copies copies = guesses.copies();
        offer(recursion.pack(copies, breadth), copies);
      }
      if (!guesses.advance()) return false;
    }
    return true;
  }

  void offer(const Filling& filling, const Copies& guess) {
    if (const auto layout = catalogue_.layout_of(filling, guess, record_.value())) {
      record_.offer(*layout, "rounded shapes");
      weight_to_beat_ = 0;
      for (std::size_t i = 0; i < filling.puts.size(); ++i) weight_to_beat_ += layout->placed[i].piece->weight;
    }
  }

  const Catalogue& catalogue_;
  Record& record_;
  Number goal_;
  std::vector<Catalogue::Run> runs_;
  double weight_to_beat_ = 0;  ///< of the best packing's core
};

Answer pack_enlarged(Packing packing, const SearchOptions& options, const Number& original_side,
                     const Number& delta) {
  const Knapsack knapsack(*packing.instance, options.deadline.share(0.25));
  const auto copies = static_cast<double>(copy_count(knapsack));
  const Constants constants = constants_of(options, copies, delta.to_double());
  Record record(std::move(packing), knapsack, options, 0);
  record.offer(best_single(knapsack), "one polygon");
  const Number goal = original_bound(knapsack, original_side);
  if (record.value() < goal) {
    const Catalogue catalogue(knapsack, original_side, delta, options.deadline.share(0.4));
    options.progress(std::to_string(catalogue.outlines().size()) + " rounded shapes");
    Effort effort(options.deadline, constants.steps);
    CutRecursion recursion(catalogue.outlines(), constants,
                           delta.to_double() / std::log2(2 * copies / delta.to_double()), effort);
    Search(catalogue, record, goal).run(recursion, effort);
  }
  if (record.value() < goal) record.fall_short("not all of the paper's counts, cuts and placements were tried");
  return std::move(record).finish("theorem 4: no more valuable set of polygons has room in the original container");
}

Answer run_augmented_optimal(Packing packing, const SearchOptions& options) {
  const Number delta = delta_of(options);
  const Number side = usable_square(*packing.instance).width();
  return with_enlarged_container(std::move(packing), 1 + delta, [&](Packing larger) {
    return pack_enlarged(std::move(larger), options, side, delta);
  });
}

}  // namespace
}  // namespace convex

extern const Algorithm convex_augmented_optimal_algorithm = {"convex-augmented-optimal", convex::polygons_objection,
                                                             convex::run_augmented_optimal};

}  // namespace certipack
