#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/io/source.hpp"
#include "core/io/text.hpp"
#include "core/numbers/literal.hpp"

namespace certipack {

struct Row {
  std::uint32_t line = 0;
  /// Trimmed and without their quotes; empty ones at the end are dropped.
  std::vector<std::string_view> cells;
};

/// Reads tabular text as people save it: separated by blanks, tabs, commas or semicolons (the last two with decimal
/// commas too), with quotes, empty rows, and comments that start with `#`, `%` or `//`.
class RowReader {
 public:
  /// How many rows may stand above a header or the data.
  static constexpr int most_titles = 30;

  explicit RowReader(const Source& source);

  /// The next row that is neither empty nor a comment; false at the end.
  bool next(Row& row);
  /// The last whole-line comment that next() passed, split like a row: NumPy writes a header that way.
  Row last_comment() const;
  /// If single tabs separate the cells of this header, the last row read, each tab ends a cell from now on, so that
  /// an empty cell keeps its place. Otherwise a run of blanks and tabs is one separator.
  void keep_empty_cells_under(const Row& header);

  /// These throw InputError with file and line, also for a cell that is missing.
  Number number(const Row& row, std::size_t column, NumberMode mode);
  Number number_in(std::string_view cell, std::uint32_t line, NumberMode mode);
  std::int64_t integer(const Row& row, std::size_t column, std::int64_t least = INT64_MIN,
                       std::int64_t most = INT64_MAX);

  /// Throws InputError if the row sums up the others: with a label in front it would pass for data.
  void refuse_totals(const Row& row) const;

  /// Whether the cell is meant as a number, good or bad.
  static bool is_numeric(std::string_view cell);
  /// Whether the row is a title or a header rather than data, even damaged data.
  static bool is_heading(const Row& row);

 private:
  void split(std::string_view line, Row& row) const;
  void restore_leading_cells(Row& row) const;
  std::string plain_literal(std::string_view cell, std::uint32_t line);

  const Source& source_;
  std::string_view rest_;
  std::string_view comment_;
  std::string_view indentation_;  ///< of the last row
  std::ptrdiff_t header_tabs_ = 0;
  std::ptrdiff_t header_cells_ = 0;
  std::uint32_t line_ = 0;
  std::uint32_t comment_line_ = 0;
  char separator_;
  bool seen_decimal_comma_ = false;
  bool seen_decimal_point_ = false;
};

/// Whether the file is text, and neither JSON nor XML.
bool may_hold_rows(const Source& source);
/// Moves past the titles at the start, and warns of each.
void skip_titles(RowReader& reader, const Source& source, std::vector<std::string>& warnings);
std::string skipped_title(const Source& source, const Row& row);

}  // namespace certipack
