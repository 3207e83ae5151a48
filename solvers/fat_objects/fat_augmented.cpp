// Theorem 1: fat convex objects, in a knapsack enlarged by 1 + ε.

#include "core/numbers/spelling.hpp"
#include "solvers/bounds/volume_bound.hpp"
#include "solvers/container_growth.hpp"
#include "solvers/fat_objects/hierarchy.hpp"
#include "solvers/fat_objects/hypotheses.hpp"
#include "solvers/solve.hpp"

namespace certipack {
namespace fat_objects {
namespace {

Answer run_fat_augmented(Packing packing, const SearchOptions& options) {
  const Constants constants(options, packing.instance->dimension);
  const Number original_bound = volume_bound(*packing.instance).value().bound.value();
  return with_enlarged_container(std::move(packing), 1 + Number(constants.epsilon), [&](const Packing& larger) {
    Record record(larger, options, constants);
    // The theorem promises the optimum of the original container, which the ratio alone does not imply.
    record.aim_at(original_bound);
    const std::string shortfall = pack_on_all_grids(*larger.instance, constants, options.deadline, record);
    return record.answer(Guarantee::none, shortfall,
                         std::string("; the value ") + (record.value() >= original_bound ? "reaches" : "is below") +
                             " the bound for the original container, " + spell(original_bound));
  });
}

}  // namespace
}  // namespace fat_objects

extern const Algorithm fat_augmented_algorithm = {"fat-augmented", fat_objects::knapsack_objection,
                                                  fat_objects::run_fat_augmented};

}  // namespace certipack
