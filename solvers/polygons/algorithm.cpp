// The default for shapes in the plane: a search in floating point, then repair and certification.

#include "certify/certify.hpp"
#include "solvers/bounds/volume_bound.hpp"
#include "solvers/polygons/search.hpp"
#include "solvers/repair/repair.hpp"
#include "solvers/search/budget.hpp"
#include "solvers/search/news.hpp"
#include "solvers/solve.hpp"

namespace certipack {

extern const Algorithm convex_approx_algorithm;
extern const Algorithm rectangles_algorithm;
extern const Algorithm triangle_approx_algorithm;

namespace polygons {
namespace {

std::optional<CertifiedPacking> made_valid(const Packing& packing, const SearchOptions& options) {
  const auto lattice = options.whole_positions ? repair::Lattice::integer : repair::Lattice::rational;
  return certified_repair(packing, {with_grace(options.deadline, 1), options.threads, lattice});
}

bool is_better(const Answer& answer, const Answer& other) {
  if (answer.verdict != Verdict::valid || other.verdict != Verdict::valid) return answer.verdict == Verdict::valid;
  const Number gain = answer.judgement->objective->value - other.judgement->objective->value;
  return is_minimised(answer.packing.instance->goal) ? gain < 0 : gain > 0;
}

/// The best of the constructions that can beat a local search: the paper's for pieces that are long beside the
/// container, and upright rectangles.
Answer best_construction(const Model& model, const SearchOptions& options) {
  const Vec sides = model.site(1).box.sides();
  const auto is_long = [&](const Kind& kind) {
    const Vec own = kind.unturned.box.sides();
    return kind.turns_freely() && std::hypot(own.x, own.y) > 0.7 * std::min(sides.x, sides.y);
  };
  const bool has_long_pieces = std::ranges::any_of(model.kinds, is_long) && model.kinds.size() <= 500;
  Answer best;
  for (const Algorithm* algorithm : {&rectangles_algorithm, &convex_approx_algorithm, &triangle_approx_algorithm}) {
    if ((algorithm != &rectangles_algorithm && !has_long_pieces) || options.whole_positions ||
        !algorithm->objection(model.instance()).empty())
      continue;
    try {
      Answer answer = algorithm->run(
          model.packing(), {options.deadline.share(0.1), options.threads, options.seed, options.iterations});
      if (is_better(answer, best)) best = std::move(answer);
    } catch (const Undecided&) {
      continue;  // It is only a head start.
    }
  }
  best.details.clear();
  if (best.judgement) best.packing.solution->guides.clear();
  return best;
}

Answer run(Packing packing, const SearchOptions& options) {
  const Instance& instance = *packing.instance;
  if (auto proof = instance.goal == Goal::pack_all ? volume_refutation(instance) : std::nullopt)
    return {Verdict::infeasible, std::move(packing), {}, std::move(proof)};
  const Model model(packing, options.whole_positions, options.threads);
  Answer answer = best_construction(model, options);
  answer.refutation = volume_bound(instance);
  if (answer.is_optimal()) return answer;
  const double enough = answer.refutation ? answer.refutation->bound->to_double() : 0;
  const SearchOptions searching = with_share(options, 0.97);
  const auto best = is_minimised(instance.goal)
                        ? shrink_container(model, searching, enough * (1 + 1e-12))
                        : fill_knapsack(model, model.spots_near(answer.packing.solution.value_or(Solution())),
                                        searching, enough - 1e-12 * std::abs(enough));
  if (const auto certified = best ? made_valid(model.packing_of(best->spots, best->size), options) : std::nullopt) {
    Answer searched = answer_of(*certified);
    searched.refutation = answer.refutation;
    if (is_better(searched, answer)) return searched;
  }
  if (answer.judgement) return answer;
  return without_required_items(std::move(packing));
}

}  // namespace
}  // namespace polygons

extern const Algorithm polygon_search_algorithm = {"polygon-search", polygons::Model::objection, polygons::run};

}  // namespace certipack
