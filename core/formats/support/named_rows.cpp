#include "core/formats/support/named_rows.hpp"

#include <algorithm>

#include "core/formats/format.hpp"

namespace certipack {
namespace {

bool find_header(RowReader& reader, const Source& source, std::initializer_list<std::string_view> key_columns,
                 Row& row, std::vector<std::string>& warnings) {
  const auto is_named = [&](std::string_view column) {
    return std::ranges::any_of(row.cells, [&](std::string_view cell) { return lower_case(cell) == column; });
  };
  for (int titles = 0; titles < RowReader::most_titles && reader.next(row); ++titles) {
    if (std::ranges::all_of(key_columns, is_named)) return true;
    if (!RowReader::is_heading(row) && row.cells.size() > 1) return false;
    warnings.push_back(skipped_title(source, row));
  }
  return false;
}

}  // namespace

NamedRows::NamedRows(const Source& source, std::initializer_list<std::string_view> key_columns,
                     std::vector<std::string>& warnings)
    : source_(source), reader_(source) {
  if (!find_header(reader_, source, key_columns, header_, warnings)) {
    source.fail(header_.line, "expected a header with the columns " + joined(key_columns, ", "));
  }
  reader_.keep_empty_cells_under(header_);
  for (const std::string_view cell : header_.cells) {
    if (!cell.empty() && has(lower_case(cell)))
      source.fail(header_.line, "two columns are named " + in_quotes(cell));
    names_.push_back(lower_case(cell));
  }
  was_read_.resize(names_.size());
}

bool NamedRows::has_header(const Source& source, std::initializer_list<std::string_view> key_columns) {
  if (!may_hold_rows(source)) return false;
  RowReader reader(source);
  Row row;
  std::vector<std::string> titles;
  return find_header(reader, source, key_columns, row, titles);
}

bool NamedRows::next() {
  if (!reader_.next(row_)) return false;
  reader_.refuse_totals(row_);
  if (row_.cells.size() > names_.size()) {
    fail("this row has " + std::to_string(row_.cells.size()) + " columns, but the header names " +
         std::to_string(names_.size()));
  }
  return true;
}

bool NamedRows::has(std::string_view column) const { return std::ranges::find(names_, column) != names_.end(); }

std::size_t NamedRows::index_of(std::string_view column) {
  const auto index = static_cast<std::size_t>(std::ranges::find(names_, column) - names_.begin());
  if (index == names_.size()) source_.fail(header_.line, "the header lacks the column " + in_quotes(column));
  was_read_[index] = true;
  return index;
}

std::string_view NamedRows::text(std::string_view column) {
  const std::size_t index = index_of(column);
  return index < row_.cells.size() ? row_.cells[index] : std::string_view();
}

std::int64_t NamedRows::integer(std::string_view column, std::int64_t least, std::int64_t most) {
  return reader_.integer(row_, index_of(column), least, most);
}

bool NamedRows::flag(std::string_view column) {
  const std::string word = lower_case(text(column));
  return word == "true" || (word != "false" && integer(column, 0, 1) == 1);
}

void NamedRows::note_rest(std::initializer_list<std::string_view> harmless,
                          std::vector<std::string>& unchecked) const {
  for (std::size_t index = 0; index < names_.size(); ++index) {
    if (!was_read_[index] && !names_[index].empty() && !is_any(names_[index], harmless)) {
      add_note(unchecked, std::string(header_.cells[index]));
    }
  }
}

}  // namespace certipack
