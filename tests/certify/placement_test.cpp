#include "certify/feasibility/placement.hpp"

#include <boost/test/unit_test.hpp>

#include "certify/feasibility/contacts/exactify.hpp"
#include "solvers/balls/repair.hpp"
#include "tests/support/packings.hpp"

namespace certipack::test {
namespace {

Packing circles(const std::string& goal, const std::string& container, const std::string& radius, int count) {
  return packing_from("{'certipack': 1, 'goal': '" + goal + "', 'containers': [{'shape': " + container +
                      "}], 'items': [{'id': 'a', 'shape': {'ball': '" + radius +
                      "'}, 'quantity': " + std::to_string(count) + "}]}");
}

Answer checked(const std::optional<CertifiedPacking>& result) {
  Answer answer = result ? answer_of(*result) : Answer();
  BOOST_REQUIRE(answer.verdict == Verdict::valid);
  BOOST_TEST(checker_objection(answer) == "");
  return answer;
}

Objective objective_of(const Answer& answer) {
  return answer.judgement.value_or(Judgement()).objective.value_or(Objective());
}

}  // namespace

BOOST_AUTO_TEST_SUITE(certify_placement)

BOOST_AUTO_TEST_CASE(seven_circles_fit_without_slack_but_not_in_less) {
  checked(find_ball_placement(circles("pack-all", "{'ball': 3}", "1", 7), {.rounds = 50}));
  BOOST_TEST(!find_ball_placement(circles("pack-all", "{'ball': 2.999999}", "1", 7), {.rounds = 50}));
}

BOOST_AUTO_TEST_CASE(five_circles_in_a_square_get_their_polynomial) {
  const Answer digits =
      checked(optimise_balls(circles("max-radius", "{'box': [1, 1]}", "free", 5), {.rounds = 30}));
  const std::vector<mpz_class> expected{-1, 4, 4};  // (sqrt(2) - 1) / 2
  BOOST_TEST((objective_of(checked(contacts::exactify(digits.packing, {}))).polynomial == expected));
}

BOOST_AUTO_TEST_CASE(exactify_gives_up_on_lengths_beyond_doubles) {
  Packing packing = circles("max-radius", "{'box': [1e400, 1e400]}", "free", 2);
  const Number tenth(power(10, 399));
  packing.solution.emplace().placements = {{.at = {tenth * 3, tenth * 3}}, {.at = {tenth * 7, tenth * 7}}};
  BOOST_TEST(!contacts::exactify(packing, {}));
}

BOOST_AUTO_TEST_CASE(exactify_takes_a_centre_that_is_many_periods_away) {
  Packing packing = circles("max-radius", "{'box': [1]}, 'periodic': true", "free", 2);
  packing.solution.emplace().placements = {{.at = {0}}, {.at = {Number::decimal(10'000'000'000'005, 1)}}};
  // So far out, a double resolves only about 1e-4.
  BOOST_TEST(objective_of(checked(contacts::exactify(packing, {}))).value.to_double() > 0.249);
}

BOOST_AUTO_TEST_CASE(repair_restores_a_radius_that_was_too_large) {
  Packing packing = circles("max-radius", "{'box': [1, 1]}", "free", 4);
  std::vector<Placement>& placements = packing.solution.emplace().placements;
  for (const int x : {250'001, 749'999}) {
    for (const int y : {249'999, 750'002})
      placements.push_back(
          {.at = {Number::decimal(x, 6), Number::decimal(y, 6)}, .radius = Number::decimal(250'001, 6)});
  }
  const Number loss = Number::decimal(25, 2) - objective_of(checked(repair_balls(packing, {}))).value;
  BOOST_TEST((loss >= 0 && loss < Number::decimal(1, 20)));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace certipack::test
