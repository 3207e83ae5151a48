// Theorem 17: balls of any sizes. The large ones are placed by the exact test of system (1).

#include "certify/feasibility/decide.hpp"
#include "certify/feasibility/placement.hpp"
#include "core/formats/support/outline.hpp"
#include "core/geometry/figure.hpp"
#include "core/geometry/vectors.hpp"
#include "core/numbers/spelling.hpp"
#include "solvers/fat_objects/hypotheses.hpp"
#include "solvers/fat_objects/large_guesses.hpp"
#include "solvers/solve.hpp"

namespace certipack {
namespace fat_objects {
namespace {

/// An item for each ball, centred on its origin. Lengths are multiplied by `scale`, for the sake of floating point.
Packing system_of(const Instance& whole, const Question& question, const Number& scale) {
  const Bounds box = bounds_of(whole.containers[0].shape, whole.dimension);
  const Point sides = times(minus(box.high, box.low), scale);
  Instance instance{.goal = Goal::pack_all, .dimension = whole.dimension};
  instance.containers.push_back({Shape(Box{sides})});
  for (std::size_t index = 0; index < question.objects.size(); ++index) {
    const Number radius = *whole.items[question.objects[index]->item].ball()->radius * scale;
    Item& item = instance.items.emplace_back(Item{std::to_string(index), {Shape(Ball{radius})}});
    if (index >= question.cells.size()) continue;
    Bounds& cell = item.center_in.emplace();
    for (std::size_t axis = 0; axis < whole.dimension; ++axis) {
      const Number step = (sides[axis] - 2 * radius) * (Number(1) / question.parts);
      cell.low.push_back(radius + step * question.cells[index][axis]);
      cell.high.push_back(cell.low.back() + step);
    }
  }
  return {std::make_shared<const Instance>(std::move(instance))};
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): the signature is that of every algorithm
Answer run_sphere_ptas(Packing packing, const SearchOptions& options) {
  return solve_by_guessing(packing, options, Constants(options, packing.instance->dimension),
                           {place_spheres, true});
}

}  // namespace

Reply place_spheres(const Knapsack& knapsack, const Question& question, const SearchOptions& options) {
  const long exponent = decimal_exponent(knapsack.sides[0]);
  const Packing system = system_of(knapsack.instance, question, Number(power(10, -exponent)));
  const std::int64_t count = std::ssize(question.objects);
  Reply reply{.cost = 1 + count * count / 50};
  // With a budget, `decide` tries to refute first. Most guesses fit, and a few rounds of search show that sooner.
  Answer answer = decide(system, {options.deadline, 1, options.seed, 0});
  if (answer.verdict == Verdict::unknown) {
    if (const auto found = find_ball_placement(system, {options.deadline, 1, options.seed, 8})) {
      answer = answer_of(*found);
    } else {
      answer = decide(system, {options.deadline, 1, options.seed + 1, 4 * question.patience});
      reply.cost += answer.verdict == Verdict::unknown ? 5 * count * question.patience : count;
    }
  }
  reply.verdict = answer.verdict == Verdict::valid ? Verdict::feasible : answer.verdict;
  if (reply.verdict != Verdict::feasible) return reply;
  const Point corner = bounds_of(knapsack.instance.containers[0].shape, knapsack.dimension()).low;
  reply.at.resize(question.objects.size());
  for (const Placement& placement : answer.packing.solution->placements) {
    const Item& item = knapsack.instance.items[question.objects[placement.item]->item];
    const Point centre = plus(corner, times(placement.at, Number(power(10, exponent))));
    reply.at[placement.item] = minus(centre, figure_of(item.parts[0], knapsack.dimension()).vertex(0));
  }
  return reply;
}

}  // namespace fat_objects

extern const Algorithm sphere_ptas_algorithm = {"sphere-ptas", fat_objects::spheres_objection,
                                                fat_objects::run_sphere_ptas};

}  // namespace certipack
