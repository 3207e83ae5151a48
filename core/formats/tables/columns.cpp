#include "core/formats/tables/columns.hpp"

#include <algorithm>
#include <cctype>
#include <map>

#include "core/io/text.hpp"

namespace certipack {
namespace {

/// A column's name without case, units and filler: "Center X (mm)" is "x".
std::string essence(std::string_view name) {
  std::string text = lower_case(name.substr(0, name.find_first_of("([")));
  std::erase_if(text, [](unsigned char c) { return std::isalnum(c) == 0; });
  for (const std::string_view filler : {"coordinate", "coord", "center", "centre", "position", "pos"}) {
    if (const auto at = text.find(filler); at != std::string::npos) text.erase(at, filler.size());
  }
  return text;
}

/// Orders the coordinate columns: x, y, z, w, or numbered ones.
std::optional<int> axis_rank(std::string name) {
  if (name.size() == 2 && (name[0] == 'c' || name[1] == 'c') && std::isalpha(name[1]) != 0) std::erase(name, 'c');
  if (name.size() == 1 && std::string_view("xyzw").find(name[0]) != std::string_view::npos) {
    return static_cast<int>(std::string_view("xyzw").find(name[0])) - 4;
  }
  const bool numbered = name.size() >= 2 && name.size() <= 5 && name[0] == 'x' &&
                        name.find_first_not_of("0123456789", 1) == std::string::npos;
  return numbered ? std::optional(std::stoi(name.substr(1))) : std::nullopt;
}

Columns by_name(const std::vector<std::string_view>& names, const Source& source, Packing& packing) {
  Columns columns;
  std::map<int, std::size_t> axes;
  for (std::size_t column = 0; column < names.size(); ++column) {
    const ColumnRole role = role_of_column(names[column]);
    bool repeated = false;
    if (role == ColumnRole::coordinate) {
      repeated = !axes.emplace(axis_rank(essence(names[column])).value_or(0), column).second;
    } else if (role == ColumnRole::radius || role == ColumnRole::diameter) {
      repeated = std::exchange(columns.size, column).has_value();
      columns.size_is_diameter = role == ColumnRole::diameter;
    } else if (role == ColumnRole::unknown) {
      add_note(packing.unchecked, "column " + std::string(names[column]));
    }
    if (repeated) source.fail(0, "the column " + in_quotes(names[column]) + " repeats another; use --columns");
  }
  for (const auto& axis : axes) columns.coordinates.push_back(axis.second);
  return columns;
}

bool first_column_counts_rows(const BallTable& table) {
  if (table.at(0, 0) != 0 && table.at(0, 0) != 1) return false;
  for (std::size_t row = 1; row < table.rows(); ++row) {
    if (table.at(row, 0) != table.at(0, 0) + row) return false;
  }
  return true;
}

/// Whether a first column that counts the rows makes no sense as x: half the centres or more would lie outside the
/// container or, with no container to tell, it alone is whole.
bool first_column_is_no_coordinate(const BallTable& table, const Container* container) {
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (table.at(row, table.columns - 1) <= 0) return true;  // and the last one is no radius
  }
  if (container == nullptr || container->walls != Walls::closed) {
    const auto whole =
        std::ranges::count_if(table.cells, [](const Number& cell) { return cell.integer().has_value(); });
    return table.rows() >= 4 && static_cast<std::size_t>(whole) < 2 * table.rows();
  }
  const Shape& shape = container->shape;
  std::optional<Number> far_end = shape.as<Ball>() != nullptr ? shape.as<Ball>()->radius : std::nullopt;
  if (const auto* box = shape.as<Box>()) far_end = box->sides[0];
  return far_end && table.rows() >= 2 &&
         table.at(table.rows() / 2, 0) >= *far_end + (shape.at.empty() ? 0 : shape.at[0]);
}

Columns by_count(const BallTable& table, const TableExpectation& expected, const Source& source,
                 const ReadOptions& options, Packing& packing) {
  const bool counts = table.columns >= 2 && first_column_counts_rows(table);
  const bool sizeless = !options.radius.empty();
  bool has_index = false;
  bool has_size = false;
  if (expected.dimension && table.columns != *expected.dimension + 1) {
    has_index = has_size = table.columns == *expected.dimension + 2 && counts;
    if (!has_index && table.columns != *expected.dimension) {
      source.fail(table.lines[0], "rows have " + std::to_string(table.columns) +
                                      " columns, which does not fit dimension " +
                                      std::to_string(*expected.dimension) + "; name them with --columns");
    }
  } else {
    const bool by_elimination = expected.dimension && (sizeless || options.goal == Goal::max_radius);
    has_index = counts && (expected.dimension || table.columns >= 3) &&
                (by_elimination || first_column_is_no_coordinate(table, expected.container));
    const std::size_t rest = table.columns - (has_index ? 1 : 0);
    has_size = expected.dimension ? !has_index : !expected.radii_known && rest > 2;
    if (counts && table.rows() >= 3 && !(has_index && by_elimination)) {
      packing.warnings.push_back(std::string("the first column counts the rows, and is read as ") +
                                 (has_index ? "an index" : "x") + "; say otherwise with --columns");
    }
  }
  Columns columns;
  if (has_size) columns.size = table.columns - 1;
  for (std::size_t column = has_index ? 1 : 0; column < columns.size.value_or(table.columns); ++column) {
    columns.coordinates.push_back(column);
  }
  return columns;
}

}  // namespace

ColumnRole role_of_column(std::string_view name) {
  const std::string text = essence(name);
  if (axis_rank(text)) return ColumnRole::coordinate;
  if (is_any(text, {"r", "rad", "radius", "radii"})) return ColumnRole::radius;
  if (is_any(text, {"d", "diam", "diameter"})) return ColumnRole::diameter;
  if (is_any(text, {"", "i", "n", "no", "nr", "id", "idx", "index", "number", "name", "label", "skip", "unnamed0",
                    "circle", "ball", "sphere"})) {
    return ColumnRole::ignored;
  }
  return ColumnRole::unknown;
}

Columns find_columns(const BallTable& table, const TableExpectation& expected, const Source& source,
                     const ReadOptions& options, Packing& packing) {
  std::vector<std::string_view> names(table.header.begin(), table.header.end());
  if (!options.columns.empty()) names = split_at(options.columns, ',');
  if (names.empty()) return by_count(table, expected, source, options, packing);
  if (names.size() != table.columns) {
    source.fail(table.lines[0], "rows have " + std::to_string(table.columns) + " columns, but " +
                                    std::to_string(names.size()) + " are named");
  }
  Columns columns = by_name(names, source, packing);
  if (columns.coordinates.empty() ||
      columns.coordinates.size() != expected.dimension.value_or(columns.coordinates.size())) {
    source.fail(table.lines[0], "the columns name " + std::to_string(columns.coordinates.size()) +
                                    " coordinates, which does not fit the container; name them with --columns");
  }
  if (!columns.size && !expected.radii_known && !packing.unchecked.empty()) {
    source.fail(table.lines[0], "no column is named as the radius, and " + packing.unchecked[0] +
                                    " may be it; name the columns with --columns, such as x,y,r or x,y,skip");
  }
  return columns;
}

}  // namespace certipack
