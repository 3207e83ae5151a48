#pragma once

#include "core/error.hpp"

struct glp_prob;

namespace certipack::lp {

/// Thrown where GLPK would end the process: at an invalid call, a failed assertion, or a lack of memory. The
/// problem can then only be destroyed.
class GlpkFailure : public Undecided {
 public:
  GlpkFailure() : Undecided("the solver of linear programs failed") {}
};

/// An empty problem, to be used and destroyed by the thread that made it.
///
/// GLPK keeps an environment for each thread, and never frees it. A problem that finds none makes a silent one that
/// throws, and takes it away again. One that a host program has made is left as it is, with the host's own hooks.
class GlpkProblem {
 public:
  GlpkProblem();
  GlpkProblem(const GlpkProblem&) = delete;
  GlpkProblem& operator=(const GlpkProblem&) = delete;
  ~GlpkProblem();

  glp_prob* get() const { return problem_; }

 private:
  bool owns_environment_;
  glp_prob* problem_ = nullptr;
};

}  // namespace certipack::lp
