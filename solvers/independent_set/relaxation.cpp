#include "solvers/independent_set/relaxation.hpp"

#include <glpk.h>

#include <climits>

namespace certipack::independent_set {
namespace {

/// Steps of the simplex method times the entries of the matrix.
constexpr int work_between_pauses = 100'000'000;

/// GLPK counts from 1.
int line(std::size_t index) { return static_cast<int>(index) + 1; }

}  // namespace

Relaxation::Relaxation(const Graph& graph, const std::vector<Row>& rows)
    : graph_(graph),
      rows_(rows),

      scale_(std::max(1.0, static_cast<double>(std::ranges::max(graph.weights)) / 1000)) {
  glp_set_obj_dir(program_.get(), GLP_MAX);
  glp_add_cols(program_.get(), static_cast<int>(graph.size()));
  for (Vertex v = 0; v < graph.size(); ++v) {
    glp_set_obj_coef(program_.get(), line(v), static_cast<double>(graph.weights[v]) / scale_);
    fix(v, Choice::open);
    glp_set_col_stat(program_.get(), line(v), GLP_NU);
  }
}

void Relaxation::activate(std::uint32_t row) {
  std::vector<int> columns{0};
  std::vector<double> coefficients{0};
  for (const Vertex v : rows_[row].members) {
    if (columns.back() != line(v)) {
      columns.push_back(line(v));
      coefficients.push_back(0);
    }
    ++coefficients.back();
  }
  const int added = glp_add_rows(program_.get(), 1);
  glp_set_mat_row(program_.get(), added, static_cast<int>(columns.size()) - 1, columns.data(), coefficients.data());
  glp_set_row_bnds(program_.get(), added, GLP_UP, 0, rows_[row].limit);
  active_.push_back(row);
  idle_.push_back(0);
}

void Relaxation::retire_slack_rows() {
  std::vector<int> gone{0};
  std::size_t kept = 0;
  for (std::size_t i = 0; i < active_.size(); ++i) {
    const Row& row = rows_[active_[i]];
    const bool is_basic = glp_get_row_stat(program_.get(), line(i)) == GLP_BS;
    const bool is_idle =
        is_basic && (!row.halved.empty() || glp_get_row_prim(program_.get(), line(i)) < row.limit - 1e-3);
    const int idle = is_idle ? idle_[i] + 1 : 0;
    if (idle > (row.halved.empty() ? 5 : 2)) {
      gone.push_back(line(i));
      continue;
    }
    idle_[kept] = idle;
    active_[kept++] = active_[i];
  }
  active_.resize(kept);
  idle_.resize(kept);
  if (gone.size() > 1) glp_del_rows(program_.get(), static_cast<int>(gone.size()) - 1, gone.data());
}

void Relaxation::fix(Vertex v, Choice choice) {
  glp_set_col_bnds(program_.get(), line(v), choice == Choice::open ? GLP_DB : GLP_FX,
                   choice == Choice::taken ? 1 : 0, choice == Choice::dropped ? 0 : 1);
  // At the bound that its reduced cost favours, the basis stays dual feasible.
  if (choice == Choice::open && glp_get_col_stat(program_.get(), line(v)) != GLP_BS)
    glp_set_col_stat(program_.get(), line(v), glp_get_col_dual(program_.get(), line(v)) > 0 ? GLP_NU : GLP_NL);
}

int Relaxation::simplex(double cutoff, int steps, const Deadline& deadline) {
  glp_smcp settings;
  glp_init_smcp(&settings);
  settings.msg_lev = GLP_MSG_OFF;
  settings.meth = GLP_DUALP;
  settings.r_test = GLP_RT_FLIP;
  settings.obj_ll = cutoff / scale_;
  settings.it_lim = steps;
  settings.tm_lim = static_cast<int>(std::min<double>(deadline.seconds_left() * 1000 + 1, INT_MAX));
  return glp_simplex(program_.get(), &settings);
}

bool Relaxation::solve(double cutoff, const Deadline& deadline) {
  // A pause to look at the deadline changes the pivots that follow, so it comes by work and not by the clock.
  const int steps = std::max(200, work_between_pauses / (1 + glp_get_num_nz(program_.get())));
  bool was_reset = false;
  while (!deadline.passed()) {
    const int outcome = simplex(cutoff, steps, deadline);
    if (outcome == GLP_EOBJLL || (outcome == 0 && glp_get_status(program_.get()) == GLP_OPT)) return true;
    if (outcome == GLP_EITLIM || outcome == GLP_ETMLIM) continue;
    if (was_reset) break;
    was_reset = true;
    glp_std_basis(program_.get());
  }
  return false;
}

double Relaxation::probe(Vertex v, Choice choice, double cutoff) {
  std::vector<int> statuses;
  for (Vertex column = 0; column < graph_.size(); ++column)
    statuses.push_back(glp_get_col_stat(program_.get(), line(column)));
  for (std::size_t row = 0; row < active_.size(); ++row)
    statuses.push_back(glp_get_row_stat(program_.get(), line(row)));
  fix(v, choice);
  simplex(cutoff, 40, {});
  const double reached = value();
  fix(v, Choice::open);
  for (Vertex column = 0; column < graph_.size(); ++column)
    glp_set_col_stat(program_.get(), line(column), statuses[column]);
  for (std::size_t row = 0; row < active_.size(); ++row)
    glp_set_row_stat(program_.get(), line(row), statuses[graph_.size() + row]);
  return reached;
}

double Relaxation::value() const { return glp_get_obj_val(program_.get()) * scale_; }

std::vector<double> Relaxation::shares() const {
  std::vector<double> shares;
  for (Vertex v = 0; v < graph_.size(); ++v) shares.push_back(glp_get_col_prim(program_.get(), line(v)));
  return shares;
}

Multipliers Relaxation::multipliers() const {
  Multipliers multipliers;
  for (std::size_t i = 0; i < active_.size(); ++i)
    add_multiplier(multipliers, active_[i], glp_get_row_dual(program_.get(), line(i)) * scale_);
  return multipliers;
}

}  // namespace certipack::independent_set
