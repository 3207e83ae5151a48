#include "solvers/convex_polygons/constants.hpp"

#include <array>

#include "core/numbers/literal.hpp"
#include "solvers/scheme_options.hpp"

namespace certipack::convex {

Constants read_constants(const std::string& text, Constants practical, const Constants& paper) {
  if (text.empty()) return practical;
  if (text == "paper") return paper;
  const std::array fields = {&practical.shifts, &practical.angles, &practical.depth, &practical.steps};
  const std::vector<std::uint32_t> values = whole_numbers(text, 1'000'000);
  if (values.empty() || values.size() > fields.size() || std::ranges::min(values) == 0)
    throw InputError("--constants is paper, or SHIFTS[,ANGLES[,DEPTH[,STEPS]]], each from 1 to 1000000, not " +
                     in_quotes(text));
  for (std::size_t i = 0; i < values.size(); ++i) *fields[i] = values[i];
  return practical;
}

}  // namespace certipack::convex
