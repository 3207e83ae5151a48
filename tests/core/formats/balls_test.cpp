#include <bit>

#include "core/io/rows.hpp"
#include "tests/core/formats/samples.hpp"

using namespace certipack;
using namespace certipack::samples;
using namespace std::string_literals;

namespace {

std::string cells(const std::string& text) {
  const Source source("rows", text);
  RowReader reader(source);
  std::vector<std::string> rows;
  for (Row row; reader.next(row);) rows.push_back(std::to_string(row.line) + ":" + joined(row.cells, "|"));
  return joined(rows, " ");
}

Sample in_box(std::string text) { return {std::move(text), {.container = "box:4,2"}}; }

std::string little_endian(std::initializer_list<double> values) {
  std::string bytes;
  for (const double value : values) {
    for (int shift = 0; shift < 64; shift += 8)
      bytes += static_cast<char>(std::bit_cast<std::uint64_t>(value) >> shift);
  }
  return bytes;
}

std::string npy(const std::string& header, const std::string& data) {
  return "\x93NUMPY\x01\0"s + static_cast<char>(header.size()) + '\0' + header + data;
}

std::string utf16(std::string_view ascii) {
  std::string bytes = "\xFF\xFE";
  for (const char c : ascii) bytes += {c, '\0'};
  return bytes;
}

constexpr const char* two_discs = "1 1 r1; 3 1 r0.5";
constexpr const char* circles_pac = "#PACKING\n#CONTAINER\nCircle\n1\n3 0 0\n#CONTENT\nCircle\n2\n1 -2 0\n2 1 0\n";

}  // namespace

BOOST_AUTO_TEST_SUITE(core_formats_balls)

BOOST_AUTO_TEST_CASE(rows_are_split_as_people_save_them) {
  BOOST_CHECK_EQUAL(cells("1  2\t3\r\n\r\n# note\n4 5 6 # why\n"), "1:1|2|3 4:4|5|6");
  BOOST_CHECK_EQUAL(cells("\"1\", 2,,3,,\n,,,\n"), "1:1|2||3");
  BOOST_CHECK_EQUAL(cells("Title, with a comma\n1,5;2\n3;4,5"), "1:Title, with a comma 2:1,5|2 3:3|4,5");
  BOOST_CHECK_EQUAL(cells("sep=|\n1|2\r3|4"), "2:1|2 3:3|4");
  BOOST_CHECK_EQUAL(cells("1,2\n#N/A,3\n"), "1:1|2 2:#N/A|3");
}

BOOST_AUTO_TEST_CASE(a_table_means_the_same_however_it_is_saved) {
  for (const std::string& text :
       {"1 1 1\n3 1 0.5\n"s, "\xEF\xBB\xBFx,y,r\r\n1,1,1\r\n3,1,.5\r\n"s, utf16("1\t1\t1\n3\t1\t5D-1\n"),
        "My run\n\nY;X;Diameter (mm)\n1;1;2\n;;\n1;3;1,0\n"s, "# x y r\n1 1 1\n3 1 +0.5"s, "1 1 1 1\n2 3 1 0.5\n"s,
        "[[1, 1, 1], [3, 1, 0.5]]"s, "```json\n[[1, 1, 1], [3, 1, 0.5]]\n```\n"s, "1.5\nr,x,y\n1,1,1\n0.5,3,1\n"s,
        R"([{"r": 1, "x": 1, "y": 1, "data": {}}, {"x": 3, "y": 1, "r": 0.5}])"s,
        R"({"centers": [[1, 1], [3, 1]], "radii": [1, 0.5]})"s}) {
    BOOST_CHECK_EQUAL(places(in_box(text)), two_discs);
  }
  BOOST_CHECK_EQUAL(verdict(in_box("1 1\n3 1\n")), "valid 1");
  BOOST_CHECK_EQUAL(write(read_all(in_box("x,y,r\n1,1,1\n3,1,.5")), "table").text, "1 1 1\n3 1 0.5\n");
}

BOOST_AUTO_TEST_CASE(a_damaged_table_is_refused) {
  check_refused(in_box("1 1 1\n3 1\n"), "sample: line 2", "2 columns");
  check_refused(in_box("1 1 1\n\n3 nan 1\n"), "sample: line 3", "NaN");
  check_refused(in_box("1 1 1\n3 1 -1\n"), "sample: line 2", "positive");
  check_refused(in_box("1;1;0.5\n3;1;0,5\n"), "sample: line 2", "mixed");
  check_refused(in_box("[[1, 1, 1],\n[3, 1]]"), "sample: line 2", "differs in length");
  check_refused(in_box("```\nname,x,y,r\na,1,1,1\nTotal,1,1,1\n```"), "sample: line 4", "totals");
  check_refused({"1 1 1\n"}, "sample", "--container");
  BOOST_CHECK_EQUAL(joined(read(in_box("x,y,r,mass\n1,1,1,7\n")).unchecked), "column mass");
}

BOOST_AUTO_TEST_CASE(a_json_table_holds_expressions) {
  BOOST_CHECK_EQUAL(places(in_box(R"([["1/3", 1, "1/3"]])")), "1/3 1 r1/3");
  const std::string pair = R"j({"centers": [[1, 1], ["1 + sqrt(2)", 1]], "radii": ["sqrt(1/2)", "1/sqrt(2)"]})j";
  BOOST_CHECK_EQUAL(verdict(in_box(pair)), "valid 2");
  BOOST_CHECK_EQUAL(verdict(in_box(with(pair, "1 + ", "1 - 1e-40 + "))), "overlap");
  const std::string instance = R"({"certipack": 1, "containers": [], "items": [{"shape": {"ball": 1}}]})";
  BOOST_CHECK_EQUAL(read({.text = pair, .instance = instance}).solution->unknown_items.at(0),
                    "a ball of radius 0.70710678118654752");
  check_refused(in_box("[[1, 1, 1],\n[3, 1, \"1/0\"]]"), "sample: line 2", "zero");
}

BOOST_AUTO_TEST_CASE(npy_holds_exact_floats) {
  const std::string header = "{'descr': '<f8', 'fortran_order': False, 'shape': (2, 3), }";
  const std::string data = little_endian({1, 1, 1, 3, 1, 0.5});
  BOOST_CHECK_EQUAL(places(in_box(npy(header, data))), two_discs);
  BOOST_CHECK_EQUAL(places(in_box(npy(with(header, "False", "True"), little_endian({1, 3, 1, 1, 1, 0.5})))),
                    two_discs);
  BOOST_CHECK(read(in_box(npy(header, data))).numbers == NumberMode::binary64);
  check_refused(in_box(npy(header, data.substr(8))), "sample", "truncated");
  check_refused(in_box(npy(with(header, "<f8", "<c8"), data)), "sample", "float32, float64 or integers");
}

BOOST_AUTO_TEST_CASE(xyzd_gives_diameters) {
  const std::string data = little_endian({0.5, 1, 1, 2, 3.75, 1, 1, 0.5});
  BOOST_CHECK_EQUAL(places({data, {.container = "none"}}), "0.5 1 1 r1; 3.75 1 1 r0.25");
  BOOST_CHECK_EQUAL(verdict({data, {.container = "periodic:4,4,4"}}), "overlap");
  check_refused({data.substr(8), {.container = "none"}, "a.xyzd"}, "a.xyzd", "truncated");
}

BOOST_AUTO_TEST_CASE(each_parent_in_a_d3_hierarchy_is_a_packing) {
  const Document document = read_all({R"({"x": 4, "y": 4, "r": 4, "data": {"name": "top"}, "children": [
      {"x": 2, "y": 4, "r": 2}, {"x": 6, "y": 4, "r": 2, "children": [{"x": 7.5, "y": 4, "r": 1}]}]})"});
  BOOST_REQUIRE_EQUAL(document.packings.size(), 2);
  BOOST_CHECK_EQUAL(verdict(document.packings[0]), "valid 2");
  BOOST_CHECK_EQUAL(document.packings[1].label + " " + verdict(document.packings[1]), "top/1 outside");
}

BOOST_AUTO_TEST_CASE(packomania_takes_family_and_count_from_the_name) {
  const std::string rows = "1 -0.5 0\n2 0.5 0\n";
  BOOST_CHECK_EQUAL(verdict({rows, {}, "runs/cci2.txt"}), "valid 0.5");
  BOOST_CHECK_EQUAL(verdict({"# coordinates of cci2\n" + rows, {}, "csq9.txt"}), "valid 0.5");
  BOOST_CHECK_EQUAL(verdict({rows, {}, "cci3.txt"}), "missing");
  BOOST_CHECK_EQUAL(verdict({rows, {.container = "ball:0.75"}, "cci2.txt"}), "valid 0.25");
  BOOST_CHECK_EQUAL(verdict({"1 -0.25 0 0 0.25\n2 0.25 0 0 0.25\n", {}, "scu2.txt"}), "valid 0.25");
  BOOST_CHECK_EQUAL(read({"1 -0.5 0 0 0 0\n2 0.5 0 0 0 0\n", {}, "hsp5-2.txt"}).instance->dimension, 5);
  check_refused({rows + "3\n", {}, "cci3.txt"}, "cci3.txt: line 3", "1 columns");
}

BOOST_AUTO_TEST_CASE(packomania_claims_are_rounded) {
  const std::string rows = "\nA. Author\n-0.46 0\n0.46 0\n";
  BOOST_CHECK_EQUAL(verdict({"0.5" + rows, {}, "cci2.pck"}), "valid 0.46");
  BOOST_CHECK_EQUAL(verdict({"0.50" + rows, {}, "cci2.pck"}), "claim");
  const std::string unequal = "# coordinates of csqv2\n1 -0.25 0 0.25\n2 0.25 0 0.2\n# sumradii = 0.45\n";
  BOOST_CHECK_EQUAL(verdict({unequal}), "valid 0.45");
  BOOST_CHECK_EQUAL(verdict({with(unequal, "0.45", "0.46")}), "claim");
  check_round_trip({unequal}, "packomania");
  check_round_trip({"0.50" + rows, {}, "cci2.pck"}, "pck");
}

BOOST_AUTO_TEST_CASE(packomania_is_written_in_its_own_container) {
  const Written written =
      write(read_all({"1 1 1\n", {.container = "box:4,4", .goal = Goal::max_sum_radii}}), "packomania");
  BOOST_CHECK_EQUAL(written.text, "# coordinates of csqv1\n1 -0.25 -0.25 0.25\n");
  BOOST_CHECK_EQUAL(written.lost, "the container's place and size, which become centred and 1");
}

BOOST_AUTO_TEST_CASE(pac_states_the_size_of_its_container) {
  BOOST_CHECK_EQUAL(verdict({circles_pac}), "valid 3");
  BOOST_CHECK_EQUAL(verdict({with(circles_pac, "3 0 0", "2.999 0 0")}), "outside");
  check_round_trip({circles_pac}, "pac");
  check_refused({with(circles_pac, "2\n1 -2", "3\n1 -2")}, "sample: line 10", "ends before");
  check_refused({with(circles_pac, "2\n1 -2", "1\n1 -2")}, "sample: line 10", "more rows");
  check_refused({with(circles_pac, "Circle\n2", "Capsule2d\n2")}, "sample: line 7", "Capsule2d");
}

BOOST_AUTO_TEST_CASE(pac_boxes_turn_exactly) {
  const std::string squares = "#CONTAINER\nRectangleAA\n1\n3 1.5 0 0\n#CONTENT\nSquare\n2\n1 -2 0 0\n1 1 0 0.7\n";
  BOOST_CHECK_EQUAL(verdict({squares}), "valid 1");
  BOOST_CHECK_EQUAL(verdict({with(squares, "1 1 0 0.7", "1 0 0 0.7")}), "overlap");
  check_round_trip({squares}, "pac");
  const std::string cuboid =
      "#CONTAINER\nCuboidAA\n1\n1 2 3 0 0 0\n#CONTENT\nCuboid\n1\n2 1 3 0 0 0 0.707 0 0 0.707\n";
  BOOST_CHECK_EQUAL(verdict({cuboid}), "valid 1");
  BOOST_CHECK_EQUAL(verdict({with(cuboid, "0 0 0.707\n", "0.707 0 0\n")}), "outside");
}

BOOST_AUTO_TEST_SUITE_END()
