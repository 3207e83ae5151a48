// Theorem 21: well-behaved polygons of any sizes. The large ones are placed by separating_edges.cpp.

#include "solvers/fat_objects/hypotheses.hpp"
#include "solvers/fat_objects/large_guesses.hpp"
#include "solvers/solve.hpp"

namespace certipack {
namespace fat_objects {
namespace {

Answer run_polygon_ptas(Packing packing, const SearchOptions& options) {
  const Instance& instance = *packing.instance;
  const Constants constants(options, instance.dimension);
  for (const Item& item : instance.items) {
    if (const std::string objection = behaviour_objection(item.parts[0], constants); !objection.empty())
      refuse(instance, item, objection);
  }
  return solve_by_guessing(std::move(packing), options, constants, {place_polygons, false});
}

}  // namespace
}  // namespace fat_objects

extern const Algorithm polygon_ptas_algorithm = {"polygon-ptas", fat_objects::polygons_objection,
                                                 fat_objects::run_polygon_ptas};

}  // namespace certipack
