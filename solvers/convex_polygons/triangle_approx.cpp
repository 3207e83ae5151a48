#include "solvers/convex_polygons/approximation.hpp"
#include "solvers/convex_polygons/corner_facing.hpp"
#include "solvers/convex_polygons/fans.hpp"
#include "solvers/solve.hpp"

namespace certipack {
namespace convex {
namespace {

void pack_hard_triangles(const Knapsack& knapsack, const SearchOptions& options, Record& record) {
  const std::vector<const Piece*> triangles = knapsack.pieces_of(Class::hard);
  if (triangles.empty()) return;
  const mpz_class steps = fan_steps(knapsack);
  for (const Fan fan : {Fan::top_left, Fan::bottom_right}) {
    Effort effort(options.deadline.share(0.3), hard_constants(knapsack, options).steps);
    const std::string name = fan == Fan::top_left ? "top-left packing" : "bottom-right packing";
    record.offer(best_fan(triangles, knapsack.side, fan, steps, effort), name);
    if (effort.is_spent()) record.fall_short("the search for the best " + name + " was cut short");
  }
  pack_corner_facing(knapsack, options, record);
}

std::string triangle_approx_objection(const Instance& instance) { return objection_to(instance, true); }

Answer run_triangle_approx(Packing packing, const SearchOptions& options) {
  return approximate_by_classes(std::move(packing), options, pack_hard_triangles,
                                "theorem 2: the value is within a constant factor of the optimum");
}

}  // namespace
}  // namespace convex

extern const Algorithm triangle_approx_algorithm = {"triangle-approx", convex::triangle_approx_objection,
                                                    convex::run_triangle_approx};

}  // namespace certipack
