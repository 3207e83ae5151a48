// Well-known text: geometries one after another. The other cells of a geometry's line, or a comment just above it,
// name it.

#include <algorithm>
#include <cctype>

#include "core/error.hpp"
#include "core/formats/layouts/export.hpp"
#include "core/formats/layouts/transform.hpp"
#include "core/formats/support/outline.hpp"
#include "core/formats/support/writing.hpp"
#include "core/io/rows.hpp"
#include "core/limits.hpp"

namespace certipack {
namespace layouts {
namespace {

constexpr std::array<std::string_view, 15> keywords = {
    "polygon",       "multipolygon", "geometrycollection", "curvepolygon",      "point",
    "multipoint",    "linestring",   "multilinestring",    "linearring",        "circularstring",
    "compoundcurve", "multicurve",   "multisurface",       "polyhedralsurface", "triangle"};

bool is_letter(char c) { return std::isalpha(static_cast<unsigned char>(c)) != 0; }

void skip_blanks(std::string_view& text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
}

/// Takes blanks and then a word, which it returns in lower case.
std::string take_word(std::string_view& text) {
  skip_blanks(text);
  const std::string_view word(text.begin(), std::ranges::find_if_not(text, is_letter));
  text.remove_prefix(word.size());
  return lower_case(word);
}

/// Takes the words that open a geometry, up to its bracket or EMPTY. Takes nothing if none starts here.
std::optional<std::string> take_keyword(std::string_view& text) {
  std::string_view rest = text;
  std::string keyword = take_word(rest);
  if (std::ranges::find(keywords, keyword) == keywords.end()) return std::nullopt;
  std::string_view ahead = rest;
  std::string next = take_word(ahead);
  if (next == "z" || next == "m" || next == "zm") {
    rest = ahead;
    next = take_word(ahead);
  }
  if (next != "empty" && !(next.empty() && ahead.starts_with('('))) return std::nullopt;
  text = rest;
  return keyword;
}

/// Where the first geometry starts within this length of the text; the length if none does.
std::size_t find_geometry(std::string_view text, std::size_t length) {
  for (std::size_t at = 0; at < length; ++at) {
    std::string_view rest = text.substr(at);
    if (is_letter(text[at]) && (at == 0 || !is_letter(text[at - 1])) && take_keyword(rest)) return at;
  }
  return length;
}

class WktReader {
 public:
  WktReader(const Source& source, NumberMode mode)
      : source_(source), rest_(source.text()), counted_(rest_.data()), mode_(mode) {}

  Drawing read() {
    try {
      while (!rest_.empty()) read_line();
    } catch (const BadValue& error) {
      source_.fail(line(), error.what());
    }
    return std::move(drawing_);
  }

 private:
  std::uint32_t line() {
    line_ += static_cast<std::uint32_t>(std::count(std::exchange(counted_, rest_.data()), rest_.data(), '\n'));
    return line_;
  }

  /// Up to the next geometry or the end of the line.
  std::string_view take_text() {
    if (line_end_ < rest_.data()) line_end_ = rest_.data() + std::min(rest_.find('\n'), rest_.size());
    const std::string_view remainder(rest_.data(), line_end_);
    const std::string_view start = trimmed(remainder);
    const bool is_comment = start.starts_with('#') || start.starts_with("//") || start.starts_with("--");
    const std::string_view text =
        remainder.substr(0, is_comment ? remainder.size() : find_geometry(rest_, remainder.size()));
    if (!is_comment && (text.find("((") != std::string_view::npos || text.find("))") != std::string_view::npos ||
                        (has_geometry_ && start.starts_with(')')))) {
      throw BadValue(in_quotes(text) + " is not a geometry");
    }
    rest_.remove_prefix(text.size());
    last_was_comment_ = is_comment;
    return text;
  }

  void read_line() {
    const std::size_t first = drawing_.shapes.size();
    std::string label(take_text());
    const bool holds_geometry = !rest_.empty() && rest_[0] != '\n';
    while (!rest_.empty() && rest_[0] != '\n') {
      has_geometry_ = true;
      read_geometry(1);
      label.append(",").append(take_text());
    }
    if (holds_geometry) {
      name_shapes(first, label + "," + std::exchange(comment_, {}));
    } else if (last_was_comment_) {
      comment_ = label;
    } else if (label.find_first_not_of(" \t\r,;\"") != std::string::npos) {
      if (has_geometry_ || !is_letter(label[label.find_first_not_of(" \t,;\"")]))
        throw BadValue(in_quotes(label) + " is not a geometry");
      drawing_.warnings.push_back(skipped_title(source_, {line(), {}}));
    }
    rest_.remove_prefix(rest_.empty() ? 0 : 1);
  }

  void name_shapes(std::size_t first, std::string_view label) {
    Role role = Role::part;
    std::string_view name;
    for (std::size_t start = 0; start < label.size();) {
      const std::size_t end = std::min(label.find_first_of(",;:\t\"#", start), label.size());
      const std::string_view cell = trimmed(label.substr(start, end - start));
      if (role == Role::part) role = role_named(cell);
      if (name.empty() && !cell.starts_with("SRID=")) name = cell;
      start = end + 1;
    }
    for (Drawn& drawn : std::span(drawing_.shapes).subspan(first)) {
      drawn.role = role;
      drawn.name = name;
    }
  }

  bool take(char wanted) {
    skip_blanks(rest_);
    if (!rest_.starts_with(wanted)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  void expect(char wanted) {
    if (take(wanted)) return;
    throw BadValue("expected " + in_quotes({&wanted, 1}) + ", found " +
                   (rest_.empty() ? "the end" : in_quotes(rest_.substr(0, 20))));
  }

  template <class ReadOne>
  void read_list(ReadOne read_one) {
    if (std::string_view ahead = rest_; take_word(ahead) == "empty") {
      rest_ = ahead;
      return add_note(drawing_.warnings, "the file holds an EMPTY geometry");
    }
    expect('(');
    do {
      read_one();
    } while (take(','));
    expect(')');
  }

  Point read_position() {
    Point numbers;
    while (true) {
      skip_blanks(rest_);
      const std::string_view literal = rest_.substr(0, rest_.find_first_of(" \t\r\n,()"));
      if (literal.empty()) return numbers;
      numbers.push_back(parse_literal(literal, mode_));
      rest_.remove_prefix(literal.size());
    }
  }

  Ring read_ring() {
    Ring ring;
    std::size_t length = 0;
    read_list([&] {
      const Point numbers = read_position();
      if (ring.empty()) length = numbers.size();
      if (numbers.size() != length || length < 2 || length > 4)
        throw BadValue("a vertex is `x y`, with decimal points, and a comma ends it");
      if (length > 2 && numbers[2] != 0) add_note(drawing_.unchecked, "z and m coordinates");
      ring.push_back({numbers[0], numbers[1]});
    });
    if (ring.size() < 3) throw BadValue("a ring needs three vertices");
    return ring;
  }

  void read_polygon() {
    Polygon polygon;
    const std::uint32_t start = line();
    read_list([&] { (polygon.outer.empty() ? polygon.outer : polygon.holes.emplace_back()) = read_ring(); });
    if (!polygon.outer.empty()) drawing_.shapes.push_back({.shape = {std::move(polygon)}, .line = start});
  }

  /// An arc from a point through the opposite one and back.
  void read_circle() {
    expect('(');
    const Ring points = take_keyword(rest_) == "circularstring" ? read_ring() : Ring();
    if (points.size() != 3 || points[0] != points[2] || !take(')'))
      throw BadValue("arcs are not supported, only whole circles");
    const Number radius = half(rational_length(points[1].x - points[0].x, points[1].y - points[0].y));
    const Point centre{half(points[0].x + points[1].x), half(points[0].y + points[1].y)};
    drawing_.shapes.push_back({.shape = {Ball{radius}, centre}, .line = line()});
  }

  void skip_geometry(const std::string& keyword) {
    add_note(drawing_.unchecked, keyword);
    if (take_word(rest_) == "empty") return;
    expect('(');
    for (std::size_t open = 1; open > 0; rest_.remove_prefix(1)) {
      if (rest_.empty()) throw BadValue("the file ends inside a geometry");
      open += static_cast<std::size_t>(rest_[0] == '(') - static_cast<std::size_t>(rest_[0] == ')');
    }
  }

  void read_geometry(int depth) {
    if (depth > limits::nesting) throw BadValue("nesting passes the limit of " + std::to_string(limits::nesting));
    const auto keyword = take_keyword(rest_);
    if (!keyword) throw BadValue("expected a geometry, found " + in_quotes(rest_.substr(0, 20)));
    if (keyword == "polygon" || keyword == "triangle") return read_polygon();
    if (keyword == "curvepolygon") return read_circle();
    if (keyword == "multipolygon") return read_list([&] { read_polygon(); });
    if (keyword == "geometrycollection") return read_list([&] { read_geometry(depth + 1); });
    if (keyword->ends_with("point") || keyword->ends_with("linestring")) return skip_geometry(*keyword);
    throw BadValue("the geometry " + in_quotes(*keyword) + " is not supported, only polygons and whole circles");
  }

  const Source& source_;
  std::string_view rest_;
  const char* counted_;  ///< line_ is the line of this character
  const char* line_end_ = nullptr;
  std::uint32_t line_ = 1;
  NumberMode mode_;
  std::string comment_;
  bool last_was_comment_ = false;
  bool has_geometry_ = false;
  Drawing drawing_;
};

bool detect_wkt(const Source& source) {
  if (!may_hold_rows(source)) return false;
  const std::string_view head = source.text().substr(0, 4000);
  for (std::string_view rest = head; !rest.empty();
       rest.remove_prefix(std::min(rest.find('\n'), rest.size() - 1) + 1)) {
    const std::size_t length = std::min(rest.find('\n'), rest.size());
    if (!trimmed(rest).starts_with('#') && find_geometry(rest, length) < length) return true;
  }
  return false;
}

Document read_wkt(const Source& source, const ReadContext& context) {
  return document_of(WktReader(source, context.options.numbers).read(), source, context);
}

std::string ring_text(const Ring& ring, Losses& lost) {
  std::string text;
  for (const Point2& vertex : ring)
    text += (text.empty() ? "(" : ", ") + decimal_text(vertex.x, lost) + " " + decimal_text(vertex.y, lost);
  return text + ")";
}

std::string geometry_text(const Shape& shape, Losses& lost) {
  if (const auto* polygon = shape.as<Polygon>()) {
    std::string text = "POLYGON (" + ring_text(polygon->outer, lost);
    for (const Ring& hole : polygon->holes) text += ", " + ring_text(hole, lost);
    return text + ")";
  }
  const Point2 right{shape.at[0] + radius_of(shape), shape.at[1]};
  return "CURVEPOLYGON (CIRCULARSTRING " +
         ring_text({right, {shape.at[0] - radius_of(shape), shape.at[1]}, right}, lost) + ")";
}

std::string write_wkt(std::span<const Packing> packings, Losses& lost) {
  std::string text;
  std::size_t position = 0;
  for (const Drawn& drawn : drawn_shapes(packings, "wkt", lost)) {
    if (drawn.role != Role::part) {
      text += "# " + std::string(name_of(drawn.role)) + "\n";
    } else if (drawn.name != std::to_string(position++)) {
      add_note(lost, "the items' ids");
    }
    if (drawn.value.value_or(1) != 1) add_note(lost, "the items' values");
    text += geometry_text(drawn.shape, lost) + "\n";
  }
  return text;
}

}  // namespace
}  // namespace layouts

extern const Format wkt_format = {.name = "wkt",
                                  .detect = layouts::detect_wkt,
                                  .read = layouts::read_wkt,
                                  .write = layouts::write_wkt,
                                  .takes_table_options = true};

}  // namespace certipack
