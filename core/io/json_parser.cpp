#include <algorithm>
#include <cctype>
#include <cstring>

#include "core/io/json.hpp"
#include "core/io/text.hpp"
#include "core/limits.hpp"

namespace certipack {
namespace {

/// The length of the comment that opens the text: 0 if there is none, and all of it if it never ends.
std::size_t comment_length(std::string_view text) {
  if (text.starts_with("//") || text.starts_with('#')) return std::min(text.find('\n'), text.size());
  if (!text.starts_with("/*")) return 0;
  const auto close = text.find("*/", 2);
  return close == std::string_view::npos ? text.size() : close + 2;
}

}  // namespace

class JsonParser {
 public:
  explicit JsonParser(JsonDocument& document)
      : document_(document), start_(document.text_.data()), end_(start_ + document.text_.size()) {}

  void parse() {
    document_.nodes_.reserve(document_.text_.size() / 3 + 1);
    const char* at = skip_blanks(value(skip_blanks(start_), 0));
    if (at != end_) unexpected(at, "nothing more");
  }

 private:
  char peek(const char* at) const { return at < end_ ? *at : '\0'; }
  std::uint32_t offset(const char* at) const { return static_cast<std::uint32_t>(at - start_); }

  [[noreturn]] void fail(const char* at, const std::string& cause) const {
    throw InputError(document_.file_, document_.line_at(offset(at)), cause);
  }

  [[noreturn]] void unexpected(const char* at, std::string_view expected) const {
    const std::string wanted(expected);
    if (at >= end_) fail(at, "the JSON ends too early (is the file truncated?): expected " + wanted);
    const std::string_view rest(at, std::min<std::size_t>(end_ - at, 20));
    fail(at, "bad JSON: expected " + wanted + ", found " + in_quotes(rest.substr(0, rest.find_first_of("\r\n"))));
  }

  /// Most gaps are empty or one space.
  [[gnu::always_inline]] const char* skip_blanks(const char* at) {
    if (peek(at) == ' ') ++at;
    return peek(at) > '/' || peek(at) == ',' || peek(at) == '"' ? at : skip_more_blanks(at);
  }

  const char* skip_more_blanks(const char* at) {
    while (at < end_) {
      const char c = *at;
      if (c == ' ') {
        at += end_ - at >= 4 && std::memcmp(at, "    ", 4) == 0 ? 4 : 1;
      } else if (c > '/' || c == '"' || c == ',') {
        break;
      } else if (c == '\n' || c == '\t' || c == '\r') {
        if (c == '\n') document_.line_breaks_.push_back(offset(at));
        ++at;
      } else {
        const char* after = at + comment_length({at, end_});
        if (after == at) break;
        for (; at < after; ++at) {
          if (*at == '\n') document_.line_breaks_.push_back(offset(at));
        }
      }
    }
    return at;
  }

  [[gnu::always_inline]] const char* value(const char* at, int depth) {
    const char c = peek(at);
    if (c == '{' || c == '[') return container(at, depth + 1);
    return scalar(at, is_digit(c) || (c == '-' && is_digit(peek(at + 1))) ? number(at)
                      : c == '"'                                          ? string(at)
                                                                          : word(at));
  }

  [[gnu::always_inline]] const char* scalar(const char* at, const char* after) {
    document_.nodes_.push_back({offset(at), static_cast<std::uint32_t>(after - at)});
    return after;
  }

  [[gnu::always_inline]] const char* digits(const char* at) const {
    if (!is_digit(peek(at))) unexpected(at, "a digit");
    while (is_digit(peek(++at))) {
    }
    return at;
  }

  [[gnu::always_inline]] const char* number(const char* at) const {
    if (*at == '-') ++at;
    if (*at == '0' && is_digit(peek(at + 1))) unexpected(at, "a number without leading zeros");
    at = digits(at);
    if (peek(at) == '.') at = digits(at + 1);
    if (const int letter = peek(at) | 0x20; letter == 'e' || letter == 'd') {
      at = digits(at + (peek(at + 1) == '+' || peek(at + 1) == '-' ? 2 : 1));
    }
    return at;
  }

  /// NaN and Infinity, which Python writes, pass here so that they are named when they are read as numbers.
  const char* word(const char* at) const {
    for (const std::string_view known : {"true", "false", "null", "NaN", "Infinity", "-Infinity"}) {
      if (std::string_view(at, end_).starts_with(known)) return at + known.size();
    }
    unexpected(at, "a value");
  }

  const char* string(const char* at) const {
    for (++at; peek(at) != '"'; ++at) {
      if (static_cast<unsigned char>(peek(at)) < ' ') unexpected(at, "the end of the string");
      if (*at != '\\') continue;
      if (std::string_view("\"\\/bfnrtu").find(peek(++at)) == std::string_view::npos) unexpected(at, "an escape");
      for (int i = *at == 'u' ? 4 : 0; i > 0; --i) {
        if (std::isxdigit(static_cast<unsigned char>(peek(++at))) == 0) unexpected(at, "a hexadecimal digit");
      }
    }
    return at + 1;
  }

  const char* container(const char* at, int depth) {
    if (depth > limits::nesting) fail(at, "the nesting passes the limit of " + std::to_string(limits::nesting));
    const bool is_object = *at == '{';
    const char closer = is_object ? '}' : ']';
    const std::size_t index = document_.nodes_.size();
    const std::size_t first_key = keys_.size();
    document_.nodes_.push_back({offset(at), 0});
    at = skip_blanks(at + 1);
    for (bool more = peek(at) != closer; more;) {
      if (is_object) at = key(at);
      at = skip_blanks(value(at, depth));
      more = peek(at) == ',';
      if (more) at = skip_blanks(at + 1);
    }
    if (peek(at) != closer) unexpected(at, is_object ? "',' or '}'" : "',' or ']'");
    document_.nodes_[index].extent = static_cast<std::uint32_t>(document_.nodes_.size());
    if (is_object) refuse_repeated_keys(first_key);
    return at + 1;
  }

  const char* key(const char* at) {
    if (peek(at) != '"') unexpected(at, "a key in double quotes");
    const Json name(&document_, static_cast<std::uint32_t>(document_.nodes_.size()));
    at = skip_blanks(scalar(at, string(at)));
    keys_.push_back(name);
    if (peek(at) != ':') unexpected(at, "':'");
    return skip_blanks(at + 1);
  }

  void refuse_repeated_keys(std::size_t first) {
    const auto own = keys_.begin() + static_cast<std::ptrdiff_t>(first);
    // Without escapes, keys that differ in length or in an end character differ.
    std::uint64_t seen = 0;
    bool may_clash = false;
    for (auto key = own; key != keys_.end(); ++key) {
      const std::string_view text(key->start(), key->node().extent);
      const std::uint64_t mark = std::uint64_t{1} << ((text.size() * 7 + text[1] * 3 + text[text.size() - 2]) % 64);
      may_clash |=
          (seen & mark) != 0 && std::any_of(own, key, [&](const Json& other) { return other.raw() == text; });
      may_clash |= std::ranges::count(text, '\\') > 0 || key - own > 16;
      if (may_clash) break;
      seen |= mark;
    }
    if (may_clash) {
      std::ranges::stable_sort(own, keys_.end(), {}, &Json::string);
      const auto twin = std::ranges::adjacent_find(own, keys_.end(), {}, &Json::string);
      if (twin != keys_.end()) twin[1].fail("the key " + in_quotes(twin->string()) + " appears twice");
    }
    keys_.erase(own, keys_.end());
  }

  JsonDocument& document_;
  const char* start_;
  const char* end_;
  std::vector<Json> keys_;  // of the objects that are open
};

JsonDocument::JsonDocument(std::string file, std::string_view text, std::uint32_t first_line)
    : file_(std::move(file)), text_(text), first_line_(first_line) {
  JsonParser(*this).parse();
}

bool opens_json(std::string_view text) {
  for (std::size_t skip = 1; skip > 0; text.remove_prefix(skip)) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
    skip = comment_length(text);
  }
  return text.starts_with('{') || text.starts_with('[');
}

}  // namespace certipack
