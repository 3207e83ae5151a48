#pragma once

#include "core/deadline.hpp"
#include "solvers/independent_set/proof.hpp"
#include "solvers/lp/glpk_problem.hpp"

namespace certipack::independent_set {

/// The linear program over some of the rows, in floating point. Each solution starts from the one before. Any
/// member may throw lp::GlpkFailure.
class Relaxation {
 public:
  Relaxation(const Graph& graph, const std::vector<Row>& rows);

  const std::vector<std::uint32_t>& active() const { return active_; }
  void activate(std::uint32_t row);
  /// Takes out the rows that have been slack at several calls running.
  void retire_slack_rows();
  void fix(Vertex v, Choice choice);

  /// False if it failed or time ran out. It may stop early once the value is below the cutoff.
  bool solve(double cutoff, const Deadline& deadline);
  /// The value after a few steps with one more choice made. Everything is put back.
  double probe(Vertex v, Choice choice, double cutoff);

  double value() const;
  std::vector<double> shares() const;
  Multipliers multipliers() const;

 private:
  int simplex(double cutoff, int steps, const Deadline& deadline);

  const Graph& graph_;
  const std::vector<Row>& rows_;
  lp::GlpkProblem program_;
  double scale_;
  std::vector<std::uint32_t> active_;
  std::vector<int> idle_;
};

}  // namespace certipack::independent_set
