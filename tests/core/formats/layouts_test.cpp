#include <algorithm>

#include "tests/core/formats/samples.hpp"

using namespace certipack;
using namespace certipack::samples;

namespace {

constexpr const char* nested_squares = "POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0))\nPOLYGON ((1 1, 2 1, 2 2, 1 2, 1 1))\n";

constexpr const char* features = R"({"type": "FeatureCollection", "features": [
{"type": "Feature", "properties": {"name": "Sheet 1"}, "geometry": {"type": "Polygon", "coordinates": [[[0, 0], [4, 0], [4, 4], [0, 4], [0, 0]]]}},
{"type": "Feature", "properties": {"value": 5}, "geometry": {"type": "Polygon", "coordinates": [
  [[0, 0], [4, 0], [4, 4], [0, 4], [0, 0]], [[1, 1], [1, 3], [3, 3], [3, 1], [1, 1]]]}},
{"type": "Feature", "properties": {"radius": 1}, "geometry": {"type": "Point", "coordinates": [2, 2]}}]})";

/// The content starts on line 2.
Sample svg(const std::string& content) {
  return {"<svg xmlns='http://www.w3.org/2000/svg'>\n" + content + "</svg>"};
}

/// Codes and values are given on one line. The blocks, or else the entities, start on line 5 or 11.
Sample dxf(const std::string& entities, const std::string& blocks = "") {
  std::string text =
      "0 SECTION 2 BLOCKS " + blocks + "0 ENDSEC 0 SECTION 2 ENTITIES " + entities + "0 ENDSEC 0 EOF ";
  std::ranges::replace(text, ' ', '\n');
  return {text};
}

std::string dxf_square(const std::string& layer, int low, int high) {
  const std::string a = std::to_string(low);
  const std::string b = std::to_string(high);
  return "0 LWPOLYLINE 8 " + layer + " 90 4 70 1 10 " + a + " 20 " + a + " 10 " + b + " 20 " + a + " 10 " + b +
         " 20 " + b + " 10 " + a + " 20 " + b + " ";
}

bool warns(const Sample& sample, const std::string& advice) {
  return joined(read(sample).warnings).find(advice) != std::string::npos;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(core_formats_layouts)

BOOST_AUTO_TEST_CASE(the_sheet_is_never_guessed) {
  BOOST_CHECK_EQUAL(verdict({nested_squares}), "overlap");
  BOOST_CHECK(warns({nested_squares}, "line 1 is the sheet, give --container largest"));
  BOOST_CHECK_EQUAL(verdict({nested_squares, {.container = "largest"}}), "valid 1");
  BOOST_CHECK_EQUAL(verdict({nested_squares, {.container = "box:8,8"}}), "outside overlap");
  BOOST_CHECK_EQUAL(verdict({std::string("# container\n") + nested_squares}), "valid 1");
  BOOST_CHECK_EQUAL(verdict({std::string("sheet_1_part_2;") + nested_squares}), "overlap");
  check_refused({"bin 1: " + with(nested_squares, "\n", "\nbin 2: ")}, "sample: line 2", "do not lie apart");
}

BOOST_AUTO_TEST_CASE(sheets_lie_side_by_side) {
  const std::string text =
      "WKT,role\n\"POLYGON ((0 0, 2 0, 2 2, 0 2))\",sheet\n\"POLYGON ((2 0, 4 0, 4 2, 2 2))\",sheet\n"
      "\"MULTIPOLYGON (((0 0, 2 0, 0 2)), ((2 0, 4 0, 2 2)))\",part\n";
  BOOST_CHECK_EQUAL(verdict({text, {.goal = Goal::min_cost}}), "valid 2");
  BOOST_CHECK_EQUAL(verdict({with(text, "((2 0, 4 0, 2 2))", "((1.9 0, 4 0, 2 2))")}), "outside");
  BOOST_CHECK_EQUAL(verdict({text + "POLYGON ((2 0, 3 0, 3 1)) defect\n"}), "outside");
}

BOOST_AUTO_TEST_CASE(wkt_geometries) {
  BOOST_CHECK_EQUAL(verdict({"MULTIPOLYGON (((0 0, 2 0, 0 2)),\n((1 0, 3 0, 1 2)))"}), "overlap");
  const std::string ring =
      "SRID=0;GeometryCollection(Polygon Z((0 0 0,4 0 0,4 4 0,0 4 0),(1 1 0,3 1 0,3 3 0,1 3 0)),\n"
      "CURVEPOLYGON(CIRCULARSTRING(1 2, 3 2, 1 2)), LINESTRING(0 0, 1 1))";
  BOOST_CHECK_EQUAL(verdict({ring}), "valid 2");
  BOOST_CHECK_EQUAL(joined(read({ring}).unchecked), "linestring");
  check_round_trip({ring, {.container = "box:4,4"}}, "wkt");
  check_refused({with(ring, "3 2, 1 2", "2 3, 3 2")}, "sample: line 2", "arcs");
  check_refused({with(nested_squares, "2 1, 2 2", "2 1 2 2")}, "sample: line 2", "a comma ends it");
  check_refused({with(nested_squares, "POLYGON", "POLYGN")}, "sample: line 1", "not a geometry");
  check_refused({with(nested_squares, "1 1))", "1 1)")}, "sample: line 3", "expected ')'");
}

BOOST_AUTO_TEST_CASE(geojson_features) {
  BOOST_CHECK_EQUAL(verdict({features}), "valid 6");
  BOOST_CHECK_EQUAL(verdict({with(features, R"("radius": 1)", R"("radius": 1.0000000000000000001)")}), "overlap");
  BOOST_CHECK_EQUAL(joined(read({with(features, R"("radius": 1)", "")}).unchecked), "Point");
  check_round_trip({features}, "geojson");
  check_refused({with(features, "[2, 2]", "[2]")}, "sample: line 5", "[x, y]");
}

BOOST_AUTO_TEST_CASE(an_independent_set_stays_where_it_is) {
  const Packing packing = read({nested_squares, {.goal = Goal::independent_set}});
  BOOST_CHECK_EQUAL(packing.instance->items.size(), 2);
  BOOST_CHECK_EQUAL(places(packing), "; ");
  BOOST_CHECK_EQUAL(verdict(packing), "overlap");
  Sample turned = svg("<rect width='2' height='1' transform='rotate(30 5 5)'/><circle cx='9' cy='9' r='1'/>");
  turned.options.goal = Goal::independent_set;
  BOOST_CHECK_EQUAL(verdict(turned), "valid 2");
}

BOOST_AUTO_TEST_CASE(copies_of_a_sheet_are_drawn_apart) {
  const Written written = write(read_all({R"({"certipack": 1, "instance": {"goal": "pack-all",
      "containers": [{"shape": {"box": [1, 1]}, "quantity": 2}], "items": [{"shape": {"box": [1, 1]}, "quantity": 2}]},
      "placements": [{"item": 0, "at": [0, 0]}, {"item": 0, "at": [0, 0], "sheet": 1}]})"}),
                                "geojson");
  BOOST_CHECK_EQUAL(verdict({written.text}), "valid 2");
  BOOST_CHECK_EQUAL(written.lost, "the stock of containers; where the sheets lie, as they are drawn side by side");
}

BOOST_AUTO_TEST_CASE(svg_transforms_are_exact) {
  const std::string pair =
      "<g transform='translate(5,5) scale(-2 2) rotate(33)'><rect id='a' width='1' height='1'/><use href='#a' "
      "x='1'/></g>";
  BOOST_CHECK_EQUAL(places(svg(pair)), "5 5 -33deg; 5 5 -33deg");
  BOOST_CHECK_EQUAL(verdict(svg(pair)), "valid 2");
  BOOST_CHECK_EQUAL(verdict(svg(with(pair, "x='1'", "x='0.999999999999999999999999'"))), "overlap");
  BOOST_CHECK_EQUAL(places(svg("<circle cx='1' r='1px' transform='matrix(3 4 -4 3 1 1)rotate(90)'/>")), "-3 4");
  check_refused(svg("<circle r='1' transform='scale(1 2)'/>"), "sample: line 2", "ellipse");
  check_refused(svg("<rect width='1' height='1' transform='rotate(10) translate(1) rotate(10)'/>"),
                "sample: line 2", "two odd rotations");
  check_refused(svg("<rect width='1' height='1' transform='skewX(10)'/>"), "sample: line 2", "skewX");
  check_refused(svg("<rect width='1' height='1' style='transform: scale(2)'/>"), "sample: line 2", "style");
}

BOOST_AUTO_TEST_CASE(svg_paths_and_holes) {
  const std::string frame =
      "<rect class='bin' width='4' height='4'/><path d='M0 0H4V4H0z m1,1v2h2v-2z'/><polygon points='1,1 3,1 "
      "1.0.3e1'/>";
  BOOST_CHECK_EQUAL(verdict(svg(frame)), "valid 2");
  const std::string same_way = with(frame, "v2h2v-2", "h2v2h-2");
  check_refused(svg(same_way), "sample: line 2", "evenodd");
  BOOST_CHECK_EQUAL(verdict(svg("<g style='fill-rule:evenodd'>" + same_way + "</g>")), "valid 2");
  BOOST_CHECK_EQUAL(verdict(svg("<path fill-rule='evenodd' d='M0 0h2v2h-2z M1 1h3v3h-3z'/>")), "overlap");
  BOOST_CHECK_EQUAL(joined(read(svg(frame + "<line x2='1'/><path fill='none' d='M0 0h1v1'/>")).unchecked),
                    "<line>; open lines");
  check_refused(svg("\n<path d='M0 0h1a1 1 0 0 1 0 2z'/>"), "sample: line 3", "curve or arc");
  check_refused(svg("<rect width='2' height='2' rx='1'/>"), "sample: line 2", "rounded");
  check_refused(svg("<g id='a'><use href='#a'/></g>"), "sample: line 2", "limit of 100");
  check_refused(svg("<use href='other.svg#a'/>"), "sample: line 2", "in this file");
}

BOOST_AUTO_TEST_CASE(references_that_multiply_are_refused_at_once) {
  std::string groups = "<rect id='a0' width='1' height='1'/>";
  std::string blocks = "0 BLOCK 2 a0 " + dxf_square("0", 0, 1) + "0 ENDBLK ";
  for (int level = 1; level <= 40; ++level) {
    const std::string use = "<use href='#a" + std::to_string(level - 1) + "'/>";
    const std::string insert = "0 INSERT 2 a" + std::to_string(level - 1) + " 10 0 20 0 ";
    groups += "<g id='a" + std::to_string(level) + "'>" + use + use + "</g>";
    blocks += "0 BLOCK 2 a" + std::to_string(level) + " " + insert + insert + "0 ENDBLK ";
  }
  check_refused(svg(groups), "sample: line 1", "limit of 10000000");
  check_refused(dxf("0 INSERT 2 a40 10 0 20 0 ", blocks), "sample", "limit of 10000000");
  check_refused(dxf("0 INSERT 2 a ", "0 BLOCK 2 a 0 INSERT 2 a 0 ENDBLK "), "sample: line 10",
                "limit of 100 on nesting");
}

BOOST_AUTO_TEST_CASE(dxf_entities) {
  const std::string sheet = dxf_square("SHEET", 0, 4);
  const std::string lines = "0 LINE 10 2 20 0 11 4 21 0 0 LINE 10 4 20 0 11 4 21 2 0 LINE 10 4 20 2 11 2 21 0 ";
  const std::string old_polyline =
      "0 POLYLINE 10 0 20 0 70 1 0 VERTEX 10 0 20 2 0 VERTEX 10 2 20 4 0 VERTEX 10 0 20 4 0 SEQEND ";
  BOOST_CHECK_EQUAL(verdict(dxf(sheet + dxf_square("0", 0, 2) + lines + old_polyline + "0 CIRCLE 10 3 20 3 40 1 ")),
                    "valid 4");
  BOOST_CHECK_EQUAL(places(dxf("0 CIRCLE 10 3 20 3 40 1 230 -1 ")), "-3 3");
  const std::string block = "0 BLOCK 2 part 10 1 20 1 " + dxf_square("0", 1, 2) + "0 ENDBLK ";
  BOOST_CHECK_EQUAL(verdict(dxf(sheet + "0 INSERT 2 PART 10 4 20 0 50 90 41 4 42 4 ", block)), "valid 1");
  BOOST_CHECK_EQUAL(verdict(dxf(sheet + "0 INSERT 2 part 10 4 20 0 50 89 ", block)), "outside");
  check_refused(dxf("0 ARC 10 0 20 0 "), "sample: line 12", "'ARC'");
  check_refused(dxf(sheet + "42 0.5 "), "sample: line 36", "bulge");
  check_refused(dxf(with(sheet, "70 1", "70 0")), "sample: line 12", "not closed");
  check_refused(dxf(with(lines, "21 2", "21 2.001")), "sample: line 12", "do not close");
  check_refused({with(dxf(sheet).text, "0\nENDSEC\n0\nEOF\n", "")}, "sample: line 34", "truncated");
}

BOOST_AUTO_TEST_CASE(dxf_loops_are_holes_only_on_request) {
  const std::string loops =
      dxf_square("sheet", 0, 9) + dxf_square("cut", 0, 6) + dxf_square("inner", 1, 5) + dxf_square("cut", 2, 4);
  BOOST_CHECK_EQUAL(verdict(dxf(loops)), "overlap");
  BOOST_CHECK(warns(dxf(loops), "dxf-nested"));
  BOOST_CHECK_EQUAL(verdict(dxf(with(loops, "inner", "Holes"))), "valid 2");
  const ReadOptions nested{.format = "dxf-nested"};
  BOOST_CHECK_EQUAL(verdict({dxf(loops).text, nested}), "valid 2");
  BOOST_CHECK_EQUAL(verdict({dxf(loops + "0 CIRCLE 10 5.8 20 3 40 0.3 ").text, nested}), "overlap");
  BOOST_CHECK_EQUAL(read({dxf(loops + "0 CIRCLE 10 5.5 20 3 40 0.3 ").text, nested}).unchecked.size(), 1);
  check_refused({dxf(with(loops, "sheet", "0")).text, nested}, "sample: line 12", "--container largest");
}

BOOST_AUTO_TEST_SUITE_END()
