#include "core/formats/support/svg_writing.hpp"

#include "core/io/text.hpp"
#include "core/numbers/spelling.hpp"

namespace certipack::svg {

std::string path_data(const Polygon& polygon, Losses& lost) {
  std::string data;
  const auto add = [&](const Ring& ring) {
    for (const Point2& vertex : ring)
      data +=
          (&vertex == ring.data() ? "M" : " L") + decimal_text(vertex.x, lost) + "," + decimal_text(vertex.y, lost);
    data += " Z";
  };
  add(polygon.outer);
  for (const Ring& hole : polygon.holes) add(hole);
  return data;
}

std::string root_tag(const Bounds& shown) {
  const Number width = shown.high[0] - shown.low[0];
  const Number height = shown.high[1] - shown.low[1];
  const Number line = round_to_digits(std::max(width, height), 2, Rounding::up) / 1000;
  const Point view{shown.low[0] - line * 10, shown.low[1] - line * 10, width + line * 20, height + line * 20};
  const std::string box = joined(view, " ", [](const Number& value) { return spell_roughly(value, 12); });
  return R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox=")" + box +
         R"(" fill="#a9cbe8" fill-rule="evenodd" stroke="black" stroke-width=")" + spell_roughly(line) + "\">\n";
}

}  // namespace certipack::svg
