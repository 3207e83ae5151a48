// Rectangles where they lie, such as the labels of a map: a row has two corners, or one corner and a size.

#include <array>

#include "core/error.hpp"
#include "core/formats/item_index.hpp"
#include "core/formats/support/named_rows.hpp"
#include "core/formats/support/outline.hpp"
#include "core/formats/support/writing.hpp"

namespace certipack {
namespace {

struct BoxColumns {
  std::array<std::string_view, 4> names;
  bool gives_size = false;
};

const BoxColumns* columns_of(const Source& source) {
  static constexpr std::array<BoxColumns, 7> known = {{{{"xmin", "ymin", "xmax", "ymax"}},
                                                       {{"x_min", "y_min", "x_max", "y_max"}},
                                                       {{"minx", "miny", "maxx", "maxy"}},
                                                       {{"x1", "y1", "x2", "y2"}},
                                                       {{"x0", "y0", "x1", "y1"}},
                                                       {{"x", "y", "width", "height"}, true},
                                                       {{"x", "y", "w", "h"}, true}}};
  for (const BoxColumns& columns : known) {
    const auto& [a, b, c, d] = columns.names;
    if (NamedRows::has_header(source, {a, b, c, d})) return &columns;
  }
  return nullptr;
}

bool detect_rectangle_csv(const Source& source) { return columns_of(source) != nullptr; }

Shape read_box(NamedRows& rows, const BoxColumns& columns, NumberMode mode) {
  Point corner;
  Point sides;
  for (const std::size_t axis : {0, 1}) {
    corner.push_back(rows.number(columns.names[axis], mode));
    sides.push_back(rows.number(columns.names[2 + axis], mode) - (columns.gives_size ? 0 : corner[axis]));
    if (sides[axis] > 0) continue;
    rows.fail(in_quotes(columns.names[2 + axis]) + " must be more than " +
              (columns.gives_size ? "0" : in_quotes(columns.names[axis])));
  }
  return {Box{std::move(sides)}, std::move(corner)};
}

std::string_view first_present(const NamedRows& rows, std::initializer_list<std::string_view> names) {
  for (const std::string_view name : names) {
    if (rows.has(name)) return name;
  }
  return {};
}

Document read_rectangle_csv(const Source& source, const ReadContext& context) {
  const BoxColumns* columns = columns_of(source);
  if (columns == nullptr) source.fail(1, "expected a header with xmin, ymin, xmax, ymax or x, y, width, height");
  if (context.options.goal.value_or(Goal::independent_set) != Goal::independent_set)
    source.fail(0, "the goal of a file of rectangles is independent-set");
  Packing packing{.solution = Solution()};
  NamedRows rows(source, {columns->names[0], columns->names[1], columns->names[2], columns->names[3]},
                 packing.warnings);
  const std::string_view id = first_present(rows, {"id", "name", "label"});
  const std::string_view value = first_present(rows, {"value", "weight"});
  Instance instance{.file = source.name(), .goal = Goal::independent_set};
  UniqueIds ids;
  while (rows.next()) {
    const auto index = static_cast<std::uint32_t>(instance.items.size());
    Item& item = instance.items.emplace_back(Item{.line = rows.line()});
    if (!id.empty()) item.id = rows.text(id);
    if (item.id.empty()) item.id = std::to_string(index);
    if (!id.empty()) item.id = ids.add(item.id, index);
    if (!value.empty()) item.value = rows.number(value, context.options.numbers);
    item.parts.push_back(read_box(rows, *columns, context.options.numbers));
    packing.solution->placements.push_back({.item = index, .line = rows.line()});
  }
  if (!instance.items.empty()) rows.note_rest({"name", "label"}, packing.unchecked);
  packing.instance = std::make_shared<Instance>(std::move(instance));
  return document_of(std::move(packing));
}

std::string quoted_cell(const std::string& text, Losses& lost) {
  const auto is_plain = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_' || c == '-' || c == '.'; };
  if (std::ranges::all_of(text, is_plain)) return text;
  std::string cell = text;
  std::ranges::replace_if(
      cell, [](char c) { return c == '"' || c == '\n' || c == '\r'; }, '_');
  if (cell != text) add_note(lost, "quotes and line breaks in ids");
  return '"' + cell + '"';
}

std::string write_rectangle_csv(std::span<const Packing> packings, Losses& lost) {
  const Packing& packing = only_solution(packings, "rectangles");
  require_plane(*packing.instance, "rectangles");
  note_losses(packing, Goal::independent_set, {Feature::values}, lost);
  if (!packing.instance->containers.empty()) add_note(lost, "the containers");
  // The id goes last, where no name can pass for the label of a row of totals.
  std::string text = "xmin,ymin,xmax,ymax,value,id\n";
  for (const Placement& placement : packing.solution->placements) {
    const Item& item = packing.instance->items[placement.item];
    const auto box = item.parts.size() == 1 ? upright_box(item.parts[0], 2, placement) : std::nullopt;
    if (!box)
      throw InputError("the rectangles format cannot hold item " + in_quotes(item.id) +
                       ": it is no upright rectangle");
    for (const Number& number : {box->low[0], box->low[1], box->high[0], box->high[1], item.value})
      text += decimal_text(number, lost) + ",";
    text += quoted_cell(item.id, lost) + "\n";
  }
  return text;
}

}  // namespace

extern const Format rectangle_csv_format = {.name = "rectangles",
                                            .detect = detect_rectangle_csv,
                                            .read = read_rectangle_csv,
                                            .write = write_rectangle_csv,
                                            .takes_goal = true};

}  // namespace certipack
