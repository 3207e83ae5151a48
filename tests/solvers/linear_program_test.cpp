#include "solvers/lp/linear_program.hpp"

#include <glpk.h>

#include <boost/test/unit_test.hpp>
#include <random>

#include "core/numbers/number.hpp"
#include "solvers/lp/glpk_problem.hpp"

using namespace certipack;

namespace {

bool has_environment() {
  if (glp_init_env() == 1) return true;
  glp_free_env();
  return false;
}

/// 2 x >= 1.
lp::Program halving() { return {{{1, {}}}, {{{{0, 2}}, 1}}}; }

}  // namespace

BOOST_AUTO_TEST_SUITE(solvers_linear_program)

BOOST_AUTO_TEST_CASE(the_linear_program_ends_on_the_exact_vertex) {
  std::mt19937 random(5);
  const auto coefficient = [&]() -> mpq_class { return mpq_class(static_cast<int>(random() % 15) - 4) / 7; };
  int solved = 0;
  for (int trial = 0; trial < 200; ++trial) {
    lp::Program program{{{2, {}}, {3, {}}}, {{{{0, 1}}, 0}, {{{1, 1}}, 0}}};
    for (int row = 0; row < 4; ++row)
      program.rows.push_back({{{0, coefficient()}, {1, coefficient()}}, coefficient() * power(10, -40)});
    const auto is_feasible = [&](const std::vector<mpq_class>& point) {
      return std::ranges::all_of(program.rows, [&](const lp::Program::Row& row) {
        mpq_class sum;
        for (const auto& [variable, factor] : row.terms) sum += factor * point[variable];
        return sum >= row.least;
      });
    };
    // The oracle tries where any two rows cross.
    std::optional<mpq_class> best;
    for (const auto& first : program.rows) {
      for (const auto& second : program.rows) {
        std::array<mpq_class, 4> m;
        for (const auto& [variable, factor] : first.terms) m[variable] = factor;
        for (const auto& [variable, factor] : second.terms) m[2 + variable] = factor;
        const mpq_class determinant = m[0] * m[3] - m[1] * m[2];
        if (determinant == 0) continue;
        const std::vector<mpq_class> point = {(first.least * m[3] - m[1] * second.least) / determinant,
                                              (m[0] * second.least - first.least * m[2]) / determinant};
        const mpq_class cost = 2 * point[0] + 3 * point[1];
        if (is_feasible(point) && (!best || cost < *best)) best = cost;
      }
    }
    const auto optimum = lp::minimise(program, 0, {});
    BOOST_REQUIRE_EQUAL(optimum.has_value(), best.has_value());
    if (!optimum) continue;
    ++solved;
    BOOST_CHECK(is_feasible(optimum->values));
    BOOST_CHECK(2 * optimum->values[0] + 3 * optimum->values[1] == *best);
  }
  BOOST_CHECK_GT(solved, 50);
}

BOOST_AUTO_TEST_CASE(a_failure_of_glpk_does_not_end_the_process) {
  BOOST_CHECK_THROW(glp_add_rows(lp::GlpkProblem().get(), -1), lp::GlpkFailure);
  lp::Program named_twice = halving();
  named_twice.rows[0].terms.emplace_back(0, 1);
  BOOST_CHECK(!lp::minimise(named_twice, 0, {}));
  BOOST_CHECK(lp::minimise(halving(), 0, {}).value().values[0] == mpq_class(1, 2));
  BOOST_CHECK(!has_environment());
}

BOOST_AUTO_TEST_CASE(a_host_keeps_its_own_environment) {
  glp_prob* hosts = glp_create_prob();
  glp_add_rows(hosts, 7);
  int blocks_before = 0;
  glp_mem_usage(&blocks_before, nullptr, nullptr, nullptr);
  BOOST_CHECK(lp::minimise(halving(), 0, {}));
  int blocks = 0;
  glp_mem_usage(&blocks, nullptr, nullptr, nullptr);
  BOOST_REQUIRE_EQUAL(blocks, blocks_before);
  BOOST_CHECK_EQUAL(glp_get_num_rows(hosts), 7);
  glp_free_env();
}

BOOST_AUTO_TEST_SUITE_END()
