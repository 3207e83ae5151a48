// Text DXF of closed polylines, circles, runs of lines that close, and blocks of those. A layer names the role.

#include <algorithm>
#include <map>

#include "core/formats/layouts/drawing_writers.hpp"
#include "core/formats/layouts/dxf_records.hpp"
#include "core/formats/layouts/nesting.hpp"
#include "core/formats/layouts/transform.hpp"
#include "core/formats/support/segments.hpp"
#include "core/io/text.hpp"
#include "core/limits.hpp"

namespace certipack {
namespace layouts {
namespace {

using Records = std::span<const DxfRecord>;

enum Code : int {
  name = 2,
  layer = 8,
  x = 10,
  end_x = 11,
  radius = 40,
  scale_x = 41,
  scale_y = 42,
  bulge = 42,
  angle = 50,
  paper_space = 67,
  flags = 70,
  column_count = 70,
  row_count = 71,
  vertex_count = 90,
  normal_x = 210,
};
constexpr int to_next_axis = 10;  ///< from the code of an x to that of its y, and on to z

/// What the entities of a block inherit from its INSERT.
struct State {
  Transform transform;
  Role role = Role::part;
  std::string_view block;
};

class DxfReader {
 public:
  DxfReader(const Source& source, NumberMode mode)
      : source_(source), sections_(read_dxf_sections(source)), mode_(mode) {}

  Drawing read() {
    for (Records rest = sections_.blocks; !rest.empty();) {
      const Records block = take_through(rest, "ENDBLK");
      if (!blocks_.emplace(lower_case(block[0].text(name)), block).second)
        source_.fail(block[0].line, "two blocks share a name");
    }
    drawing_budget().spend(expansion_of(sections_.entities, 0).size);
    read_entities(sections_.entities, {});
    return std::move(drawing_);
  }

 private:
  /// Takes the records up to a closing mark, and returns them without it.
  Records take_through(Records& rest, std::string_view mark) const {
    const auto end = std::ranges::find(rest, mark, &DxfRecord::type);
    if (end == rest.end() || end == rest.begin())
      source_.fail(rest[0].line, "the " + std::string(mark) + " is missing or out of place");
    const Records taken(rest.begin(), end);
    rest = rest.subspan(taken.size() + 1);
    return taken;
  }

  Number number(const DxfPair& pair) const {
    try {
      return parse_literal(pair.value, mode_);
    } catch (const BadValue& error) {
      source_.fail(pair.line, error.what());
    }
  }
  Number number(const DxfRecord& record, int code, const Number& otherwise) const {
    return record.find(code) != nullptr ? number(*record.find(code)) : otherwise;
  }
  Number number(const DxfRecord& record, int code) const {
    if (record.find(code) == nullptr)
      source_.fail(record.line, "the " + std::string(record.type) + " lacks group " + std::to_string(code));
    return number(*record.find(code));
  }
  Point2 point(const DxfRecord& record, int code) const {
    return {number(record, code), number(record, code + to_next_axis)};
  }
  std::int64_t flags_of(const DxfRecord& record) const { return number(record, flags, 0).integer().value_or(-1); }

  /// An entity drawn from below has its x axis reversed.
  Transform own_transform(const DxfRecord& entity, Transform transform) const {
    if (number(entity, normal_x, 0) != 0 || number(entity, normal_x + to_next_axis, 0) != 0) {
      throw BadValue("the entity does not lie in the xy plane");
    }
    if (number(entity, normal_x + 2 * to_next_axis, 1) < 0) transform.scale(-1, 1);
    return transform;
  }

  static Role role_of(const DxfRecord& entity, const State& state) {
    const Role own = role_named(entity.text(layer));
    return own == Role::part ? state.role : own;
  }

  Records block_of(const DxfRecord& insert) const {
    constexpr std::int64_t external = 4;
    const auto found = blocks_.find(lower_case(insert.text(name)));
    if (found == blocks_.end() || (flags_of(found->second[0]) & external) != 0) {
      source_.fail(insert.line, "the file has no block " + in_quotes(insert.text(name)));
    }
    return found->second;
  }

  /// Found before anything is drawn. A vertex is two pairs.
  Expansion expansion_of(Records records, int depth) {
    Expansion total;
    for (const DxfRecord& record : records) {
      Expansion own{record.pairs.size() / 2 + 1};
      if (record.type == "INSERT") {
        const Records block = block_of(record);
        if (!expansions_.contains(block.data()) && depth < limits::nesting)
          expansions_[block.data()] = expansion_of(block, depth + 1);
        own = expansions_[block.data()];
        if (depth + ++own.height > limits::nesting) {
          source_.fail(record.line, "blocks pass the limit of " + std::to_string(limits::nesting) + " on nesting");
        }
      }
      total = {std::min(total.size + own.size, most_expanded + 1), std::max(total.height, own.height)};
    }
    return total;
  }

  void read_entities(Records rest, const State& state) {
    while (!rest.empty()) {
      const DxfRecord& entity = rest[0];
      try {
        read_entity(rest, state);
      } catch (const BadValue& error) {
        source_.fail(entity.line, error.what());
      }
    }
  }

  void read_entity(Records& rest, const State& state) {
    const DxfRecord& entity = rest[0];
    const bool is_on_paper = number(entity, paper_space, 0) != 0;
    if (entity.type == "LINE" && !is_on_paper) return add(entity, state.transform.polygon(take_lines(rest)), state);
    const Records own =
        entity.type == "POLYLINE" ? take_through(rest, "SEQEND") : std::exchange(rest, rest.subspan(1)).first(1);
    if (is_on_paper || is_any(entity.type, {"TEXT", "MTEXT", "ATTRIB", "ATTDEF", "DIMENSION", "LEADER",
                                            "MULTILEADER", "POINT", "VIEWPORT"})) {
      add_note(drawing_.warnings, "text, points, dimensions and paper space are taken as annotation");
    } else if (entity.type == "POLYLINE" || entity.type == "LWPOLYLINE") {
      add_polyline(own, state);
    } else if (entity.type == "CIRCLE") {
      add(entity, own_transform(entity, state.transform).circle(point(entity, x), number(entity, radius)), state);
    } else if (entity.type == "INSERT") {
      read_insert(entity, state);
    } else if (is_any(entity.type, {"HATCH", "IMAGE", "WIPEOUT", "XLINE", "RAY"})) {
      add_note(drawing_.unchecked, std::string(entity.type));
    } else if (entity.type != "SEQEND") {
      throw BadValue("the entity " + in_quotes(entity.type) +
                     " is not supported; export closed polylines without arcs");
    }
  }

  Ring take_lines(Records& rest) {
    SegmentChain chain;
    for (; !chain.is_closed() && !rest.empty() && rest[0].type == "LINE"; rest = rest.subspan(1)) {
      if (!chain.extend(point(rest[0], x), point(rest[0], end_x))) break;
    }
    if (!chain.is_closed())
      throw BadValue("the LINEs from here on do not close end to end; join them into polylines");
    return chain.take();
  }

  /// A POLYLINE has a record for each vertex, after a point of its own that means nothing.
  Ring read_vertices(Records records) {
    Ring ring;
    std::size_t ys = 0;
    for (const DxfRecord& record : records.size() > 1 ? records.subspan(1) : records) {
      if (records.size() > 1 && record.type != "VERTEX") throw BadValue("the POLYLINE lacks its SEQEND");
      for (const DxfPair& pair : record.pairs) {
        if (pair.code == x) ring.push_back({number(pair), {}});
        if (pair.code == x + to_next_axis && ++ys == ring.size()) ring.back().y = number(pair);
        if (pair.code == x ? ys + 1 != ring.size() : ys > ring.size())
          source_.fail(pair.line, "a vertex lacks its x or y");
        if (pair.code == bulge && number(pair) != 0)
          source_.fail(pair.line, "a bulge draws an arc, which is not supported");
        if ((pair.code == 40 || pair.code == 41 || pair.code == 43) && number(pair) != 0)
          add_note(drawing_.unchecked, "the widths of polylines");
      }
    }
    if (ys != ring.size()) throw BadValue("a vertex lacks its y");
    return ring;
  }

  void add_polyline(Records records, const State& state) {
    constexpr std::int64_t closed = 1;
    constexpr std::int64_t spatial = 8;
    constexpr std::int64_t curve_or_mesh = 2 | 4 | 16 | 64;
    const DxfRecord& entity = records[0];
    if ((flags_of(entity) & curve_or_mesh) != 0) throw BadValue("fitted curves and meshes are not supported");
    Ring ring = read_vertices(records);
    if (number(entity, vertex_count, ring.size()) != ring.size())
      throw BadValue("the polyline has another number of vertices than it states");
    if (ring.empty() || ((flags_of(entity) & closed) == 0 && ring.front() != ring.back()))
      throw BadValue("the polyline is not closed");
    const Transform transform =
        (flags_of(entity) & spatial) != 0 ? state.transform : own_transform(entity, state.transform);
    add(entity, transform.polygon(std::move(ring)), state);
  }

  void read_insert(const DxfRecord& insert, const State& outer) {
    const Records records = block_of(insert);
    if (number(insert, column_count, 1) > 1 || number(insert, row_count, 1) > 1)
      throw BadValue("an array of inserts is not supported; explode it");
    State state{own_transform(insert, outer.transform), role_of(insert, outer), insert.text(name)};
    const DxfRecord& block = records[0];
    state.transform.translate(point(insert, x).x, point(insert, x).y);
    state.transform.rotate(number(insert, angle, 0));
    state.transform.scale(number(insert, scale_x, 1), number(insert, scale_y, 1));
    state.transform.translate(-number(block, x, 0), -number(block, x + to_next_axis, 0));
    read_entities(records.subspan(1), state);
  }

  void add(const DxfRecord& entity, Drawn drawn, const State& state) {
    drawn.role = role_of(entity, state);
    drawn.name = state.block;
    drawn.line = entity.line;
    drawing_.shapes.push_back(std::move(drawn));
  }

  const Source& source_;
  DxfSections sections_;
  NumberMode mode_;
  std::map<std::string, Records> blocks_;
  std::map<const DxfRecord*, Expansion> expansions_;  ///< by block
  Drawing drawing_;
};

/// A loop in a part may be a hole, or a part that overlaps it. Only the user can say, so by default it is a part.
Document read_dxf(const Source& source, const ReadContext& context) {
  Drawing drawing = DxfReader(source, context.options.numbers).read();
  std::vector<Drawn> trial = drawing.shapes;
  mark_largest_as_sheet(trial, context.options);
  mark_nested_holes(trial);
  if (!std::ranges::equal(trial, drawing.shapes, [](const Drawn& a, const Drawn& b) {
        return a.role != Role::hole || b.role == Role::hole;
      })) {
    drawing.warnings.emplace_back("loops inside parts count as parts; if they are holes, give --format dxf-nested");
  }
  return document_of(std::move(drawing), source, context);
}

Document read_nested(const Source& source, const ReadContext& context) {
  Drawing drawing = DxfReader(source, context.options.numbers).read();
  mark_largest_as_sheet(drawing.shapes, context.options);
  const auto outermost = shape_around_all(drawing.shapes);
  if (outermost && drawing.shapes[*outermost].role == Role::part && context.options.container.empty()) {
    source.fail(drawing.shapes[*outermost].line,
                "this loop holds all others; give --container largest if it is the sheet, else --container none");
  }
  mark_nested_holes(drawing.shapes);
  return document_of(std::move(drawing), source, context);
}

}  // namespace
}  // namespace layouts

extern const Format dxf_format = {.name = "dxf",
                                  .detect = layouts::opens_dxf,
                                  .read = layouts::read_dxf,
                                  .write = layouts::write_dxf,
                                  .takes_table_options = true};
extern const Format nested_dxf_format = {
    .name = "dxf-nested", .read = layouts::read_nested, .write = layouts::write_dxf, .takes_table_options = true};

}  // namespace certipack
