// What the forged certificates in forgeries/ cannot show.

#include <boost/test/unit_test.hpp>

#include "proofs/real.hpp"
#include "tests/support/packings.hpp"

using namespace certipack;
using Status = proofs::Outcome::Status;

BOOST_AUTO_TEST_SUITE(proofs_checker)

BOOST_AUTO_TEST_CASE(zero_tests_are_not_fooled) {
  using proofs::Real;
  const auto turn = [](long numerator, long denominator) {
    return Real::cos({mpq_class(numerator) / denominator, 0});
  };
  const Real tiny(proofs::power_of_two(-3000));
  const Real zero = turn(1, 7) + turn(2, 7) + turn(3, 7) + mpq_class(1, 2);
  BOOST_CHECK_EQUAL(zero.sign(), 0);
  BOOST_CHECK_EQUAL((zero - tiny).sign(), -1);
  BOOST_CHECK_EQUAL((Real::cos({0, proofs::power_of_two(-1000)}) - 1).sign(), -1);
  const proofs::Field field({-5, 0, 1}, 2, 3);
  const Real mixed = turn(1, 5) * 4 + 1 - Real(proofs::Element({0, 1}, 1, &field));
  BOOST_CHECK_EQUAL(mixed.sign(), 0);
  BOOST_CHECK_EQUAL((mixed + tiny).sign(), 1);
}

BOOST_AUTO_TEST_CASE(no_line_can_be_dropped_and_no_end_cut_off) {
  const std::string text = test::certificate_of(test::judged(test::packing_from(
      "{'certipack': 1, 'instance': {'containers': [{'shape': {'polygon': [[0,0],[12,0],[12,9],[6,7],[0,9]]}}], "
      "'items': ["
      "{'id': 'a', 'shape': {'polygon': [[0,0],[2,1],[4,0],[2,4]]}, 'quantity': 2}, {'id': 'b', 'shape': {'ball': "
      "1}}]},"
      "'placements': [{'item': 'a', 'at': [0, 0]}, {'item': 'a', 'at': [3, 2]}, {'item': 'b', 'at': [8, 2]}]}")));
  BOOST_REQUIRE(test::check_text(text).status == Status::proved);
  for (std::size_t at = 0; at < text.size(); ++at) {
    BOOST_CHECK(test::check_text(text.substr(0, at)).status != Status::proved);
    if (at > 0 && text[at - 1] != '\n') continue;
    BOOST_CHECK(test::check_text(text.substr(0, at) + text.substr(text.find('\n', at) + 1)).status !=
                Status::proved);
  }
}

BOOST_AUTO_TEST_SUITE_END()
