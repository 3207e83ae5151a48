// Section 2.5. The paper shrinks the polygons, which is the same as enlarging the knapsack. Those that fit the
// original then lie in only a few groups, so the enumeration of the hard ones is shallow.

#include "solvers/container_growth.hpp"
#include "solvers/convex_polygons/approximation.hpp"
#include "solvers/convex_polygons/hard.hpp"
#include "solvers/scheme_options.hpp"
#include "solvers/solve.hpp"

namespace certipack {
namespace {

Answer run_convex_augmented(Packing packing, const SearchOptions& options) {
  return with_enlarged_container(std::move(packing), 1 + delta_of(options), [&](Packing larger) {
    return convex::approximate_by_classes(
        std::move(larger), options, convex::pack_hard,
        "theorem 3: the value is within a constant factor of the optimum for the original container");
  });
}

}  // namespace

extern const Algorithm convex_augmented_algorithm = {"convex-augmented", convex::polygons_objection,
                                                     run_convex_augmented};

}  // namespace certipack
