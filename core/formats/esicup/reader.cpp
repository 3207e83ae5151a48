// ESICUP's nesting XML: boards and a lot of pieces that refer to a list of polygons, and any number of solutions.

#include <algorithm>
#include <map>

#include "core/formats/esicup/esicup.hpp"
#include "core/formats/item_index.hpp"
#include "core/formats/support/expansion.hpp"
#include "core/formats/support/outline.hpp"
#include "core/formats/support/segments.hpp"
#include "core/formats/support/xml.hpp"
#include "core/io/text.hpp"

namespace certipack {
namespace esicup {
namespace {

using Names = std::initializer_list<std::string_view>;
using pugi::xml_node;

class Reader {
 public:
  Reader(const Source& source, const ReadContext& context)
      : xml_(source), source_(source), mode_(context.options.numbers) {
    common_.instance = context.instance;
  }

  Document read() {
    const xml_node root = xml_.root();
    note_rest(root, {"name", "author", "date", "description", "verticesOrientation", "coordinatesOrigin", "problem",
                     "polygons", "nfps", "ifps", "raster", "solutions"});
    if (!common_.instance) common_.instance = read_instance(root);
    for (const xml_node problem : child_elements(root, "problem")) {
      for (const xml_node board : child_elements(xml_.child(problem, "boards"), "piece")) {
        if (!boards_.emplace(xml_.attribute(board, "id"), boards_.size()).second)
          xml_.fail(board, "two boards share an id");
      }
    }
    const ItemIndex items(*common_.instance);
    std::vector<Solution> solutions;
    for (const xml_node list : child_elements(root, "solutions")) {
      note_rest(list, {"solution"});
      for (const xml_node solution : child_elements(list, "solution"))
        solutions.push_back(read_solution(solution, items));
    }
    if (solutions.empty()) return document_of(common_);
    Document document;
    for (Solution& solution : solutions) {
      Packing& packing = document.packings.emplace_back(common_);
      packing.solution = std::move(solution);
      if (solutions.size() > 1) packing.label = "solution " + std::to_string(document.packings.size() - 1);
    }
    return document;
  }

 private:
  void note_rest(xml_node node, Names children, Names attributes = {}) {
    const std::string prefix = std::string(local_name(node)) + ".";
    for (const xml_node child : child_elements(node)) {
      if (is_any(local_name(child), children)) continue;
      add_note(common_.unchecked, prefix + std::string(local_name(child)));
    }
    for (const pugi::xml_attribute attribute : node.attributes()) {
      const std::string_view name = attribute.name();
      if (name.starts_with("xmlns") || name.starts_with("xsi:")) continue;
      if (!is_any(name, attributes)) add_note(common_.unchecked, prefix + attribute.name());
    }
  }

  Number number(xml_node node, const char* name) const { return xml_.number(node, name, mode_); }
  Number number_or_zero(xml_node node, const char* name) const {
    return node.attribute(name).empty() ? Number() : number(node, name);
  }

  Ring read_ring(xml_node polygon) {
    note_rest(polygon, {"lines", "xMin", "xMax", "yMin", "yMax", "perimeter", "area"}, {"id", "nVertices"});
    SegmentChain chain;
    for (const xml_node segment : child_elements(xml_.child(polygon, "lines"))) {
      if (local_name(segment) != "segment") xml_.fail(segment, "an outline may hold only straight <segment>s");
      note_rest(segment, {}, {"n", "x0", "y0", "x1", "y1"});
      xml_.located(segment, [&] {
        chain.add({number(segment, "x0"), number(segment, "y0")}, {number(segment, "x1"), number(segment, "y1")});
      });
    }
    return xml_.located(polygon, [&] {
      Ring ring = chain.take();
      budget_.spend(ring.size());
      return ring;
    });
  }

  std::vector<Shape> read_components(xml_node piece) {
    const std::vector<xml_node> components = child_elements(piece, "component");
    if (components.empty()) xml_.fail(piece, "the piece has no <component>");
    std::vector<Shape> shapes;
    for (const xml_node component : components) {
      note_rest(component, {}, {"idPolygon", "type", "xOffset", "yOffset"});
      if (number_or_zero(component, "type") != number_or_zero(components[0], "type")) {
        add_note(common_.unchecked, "component.type");
      }
      const std::string id = xml_.attribute(component, "idPolygon");
      if (polygons_.count(id) != 1) xml_.fail(component, "there must be exactly one polygon " + in_quotes(id));
      Shape& shape = shapes.emplace_back(Polygon{read_ring(polygons_.find(id)->second), {}});
      const Point offset{number_or_zero(component, "xOffset"), number_or_zero(component, "yOffset")};
      if (offset != Point(2)) shape.at = offset;
    }
    return shapes;
  }

  /// The first component is the board; any other is a flaw in it.
  Container read_board(xml_node piece) {
    note_rest(piece, {"component", "orientation"}, {"id", "quantity"});
    const std::vector<Shape> shapes = read_components(piece);
    const auto corners = xml_.located(piece, [&] { return upright_box(shapes[0], 2); });
    Container board{corners ? box_between(*corners) : shapes[0]};
    for (std::size_t i = 1; i < shapes.size(); ++i) board.obstacles.push_back({shapes[i], {}, {}});
    board.quantity = xml_.count(piece, "quantity");
    board.line = xml_.line(piece);
    return board;
  }

  Item read_item(xml_node piece) {
    note_rest(piece, {"component", "orientation"}, {"id", "quantity"});
    Item item{xml_.attribute(piece, "id"), read_components(piece), xml_.count(piece, "quantity")};
    item.line = xml_.line(piece);
    for (const xml_node orientation : child_elements(piece, "orientation")) {
      for (const xml_node rule : child_elements(orientation)) {
        if (local_name(rule) != "enumeration") xml_.fail(rule, "orientations must be listed as <enumeration>s");
        note_rest(rule, {}, {"angle"});
        item.rotations.degrees.push_back({number(rule, "angle"), number(rule, "angle")});
      }
    }
    return item;
  }

  std::vector<xml_node> pieces_in(xml_node list) {
    note_rest(list, {"piece"});
    return child_elements(list, "piece");
  }

  std::shared_ptr<const Instance> read_instance(xml_node root) {
    for (const xml_node polygon : child_elements(xml_.child(root, "polygons"), "polygon")) {
      polygons_.emplace(xml_.attribute(polygon, "id"), polygon);
    }
    auto instance = std::make_shared<Instance>();
    instance->file = source_.name();
    for (const xml_node name : child_elements(root, "name")) instance->name = text_of(name);
    const xml_node problem = xml_.child(root, "problem");
    note_rest(problem, {"boards", "lot"});
    for (const xml_node piece : pieces_in(xml_.child(problem, "boards")))
      instance->containers.push_back(read_board(piece));
    for (const xml_node piece : pieces_in(xml_.child(problem, "lot"))) instance->items.push_back(read_item(piece));
    instance->goal = goal_for(instance->containers);
    return instance;
  }

  std::uint32_t board_of(xml_node placement) const {
    if (boards_.size() <= 1 && common_.instance->containers.size() == 1 &&
        (boards_.empty() || placement.attribute("idBoard").empty())) {
      return 0;
    }
    const std::string id = xml_.attribute(placement, "idBoard");
    if (!boards_.contains(id)) xml_.fail(placement, "the problem has no board " + in_quotes(id));
    return boards_.at(id);
  }

  void read_motion(xml_node node, Placement& placement) const {
    const std::string mirror = lower_case(trimmed(node.attribute("mirror").as_string("none")));
    if (mirror != "none" && mirror != "horizontal" && mirror != "vertical") {
      xml_.fail(node, "`mirror` is none, horizontal or vertical, not " + in_quotes(mirror));
    }
    placement.mirror = mirror != "none";
    placement.rotation = Rotation::degrees(number_or_zero(node, "angle") + (mirror == "vertical" ? 180 : 0));
    placement.at = {number(node, "x"), number(node, "y")};
  }

  void read_claim(xml_node parent, Solution& solution) {
    for (const xml_node width : child_elements(parent, "solutionWidth")) {
      const std::string text = text_of(width);
      if (text.empty()) continue;
      if (common_.instance->goal == Goal::min_length) {
        solution.claim = xml_.located(width, [&] { return rounded_claim(text); });
      } else {
        add_note(common_.unchecked, "solutionWidth");
      }
    }
  }

  Solution read_solution(xml_node node, const ItemIndex& items) {
    note_rest(node, {"placement", "usagePercentage", "extraInfo", "solutionWidth"});
    Solution solution;
    std::map<std::uint32_t, std::map<std::int64_t, std::uint32_t>> sheets;  // by board, then by the file's number
    for (const xml_node entry : child_elements(node, "placement")) {
      note_rest(entry, {}, {"idPiece", "idBoard", "boardNumber", "x", "y", "angle", "mirror"});
      Placement& placement = items.place(solution, xml_.attribute(entry, "idPiece"), xml_.line(entry));
      read_motion(entry, placement);
      placement.container = board_of(entry);
      auto& numbers = sheets[placement.container];
      const std::int64_t stated = entry.attribute("boardNumber").empty() ? 1 : xml_.count(entry, "boardNumber");
      placement.sheet = numbers.emplace(stated, numbers.size()).first->second;
    }
    read_claim(node, solution);
    for (const xml_node extra : child_elements(node, "extraInfo")) read_claim(extra, solution);
    return solution;
  }

  const XmlDocument xml_;
  const Source& source_;
  NumberMode mode_;
  Packing common_;  ///< what the file's packings share
  std::multimap<std::string, xml_node> polygons_;
  std::map<std::string, std::uint32_t> boards_;
  ExpansionBudget budget_{"vertices", most_repeated};
};

bool detect(const Source& source) { return xml_root_name(source) == "nesting"; }

Document read(const Source& source, const ReadContext& context) { return Reader(source, context).read(); }

}  // namespace
}  // namespace esicup

extern const Format esicup_format = {.name = "esicup",
                                     .detect = esicup::detect,
                                     .read = esicup::read,
                                     .write = esicup::write,
                                     .takes_instance = true};

}  // namespace certipack
