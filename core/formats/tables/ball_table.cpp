#include "core/formats/tables/ball_table.hpp"

#include <algorithm>
#include <map>

#include "core/error.hpp"
#include "core/formats/container_option.hpp"
#include "core/formats/tables/columns.hpp"
#include "core/numbers/expression.hpp"
#include "core/numbers/spelling.hpp"

namespace certipack {
namespace {

Solution read_rows(const BallTable& table, const Columns& columns) {
  Solution solution;
  solution.placements.resize(table.rows());
  for (std::size_t row = 0; row < table.rows(); ++row) {
    Placement& placement = solution.placements[row];
    placement.line = table.lines[row];
    placement.at.reserve(columns.coordinates.size());
    for (const std::size_t column : columns.coordinates) placement.at.push_back(table.at(row, column));
    if (columns.size) {
      const Number& size = table.at(row, *columns.size);
      placement.radius = columns.size_is_diameter ? half(size) : size;
    }
  }
  return solution;
}

std::string description_of(const Placement& ball) {
  if (!ball.radius) return "a ball";
  return "a ball of radius " + (ball.radius->is_rational() ? spell(*ball.radius) : spell_roughly(*ball.radius, 17));
}

/// Rows take the copies of an instance's balls in order; a row with a radius takes a ball of that radius, or a free
/// one.
void assign_items(Solution& solution, const Instance& instance, const Source& source) {
  struct Stock {
    std::vector<std::uint32_t> items;
    std::size_t next = 0;
    std::int64_t taken = 0;
  };
  const bool has_radii = solution.placements[0].radius.has_value();
  std::map<std::optional<Number>, Stock> stocks;
  for (std::uint32_t index = 0; index < instance.items.size(); ++index) {
    const Ball* ball = instance.items[index].ball();
    if (ball == nullptr) source.fail(0, "a table places balls, but the instance has other items");
    stocks[has_radii ? ball->radius : std::nullopt].items.push_back(index);
  }
  for (std::size_t row = 0; row < solution.placements.size(); ++row) {
    Placement& placement = solution.placements[row];
    auto found = stocks.find(placement.radius);
    if (found == stocks.end()) found = stocks.find(std::nullopt);
    if (found == stocks.end()) {
      placement.item = Placement::unknown_item;
      solution.unknown_items[row] = description_of(placement);
      continue;
    }
    Stock& stock = found->second;
    while (stock.taken >= instance.items[stock.items[stock.next]].quantity && stock.next + 1 < stock.items.size()) {
      ++stock.next;
      stock.taken = 0;
    }
    placement.item = stock.items[stock.next];
    ++stock.taken;
  }
}

Packing against_instance(const BallTable& table, const Source& source, const ReadContext& context) {
  const ReadOptions& options = context.options;
  Packing packing;
  packing.instance = context.instance;
  const Instance& instance = *context.instance;
  const TableExpectation expected{instance.dimension,
                                  instance.containers.empty() ? nullptr : instance.containers.data(),
                                  std::ranges::none_of(instance.items, &Item::has_free_radius)};
  packing.solution = read_rows(table, find_columns(table, expected, source, options, packing));
  assign_items(*packing.solution, instance, source);
  return packing;
}

}  // namespace

Packing packing_from_table(const BallTable& table, const Source& source, const ReadContext& context) {
  if (table.rows() == 0 || table.columns == 0) source.fail(1, "the table has no rows of numbers");
  if (context.instance) return against_instance(table, source, context);
  const ReadOptions& options = context.options;
  auto instance = std::make_shared<Instance>();
  instance->file = source.name();
  TableExpectation expected{std::nullopt, nullptr, !options.radius.empty()};
  if (auto container = container_option(source, context)) {
    expected.container = &instance->containers.emplace_back(std::move(*container));
    expected.dimension = dimension_of(expected.container->shape);
  }
  Packing packing;
  const Columns columns = find_columns(table, expected, source, options, packing);
  Ball ball;
  if (!options.radius.empty()) ball.radius = parse_expression(options.radius, options.numbers, context.tower);
  const bool bare_centres = !columns.size && !ball.radius;
  instance->goal = options.goal.value_or(bare_centres ? Goal::max_radius : Goal::pack_all);
  if (bare_centres && instance->goal != Goal::max_radius) source.fail(0, "the table has no radii; give --radius");
  instance->dimension = columns.coordinates.size();
  Item& item = instance->items.emplace_back();
  item.id = "ball";
  item.parts.emplace_back(ball);
  item.quantity = static_cast<std::int64_t>(table.rows());
  packing.instance = std::move(instance);
  packing.solution = read_rows(table, columns);
  return packing;
}

}  // namespace certipack
