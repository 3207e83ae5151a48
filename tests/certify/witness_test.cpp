#include <boost/test/unit_test.hpp>

#include "tests/support/packings.hpp"

namespace certipack::test {
namespace {

/// An item, and a container that holds what `more` adds to it.
void expect_located(const std::string& item, const std::string& at, const std::string& container,
                    const std::string& more = "") {
  BOOST_TEST_CONTEXT(item << " in " << container << more) {
    const Answer answer = judged(
        packing_from("{'certipack': 1, 'instance': {'containers': [{'shape': " + container + more +
                     "}], 'items': [{'shape': " + item + "}]}, 'placements': [{'item': 0, 'at': " + at + "}]}"));
    BOOST_TEST_REQUIRE(name_of(answer.verdict) == "invalid");
    BOOST_TEST(checker_objection(answer) == "");
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(certify_witness)

// At the first precision, all the corners of these items round to one point.
BOOST_AUTO_TEST_CASE(a_small_irrational_item_far_from_the_origin) {
  const std::string heptagon = "{'regular': 7, 'circumradius': 1}";
  const std::string far = "[1e60, 1e60]";
  expect_located(heptagon, far, "{'polygon': [[0, 0], [9, 0], [0, 9]], 'at': " + far + "}");
  expect_located(heptagon, far, "{'box': [9, 9], 'at': " + far + "}");
  expect_located(
      heptagon, far,
      "{'polygon': [[-4, -4], [4, -4], [4, 4], [-4, 4]], 'holes': [[[-2, 0], [2, 0]]], 'at': " + far + "}");
  for (const char* solid : {"{'box': [1, 1, 1]}", "{'hull': [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]]}"}) {
    expect_located(
        solid, "['10^60+sqrt(2)', '10^60+sqrt(2)', '10^60+sqrt(2)']", "{'ball': 1e61}",
        ", 'obstacles': [{'hull': [[0, 0, 0], [6, 0, 0], [0, 6, 0], [0, 0, 6]], 'at': [1e60, 1e60, 1e60]}]");
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace certipack::test
