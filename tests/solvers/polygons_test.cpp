// The default solver for polygons, against known optima and the independent checker.

#include "solvers/polygons/no_fit.hpp"
#include "solvers/search/random.hpp"
#include "tests/solvers/default_solver.hpp"

using namespace certipack;
using namespace certipack::test;
using namespace certipack::test::default_solver;

BOOST_AUTO_TEST_SUITE(solvers_polygons)

BOOST_AUTO_TEST_CASE(polygons_fill_what_they_tile) {
  BOOST_CHECK_EQUAL(optimum(solved("'max-value'", "{'box': [8, 3]}", copies(9, triangle, "'rotation': [0, 180]"))),
                    "4");
  BOOST_CHECK_EQUAL(optimum(solved("'max-value'", "{'polygon': [[0, 0], [4, 0], [4, 2], [2, 2], [2, 4], [0, 4]]}",
                                   copies(9, corner, "'rotation': [0, 90, 180, 270]"))),
                    "4");
  BOOST_CHECK_EQUAL(optimum(solved("'max-value'", "{'polygon': [[0, 0], [8, 0], [4, 3]]}",
                                   copies(9, triangle, "'mirror': true"))),
                    "2");
  BOOST_CHECK_EQUAL(optimum(solved("'max-value'", "{'box': [5, 5]}",
                                   copies(3, "{'polygon': [[0, 0], [4, 3], [-3, 4]]}", "'rotation': 'free'"))),
                    "2");
  BOOST_CHECK(solved("'pack-all'", "{'box': [8, 3]}", copies(5, triangle)).verdict == Verdict::infeasible);
}

BOOST_AUTO_TEST_CASE(strips_and_scales_come_near_known_optima) {
  const SearchOptions longer{.iterations = 25};
  BOOST_CHECK_LT(objective(solved("'min-length'", "{'box': [null, 3]}", copies(2, triangle))), 8.5);
  BOOST_CHECK_CLOSE(
      objective(solved("'min-length'", "{'box': [null, 3]}", copies(4, triangle, "'rotation': [0, 180]"), longer)),
      8, 1);
  BOOST_CHECK_CLOSE(objective(solved("'min-length', 'spacing': 0.5, 'margin': 1",
                                     "{'box': [null, 4], 'at': [-7, 2]}", copies(2, corner), longer)),
                    6.5, 1);
  BOOST_CHECK_CLOSE(objective(solved("'min-scale'", "{'regular': 3, 'side': 1}",
                                     copies(1, unit_square, "'rotation': 'free'"), longer)),
                    1 + 2 / std::sqrt(3), 1);
  BOOST_CHECK_CLOSE(objective(solved("'min-scale'", corner, copies(3, unit_square), longer)), 1, 1);
  BOOST_CHECK_CLOSE(objective(solved("'min-scale'", "{'ball': 1, 'at': [3, 1]}", copies(1, triangle), longer)), 2.5,
                    1);
}

BOOST_AUTO_TEST_CASE(mixed_shapes_heed_every_rule) {
  const std::string room =
      "{'polygon': [[0, 0], [20, 0], [20, 9], [9, 9], [9, 20], [0, 20]], 'holes': [[[3, 3], [5, 3], [4, 5]]]}, "
      "'obstacles': [{'shape': {'ball': 1, 'at': [14, 4]}, 'clearance': 0.5}]";
  const Answer answer = solved("'max-value', 'spacing': 0.2, 'margin': 0.1", room,
                               copies(40, triangle, "'value': 6, 'rotation': [{'from': 10, 'to': 30}, 200]") +
                                   ", " + copies(9, "{'ball': 1}", "'value': 0, 'min_quantity': 2") + ", " +
                                   copies(40, corner, "'value': 3, 'rotation': 'free', 'mirror': true"),
                               {.iterations = 1});
  BOOST_CHECK_GT(objective(answer), 140);
}

BOOST_AUTO_TEST_CASE(whole_positions_stay_whole) {
  const Answer answer =
      solved("'max-value'", "{'polygon': [[0, 0], [31, 2], [29, 23], [1, 19]]}",
             copies(50, "{'polygon': [[0, 0], [7, 1], [2, 5]]}"), {.iterations = 1, .whole_positions = true});
  BOOST_CHECK_GT(objective(answer), 12);
  for (const Placement& placement : answer.packing.solution->placements)
    BOOST_CHECK(placement.at[0].integer() && placement.at[1].integer());
}

BOOST_AUTO_TEST_CASE(tables_agree_with_direct_penetration) {
  using namespace polygons;
  Random random(3, 0);
  const auto body = [&] {
    Body result;
    for (int piece = 0; piece < 3; ++piece) {
      const Vec at{random.uniform(-2, 2), random.uniform(-2, 2)};
      result.add_piece(std::array{at, at + Vec{random.uniform(1, 2), random.uniform(-1, 0.4)},
                                  at + Vec{random.uniform(-1, 0.4), random.uniform(1, 2)}});
    }
    return result;
  };
  int overlaps = 0;
  for (int trial = 0; trial < 20; ++trial) {
    const Body first = body();
    const Body second = body();
    const NoFit table(first, second, 0);
    for (int sample = 0; sample < 200; ++sample) {
      const Vec offset{random.uniform(-5, 5), random.uniform(-5, 5)};
      const double amount = penetration(first, second, offset, 0, 1e-12).amount;
      overlaps += amount > 0 ? 1 : 0;
      BOOST_REQUIRE_SMALL(table.at(offset, 1e-12).amount - amount, 1e-9);
    }
  }
  BOOST_CHECK_GT(overlaps, 400);
}

BOOST_AUTO_TEST_CASE(an_interrupted_search_returns_a_certified_packing) {
  const std::atomic<bool> interrupted = true;
  const SearchOptions options{.deadline = Deadline(Deadline::never, &interrupted)};
  BOOST_CHECK_GT(objective(solved("'max-value'", "{'ball': 9}", copies(99, corner), options)), 0);
  BOOST_CHECK_GT(objective(solved("'min-length'", "{'box': [null, 9]}", copies(99, corner), options)), 0);
}

BOOST_AUTO_TEST_CASE(sizes_beyond_a_double_are_a_limit) {
  const std::string giant = copies(2, "{'polygon': [[0, 0], [4e400, 0], [0, 3e400]]}");
  const std::string speck = copies(2, "{'polygon': [[0, 0], [4e-400, 0], [0, 3e-400]]}");
  BOOST_CHECK_THROW(solved("'max-value'", unit_square, giant), Undecided);
  for (const std::string& items : {giant, speck}) {
    BOOST_CHECK_THROW(solved("'min-length'", "{'box': [null, 1]}", items), Undecided);
    BOOST_CHECK_THROW(solved("'min-scale'", unit_square, items), Undecided);
  }
}

BOOST_AUTO_TEST_SUITE_END()
