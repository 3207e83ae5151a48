// The goal pack-all for balls in one box or ball, answered as `decide` does.

#include "certify/feasibility/decide.hpp"
#include "solvers/search/budget.hpp"
#include "solvers/solve.hpp"
#include "solvers/total_value_bound.hpp"

namespace certipack {
namespace {

Answer pack_all(Packing packing, const SearchOptions& options) {
  return with_total_value(decide(
      std::move(packing), {options.deadline, threads_for_refuting(options), options.seed, options.iterations}));
}

std::string pack_all_objection(const Instance& instance) {
  return instance.goal == Goal::pack_all ? ball_decision_objection(instance) : "the goal must be pack-all";
}

}  // namespace

extern const Algorithm ball_decision_algorithm = {"ball-decision", pack_all_objection, pack_all};

}  // namespace certipack
