#include "solvers/repair/repair.hpp"

#include <boost/test/unit_test.hpp>
#include <random>

#include "tests/solvers/answers.hpp"

using namespace certipack;
using namespace certipack::test;

namespace {

std::string solution(const std::string& instance, const std::string& placements) {
  return "{'certipack': 1, 'instance': {" + instance + "}, 'placements': [" + placements + "]}";
}

/// Checks that the independent checker accepts the result.
Answer repaired(const Packing& packing, repair::Lattice lattice = repair::Lattice::rational) {
  Answer answer = repair_packing(packing, {.threads = 1, .lattice = lattice});
  BOOST_REQUIRE_MESSAGE(answer.verdict == Verdict::valid, answer.message);
  BOOST_CHECK_EQUAL(checker_objection(answer), "");
  return answer;
}

Answer repaired(const std::string& text, repair::Lattice lattice = repair::Lattice::rational) {
  const Packing packing = packing_from(text);
  BOOST_REQUIRE(judged(packing).verdict == Verdict::invalid);
  return repaired(packing, lattice);
}

const Point& position(const Answer& answer, std::size_t index) {
  return answer.packing.solution->placements[index].at;
}

const std::string unit_square = "'shape': {'box': [1, 1]}";

/// A box cut into triangles at random, each where it belongs: a puzzle with no slack at all.
Packing jigsaw(std::mt19937& random, int cuts) {
  std::vector<Ring> pieces = {{{0, 0}, {7, 0}, {7, 5}}, {{0, 0}, {7, 5}, {0, 5}}};
  for (int cut = 0; cut < cuts; ++cut) {
    Ring& piece = pieces[cut / 2];
    std::ranges::rotate(piece, piece.begin() + random() % 3);
    const Number share = Number(2 + random() % 3) / 7;
    const Point2 on_edge{piece[0].x + (piece[1].x - piece[0].x) * share,
                         piece[0].y + (piece[1].y - piece[0].y) * share};
    const Ring other = {on_edge, std::exchange(piece[1], on_edge), piece[2]};
    pieces.push_back(other);
  }
  auto instance =
      std::make_shared<Instance>(Instance{.goal = Goal::pack_all, .containers = {{Shape(Box{{7, 5}})}}});
  Solution solution;
  for (const Ring& piece : pieces) {
    solution.placements.push_back({.item = static_cast<std::uint32_t>(instance->items.size()), .at = {0, 0}});
    instance->items.push_back({.id = std::to_string(instance->items.size()), .parts = {Shape(Polygon{piece, {}})}});
  }
  return {instance, solution};
}

void shake(Solution& solution, std::mt19937& random, int places) {
  for (Placement& placement : solution.placements) {
    for (Number& coordinate : placement.at)
      coordinate += Number::decimal(static_cast<int>(random() % 1999) - 999, places);
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(solvers_repair)

BOOST_AUTO_TEST_CASE(a_shaken_jigsaw_goes_back_exactly) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 12; ++trial) {
    Packing packing = jigsaw(random, 4 + trial);
    shake(*packing.solution, random, 7 + 2 * trial);
    const Answer answer = repaired(packing);
    for (const Placement& placement : answer.packing.solution->placements)
      BOOST_CHECK(placement.at == Point({0, 0}));
  }
}

BOOST_AUTO_TEST_CASE(wedged_pieces_get_fractions_where_no_decimal_fits) {
  const std::string text = solution(
      "'goal': 'pack-all', 'containers': [{'shape': {'box': [1, 1]}}], "
      "'items': [{'id': 'a', 'quantity': 3, 'shape': {'box': ['1/3', 1]}}]",
      "{'item': 'a', 'at': [0, 0]}, {'item': 'a', 'at': [0.333, 0]}, {'item': 'a', 'at': [0.667, 0]}");
  BOOST_CHECK(position(repaired(text), 2)[0] == Number(2) / 3);
  BOOST_CHECK(repair_packing(packing_from(text), {.lattice = repair::Lattice::decimal}).verdict ==
              Verdict::unknown);
}

BOOST_AUTO_TEST_CASE(a_strip_grows_by_no_more_than_it_must) {
  const Answer answer = repaired(solution(
      "'goal': 'min-length', 'spacing': 0.5, 'containers': [{'shape': {'box': [null, 1]}}], 'items': [{'id': 'a', "
      "'quantity': 3, " +
          unit_square + "}]",
      "{'item': 'a', 'at': [0, 1e-9]}, {'item': 'a', 'at': [1.49999, 0]}, {'item': 'a', 'at': [2.9999, 0]}"));
  BOOST_CHECK_EQUAL(answer.objective_text().value(), "4");
  BOOST_CHECK_EQUAL(detail(answer, "objective_lost"), "\"1e-4\"");
  BOOST_CHECK_EQUAL(detail(answer, "largest_move"), "\"1e-4\"");
  BOOST_CHECK_EQUAL(detail(answer, "moved"), "3");
}

BOOST_AUTO_TEST_CASE(odd_angles_are_kept) {
  const std::string turned = "'item': 'a', 'rotate': {'degrees': 17}, 'at': ";
  const std::string items = "'items': [{'id': 'a', 'quantity': 2, 'rotation': 'free', " + unit_square + "}]";
  const std::string placements = "{" + turned + "[0, 0]}, {" + turned + "[0.956304755963, 0.292371704722]}";
  const Packing packing = packing_from(solution("'goal': 'min-square-score', " + items, placements));
  const Answer answer = repaired(packing);
  BOOST_CHECK(answer.packing.solution->placements[1].rotation.angle() == 17);
  BOOST_CHECK_SMALL(objective(answer) - objective(judged(packing)), 1e-11);
  BOOST_CHECK_NE(detail(answer, "moved"), "0");
}

BOOST_AUTO_TEST_CASE(a_container_grows_under_min_scale) {
  const std::string two = "'items': [{'id': 'a', 'quantity': 2, " + unit_square + "}]";
  const std::string placements = "{'item': 'a', 'at': [-0.9999, -0.5]}, {'item': 'a', 'at': [-0.0001, -0.5]}";
  const auto scale_in = [&](const std::string& shape) {
    return objective(
        repaired(solution("'goal': 'min-scale', 'containers': [{'shape': " + shape + "}], " + two, placements)));
  };
  BOOST_CHECK_CLOSE(scale_in("{'ball': 1}"), std::sqrt(1.25), 1e-4);
  BOOST_CHECK_CLOSE(scale_in("{'regular': 4, 'circumradius': 1}"), 1.5, 1e-7);
  BOOST_CHECK_CLOSE(scale_in("{'box': [2, 2], 'at': [-1, -1]}"), 1, 1e-12);
}

BOOST_AUTO_TEST_CASE(radii_shrink_in_a_polygon) {
  const Answer answer =
      repaired(solution("'goal': 'max-sum-radii', 'containers': [{'shape': {'polygon': [[0, 0], [4, 0], [0, "
                        "3]]}}], 'items': [{'id': 'a', 'shape': {'ball': 'free'}}]",
                        "{'item': 'a', 'at': [1.000001, 0.999999], 'radius': 1.000002}"));
  BOOST_CHECK_CLOSE(objective(answer), 1, 1e-10);  // the incircle
}

BOOST_AUTO_TEST_CASE(solids_in_space_are_parted) {
  const Answer answer =
      repaired(solution("'goal': 'pack-all', 'containers': [{'shape': {'box': [3, 1, 1]}}], 'items': [{'id': 'a', "
                        "'shape': {'box': [1, 1, 1]}}, "
                        "{'id': 'b', 'shape': {'ball': 0.5}}, {'id': 'c', 'shape': {'hull': [[0,0,0], [0,1,0], "
                        "[0,0,1], [0,1,1], [1,0,0]]}}]",
                        "{'item': 'a', 'at': [1e-7, 0, -1e-8]}, {'item': 'b', 'at': [1.4999999, 0.5, 0.5000001]}, "
                        "{'item': 'c', 'at': [1.9999997, 0, 0]}"));
  BOOST_CHECK(position(answer, 1) == Point({Number(3) / 2, half(1), half(1)}));
}

BOOST_AUTO_TEST_CASE(the_cheapest_item_of_a_jam_is_dropped) {
  const std::string instance =
      "'containers': [{'shape': {'box': [3.999, 1]}}], 'items': [{'id': 'dear', 'value': 9, 'quantity': 3, " +
      unit_square + "}, {'id': 'cheap', 'value': 2, " + unit_square + "}]";
  const std::string placements =
      "{'item': 'cheap', 'at': [0, 0]}, {'item': 'dear', 'at': [1, 0]}, "
      "{'item': 'dear', 'at': [2, 0]}, {'item': 'dear', 'at': [2.999, 0]}";
  const Answer answer = repaired(solution(instance, placements));
  BOOST_CHECK_EQUAL(detail(answer, "dropped"), "[0]");
  BOOST_CHECK_EQUAL(answer.objective_text().value(), "27");

  const Packing all = packing_from(solution("'goal': 'pack-all', " + instance, placements));
  BOOST_CHECK(repair_packing(all, {}).verdict == Verdict::unknown);
  const Answer restated = repair_packing(all, {.may_restate = true});
  BOOST_CHECK(restated.packing.instance->goal == Goal::max_value);
  BOOST_CHECK_EQUAL(restated.objective_text().value(), "27");
}

BOOST_AUTO_TEST_CASE(a_spare_sheet_takes_what_does_not_fit) {
  const Answer answer =
      repaired(solution("'goal': 'min-cost', 'containers': [{'shape': {'box': [1.9, 1]}, 'quantity': 2, 'cost': "
                        "5}], 'items': [{'id': 'a', 'quantity': 2, " +
                            unit_square + "}]",
                        "{'item': 'a', 'at': [0, 0]}, {'item': 'a', 'at': [1, 0]}"));
  BOOST_CHECK_EQUAL(answer.objective_text().value(), "10");
}

BOOST_AUTO_TEST_CASE(an_independent_set_only_drops) {
  const Answer answer =
      repaired(solution("'goal': 'independent-set', 'items': [{'id': 'a', 'value': 2, 'shape': {'box': [2, 1]}}, "
                        "{'id': 'b', 'value': 3, 'shape': {'box': [2, 1], 'at': [1.9, 0]}}, {'id': 'c', 'value': "
                        "2, 'shape': {'box': [2, 1], 'at': [3.8, 0]}}]",
                        "{'item': 'a'}, {'item': 'b'}, {'item': 'c'}"));
  BOOST_CHECK_EQUAL(detail(answer, "dropped"), "[1]");
}

BOOST_AUTO_TEST_CASE(broken_rules_are_mended) {
  const Answer answer = repaired(solution(
      "'containers': [{'shape': {'box': [9, 1]}}], 'items': [{'id': 'a', 'quantity': 2, 'rotation': [0, 90], " +
          unit_square + "}]",
      "{'item': 'a', 'at': [1, 0], 'rotate': {'radians': 1.5707964}}, {'item': 'ghost', 'at': [0, 0]}, "
      "{'item': 'a', 'at': [3, 0], 'rotate': {'degrees': 45}}, {'item': 'a', 'at': [5, 0]}, {'item': 'a', 'at': "
      "[7, 0]}"));
  BOOST_CHECK_EQUAL(detail(answer, "dropped"), "[1, 2, 4]");
  BOOST_CHECK_EQUAL(detail(answer, "turned"), "1");
}

BOOST_AUTO_TEST_CASE(results_stay_on_a_coarse_lattice) {
  const Answer whole = repaired(solution("'containers': [{'shape': {'box': [100, 100]}}], 'items': [{'id': 'a', "
                                         "'shape': {'polygon': [[0, 0], [70, 0], [0, 31]]}}, "
                                         "{'id': 'b', 'shape': {'polygon': [[70, 0], [70, 31], [0, 31]]}}]",
                                         "{'item': 'a', 'at': [0, 0]}, {'item': 'b', 'at': [4, -2]}"),
                                repair::Lattice::integer);
  BOOST_CHECK_EQUAL(detail(whole, "dropped"), "[]");
  for (const Number& coordinate : position(whole, 1)) BOOST_CHECK(coordinate.integer());

  const Answer floats = repaired(solution("'goal': 'max-sum-radii', 'containers': [{'shape': {'box': [1, 1]}}], "
                                          "'items': [{'id': 'a', 'quantity': 2, 'shape': {'ball': 'free'}}]",
                                          "{'item': 'a', 'at': [0.2929, 0.2929], 'radius': 0.2929}, {'item': 'a', "
                                          "'at': [0.7071, 0.7071], 'radius': 0.2929}"),
                                 repair::Lattice::binary64);
  BOOST_CHECK_CLOSE(objective(floats), 2 - std::sqrt(2), 1e-12);
  for (const Number& coordinate : position(floats, 1))
    BOOST_CHECK(Number::from_double(coordinate.rational().get_d()) == coordinate);
}

BOOST_AUTO_TEST_CASE(a_large_sheet_changes_only_near_its_fault) {
  std::string placements = "{'item': 'a', 'at': [1e-12, 0]}";
  for (int i = 1; i < 900; ++i)
    placements += ", {'item': 'a', 'at': [" + std::to_string(i % 30) + ", " + std::to_string(i / 30) + "]}";
  const Answer answer = repaired(solution(
      "'containers': [{'shape': {'box': [30, 30]}}], 'items': [{'id': 'a', 'quantity': 900, " + unit_square + "}]",
      placements));
  BOOST_CHECK_EQUAL(detail(answer, "moved"), "1");
  BOOST_CHECK_EQUAL(answer.objective_text().value(), "900");
}

BOOST_AUTO_TEST_CASE(sizes_beyond_doubles_are_a_limit_and_no_fault_of_the_input) {
  const Packing strip =
      packing_from(solution("'goal': 'min-length', 'containers': [{'shape': {'box': [null, 1e400]}}], "
                            "'items': [{'id': 'a', 'quantity': 2, 'shape': {'box': [3e400, 1e400]}}]",
                            "{'item': 'a', 'at': [0, 0]}, {'item': 'a', 'at': [2.9e400, 0]}"));
  BOOST_CHECK_THROW(repair_packing(strip, {.threads = 1}), Undecided);
}

BOOST_AUTO_TEST_SUITE_END()
