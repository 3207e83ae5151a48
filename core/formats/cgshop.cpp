// The JSON files of the CG:SHOP 2024 contest: polygons that are only translated, in one polygon, for the most
// value.

#include <algorithm>

#include "core/formats/format.hpp"
#include "core/formats/item_index.hpp"
#include "core/formats/missing_instance.hpp"
#include "core/formats/support/outline.hpp"
#include "core/formats/support/writing.hpp"
#include "core/io/json.hpp"
#include "core/io/json_writer.hpp"
#include "core/io/text.hpp"
#include "core/numbers/spelling.hpp"
#include "core/parallel.hpp"

namespace certipack {
namespace {

bool is_whole(const Number& value) {
  return value.integer() || (value.is_rational() && value.rational().get_den() == 1);
}

Shape read_polygon(Json json, NumberMode mode) {
  const Json xs = json.at("x");
  const Json ys = json.at("y");
  Ring ring(xs.size());
  if (ys.size() != ring.size()) json.fail("`x` and `y` differ in length");
  auto x = xs.begin();
  auto y = ys.begin();
  for (Point2& vertex : ring) {
    vertex = {(*x).number(mode), (*y).number(mode)};
    ++x;
    ++y;
  }
  return {Polygon{std::move(ring), {}}};
}

void check_count(Json root, std::string_view key, std::size_t found) {
  const auto stated = root.find(key);
  if (stated && stated->integer() != static_cast<std::int64_t>(found)) {
    stated->fail("`" + std::string(key) + "` is " + std::string(stated->raw()) + ", but " + std::to_string(found) +
                 " are listed");
  }
}

Packing read_instance(Json root, const Source& source, const ReadOptions& options) {
  Packing packing;
  packing.unchecked = root.keys_outside({"type", "instance_name", "num_items", "container", "items", "meta"});
  auto instance = std::make_shared<Instance>();
  instance->file = source.name();
  if (const auto name = root.find("instance_name")) instance->name = name->name();
  Container& container = instance->containers.emplace_back();
  container.shape = read_polygon(root.at("container"), options.numbers);
  container.line = root.at("container").line();
  const std::vector<Json> entries = root.at("items").elements();
  check_count(root, "num_items", entries.size());
  instance->items.resize(entries.size());
  std::vector<std::vector<std::string>> extra_keys(entries.size() / 1024 + 1);
  parallel_ranges(entries.size(), 1024, options.threads, [&](std::size_t begin, std::size_t end) {
    for (std::size_t index = begin; index < end; ++index) {
      const Json entry = entries[index];
      Item& item = instance->items[index];
      item.id = std::to_string(index);
      item.line = entry.line();
      item.parts.push_back(read_polygon(entry, options.numbers));
      item.value = entry.at("value").number(options.numbers);
      item.quantity = entry.at("quantity").integer();
      for (std::string& key : entry.keys_outside({"x", "y", "value", "quantity"})) {
        add_note(extra_keys[begin / 1024], "items." + key);
      }
    }
  });
  for (const std::string& key : root.at("container").keys_outside({"x", "y"})) {
    add_note(packing.unchecked, "container." + key);
  }
  for (const auto& keys : extra_keys) {
    for (const std::string& key : keys) add_note(packing.unchecked, key);
  }
  packing.instance = std::move(instance);
  return packing;
}

Packing read_solution(Json root, const Source& source, const ReadContext& context) {
  if (!context.instance) {
    const auto name = root.find("instance_name");
    throw MissingInstance(source, "a CG:SHOP solution needs its instance; give the instance file before it",
                          name ? name->name() : "");
  }
  Packing packing;
  packing.instance = context.instance;
  packing.unchecked = root.keys_outside(
      {"type", "instance_name", "num_included_items", "item_indices", "x_translations", "y_translations", "meta"});
  if (const auto name = root.find("instance_name"); name && name->name() != context.instance->name) {
    packing.warnings.push_back("the solution names the instance " + in_quotes(name->name()) + ", not " +
                               in_quotes(context.instance->name));
  }
  const Json indices = root.at("item_indices");
  const std::size_t count = indices.size();
  for (const Json list : {root.at("x_translations"), root.at("y_translations")}) {
    if (list.size() != count) list.fail("the translations and `item_indices` differ in length");
  }
  check_count(root, "num_included_items", count);
  Solution& solution = packing.solution.emplace();
  solution.placements.reserve(count);
  auto x = root.at("x_translations").begin();
  auto y = root.at("y_translations").begin();
  bool has_strings = false;
  bool has_fractions = false;
  for (const Json index : indices) {
    Placement& placement = place_by_position(solution, *context.instance, index.integer(), index.line());
    placement.at = {(*x).number(context.options.numbers), (*y).number(context.options.numbers)};
    has_strings |= index.is_string() || (*x).is_string() || (*y).is_string();
    has_fractions |= !std::ranges::all_of(placement.at, is_whole);
    ++x;
    ++y;
  }
  if (has_strings)
    packing.warnings.emplace_back("numbers are written as strings, which the contest would not accept");
  if (has_fractions)
    packing.warnings.emplace_back("a translation is not an integer, which the contest would not accept");
  return packing;
}

bool is_solution(Json root) { return root.has("item_indices") || root.has("x_translations"); }

bool detect_cgshop(const Source& source) {
  if (!source.looks_like_json()) return false;
  const Json root = source.json();
  const bool has_type = root.has("type") && root.at("type").is_string();
  return (has_type && lower_case(root.at("type").string()).starts_with("cgshop2024")) || is_solution(root) ||
         (root.has("items") && root.has("container") && root.at("container").has("x"));
}

Document read_cgshop(const Source& source, const ReadContext& context) {
  const Json root = source.json();
  const bool solution = is_solution(root) || !root.has("items");
  const std::string expected = solution ? "cgshop2024_solution" : "cgshop2024_instance";
  if (const auto type = root.find("type"); type && lower_case(type->string()) != expected) {
    type->fail("the type is " + in_quotes(type->string()) + ", but the content is that of a " + expected);
  }
  return document_of(solution ? read_solution(root, source, context)
                              : read_instance(root, source, context.options));
}

void write_polygon(JsonWriter& out, const Shape& shape, Losses& lost) {
  const Polygon polygon = polygon_of(shape);
  if (!polygon.holes.empty()) throw InputError("the cgshop format has no holes");
  for (const auto coordinate : {&Point2::x, &Point2::y}) {
    out.key(coordinate == &Point2::x ? "x" : "y").begin_array();
    for (const Point2& vertex : polygon.outer) out.raw(decimal_text(vertex.*coordinate, lost));
    out.end();
  }
}

std::string write_instance(const Packing& packing, Losses& lost) {
  const Instance& instance = *packing.instance;
  if (instance.containers.empty() || instance.containers[0].walls != Walls::closed) {
    throw InputError("the cgshop format needs a closed container");
  }
  note_losses(packing, Goal::max_value, {Feature::values, Feature::unplaced_items}, lost);
  JsonWriter out;
  out.begin_object(JsonWriter::Layout::line_each).key("type").string("cgshop2024_instance");
  out.key("instance_name").string(instance.name).key("num_items").integer(instance.items.size());
  write_polygon(out.key("container").begin_object(), instance.containers[0].shape, lost);
  out.end().key("items").begin_array(JsonWriter::Layout::line_each);
  for (const Item& item : instance.items) {
    if (item.parts.size() != 1) throw InputError("in the cgshop format an item is one polygon");
    if (!item.rotations.is_fixed()) add_note(lost, "the allowed rotations");
    write_polygon(out.begin_object(), item.parts[0], lost);
    out.key("value").raw(decimal_text(item.value, lost)).key("quantity").integer(item.quantity).end();
  }
  return out.end().end().text() + "\n";
}

std::string write_cgshop(std::span<const Packing> packings, Losses& lost) {
  require_plane(*packings[0].instance, "cgshop");
  if (packings.size() == 1 && !packings[0].solution) return write_instance(packings[0], lost);
  const Packing& packing = only_solution(packings, "cgshop");
  const Solution& solution = *packing.solution;
  note_solution_losses(solution, lost);
  JsonWriter out;
  out.begin_object(JsonWriter::Layout::line_each).key("type").string("cgshop2024_solution");
  out.key("instance_name")
      .string(packing.instance->name)
      .key("num_included_items")
      .integer(solution.placements.size());
  out.key("meta").begin_object().key("approach").string("certipack").end().key("item_indices").begin_array();
  for (const Placement& placement : solution.placements) {
    out.integer(placement.item);
    if (placement.mirror || placement.rotation.kind() != Rotation::Kind::none)
      add_note(lost, "rotations and mirroring");
    if (placement.container != 0 || placement.sheet != 0) add_note(lost, "the sheet of each placement");
    if (placement.radius) add_note(lost, "the radii");
  }
  out.end();
  for (const std::size_t axis : {0, 1}) {
    out.key(axis == 0 ? "x_translations" : "y_translations").begin_array();
    for (const Placement& placement : solution.placements) {
      const Number offset = placement.at.empty() ? Number() : placement.at[axis];
      if (!is_whole(offset)) add_note(lost, "the fractions of translations, which the contest wants as integers");
      out.raw(spell(round_to_places(approximate(offset, 256), 0, Rounding::nearest)));
    }
    out.end();
  }
  return out.end().text() + "\n";
}

}  // namespace

extern const Format cgshop_format = {
    .name = "cgshop", .detect = detect_cgshop, .read = read_cgshop, .write = write_cgshop, .takes_instance = true};

}  // namespace certipack
