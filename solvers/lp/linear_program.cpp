#include "solvers/lp/linear_program.hpp"

#include <glpk.h>

#include <cmath>
#include <map>

#include "core/numbers/rational_matrix.hpp"
#include "solvers/lp/glpk_problem.hpp"

namespace certipack::lp {
namespace {

/// A magnified bound beyond this is left out for the round: it would only spoil the digits of the rest.
constexpr double far_away = 1e12;
constexpr std::size_t rows_worth_deferring = 3000;
constexpr std::size_t largest_exact_basis = 1500;
constexpr int most_refinements = 40;

/// GMP ends the process when it is given any other.
double finite_value(double value) {
  if (!std::isfinite(value)) throw GlpkFailure();
  return value;
}

class Refinement {
 public:
  explicit Refinement(const Program& program)
      : program_(program),
        values_(program.variables.size()),
        column_of_(program.variables.size()),
        line_of_(program.rows.size()),
        slacks_(program.rows.size()) {}

  std::optional<Optimum> run(const mpq_class& tolerance, const Deadline& deadline) {
    for (int refinements = 0; refinements < most_refinements && !deadline.passed();) {
      const mpq_class error = measure_error();
      if (error <= tolerance) return optimum();
      if (!add_needed_rows()) {
        ++refinements;
        if (tolerance == 0 && try_vertex()) return optimum();
      }
      if (!correct(error, deadline)) break;
    }
    return std::nullopt;
  }

 private:
  glp_prob* solver() const { return solver_.get(); }
  bool is_tight(std::size_t row) const {
    return line_of_[row] != 0 && glp_get_row_stat(solver(), line_of_[row]) != GLP_BS;
  }

  mpq_class measure_error() {
    mpq_class error;
    for (std::size_t row = 0; row < slacks_.size(); ++row) {
      mpq_class& slack = slacks_[row] = -program_.rows[row].least;
      for (const auto& [variable, coefficient] : program_.rows[row].terms) {
        if (values_[variable] != 0) slack += coefficient * values_[variable];
      }
      if (slack < 0 || is_tight(row)) error = std::max<mpq_class>(error, abs(slack));
    }
    for (const std::size_t variable : variables_) {
      error = std::max<mpq_class>(error, -values_[variable]);
      if (const auto& most = program_.variables[variable].most)
        error = std::max<mpq_class>(error, values_[variable] - *most);
    }
    return error;
  }

  int column(std::size_t variable) {
    int& column = column_of_[variable];
    if (column != 0) return column;
    column = glp_add_cols(solver(), 1);
    glp_set_obj_coef(solver(), column, program_.variables[variable].cost);
    glp_set_col_bnds(solver(), column, GLP_LO, 0, 0);
    variables_.push_back(variable);
    return column;
  }

  bool add_needed_rows() {
    const std::size_t before = rows_.size();
    for (std::size_t row = 0; row < slacks_.size(); ++row) {
      if (line_of_[row] != 0 || (slacks_[row] >= 0 && slacks_.size() >= rows_worth_deferring)) continue;
      std::vector<int> columns(1);  // GLPK counts from 1
      std::vector<double> coefficients(1);
      for (const auto& [variable, coefficient] : program_.rows[row].terms) {
        // Refinement makes up for what is left out here, and it would only make poor pivots.
        if (std::abs(coefficient.get_d()) < 1e-11) continue;
        columns.push_back(column(variable));
        coefficients.push_back(coefficient.get_d());
      }
      line_of_[row] = glp_add_rows(solver(), 1);
      glp_set_mat_row(solver(), line_of_[row], std::ssize(columns) - 1, columns.data(), coefficients.data());
      rows_.push_back(row);
    }
    return rows_.size() > before;
  }

  /// Moves the origin to the current point, and makes the error the unit.
  void set_bounds(const mpq_class& unit) {
    const auto magnified = [&](const mpq_class& length) {
      const mpq_class ratio = length / unit;
      return abs(ratio) < far_away ? ratio.get_d() : sgn(ratio) * far_away;
    };
    for (const std::size_t row : rows_) {
      const double least = -magnified(slacks_[row]);
      glp_set_row_bnds(solver(), line_of_[row], least > -far_away ? GLP_LO : GLP_FR, least, 0);
    }
    for (const std::size_t variable : variables_) {
      const auto& limit = program_.variables[variable].most;
      const double least = -magnified(values_[variable]);
      const double most = limit ? magnified(*limit - values_[variable]) : far_away;
      const int with_least = most >= far_away ? GLP_LO : least < most ? GLP_DB : GLP_FX;
      const int kind = least > -far_away ? with_least : most < far_away ? GLP_UP : GLP_FR;
      glp_set_col_bnds(solver(), column_of_[variable], kind, least, most);
    }
  }

  bool correct(const mpq_class& unit, const Deadline& deadline) {
    if (variables_.empty()) return false;
    set_bounds(unit);
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.meth = GLP_DUALP;
    settings.it_lim = 200;  // to look at the deadline
    int outcome = GLP_EITLIM;
    // Rounding can make the simplex method cycle.
    for (std::size_t turns = 10 + (rows_.size() + variables_.size()) / 10;
         outcome == GLP_EITLIM && turns > 0 && !deadline.passed(); --turns)
      outcome = glp_simplex(solver(), &settings);
    if (outcome != 0 || glp_get_status(solver()) != GLP_OPT) return false;
    for (const std::size_t variable : variables_) {
      const int status = glp_get_col_stat(solver(), column_of_[variable]);
      if (status == GLP_NL) {
        values_[variable] = 0;
      } else if (status == GLP_NU || status == GLP_NS) {
        values_[variable] = program_.variables[variable].most.value();
      } else {
        values_[variable] += unit * mpq_class(finite_value(glp_get_col_prim(solver(), column_of_[variable])));
      }
    }
    return true;
  }

  /// Solves the tight rows for the basic variables exactly, and keeps the result if it is feasible.
  bool try_vertex() {
    std::map<std::size_t, long> basic;
    for (const std::size_t variable : variables_) {
      if (glp_get_col_stat(solver(), column_of_[variable]) == GLP_BS) basic.emplace(variable, basic.size());
    }
    if (basic.empty() || basic.size() > largest_exact_basis) return false;
    const long size = std::ssize(basic);
    RationalMatrix matrix(size, size);
    RationalMatrix missing(size, 1);
    RationalMatrix correction(size, 1);
    long line = 0;
    for (const std::size_t row : rows_) {
      if (!is_tight(row) || line == size) continue;
      for (const auto& [variable, coefficient] : program_.rows[row].terms) {
        if (const auto found = basic.find(variable); found != basic.end())
          matrix.set(line, found->second, coefficient);
      }
      missing.set(line++, 0, -slacks_[row]);
    }
    if (!matrix.solve(missing, correction)) return false;
    const std::vector<mpq_class> before = values_;
    for (const auto& [variable, index] : basic) values_[variable] += correction.at(index, 0);
    if (measure_error() == 0) return true;
    values_ = before;
    measure_error();
    return false;
  }

  Optimum optimum() {
    std::vector<double> prices(slacks_.size());
    for (const std::size_t row : rows_) prices[row] = finite_value(glp_get_row_dual(solver(), line_of_[row]));
    return {std::move(values_), std::move(prices)};
  }

  const Program& program_;
  GlpkProblem solver_;
  std::vector<mpq_class> values_;
  std::vector<int> column_of_;  ///< in the solver, or 0
  std::vector<int> line_of_;
  std::vector<std::size_t> variables_;  ///< that the solver has
  std::vector<std::size_t> rows_;
  std::vector<mpq_class> slacks_;
};

}  // namespace

std::optional<Optimum> minimise(const Program& program, const mpq_class& tolerance, const Deadline& deadline) {
  try {
    return Refinement(program).run(tolerance, deadline);
  } catch (const GlpkFailure&) {
    return std::nullopt;
  }
}

}  // namespace certipack::lp
