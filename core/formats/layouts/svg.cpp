// Any SVG of straight outlines and circles. Coordinates stay as they are written, with y pointing down.

#include <algorithm>
#include <map>
#include <sstream>

#include "core/formats/layouts/drawing_writers.hpp"
#include "core/formats/layouts/nesting.hpp"
#include "core/formats/layouts/transform.hpp"
#include "core/formats/support/outline.hpp"
#include "core/formats/support/svg_syntax.hpp"
#include "core/formats/support/xml.hpp"
#include "core/io/text.hpp"
#include "core/limits.hpp"

namespace certipack {
namespace layouts {
namespace {

using pugi::xml_node;

/// A property from the `style` attribute alone; empty if it is not there.
std::string styled(xml_node node, std::string_view name) {
  if (node.attribute("style").empty()) return {};
  const std::string style = lower_case(node.attribute("style").value());
  std::string value;
  for (const std::string_view text : split_at(style, ';')) {
    const std::size_t colon = text.find(':');
    if (colon != std::string_view::npos && trimmed(text.substr(0, colon)) == name)
      value = trimmed(text.substr(colon + 1));
  }
  return value;
}

std::string property(xml_node node, const char* name) {
  const std::string value = styled(node, name);
  return value.empty() ? lower_case(trimmed(node.attribute(name).value())) : value;
}

Role role_of(xml_node node, Role inherited) {
  std::vector<std::string> names{node.attribute("id").value(), node.attribute("inkscape:label").value()};
  std::istringstream classes(node.attribute("class").value());
  for (std::string name; classes >> name;) names.push_back(name);
  for (const std::string& name : names) {
    if (role_named(name) != Role::part) return role_named(name);
  }
  return inherited;
}

void apply(const svg::Operation& operation, Transform& transform) {
  const std::vector<Number>& given = operation.arguments;
  const auto is = [&](std::string_view name, std::size_t count) {
    return operation.name == name && given.size() == count;
  };
  if (is("matrix", 6)) return transform.append({given[0], given[1], given[2], given[3], given[4], given[5]});
  if (is("translate", 1) || is("translate", 2))
    return transform.translate(given[0], given.size() == 2 ? given[1] : 0);
  if (is("scale", 1) || is("scale", 2)) return transform.scale(given[0], given.back());
  if (is("rotate", 1)) return transform.rotate(given[0]);
  if (!is("rotate", 3))
    throw BadValue("the transform " + in_quotes(operation.name) + " is not supported with these arguments");
  transform.translate(given[1], given[2]);
  transform.rotate(given[0]);
  transform.translate(-given[1], -given[2]);
}

/// What an element inherits.
struct State {
  Transform transform;
  Role role = Role::part;
  bool filled = true;
  bool even_odd = false;
};

class SvgReader {
 public:
  SvgReader(const Source& source, NumberMode mode) : xml_(source), mode_(mode) {}

  Drawing read() {
    if (local_name(xml_.root()) != "svg") xml_.fail(xml_.root(), "expected <svg>");
    survey(xml_.root());
    xml_.located(xml_.root(), [&] { budget_.spend(expanded_size(xml_.root(), 1)); });
    State state = state_within(xml_.root(), {});
    state.role = Role::part;  // the picture's own name says nothing about its shapes
    for (const xml_node child : child_elements(xml_.root())) visit(child, state);
    return std::move(drawing_);
  }

 private:
  void survey(xml_node node) {
    if (const auto id = node.attribute("id")) by_id_.emplace(id.value(), node);
    if (local_name(node) == "style" && lower_case(text_of(node)).find("transform") != std::string::npos) {
      xml_.fail(node, "transforms in a style sheet are not supported");
    }
    for (const xml_node child : child_elements(node)) survey(child);
  }

  xml_node target_of(xml_node use) const {
    const std::string link = use.attribute("href").as_string(use.attribute("xlink:href").value());
    if (!link.starts_with('#') || by_id_.count(link.substr(1)) != 1) {
      xml_.fail(use, "there must be exactly one element " + in_quotes(link) + " in this file");
    }
    return by_id_.find(link.substr(1))->second;
  }

  /// How many elements a node stands for, found before anything is drawn.
  std::size_t expanded_size(xml_node node, int depth) {
    auto known = expansions_.find(node);
    if (depth + (known != expansions_.end() ? known->second.height : 0) > limits::nesting) {
      xml_.fail(node, "references pass the limit of " + std::to_string(limits::nesting) + " on nesting");
    }
    if (known != expansions_.end()) return known->second.size;
    Expansion expansion;
    for (const xml_node inner : local_name(node) == "use" ? std::vector{target_of(node)} : child_elements(node)) {
      if (local_name(inner) == "defs") continue;
      expansion.size = std::min(expansion.size + expanded_size(inner, depth + 1), most_expanded + 1);
      expansion.height = std::max(expansion.height, expansions_[inner].height + 1);
    }
    return (expansions_[node] = expansion).size;
  }

  State state_within(xml_node node, State state) {
    for (const char* name : {"transform", "translate", "rotate", "scale", "d", "x", "y", "cx", "cy", "r"}) {
      if (!styled(node, name).empty())
        xml_.fail(node, in_quotes(name) + " in a style is not supported; make it an attribute");
    }
    if (!property(node, "transform-origin").empty()) xml_.fail(node, "transform-origin is not supported");
    for (const char* name : {"clip-path", "mask"}) {
      if (!is_any(property(node, name), {"", "none"})) add_note(drawing_.unchecked, name);
    }
    xml_.located(node, [&] {
      for (const auto& operation : svg::parse_transform(node.attribute("transform").value(), mode_))
        apply(operation, state.transform);
    });
    if (const std::string fill = property(node, "fill"); !fill.empty()) state.filled = fill != "none";
    if (const std::string rule = property(node, "fill-rule"); !rule.empty()) state.even_odd = rule == "evenodd";
    state.role = role_of(node, state.role);
    return state;
  }

  void visit(xml_node node, const State& outer) {
    const std::string_view name = local_name(node);
    const std::string_view full_name = node.name();
    if (is_any(name, {"defs", "symbol", "title", "desc", "metadata", "style", "clipPath", "mask", "marker",
                      "pattern", "linearGradient", "radialGradient", "filter"}) ||
        full_name.starts_with("sodipodi:") || full_name.starts_with("inkscape:")) {
      return;
    }
    if (name == "text") return add_note(drawing_.warnings, "text is taken as annotation");
    if (property(node, "display") == "none") return add_note(drawing_.unchecked, "hidden elements");
    if (name == "svg") xml_.fail(node, "an <svg> inside another is not supported");
    const State state = state_within(node, outer);
    if (name == "use") return visit_reference(node, state);
    if (name != "g" && name != "a") return xml_.located(node, [&] { draw(node, state); });
    for (const xml_node child : child_elements(node)) visit(child, state);
  }

  void visit_reference(xml_node use, State state) {
    xml_.located(use, [&] { state.transform.translate(length(use, "x"), length(use, "y")); });
    const xml_node target = target_of(use);
    if (local_name(target) != "symbol") return visit(target, state);
    if (!target.attribute("viewBox").empty()) xml_.fail(target, "a <symbol> with a viewBox is not supported");
    for (const xml_node child : child_elements(target)) visit(child, state_within(target, state));
  }

  Number length(xml_node node, const char* name) const {
    std::string_view text = trimmed(node.attribute(name).as_string("0"));
    if (text.ends_with("px")) text.remove_suffix(2);
    return parse_literal(text, mode_);
  }

  void draw(xml_node node, const State& state) {
    const std::string_view name = local_name(node);
    if (name == "rect") return draw_rectangle(node, state);
    if (name == "path") return draw_path(node, svg::parse_path(node.attribute("d").value(), mode_), state);
    if (name == "polygon" || name == "polyline") {
      svg::Subpath outline = svg::parse_points(node.attribute("points").value(), mode_);
      outline.closed |= name == "polygon";
      return draw_path(node, {std::move(outline)}, state);
    }
    if (name != "circle" && name != "ellipse") return add_note(drawing_.unchecked, "<" + std::string(name) + ">");
    if (name == "ellipse" && length(node, "rx") != length(node, "ry")) throw BadValue("ellipses are not supported");
    add(node,
        state.transform.circle({length(node, "cx"), length(node, "cy")},
                               length(node, name == "circle" ? "r" : "rx")),
        state);
  }

  void draw_rectangle(xml_node node, const State& state) {
    if (property(node, "width") == "100%" && property(node, "height") == "100%") {
      return add_note(drawing_.unchecked, "a <rect> that fills the picture");
    }
    if (length(node, "rx") != 0 || length(node, "ry") != 0) throw BadValue("rounded corners are not supported");
    const Point2 low{length(node, "x"), length(node, "y")};
    const Point2 high{low.x + length(node, "width"), low.y + length(node, "height")};
    if (high.x <= low.x || high.y <= low.y) throw BadValue("the sides of a rectangle must be positive");
    add(node, state.transform.polygon(rectangle_ring(low, high)), state);
  }

  /// Each outer ring is a part of its own, so that rings which overlap are found out.
  void draw_path(xml_node node, std::vector<svg::Subpath> subpaths, const State& state) {
    std::vector<Drawn> rings;
    for (svg::Subpath& subpath : subpaths) {
      budget_.spend(subpath.vertices.size());
      if (subpath.vertices.size() > 2 && (subpath.closed || state.filled)) {
        rings.push_back(state.transform.polygon(std::move(subpath.vertices)));
      } else {
        add_note(drawing_.unchecked, "open lines");
      }
    }
    if (rings.size() > 1) cut_holes(rings, state);
    for (Drawn& ring : rings) {
      if (ring.role != Role::hole) add(node, std::move(ring), state);
    }
  }

  static void cut_holes(std::vector<Drawn>& rings, const State& state) {
    const auto direction = [](const Drawn& ring) { return signed_area(ring.shape.as<Polygon>()->outer).sign(); };
    const auto enclosing = enclosing_shapes(rings);
    mark_nested_holes(rings);
    for (std::size_t index = 0; index < rings.size(); ++index) {
      if (rings[index].role != Role::hole) continue;
      Drawn& owner = rings[*enclosing[index]];
      if (state.filled && !state.even_odd && direction(owner) == direction(rings[index])) {
        throw BadValue(
            R"(an inner ring runs the same way as the outer, so it is filled; for a hole, set fill-rule="evenodd")");
      }
      add_hole(owner.shape, rings[index].shape);
    }
  }

  void add(xml_node node, Drawn drawn, const State& state) {
    drawn.role = state.role;
    drawn.name = node.attribute("id").value();
    drawn.line = xml_.line(node);
    drawing_.shapes.push_back(std::move(drawn));
  }

  const XmlDocument xml_;
  NumberMode mode_;
  std::multimap<std::string, xml_node> by_id_;
  std::map<xml_node, Expansion> expansions_;
  ExpansionBudget budget_ = drawing_budget();
  Drawing drawing_;
};

bool detect_svg(const Source& source) { return xml_root_name(source) == "svg"; }

Document read_svg(const Source& source, const ReadContext& context) {
  return document_of(SvgReader(source, context.options.numbers).read(), source, context);
}

}  // namespace
}  // namespace layouts

extern const Format svg_format = {.name = "svg",
                                  .detect = layouts::detect_svg,
                                  .read = layouts::read_svg,
                                  .write = layouts::write_svg,
                                  .takes_table_options = true};

}  // namespace certipack
