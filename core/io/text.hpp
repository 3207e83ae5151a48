#pragma once

#include <functional>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace certipack {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_any(std::string_view word, std::initializer_list<std::string_view> words);
std::string lower_case(std::string_view text);
/// Without the blanks, no-break spaces and line breaks around it.
std::string_view trimmed(std::string_view text);

/// Takes the text up to the next line break, and that break.
std::string_view take_line(std::string_view& text);
/// One piece more than there are separators.
std::vector<std::string_view> split_at(std::string_view text, char separator);

template <class Parts, class Spell = std::identity>
std::string joined(const Parts& parts, std::string_view separator, Spell spell = {}) {
  std::string text;
  std::string_view before;
  for (const auto& part : parts) {
    text.append(before).append(std::invoke(spell, part));
    before = separator;
  }
  return text;
}

/// For content or an attribute in XML or HTML. A character that XML cannot hold becomes a question mark.
std::string xml_escaped(std::string_view text);

}  // namespace certipack
