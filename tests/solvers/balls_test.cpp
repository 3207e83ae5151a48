// The default solver for balls, against known optima and the independent checker.

#include <numbers>

#include "tests/solvers/default_solver.hpp"

using namespace certipack;
using namespace certipack::test;
using namespace certipack::test::default_solver;

namespace {

const std::string free_ball = "{'ball': 'free'}";

}  // namespace

BOOST_AUTO_TEST_SUITE(solvers_balls)

BOOST_AUTO_TEST_CASE(balls_grow_to_known_optima) {
  const double root_two = std::numbers::sqrt2;
  BOOST_CHECK_CLOSE(objective(solved("'max-radius'", unit_square, copies(5, free_ball))), (root_two - 1) / 2,
                    1e-10);
  BOOST_CHECK_CLOSE(objective(solved("'max-sum-radii'", unit_square, copies(2, free_ball))), 2 - root_two, 1e-10);
  BOOST_CHECK_CLOSE(objective(solved("'max-radius'", triangle, copies(1, free_ball))), 1, 1e-8);
  BOOST_CHECK_CLOSE(objective(solved("'max-radius'", corner, copies(1, free_ball))), 2 - root_two, 1e-8);
  BOOST_CHECK_CLOSE(
      objective(solved("'max-radius'", "{'hull': [[0,0,0], [1,0,0], [0,1,0], [0,0,1]]}", copies(1, free_ball))),
      1 / (3 + std::sqrt(3)), 1e-8);
  BOOST_CHECK_CLOSE(objective(solved("'min-scale', 'dimension': 3", "{'ball': 1}", copies(4, "{'ball': 1}"))),
                    1 + std::sqrt(1.5), 1e-10);
  BOOST_CHECK_CLOSE(objective(solved("'min-scale', 'spacing': 1, 'margin': 0.25", "{'ball': 2, 'at': [7, 7]}",
                                     copies(2, "{'ball': 1}"))),
                    2.75 / 2, 1e-10);
  BOOST_CHECK_CLOSE(objective(solved("'min-scale'", "{'regular': 3, 'side': 1}", copies(3, "{'ball': 1}"))),
                    2 + 2 * std::sqrt(3), 1e-8);
}

BOOST_AUTO_TEST_CASE(small_ball_knapsacks_end_as_optimal) {
  BOOST_CHECK_EQUAL(optimum(solved("'max-value'", unit_square, copies(9, "{'ball': 0.25}"))), "4");
  BOOST_CHECK_EQUAL(optimum(solved("'max-value'", "{'ball': 3}", copies(20, "{'ball': 1}"), {.iterations = 10})),
                    "7");
  // On a line, this is the plain knapsack: 5 + 5 beats the densest item, 6.
  BOOST_CHECK_EQUAL(
      optimum(solved("'max-value'", "{'box': [10]}",
                     copies(1, "{'ball': 3}", "'value': 7") + ", " + copies(2, "{'ball': 2.5}", "'value': 5"),
                     {.iterations = 10})),
      "10");
  BOOST_CHECK_EQUAL(optimum(solved("'max-value'", unit_square,
                                   copies(1, "{'ball': 0.5}", "'value': -1, 'min_quantity': 1") + ", " +
                                       copies(9, "{'ball': 0.25}"))),
                    "-1");
  BOOST_CHECK_EQUAL(optimum(solved("'max-value'", unit_square, copies(3, "{'ball': 0.6}"))), "0");
}

BOOST_AUTO_TEST_CASE(balls_keep_clear_of_obstacles) {
  const std::string room =
      "{'box': [10, 10]}, 'obstacles': [{'ball': 2, 'at': [5, 5]}, {'box': [1, 3], 'at': [1, 1]}]";
  BOOST_CHECK_GT(
      objective(solved("'max-value', 'spacing': 0.1", room, copies(99, "{'ball': 0.75}"), {.iterations = 1})), 20);
  const std::string hall = "{'box': [4, 4, 4]}, 'obstacles': [{'box': [4, 4, 2], 'at': [0, 0, 1]}]";
  BOOST_CHECK_EQUAL(objective(solved("'pack-all'", hall, copies(20, "{'ball': 0.45}"))), 20);
  BOOST_CHECK_EQUAL(
      objective(solved("'pack-all'", corner, copies(3, "{'ball': 0.4, 'at': [5, 0]}", "'rotation': [45]"))), 3);
  BOOST_CHECK(solved("'pack-all'", triangle, copies(50, "{'ball': 0.2}")).verdict == Verdict::infeasible);
}

BOOST_AUTO_TEST_CASE(an_interrupted_search_returns_a_certified_packing) {
  const std::atomic<bool> interrupted = true;
  const SearchOptions options{.deadline = Deadline(Deadline::never, &interrupted)};
  BOOST_CHECK_GT(objective(solved("'max-value'", "{'ball': 9}", copies(99, "{'ball': 1}"), options)), 0);
  BOOST_CHECK_GT(objective(solved("'max-radius'", unit_square, copies(30, free_ball), options)), 0);
}

BOOST_AUTO_TEST_CASE(a_scale_beyond_the_search_is_a_limit) {
  for (const char* radius : {"1e30", "1e400", "1e-400"})
    BOOST_CHECK_THROW(solved("'min-scale'", unit_square, copies(5, std::string("{'ball': ") + radius + "}")),
                      Undecided);
}

BOOST_AUTO_TEST_CASE(sizes_below_every_double_still_find_their_scale) {
  BOOST_CHECK_CLOSE(objective(solved("'min-scale'", "{'ball': 6e-400}", copies(2, "{'ball': 2e-400}"))), 2.0 / 3,
                    1e-4);
}

BOOST_AUTO_TEST_SUITE_END()
