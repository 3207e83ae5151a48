#pragma once

#include <string>
#include <string_view>

namespace certipack {

/// A length on the page, to a thousandth of a pixel.
std::string pixels(double length);

/// ` name="value"`
std::string attribute(std::string_view name, std::string_view value);
std::string attribute(std::string_view name, double length);

/// A line of an SVG picture's text, cut short to fit the width.
std::string svg_text(std::string_view style, double x, double y, std::string_view text, double width);

}  // namespace certipack
