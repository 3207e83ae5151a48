#include "core/formats/layouts/drawing_writers.hpp"

#include "core/formats/layouts/export.hpp"
#include "core/formats/support/outline.hpp"
#include "core/formats/support/svg_writing.hpp"
#include "core/io/text.hpp"

namespace certipack::layouts {
namespace {

std::vector<Drawn> shapes_without_values(std::span<const Packing> packings, std::string_view format, Losses& lost) {
  std::vector<Drawn> shapes = drawn_shapes(packings, format, lost);
  for (const Drawn& drawn : shapes) {
    if (drawn.value.value_or(1) != 1) add_note(lost, "the items' values");
  }
  return shapes;
}

std::string svg_element(const Drawn& drawn, Losses& lost) {
  std::string label = " class=\"" + std::string(name_of(drawn.role)) + "\"";
  if (drawn.role != Role::part) {
    label += drawn.role == Role::sheet ? R"( fill="none")" : R"( fill="grey")";
  } else if (role_named(drawn.name) == Role::part) {
    label = " id=\"" + xml_escaped(drawn.name) + "\"";
  } else {
    add_note(lost, "ids of items that would read as a sheet, an obstacle or a hole");
  }
  if (const auto* polygon = drawn.shape.as<Polygon>())
    return "<path" + label + " d=\"" + svg::path_data(*polygon, lost) + "\"/>\n";
  return "<circle" + label + " cx=\"" + decimal_text(drawn.shape.at[0], lost) + "\" cy=\"" +
         decimal_text(drawn.shape.at[1], lost) + "\" r=\"" + decimal_text(radius_of(drawn.shape), lost) + "\"/>\n";
}

/// In the entities of AutoCAD R12, which every reader knows.
std::string dxf_entities(const Drawn& drawn, Losses& lost) {
  const auto point = [&](const Number& x, const Number& y) {
    return "10\n" + decimal_text(x, lost) + "\n20\n" + decimal_text(y, lost) + "\n";
  };
  const auto polyline = [&](const Ring& ring, Role role) {
    const std::string layer = "8\n" + std::string(name_of(role)) + "\n";
    std::string text = "0\nPOLYLINE\n" + layer + "66\n1\n70\n1\n";
    for (std::size_t i = 0; i + 1 < ring.size(); ++i) text += "0\nVERTEX\n" + layer + point(ring[i].x, ring[i].y);
    return text + "0\nSEQEND\n";
  };
  const auto* polygon = drawn.shape.as<Polygon>();
  if (polygon == nullptr) {
    return "0\nCIRCLE\n8\n" + std::string(name_of(drawn.role)) + "\n" +
           point(drawn.shape.at[0], drawn.shape.at[1]) + "40\n" + decimal_text(radius_of(drawn.shape), lost) + "\n";
  }
  std::string text = polyline(polygon->outer, drawn.role);
  for (const Ring& hole : polygon->holes) text += polyline(hole, Role::hole);
  return text;
}

}  // namespace

std::string write_svg(std::span<const Packing> packings, Losses& lost) {
  std::optional<Bounds> all;
  std::string elements;
  for (const Drawn& drawn : shapes_without_values(packings, "svg", lost)) {
    const Bounds own = bounds_of(drawn.shape, 2);
    if (!all) all = own;
    for (const std::size_t axis : {0, 1}) {
      all->low[axis] = std::min(all->low[axis], own.low[axis]);
      all->high[axis] = std::max(all->high[axis], own.high[axis]);
    }
    elements += svg_element(drawn, lost);
  }
  return svg::root_tag(all.value_or(Bounds{{0, 0}, {1, 1}})) + elements + "</svg>\n";
}

std::string write_dxf(std::span<const Packing> packings, Losses& lost) {
  std::string text = "0\nSECTION\n2\nENTITIES\n";
  for (const Drawn& drawn : shapes_without_values(packings, "dxf", lost)) text += dxf_entities(drawn, lost);
  add_note(lost, "the items' ids");
  return text + "0\nENDSEC\n0\nEOF\n";
}

}  // namespace certipack::layouts
