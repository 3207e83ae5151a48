// The parsers below the formats, and the audit's two readers.

#include <mpfr.h>

#include <algorithm>
#include <cmath>

#include "core/io/json.hpp"
#include "core/io/json_writer.hpp"
#include "core/io/rows.hpp"
#include "core/numbers/expression.hpp"
#include "core/numbers/spelling.hpp"
#include "tasks/audit/journal.hpp"
#include "tasks/audit/manifest.hpp"
#include "tests/fuzz/targets.hpp"

namespace certipack::fuzz {
namespace {

/// An object becomes a list of its keys and values, since two keys may be one in valid UTF-8.
void copy_json(Json json, JsonWriter& out) {
  if (json.is_object()) {
    out.begin_array();
    for (const auto& [key, value] : json.members()) {
      const auto found = json.find(key);
      require(found ? found->raw() == value.raw() : value.is_null(), "a key does not find its value");
      copy_json(value, out.string(key));
    }
    out.end();
  } else if (json.is_array()) {
    out.begin_array();
    for (const Json element : json) copy_json(element, out);
    out.end();
  } else {
    json.is_string() ? out.string(json.string()) : out.raw(json.raw());
  }
}

double nearest_double(const Number& value) {
  MPFR_DECL_INIT(rounded, 53);
  mpfr_set_q(rounded, value.rational().get_mpq_t(), MPFR_RNDN);
  return mpfr_get_d(rounded, MPFR_RNDN);
}

/// The C library is the oracle.
void read_literal(std::string text, NumberMode mode) {
  const Number value = parse_literal(text, mode);
  require(rounding_slack(text) > 0, "a literal has no last place");
  std::ranges::replace_if(
      text, [](char c) { return c == 'd' || c == 'D'; }, 'e');
  const double expected =
      mode == NumberMode::binary32 ? std::strtof(text.c_str(), nullptr) : std::strtod(text.c_str(), nullptr);
  if (mode != NumberMode::decimal) return require(value == Number::from_double(expected), "another float");
  require(!std::isnormal(expected) || nearest_double(value) == expected, "another decimal");
}

}  // namespace

void read_json(const Input& input) {
  const Source source = input.files.back().source();
  JsonWriter first;
  copy_json(source.json(), first);
  JsonWriter second;
  const JsonDocument copy("copy", first.text());
  copy_json(copy.root(), second);
  require(first.text() == second.text(), "the JSON changes when it is copied again");
}

void read_numbers(const Input& input) {
  const Source source = input.files.back().source();
  const NumberMode mode = input.options.numbers;
  FieldTower tower;
  for (std::string_view rest = source.text(); !rest.empty();) {
    const std::string_view line = take_line(rest);
    if (looks_like_literal(line)) read_literal(std::string(line), mode);
    const Number value = parse_expression(line, mode, tower);
    const Number shown = parse_literal(spell_roughly(value));
    require(abs(shown - value) * 100 <= abs(value), "the rough spelling is far off");
    if (value.is_rational())
      require(parse_expression(spell(value), NumberMode::decimal, tower) == value, "the spelling is not exact");
  }
}

void read_rows(const Input& input) {
  const Source source = input.files.back().source();
  const NumberMode mode = input.options.numbers;
  require(source.text().find('\0') == std::string_view::npos, "text holds a zero byte");
  RowReader reader(source);
  std::vector<std::string> titles;
  skip_titles(reader, source, titles);
  std::uint32_t previous = 0;
  for (Row row; reader.next(row); previous = row.line) {
    require(row.line > previous && !row.cells.back().empty(), "a row is out of order or ends in an empty cell");
    if (previous == 0) reader.keep_empty_cells_under(row);
    reader.last_comment();
    reader.refuse_totals(row);
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      if (RowReader::is_numeric(row.cells[column])) reader.number(row, column, mode);
    }
  }
}

void read_journal(const Input& input) { const audit::Journal journal(input.files.back().save()); }

void read_manifest(const Input& input) {
  const std::string path = input.files.back().save();
  if (!audit::is_manifest(path)) throw InputError("this is no manifest");
  audit::read_manifest(path, input.options);
}

}  // namespace certipack::fuzz
