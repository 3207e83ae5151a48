#include "core/formats/tables/text_table.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "core/formats/tables/writers.hpp"

namespace certipack {
namespace {

bool names_columns(const Row& row) {
  return std::ranges::count(row.cells, ColumnRole::coordinate, role_of_column) >= 1 &&
         std::ranges::none_of(row.cells, RowReader::is_numeric);
}

/// pandas names columns 0, 1, ... and leaves the name of its index empty.
bool is_numbered_header(const Row& row) {
  for (std::size_t column = 1; column < row.cells.size(); ++column) {
    if (row.cells[column] != std::to_string(column - 1)) return false;
  }
  return row.cells[0].empty();
}

/// Leaves the first row of data in `row`, or no cells there.
std::vector<std::string> read_header(RowReader& reader, Row& row, const Source& source,
                                     std::vector<std::string>& warnings) {
  Row header;
  Row unnamed;
  bool more = reader.next(row);
  for (; more && (RowReader::is_heading(row) || is_numbered_header(row)); more = reader.next(row)) {
    if (!header.cells.empty() && row.cells.size() == header.cells.size() && !names_columns(row)) break;
    if (names_columns(row)) {
      header = row;
    } else {
      unnamed = row;
      warnings.push_back(skipped_title(source, row));
    }
  }
  if (!more) row.cells.clear();
  if (const Row comment = reader.last_comment();
      header.cells.empty() && comment.cells.size() == row.cells.size() && names_columns(comment)) {
    header = comment;
  }
  if (header.cells.empty() && unnamed.cells.size() == row.cells.size() && !unnamed.cells.empty()) {
    const auto is_size = [](ColumnRole role) { return role == ColumnRole::radius || role == ColumnRole::diameter; };
    if (std::ranges::any_of(unnamed.cells, is_size, role_of_column)) header = unnamed;  // so that it is not misread
  }
  std::vector<std::string> names(header.cells.begin(), header.cells.end());
  if (!names.empty() && names.size() + 1 == row.cells.size() && (row.cells[0] == "0" || row.cells[0] == "1")) {
    names.insert(names.begin(), "index");
  }
  return names;
}

bool detect_text_table(const Source& source) {
  if (!may_hold_rows(source)) return false;
  RowReader reader(source);
  Row row;
  for (int tries = 0; tries < RowReader::most_titles && reader.next(row); ++tries) {
    if (!RowReader::is_heading(row) || names_columns(row)) return true;
  }
  return false;
}

Document read_text_table(const Source& source, const ReadContext& context) {
  RowReader reader(source);
  std::vector<std::string> warnings;
  const BallTable table = read_text_table(reader, source, context.options.numbers, warnings);
  Packing packing = packing_from_table(table, source, context);
  packing.warnings.insert(packing.warnings.begin(), warnings.begin(), warnings.end());
  return document_of(std::move(packing));
}

}  // namespace

BallTable read_text_table(RowReader& reader, const Source& source, NumberMode mode,
                          std::vector<std::string>& warnings) {
  BallTable table;
  Row row;
  table.header = read_header(reader, row, source, warnings);
  table.columns = row.cells.size();
  std::vector<bool> is_label(table.columns);
  for (std::size_t column = 0; column < std::min(table.columns, table.header.size()); ++column) {
    const ColumnRole role = role_of_column(table.header[column]);
    is_label[column] =
        (role == ColumnRole::ignored || role == ColumnRole::unknown) && !RowReader::is_numeric(row.cells[column]);
  }
  const auto expected_rows = static_cast<std::size_t>(std::ranges::count(source.text(), '\n') + 1);
  table.lines.reserve(expected_rows);
  table.cells.reserve(std::min(expected_rows * table.columns, source.text().size()));
  for (bool more = !row.cells.empty(); more; more = reader.next(row)) {
    reader.refuse_totals(row);
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      table.cells.push_back(column < table.columns && is_label[column] ? Number()
                                                                       : reader.number(row, column, mode));
    }
    if (row.cells.size() != table.columns) {
      source.fail(row.line, "this row has " + std::to_string(row.cells.size()) + " columns, but the first has " +
                                std::to_string(table.columns));
    }
    table.lines.push_back(row.line);
  }
  return table;
}

extern const Format text_table_format = {.name = "table",
                                         .detect = detect_text_table,
                                         .read = read_text_table,
                                         .write = tables::write_text,
                                         .takes_instance = true,
                                         .takes_table_options = true};

}  // namespace certipack
