#include "core/io/rows.hpp"

#include <algorithm>
#include <cctype>

#include "core/error.hpp"

namespace certipack {
namespace {

constexpr std::string_view minus_sign = "\xE2\x88\x92";

bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\r'; }

std::size_t comment_mark_length(std::string_view line) {
  if (line.starts_with("#N/A") || line.starts_with("#DIV") || line.starts_with("#NUM!") ||
      line.starts_with("#VALUE!") || line.starts_with("#REF!") || line.starts_with("#NAME?")) {
    return 0;  // a spreadsheet's failed cell is damaged data, and must not vanish as a comment
  }
  return line.starts_with("//") ? 2 : line.starts_with('#') || line.starts_with('%') ? 1 : 0;
}

/// What separates the cells of one line of data. A blank stands for runs of blanks and tabs.
char separator_of(std::string_view line) {
  line = trimmed(line.substr(0, line.find(" #")));
  if (line.find(';') != std::string_view::npos) return ';';
  bool commas_are_decimal = line.find_first_of(" \t") != std::string_view::npos;
  for (auto at = line.find(','); at != std::string_view::npos; at = line.find(',', at + 1)) {
    const bool between_digits = at > 0 && at + 1 < line.size() && is_digit(line[at - 1]) && is_digit(line[at + 1]);
    const bool alone_in_word = line.find(',', at + 1) >= line.find_first_of(" \t", at);
    commas_are_decimal &= between_digits && alone_in_word;
  }
  return line.find(',') != std::string_view::npos && !commas_are_decimal ? ',' : ' ';
}

/// The separator of most of the first lines that are mainly digits, so that a title has no say.
char detect_separator(std::string_view text) {
  std::string votes;
  char fallback = ' ';
  for (int seen = 0; !text.empty() && votes.size() < 25 && seen < 1000; ++seen) {
    const std::string_view line = trimmed(take_line(text));
    if (line.empty() || comment_mark_length(line) > 0) continue;
    if (line.size() == 5 && line.starts_with("sep=")) return line[4];
    fallback = separator_of(line);
    const auto letters = std::ranges::count_if(line, [](unsigned char c) { return std::isalpha(c) != 0; });
    const bool several_cells = line.find_first_of(" \t,;") != std::string_view::npos;
    if (several_cells && std::ranges::count_if(line, is_digit) > letters) votes += fallback;
  }
  if (votes.empty()) return fallback;
  return std::ranges::max(votes, {}, [&](char vote) { return std::ranges::count(votes, vote); });
}

std::string_view without_quotes(std::string_view cell) {
  if (cell.size() < 2 || cell.front() != '"' || cell.back() != '"') return cell;
  return trimmed(cell.substr(1, cell.size() - 2));
}

}  // namespace

RowReader::RowReader(const Source& source)
    : source_(source), rest_(source.text()), separator_(detect_separator(rest_)) {}

void RowReader::split(std::string_view line, Row& row) const {
  row.cells.clear();
  const bool by_blanks = separator_ == ' ';
  for (std::size_t start = 0; start <= line.size();) {
    while (start < line.size() && is_blank(line[start]) && (by_blanks || line[start] != separator_)) ++start;
    if (start == line.size() || (line[start] == '#' && comment_mark_length(line.substr(start)) > 0)) break;
    std::size_t end = start;
    bool in_quotation = false;
    for (; end < line.size(); ++end) {
      const char c = line[end];
      if (c == '"') in_quotation = !in_quotation;
      const bool ends_cell =
          c == separator_ || (is_blank(c) && (by_blanks || line.substr(end + 1).starts_with('#')));
      if (ends_cell && !in_quotation) break;
    }
    row.cells.push_back(without_quotes(trimmed(line.substr(start, end - start))));
    start = end + 1;
  }
  while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
}

/// Tabs beyond those before the header end empty cells, unless the row is full without them.
void RowReader::restore_leading_cells(Row& row) const {
  const std::ptrdiff_t lost = std::ranges::count(indentation_, '\t') - header_tabs_;
  if (lost > 0 && lost + std::ssize(row.cells) <= header_cells_) row.cells.insert(row.cells.begin(), lost, {});
}

bool RowReader::next(Row& row) {
  while (!rest_.empty()) {
    const std::string_view whole = take_line(rest_);
    const std::string_view line = trimmed(whole);
    row.line = ++line_;
    if (const std::size_t mark = line.empty() || is_digit(line[0]) ? 0 : comment_mark_length(line); mark > 0) {
      comment_ = line.substr(mark);
      comment_line_ = line_;
    } else if (line.size() != 5 || !line.starts_with("sep=")) {
      split(line, row);
      if (row.cells.empty()) continue;
      indentation_ = {whole.data(), line.data()};
      if (separator_ == '\t') restore_leading_cells(row);
      return true;
    }
  }
  return false;
}

Row RowReader::last_comment() const {
  Row row{comment_line_, {}};
  split(comment_, row);
  return row;
}

void RowReader::keep_empty_cells_under(const Row& header) {
  if (separator_ != ' ' || header.cells.size() < 2) return;
  const std::string_view names(header.cells.front().data(), header.cells.back().data());
  header_cells_ = std::ssize(header.cells);
  header_tabs_ = std::ranges::count(indentation_, '\t');
  if (std::ranges::count(names, '\t') + 1 == header_cells_) separator_ = '\t';
}

/// Undoes a spreadsheet's typography.
std::string RowReader::plain_literal(std::string_view cell, std::uint32_t line) {
  std::string literal(cell);
  for (auto at = literal.find(minus_sign); at != std::string::npos; at = literal.find(minus_sign)) {
    literal.replace(at, minus_sign.size(), "-");
  }
  if (const auto comma = literal.find(','); comma != std::string::npos) {
    const std::size_t whole_start = literal.find_first_not_of("+-");
    const bool may_group_thousands =
        literal.size() == comma + 4 && comma <= whole_start + 3 && literal[whole_start] != '0';
    if (literal.find_first_of(",.") != literal.find_last_of(",.") ||
        (may_group_thousands && separator_ != ';' && !seen_decimal_comma_)) {
      source_.fail(line, in_quotes(cell) + " may hold a thousands separator; write it with a decimal point only");
    }
    literal[comma] = '.';
    seen_decimal_comma_ = true;
  }
  return literal;
}

Number RowReader::number_in(std::string_view cell, std::uint32_t line, NumberMode mode) {
  bool is_plain = true;
  for (const char c : cell) {
    seen_decimal_point_ |= c == '.';
    is_plain &= c != ',' && c != minus_sign[0];
  }
  try {
    if (cell.empty()) throw BadValue("a cell is empty where a number is needed");
    Number value = is_plain ? parse_literal(cell, mode) : parse_literal(plain_literal(cell, line), mode);
    if (seen_decimal_comma_ && seen_decimal_point_) {
      throw BadValue("decimal commas and points are mixed at " + in_quotes(cell) + "; one may separate thousands");
    }
    return value;
  } catch (const BadValue& error) {
    source_.fail(line, error.what());
  }
}

Number RowReader::number(const Row& row, std::size_t column, NumberMode mode) {
  if (column >= row.cells.size())
    source_.fail(row.line, "the row ends before column " + std::to_string(column + 1));
  return number_in(row.cells[column], row.line, mode);
}

std::int64_t RowReader::integer(const Row& row, std::size_t column, std::int64_t least, std::int64_t most) {
  const auto whole = number(row, column, NumberMode::decimal).integer();
  if (whole && least <= *whole && *whole <= most) return *whole;
  source_.fail(row.line, in_quotes(row.cells[column]) + " is not a whole number within the limits " +
                             std::to_string(least) + " to " + std::to_string(most));
}

void RowReader::refuse_totals(const Row& row) const {
  const std::string_view label = row.cells[0];
  if (label.empty() || is_digit(label[0]) || !is_any(lower_case(label), {"total", "totals", "sum"})) return;
  source_.fail(row.line, "this row holds totals, not data; remove it or make it a comment");
}

bool RowReader::is_numeric(std::string_view cell) {
  if (cell.starts_with(minus_sign)) cell.remove_prefix(minus_sign.size());
  std::string literal(cell);
  std::ranges::replace(literal, ',', '.');
  return looks_like_literal(literal);
}

bool RowReader::is_heading(const Row& row) {
  const auto numeric = static_cast<std::size_t>(std::ranges::count_if(row.cells, is_numeric));
  const auto holds_word = [](std::string_view cell) {
    return !cell.empty() && !is_numeric(cell) && !is_digit(cell[0]) && cell[0] != '-' && cell[0] != '#';
  };
  const auto first = std::ranges::find_if(row.cells, [](std::string_view cell) { return !cell.empty(); });
  return first != row.cells.end() && holds_word(*first) && 2 * numeric <= row.cells.size();
}

bool may_hold_rows(const Source& source) {
  return source.is_text() && !source.looks_like_json() && !trimmed(source.text()).starts_with('<');
}

void skip_titles(RowReader& reader, const Source& source, std::vector<std::string>& warnings) {
  RowReader ahead = reader;
  Row row;
  for (int titles = 0; titles < RowReader::most_titles && ahead.next(row) && RowReader::is_heading(row); ++titles) {
    reader.next(row);
    warnings.push_back(skipped_title(source, row));
  }
}

std::string skipped_title(const Source& source, const Row& row) {
  return source.name() + ": line " + std::to_string(row.line) + " is skipped as a title";
}

}  // namespace certipack
