// Balls in JSON: rows `[[x, y, r], ...]`, objects `[{"x", "y", "r"}, ...]` as d3 writes them, either under a key
// such as `circles`, or `{"centers": [[x, y], ...], "radii": [...]}`.

#include "core/formats/tables/ball_table.hpp"
#include "core/formats/tables/writers.hpp"
#include "core/io/json.hpp"
#include "core/numbers/expression.hpp"

namespace certipack {
namespace {

std::optional<std::string_view> first_key(Json object, std::initializer_list<std::string_view> keys) {
  for (const std::string_view key : keys) {
    if (object.has(key) && object.at(key).is_array()) return key;
  }
  return std::nullopt;
}

std::optional<std::string_view> rows_key(Json root) { return first_key(root, {"circles", "spheres", "balls"}); }
std::optional<std::string_view> centres_key(Json root) { return first_key(root, {"centers", "centres"}); }

/// A string may hold an expression, as in the native format.
Number value_of(Json cell, const ReadContext& context) {
  const NumberMode mode = context.options.numbers;
  if (!cell.is_string()) return cell.number(mode);
  return cell.located([&] { return parse_expression(cell.string(), mode, context.tower); });
}

void end_row(BallTable& table, Json row) {
  if (table.lines.empty()) table.columns = table.cells.size();
  table.lines.push_back(row.line());
  if (table.cells.size() != table.columns * table.rows()) row.fail("this row differs in length from the first");
}

/// Only the geometry is read: d3 leaves the user's own data in the same objects.
void add_object(BallTable& table, Json row, const ReadContext& context) {
  if (row.has("children")) row.fail("this is a hierarchy, whose circles nest; give one level of it as a list");
  std::vector<std::string> names;
  for (const auto& [key, value] : row.members()) {
    const ColumnRole role = role_of_column(key);
    if (role != ColumnRole::ignored && role != ColumnRole::unknown) names.push_back(key);
  }
  if (table.lines.empty()) table.header = names;
  if (names.empty()) row.fail("expected a ball with x, y and r");
  for (const std::string& name : table.header) table.cells.push_back(value_of(row.at(name), context));
  if (names.size() != table.header.size()) row.fail("this ball has other coordinates than the first");
}

BallTable read_rows(Json rows, const ReadContext& context) {
  BallTable table;
  for (const Json row : rows) {
    if (row.is_object() && (table.lines.empty() || !table.header.empty())) {
      add_object(table, row, context);
    } else {
      if (!table.header.empty()) row.fail("lists and objects are mixed");
      for (const Json cell : row) table.cells.push_back(value_of(cell, context));
    }
    end_row(table, row);
  }
  return table;
}

BallTable read_centres(Json centres, std::optional<Json> radii, const ReadContext& context) {
  if (radii && radii->size() != centres.size()) radii->fail("the centres and the radii differ in number");
  const std::vector<Json> sizes = radii ? radii->elements() : std::vector<Json>();
  BallTable table;
  for (const Json centre : centres) {
    for (const Json cell : centre) table.cells.push_back(value_of(cell, context));
    if (radii) table.cells.push_back(value_of(sizes[table.rows()], context));
    end_row(table, centre);
  }
  for (std::size_t column = 0; column < table.columns; ++column)
    table.header.push_back("x" + std::to_string(column));
  if (radii && table.columns > 0) table.header.back() = "r";
  return table;
}

bool detect_json_table(const Source& source) {
  return source.looks_like_json() &&
         (source.json().is_array() || rows_key(source.json()) || centres_key(source.json()));
}

Document read_json_table(const Source& source, const ReadContext& context) {
  const Json root = source.json();
  if (root.is_array()) return document_of(packing_from_table(read_rows(root, context), source, context));
  const std::string_view key = rows_key(root).value_or(centres_key(root).value_or("circles"));
  const bool by_centres = key.starts_with("cent");
  const BallTable table =
      by_centres ? read_centres(root.at(key), root.find("radii"), context) : read_rows(root.at(key), context);
  Packing packing = packing_from_table(table, source, context);
  for (const std::string& other : root.keys_outside({key, by_centres ? "radii" : key}))
    add_note(packing.unchecked, other);
  return document_of(std::move(packing));
}

}  // namespace

extern const Format json_table_format = {.name = "json-table",
                                         .detect = detect_json_table,
                                         .read = read_json_table,
                                         .write = tables::write_json,
                                         .takes_instance = true,
                                         .takes_table_options = true};

}  // namespace certipack
