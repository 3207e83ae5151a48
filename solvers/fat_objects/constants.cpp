#include "solvers/fat_objects/constants.hpp"

#include <cmath>
#include <sstream>

#include "core/numbers/expression.hpp"
#include "core/numbers/literal.hpp"
#include "solvers/scheme_options.hpp"

namespace certipack::fat_objects {
namespace {

constexpr std::int64_t unlimited = 1'000'000'000'000;

/// The comma-separated fields, in order. One that is empty or missing keeps its default.
class Fields {
 public:
  explicit Fields(const std::string& text) : text_(text) {}

  std::optional<mpq_class> number(const std::string& name, std::int64_t least, std::int64_t most = unlimited,
                                  bool is_whole = false) {
    std::string field;
    if (!std::getline(text_, field, ',') || field.empty()) return std::nullopt;
    try {
      FieldTower tower;
      const Number value = parse_expression(field, NumberMode::decimal, tower);
      if (value.is_rational() && value >= least && value <= most && (!is_whole || value.rational().get_den() == 1))
        return value.rational();
    } catch (const BadValue&) {
      // The message below says what is expected.
    }
    throw InputError("--constants: " + name + " must be a " + (is_whole ? "whole" : "rational") + " number from " +
                     std::to_string(least) + " to " + std::to_string(most) + ", not " + in_quotes(field));
  }

  void read(std::int64_t& target, const std::string& name, std::int64_t least, std::int64_t most = unlimited) {
    if (const auto value = number(name, least, most, true)) target = value->get_num().get_si();
  }

  bool has_more() { return text_.peek() != std::char_traits<char>::eof(); }

 private:
  std::istringstream text_;
};

}  // namespace

std::int64_t grid_side(int bits, std::size_t dimension) {
  return std::max<std::int64_t>(2, static_cast<std::int64_t>(std::exp2(bits / static_cast<double>(dimension))));
}

Constants::Constants(const SearchOptions& options, std::size_t dimension)
    : paper(options.constants == "paper"), grid(grid_side(dimension <= 2 ? 18 : 20, dimension)) {
  if (options.k) throw InputError("the algorithm " + options.algorithm + " takes no --k");
  if (const auto given = epsilon_of(options)) epsilon = given->rational();
  if (paper) {
    grid = grid_side(most_cell_bits, dimension);
    large = 512;
    effort = unlimited;
    return;
  }
  Fields fields(options.constants);
  fields.read(grid, "GRID", 1, grid_side(most_cell_bits, dimension));
  fields.read(nodes, "NODES", 0);
  fatness = fields.number("F", 1).value_or(fatness);
  if (options.algorithm.ends_with("-ptas")) {
    fields.read(large, "LARGE", 0, 512);
    fields.read(effort, "EFFORT", 0);
    fields.read(cells, "CELLS", 1, 1'000'000);
  }
  if (options.algorithm == "polygon-ptas") {
    angle = fields.number("ALPHA", 0, 90).value_or(angle);
    fields.read(edges, "Q", 5);
    edge_ratio = fields.number("T", 1);
  }
  if (fields.has_more()) throw InputError("--constants has more numbers than " + options.algorithm + " takes");
}

}  // namespace certipack::fat_objects
