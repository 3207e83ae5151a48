#include "solvers/convex_polygons/approximation.hpp"
#include "solvers/convex_polygons/hard.hpp"
#include "solvers/solve.hpp"

namespace certipack {
namespace {

Answer run_convex_approx(Packing packing, const SearchOptions& options) {
  return convex::approximate_by_classes(std::move(packing), options, convex::pack_hard,
                                        "theorem 1: the value is within a constant factor of the optimum");
}

}  // namespace

extern const Algorithm convex_approx_algorithm = {"convex-approx", convex::polygons_objection, run_convex_approx};

}  // namespace certipack
