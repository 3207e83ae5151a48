#include "solvers/lp/glpk_problem.hpp"

#include <glpk.h>

#include <new>

namespace certipack::lp {
namespace {

/// False if the thread has one already.
bool open_environment() {
  const int outcome = glp_init_env();
  if (outcome == 1) return false;
  if (outcome != 0) throw std::bad_alloc();
  glp_term_hook([](void*, const char*) { return 1; }, nullptr);
  // The frames that this unwinds hold only memory of the environment.
  glp_error_hook([](void*) { throw GlpkFailure(); }, nullptr);
  return true;
}

}  // namespace

GlpkProblem::GlpkProblem() : owns_environment_(open_environment()) {
  try {
    problem_ = glp_create_prob();
  } catch (const GlpkFailure&) {
    if (owns_environment_) glp_free_env();
    throw;
  }
}

GlpkProblem::~GlpkProblem() {
  if (owns_environment_) {
    glp_free_env();
  } else {
    glp_delete_prob(problem_);
  }
}

}  // namespace certipack::lp
