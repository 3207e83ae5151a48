// What small, odd files once did: take all memory, crash, or change their meaning. See also tests/fuzz/findings/.

#include "core/formats/support/outline.hpp"
#include "core/formats/support/writing.hpp"
#include "tests/core/formats/samples.hpp"

using namespace certipack;
using namespace certipack::samples;

namespace {

std::string native_instance(const std::string& items) {
  return R"({"certipack": 1, "containers": [{"shape": {"box": [9, 9]}}], "items": [)" + items + "]}";
}

}  // namespace

BOOST_AUTO_TEST_SUITE(core_formats_safety)

BOOST_AUTO_TEST_CASE(copies_and_steps_are_counted_before_they_are_made) {
  check_refused({.text = R"({"bins": [{"id": 0, "copies": 199999999, "items": [{"id": 0, "x": 0, "y": 0}]}]})",
                 .instance = native_instance(R"({"shape": {"ball": 1}})")},
                "sample: line 1", "limit of 100000000 repeated placements");
  const std::string stepped = R"({"strip_height": 1, "items": [{"demand": 1,
      "shape": {"type": "rectangle", "data": {"width": 1, "height": 1}},
      "orientation": {"rotation": {"mode": "stepped", "step": 0.01}, "reflection_axes": [0]}}]})";
  const Packing packing = read({stepped});
  BOOST_CHECK_EQUAL(packing.instance->items[0].rotations.degrees.size(), 36000);
  BOOST_CHECK_EQUAL(joined(packing.unchecked), "");
  BOOST_CHECK_EQUAL(read({with(stepped, "[0]", "[0.001]")}).instance->items[0].rotations.degrees.size(), 72000);
  check_refused({with(stepped, "[0]", "[" + joined(std::vector<std::string>(3000, "0"), ",") + "]")},
                "sample: line 3", "limit of 100000000 allowed angles");
}

BOOST_AUTO_TEST_CASE(an_instance_is_validated_before_its_solution_is_read) {
  const std::string rows = "TYPE,ID,BIN,X,Y,LX,LY\nBIN,0,0,0,0,9,9\nITEM,0,0,0,0,1,1\n";
  check_refused({.text = rows, .instance = native_instance(R"({"shape": {"box": [1]}})")}, "instance: line 1",
                "dimension 1");
  check_refused(
      {.text = rows, .instance = native_instance(R"j({"shape": {"box": [1, 1]}, "rotation": ["sqrt(2)"]})j")},
      "instance: line 1", "rational");
}

BOOST_AUTO_TEST_CASE(an_empty_first_cell_keeps_its_column) {
  const auto corner = [](const char* text) {
    return joined(read({text}).instance->items[0].parts[0].at, " ", spell);
  };
  BOOST_CHECK_EQUAL(corner("id\tx\ty\tw\th\tfont\n\t1\t2\t3\t4\t5\n"), "1 2");
  BOOST_CHECK_EQUAL(corner("\tid\tx\ty\tw\th\tfont\n\ta\t1\t2\t3\t4\n"), "1 2");
  BOOST_CHECK_EQUAL(corner("x\ty\tw\th\n\t1\t2\t3\t4\n"), "1 2");
}

BOOST_AUTO_TEST_CASE(names_stay_apart_in_the_native_format) {
  const Written twins = write(read_all({"2\n6 3\n7 3 2 0 1 5\n7 1 1 0 1 5\n"}), "native");
  BOOST_CHECK_EQUAL(read({twins.text}).instance->items[1].id, "7#1");
  BOOST_CHECK_EQUAL(twins.lost, "that several items have one id");
  const Sample stray{.text = R"({"item_indices": [5], "x_translations": [1], "y_translations": [1]})",
                     .instance = native_instance(R"({"id": "number 5", "shape": {"ball": 1}})")};
  BOOST_CHECK_EQUAL(verdict({write(read_all(stray), "native").text}), "unknown-item");
}

BOOST_AUTO_TEST_CASE(a_claim_shows_its_slack) {
  Losses lost;
  BOOST_CHECK_EQUAL(claim_text({3, Number::decimal(5, 1)}, lost), "3");
  BOOST_CHECK_EQUAL(claim_text({3, Number::decimal(49, 2)}, lost), "3.0");
  BOOST_CHECK_EQUAL(claim_text({Number::decimal(25, 1), Number::decimal(5, 4)}, lost), "2.500");
  BOOST_CHECK_EQUAL(claim_text({1, Number(power(10, -90000))}, lost).size(), 90002);
}

BOOST_AUTO_TEST_CASE(regular_polygons_need_no_sum_over_their_edges) {
  const Number area = area_of(Shape(Regular{6, Regular::Measure::side, 2}));
  BOOST_CHECK(area * area == 108);
  const std::string mirrored = R"({"certipack": 1, "placements": [{"item": 0, "at": [0, 0], "mirror": true}],
      "instance": {"containers": [], "items": [{"shape": {"regular": 4, "circumradius": 1}}]}})";
  BOOST_CHECK_EQUAL(write(read_all({mirrored}), "wkt").text, "POLYGON ((0 -1, 1 0, 0 1, -1 0, 0 -1))\n");
  const std::string holed = with(mirrored, R"("regular": 4, "circumradius": 1)",
                                 R"("polygon": [[0, 0], [0, 9], [9, 0]], "holes": [[[1, 1], [1, 2], [2, 1]]])");
  BOOST_CHECK_EQUAL(write(read_all({holed}), "wkt").text,
                    "POLYGON ((0 0, 0 9, -9 0, 0 0), (-2 1, -1 2, -1 1, -2 1))\n");
}

BOOST_AUTO_TEST_CASE(xml_holds_any_name) {
  BOOST_CHECK_EQUAL(xml_escaped("<\x01\xE9\xEF\xBF\xBF\n"), "&#60;?\xC3\xA9?&#10;");
}

BOOST_AUTO_TEST_SUITE_END()
