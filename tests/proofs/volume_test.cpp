#include <boost/test/unit_test.hpp>

#include "solvers/bounds/volume_bound.hpp"
#include "solvers/solve.hpp"
#include "tests/support/packings.hpp"

using namespace certipack;
using namespace certipack::test;

namespace {

Packing instance(const std::string& goal, const std::string& container, const std::string& items) {
  return packing_from("{'certipack': 1, 'goal': '" + goal + "', 'containers': [{'shape': " + container +
                      "}], 'items': [" + items + "]}");
}

/// A solver's packing with the bound by volume alone, which is this.
std::string bounded(const Packing& packing, const std::string& bound) {
  Answer answer = solve(packing, {.iterations = 1});
  answer.refutation = volume_bound(*packing.instance);
  BOOST_CHECK_EQUAL(answer.bound_text().value(), bound);
  BOOST_CHECK_EQUAL(checker_objection(answer), "");
  return certificate_of(answer);
}

void check_rejected(const std::string& certificate, const std::string& from, const std::string& to,
                    const std::string& cause) {
  const proofs::Outcome outcome = check_text(replaced(certificate, from, to));
  BOOST_CHECK_MESSAGE(
      outcome.status != proofs::Outcome::Status::proved && outcome.message.find(cause) != std::string::npos,
      to << ": " << outcome.message);
}

const std::string triangles = "{'quantity': 9, 'value': 3, 'shape': {'polygon': [[0, 0], [4, 0], [0, 3]]}}";

}  // namespace

BOOST_AUTO_TEST_SUITE(proofs_volume)

BOOST_AUTO_TEST_CASE(knapsack) {
  const std::string text = bounded(instance("max-value", "{'box': [5, 5]}", triangles), "12");
  check_rejected(text, "bound 12", "bound 11.9", "worth more");
  check_rejected(text, "room 25", "room 24.9", "smaller than the container");
  check_rejected(text, "sizes 6", "sizes 6.01", "smaller than its size");
  check_rejected(text, "sizes 6", "sizes -6", "smaller than its size");
  check_rejected(text, "price 0.5", "price -1", "negative");
  check_rejected(text, "price 0.5", "price 0", "worth more");
  check_rejected(text, "price 0.5", "branch 0 3\nprice 0", "left open");
  check_rejected(text, "container quantity 1", "container quantity 2", "smaller than the container");
  check_rejected(text, "box 5 5", "open-ended box 5 5", "no volume");
  const std::string halves =
      bounded(instance("max-value", "{'box': [5, 5]}", replaced(triangles, "3,", "1.5,")), "6.25");
  check_rejected(halves, "bound 6.25", "bound 6.2", "worth more");
}

BOOST_AUTO_TEST_CASE(other_goals) {
  check_rejected(bounded(instance("min-length", "{'box': [null, 6]}", triangles), "9"), "bound 9", "bound 9.001",
                 "smaller container");
  check_rejected(bounded(instance("min-scale", "{'box': [2, 3]}", triangles), "3"), "bound 3", "bound 3.001",
                 "smaller container");
  const std::string balls = "{'quantity': 4, 'shape': {'ball': 'free'}}";
  check_rejected(bounded(instance("max-radius", "{'box': [8]}", balls), "1"), "bound 1", "bound 0.999",
                 "larger balls");
  check_rejected(bounded(instance("max-sum-radii", "{'box': [8]}", balls + ", {'shape': {'ball': 1}}"), "4"),
                 "bound 4", "bound 3.999", "larger balls");
}

BOOST_AUTO_TEST_CASE(refuted_subsets) {
  const Answer answer =
      solve(instance("max-value", "{'box': [1, 1]}",
                     "{'quantity': 2, 'shape': {'ball': 0.35}}, {'quantity': 2, 'shape': {'ball': 0.3}}"),
            {.iterations = 2});
  BOOST_REQUIRE(answer.is_optimal());
  BOOST_CHECK_EQUAL(checker_objection(answer), "");
  const std::string text = certificate_of(answer);
  check_rejected(text, "bound 1", "bound 0", "worth more");
  check_rejected(text, "like 0", "like 1", "not a whole number");
  check_rejected(text, "branch 0 0", "branch 0 2", "not a whole number");
  // One ball is placed in these cases, and the misfit has two.
  check_rejected(text, "branch 1 1\nprice 0\nmisfit", "misfit", "more copies");
  check_rejected(text, "branch 1 0\nprice 0\nlike 0", "like 0", "not as large");
  check_rejected(text, "value 1 parts 1 ball 0.3\n", "value 1 cell 0 0 1 1 parts 1 ball 0.3\n", "in a cell");
}

BOOST_AUTO_TEST_SUITE_END()
