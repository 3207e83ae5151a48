// Convex polygons as Grandoni, Husić, Mari and Tinguely give them: d directions v_i, then their opposites, and for
// each polygon 2d offsets p_i. The polygon is where x · v_i^⊥ <= p_i, with (a, b)^⊥ = (b, -a).

#include "core/formats/item_index.hpp"
#include "core/formats/support/json_fields.hpp"
#include "core/formats/support/outline.hpp"
#include "core/formats/support/writing.hpp"
#include "core/geometry/directions.hpp"
#include "core/geometry/half_spaces.hpp"
#include "core/io/json_writer.hpp"
#include "core/numbers/spelling.hpp"

namespace certipack {
namespace {

bool detect_oriented_polygons(const Source& source) {
  return source.looks_like_json() && source.json().has("directions") && source.json().has("polygons");
}

std::vector<Point2> read_directions(Json list, NumberMode mode) {
  std::vector<Point2> directions;
  for (const Json entry : list) {
    const Point2 direction = read_pair(entry, mode);
    if (direction == Point2()) entry.fail("a direction cannot be zero");
    for (const Point2& earlier : directions) {
      if (offset_of(direction, earlier) == 0) entry.fail("this direction is parallel to an earlier one");
    }
    directions.push_back(direction);
  }
  if (directions.size() < 2) list.fail("a polygon needs two directions or more");
  return directions;
}

Ring read_outline(Json list, const std::vector<Point2>& directions, NumberMode mode) {
  const std::size_t count = directions.size();
  if (list.size() != 2 * count)
    list.fail("expected " + std::to_string(2 * count) + " offsets, two for each direction");
  std::vector<Number> offsets;
  for (const Json entry : list) offsets.push_back(entry.number(mode));
  for (std::size_t i = 0; i < count; ++i) {
    if (offsets[i] + offsets[count + i] <= 0) list.fail("these offsets leave no area");
  }
  std::vector<Point> outline;
  for (const auto& [first, second] : {std::pair(offsets[0], offsets[1]),
                                      {-offsets[count], offsets[1]},
                                      {-offsets[count], -offsets[count + 1]},
                                      {offsets[0], -offsets[count + 1]}}) {
    const Point2 corner = meeting_point(directions[0], first, directions[1], second);
    outline.push_back({corner.x, corner.y});
  }
  for (std::size_t i = 2; i < count; ++i) {
    outline = clipped(outline, {directions[i].y, -directions[i].x}, offsets[i]);
    outline = clipped(outline, {-directions[i].y, directions[i].x}, offsets[count + i]);
  }
  Ring ring;
  for (const Point& corner : outline) ring.push_back({corner[0], corner[1]});
  ring = corners_of(ring);
  if (ring.size() < 3) list.fail("these offsets leave no area");
  return ring;
}

Document read_oriented_polygons(const Source& source, const ReadContext& context) {
  if (context.options.goal.value_or(Goal::independent_set) != Goal::independent_set)
    source.fail(0, "the goal of a file of directions and offsets is independent-set");
  const NumberMode mode = context.options.numbers;
  JsonFields root(source.json());
  const std::vector<Point2> directions = read_directions(root.at("directions"), mode);
  Packing packing{.solution = Solution()};
  Instance instance{.file = source.name(), .goal = Goal::independent_set};
  UniqueIds ids;
  for (Json entry : root.at("polygons")) {
    const auto index = static_cast<std::uint32_t>(instance.items.size());
    Item& item = instance.items.emplace_back(Item{.id = std::to_string(index), .line = entry.line()});
    if (entry.is_object()) {
      JsonFields fields(entry);
      if (const auto id = fields.find("id")) item.id = id->name();
      if (const auto value = fields.find("value")) item.value = value->number(mode);
      entry = fields.at("offsets");
      fields.note_rest("polygons.", packing.unchecked);
    }
    item.id = ids.add(item.id, index);
    item.parts.emplace_back(Polygon{read_outline(entry, directions, mode), {}});
    packing.solution->placements.push_back({.item = index, .line = item.line});
  }
  root.note_rest("", packing.unchecked);
  packing.instance = std::make_shared<Instance>(std::move(instance));
  return document_of(std::move(packing));
}

void write_number(JsonWriter& out, const Number& number) {
  if (!number.is_rational()) throw InputError("the directions format holds only rational numbers");
  const auto decimal = spell_decimal(number);
  decimal ? out.raw(*decimal) : out.string(spell(number));
}

std::vector<Ring> placed_outlines(const Packing& packing) {
  std::vector<Ring> outlines;
  for (const Placement& placement : packing.solution->placements) {
    Item item = packing.instance->items[placement.item];
    if (item.ball() == nullptr) item.parts[0] = Shape(polygon_of(item.parts[0], placement));
    try {
      outlines.push_back(convex_outline(item, 2));
    } catch (const BadValue& error) {
      throw InputError("the directions format cannot hold item " + in_quotes(item.id) + ": it " + error.what());
    }
  }
  return outlines;
}

std::string write_oriented_polygons(std::span<const Packing> packings, Losses& lost) {
  const Packing& packing = only_solution(packings, "directions");
  require_plane(*packing.instance, "directions");
  note_losses(packing, Goal::independent_set, {Feature::values}, lost);
  if (!packing.instance->containers.empty()) add_note(lost, "the containers");
  const std::vector<Ring> outlines = placed_outlines(packing);
  const auto directions = outlines.empty() ? std::vector<Point2>{{0, 1}, {-1, 0}} : edge_directions(outlines);
  JsonWriter out;
  out.begin_object(JsonWriter::Layout::line_each).key("directions").begin_array();
  for (const Point2& direction : directions) {
    write_number(out.begin_array(), direction.x);
    write_number(out, direction.y);
    out.end();
  }
  out.end().key("polygons").begin_array(JsonWriter::Layout::line_each);
  for (std::size_t i = 0; i < outlines.size(); ++i) {
    const Item& item = packing.instance->items[packing.solution->placements[i].item];
    out.begin_object().key("id").string(item.id);
    if (item.value != 1) write_number(out.key("value"), item.value);
    out.key("offsets").begin_array();
    for (const Point2& direction : directions) write_number(out, offset_range(outlines[i], direction).second);
    for (const Point2& direction : directions) write_number(out, -offset_range(outlines[i], direction).first);
    out.end().end();
  }
  return out.end().end().text() + "\n";
}

}  // namespace

extern const Format oriented_polygons_format = {.name = "directions",
                                                .detect = detect_oriented_polygons,
                                                .read = read_oriented_polygons,
                                                .write = write_oriented_polygons,
                                                .takes_goal = true};

}  // namespace certipack
