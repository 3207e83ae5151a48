// Theorem 6: fat convex objects of outradius at most ε. A knapsack smaller by 1 + ε holds nearly the optimum, and
// theorem 1 enlarges that to the given one.

#include "core/formats/support/outline.hpp"
#include "solvers/fat_objects/hierarchy.hpp"
#include "solvers/fat_objects/hypotheses.hpp"
#include "solvers/solve.hpp"

namespace certipack {
namespace fat_objects {
namespace {

// NOLINTNEXTLINE(performance-unnecessary-value-param): the signature is that of every algorithm
Answer run_small_fat(Packing packing, const SearchOptions& options) {
  const Instance& instance = *packing.instance;
  const Constants constants(options, instance.dimension);
  const Point sides = sides_of(bounds_of(instance.containers[0].shape, instance.dimension));
  const Number most_outradius = std::ranges::min(sides) * Number(constants.epsilon);
  Record record(packing, options, constants);
  const std::string shortfall = pack_on_all_grids(instance, constants, options.deadline, record, most_outradius);
  return record.answer(Guarantee::none, shortfall);
}

}  // namespace
}  // namespace fat_objects

extern const Algorithm small_fat_algorithm = {"small-fat", fat_objects::knapsack_objection,
                                              fat_objects::run_small_fat};

}  // namespace certipack
