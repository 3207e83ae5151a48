#include "tasks/picture/picture.hpp"

#include <boost/test/unit_test.hpp>

#include "core/formats/support/xml.hpp"
#include "core/io/text.hpp"
#include "tasks/picture/markup.hpp"
#include "tasks/picture/viewport.hpp"
#include "tests/support/packings.hpp"
#include "tests/support/programs.hpp"

using namespace certipack;
using namespace certipack::test;

namespace {

std::size_t occurrences(const std::string& text, const std::string& part) {
  std::size_t count = 0;
  for (auto at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++count;
  return count;
}

/// Checks that it is well-formed.
std::string drawn(const std::string& instance, const std::string& placements, const PictureOptions& options = {}) {
  const Answer answer =
      judged(packing_from("{'certipack': 1, 'instance': {" + instance + "}, 'placements': [" + placements + "]}"));
  const Source source("picture", draw({&answer, 1}, options));
  BOOST_CHECK_NO_THROW(XmlDocument{source});
  return std::string(source.text());
}

}  // namespace

BOOST_AUTO_TEST_SUITE(tasks_picture)

BOOST_AUTO_TEST_CASE(sections_keep_every_digit) {
  const Number tiny(power(10, -300));
  const Number huge(power(10, 50));
  const picture::Viewport view{{huge + 1, 0}, 10 / tiny};
  // Each shape ends 20 pixels right of the middle.
  const std::string left_part = "M-100 100L20 100L20 -100L-100 -100Z";
  BOOST_CHECK_EQUAL(view.section(figure_of({Ball{1 + 2 * tiny}, {huge, 0}}, 2), 100), left_part);
  const std::string box = view.section(figure_of({Box{{1 + 2 * tiny, 2}}, {huge, -1}}, 2), 100);
  BOOST_CHECK(contains(box, "20 100") && contains(box, "20 -100") && contains(box, "-100 -100"));

  const picture::Viewport in_space{{0, 3, 0}, 10, {0, 2}};
  BOOST_CHECK(in_space.section(figure_of({Ball{5}}, 3), 100).starts_with("M-40 0A40 40"));
  BOOST_CHECK_EQUAL(in_space.section(figure_of({Box{{1, 1, 1}}}, 3), 100), "");
}

BOOST_AUTO_TEST_CASE(each_violation_has_a_mark_and_an_inset) {
  const std::string svg = drawn(
      "'spacing': 1, 'containers': [{'quantity': 2, 'shape': {'box': [9, 9]}, 'obstacles': [{'ball': 1, 'at': [8, "
      "8]}]}], "
      "'items': [{'id': '<a>&', 'quantity': 9, 'shape': {'box': [1, 1]}}]",
      "{'item': '<a>&', 'at': [-1e-30, 0]}, {'item': '<a>&', 'at': [3, 0]}, {'item': '<a>&', 'at': "
      "[3.99999999999999999999, 0]}, "
      "{'item': '<a>&', 'at': [7, 7], 'sheet': 1}, {'item': '<a>&', 'at': [5.5, 6], 'sheet': 1}");
  BOOST_CHECK_EQUAL(occurrences(svg, "class=\"view\""), 2);
  BOOST_CHECK_EQUAL(occurrences(svg, "class=\"mark\""), 4);
  BOOST_CHECK_EQUAL(occurrences(svg, "<clipPath"), 4);
  BOOST_CHECK(contains(svg, "overlap by 1e-20") && contains(svg, "this window is 6e-30 wide") &&
              !contains(svg, "<a>"));
}

BOOST_AUTO_TEST_CASE(every_dimension_and_goal_can_be_drawn) {
  const std::string balls = "'items': [{'id': 'a', 'quantity': 2, 'shape': {'ball': 1}}]";
  const std::vector<std::pair<std::string, std::string>> overlapping = {
      {"'containers': [{'shape': {'box': [9]}}], " + balls,
       "{'item': 'a', 'at': [1]}, {'item': 'a', 'at': [2.999]}"},
      {"'containers': [{'shape': {'box': [9, 9, 9]}, 'periodic': true}], " + balls,
       "{'item': 'a', 'at': [4, 4, 0.5]}, {'item': 'a', 'at': [4, 4, 7.6]}"},
      {"'goal': 'min-length', 'containers': [{'shape': {'box': [null, 2]}}], " + balls,
       "{'item': 'a', 'at': [1, 1]}, {'item': 'a', 'at': [3, 1.001]}"},
      {"'goal': 'min-scale', 'containers': [{'shape': {'regular': 7, 'side': 1}}], " + balls,
       "{'item': 'a', 'at': [0, 0]}, {'item': 'a', 'at': ['sqrt(2)', 1.414]}"},
      {"'containers': [], 'items': [{'id': 'a', 'quantity': 2, 'shape': {'hull': [[0,0,0], [1,0,0], [0,1,0], "
       "[0,0,1]]}}]",
       "{'item': 'a', 'at': [0, 0, 0]}, {'item': 'a', 'at': [0, 0, 0.999]}"}};
  for (const auto& [instance, placements] : overlapping)
    BOOST_CHECK_EQUAL(occurrences(drawn(instance, placements), "<clipPath"), 1);
  BOOST_CHECK(contains(drawn("'containers': [], " + balls, ""), "valid"));
}

BOOST_AUTO_TEST_CASE(a_crowded_picture_keeps_what_is_near_the_violation) {
  const std::string svg = drawn("'containers': [], 'items': [{'id': 'a', 'quantity': 4, 'shape': {'ball': 1}}]",
                                "{'item': 'a', 'at': [50, 0]}, {'item': 'a', 'at': [0, 0]}, {'item': 'a', 'at': "
                                "[1, 0]}, {'item': 'a', 'at': [4, 0]}",
                                {.most_placements = 3});
  BOOST_CHECK(contains(svg, "3 of 4 placements") && contains(svg, ">3: a<") && !contains(svg, ">0: a<"));
}

BOOST_AUTO_TEST_CASE(any_bytes_become_valid_text) {
  BOOST_CHECK_EQUAL(xml_escaped("<\"\x01\xE9\xEF\xBF\xBF'"), "&#60;&#34;?é?&#39;");
}

BOOST_AUTO_TEST_SUITE_END()
