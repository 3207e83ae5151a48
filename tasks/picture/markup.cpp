#include "tasks/picture/markup.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "core/io/json_writer.hpp"
#include "core/io/text.hpp"

namespace certipack {

std::string pixels(double length) {
  constexpr double far_off_the_page = 1e9;
  const double bounded = std::isnan(length) ? 0 : std::clamp(length, -far_off_the_page, far_off_the_page);
  std::array<char, 32> digits{};
  const double rounded = std::round(bounded * 1000) / 1000 + 0.0;
  return {digits.data(), std::to_chars(digits.begin(), digits.end(), rounded, std::chars_format::fixed).ptr};
}

std::string attribute(std::string_view name, std::string_view value) {
  return " " + std::string(name) + "=\"" + xml_escaped(value) + "\"";
}

std::string attribute(std::string_view name, double length) { return attribute(name, pixels(length)); }

std::string svg_text(std::string_view style, double x, double y, std::string_view text, double width) {
  constexpr double letter_width = 6.7;
  std::string shown = valid_utf8(text);
  if (auto end = static_cast<std::size_t>(width / letter_width); shown.size() > end) {
    while (end > 0 && (shown[end] & 0xC0) == 0x80) --end;
    shown = shown.substr(0, end) + "…";
  }
  return "<text" + attribute("class", style) + attribute("x", x) + attribute("y", y) + ">" + xml_escaped(shown) +
         "</text>\n";
}

}  // namespace certipack
