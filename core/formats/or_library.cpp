// Rectangles for one sheet, as in OR-Library's gcut, cgcut, ngcut, ngcutap and ngcutcon, and in 2DPackLib's .ins2D:
// the number of items, the sheet's sides, then a row an item. A file of several problems starts with their number.

#include <algorithm>

#include "core/error.hpp"
#include "core/formats/format.hpp"
#include "core/formats/support/outline.hpp"
#include "core/formats/support/sheets.hpp"
#include "core/io/rows.hpp"

namespace certipack {
namespace {

constexpr std::size_t ins2d_columns = 6;

/// Items without profits are all to be packed: on the sheet if their area allows, else on few copies of it.
Goal implied_goal(const Instance& instance, Packing& packing) {
  const auto is_required = [](const Item& item) { return item.value == 0 && item.min_quantity == item.quantity; };
  if (!std::ranges::all_of(instance.items, is_required)) return Goal::max_value;
  Number area;
  for (const Item& item : instance.items) area += area_of(item) * item.quantity;
  const Goal goal = area <= area_of(instance.containers[0].shape) ? Goal::pack_all : Goal::min_cost;
  packing.warnings.push_back("the items have no profits, so the goal is " + std::string(name_of(goal)) +
                             "; choose another with --goal");
  return goal;
}

/// The file's strips run along y, and ours along x.
void lay_strip_along_x(Instance& instance, Packing& packing) {
  for (Item& item : instance.items) std::ranges::reverse(std::get<Box>(item.parts[0].form).sides);
  Container& strip = instance.containers[0];
  strip.shape = Shape(Box{{0, strip.shape.as<Box>()->sides[0]}});
  strip.walls = Walls::open_ended;
  packing.warnings.emplace_back("the strip is laid along x, so every width and height are exchanged");
}

void settle_goal(Instance& instance, bool is_ins2d, const ReadOptions& options, Packing& packing) {
  const bool is_strip = is_ins2d && instance.containers[0].shape.as<Box>()->sides[1] == -1;
  if (is_strip) instance.goal = Goal::min_length;
  if (is_ins2d && !is_strip && !options.goal) instance.goal = implied_goal(instance, packing);
  instance.goal = options.goal.value_or(instance.goal);
  if (is_strip || instance.goal == Goal::min_length) lay_strip_along_x(instance, packing);
  if (instance.goal == Goal::min_cost) instance.containers[0].quantity = unlimited;
  for (Item& item : instance.items) {
    if (needs_all_items(instance.goal) && item.min_quantity > 0)
      item.quantity = std::exchange(item.min_quantity, 0);
  }
}

class Reader {
 public:
  Reader(const Source& source, const ReadOptions& options) : source_(source), options_(options), reader_(source) {}

  Document read() {
    std::vector<std::string> titles;
    skip_titles(reader_, source_, titles);
    RowReader ahead = reader_;
    const bool several = ahead.next(row_) && ahead.next(row_) && row_.cells.size() == 1;
    const std::int64_t problems = several ? read_count("the number of problems") : 1;
    Document document;
    for (std::int64_t index = 0; index < problems; ++index) {
      Packing& packing = document.packings.emplace_back(Packing{.warnings = titles});
      read_problem(packing);
      if (several) packing.label = "problem " + std::to_string(index + 1);
    }
    if (reader_.next(row_)) source_.fail(row_.line, "there are more rows than the count above announces");
    return document;
  }

 private:
  void next_row(const std::string& what, std::size_t least, std::size_t most) {
    const std::uint32_t previous = row_.line;
    if (!reader_.next(row_)) source_.fail(previous, "the file ends before " + what);
    if (row_.cells.size() < least || row_.cells.size() > most) {
      source_.fail(row_.line,
                   "expected " + what + ", but this row has " + std::to_string(row_.cells.size()) + " columns");
    }
  }

  std::int64_t read_count(const std::string& what) {
    next_row(what, 1, 1);
    return reader_.integer(row_, 0, 1);
  }

  Shape read_box(std::size_t column) {
    return {
        Box{{reader_.number(row_, column, options_.numbers), reader_.number(row_, column + 1, options_.numbers)}}};
  }

  /// `[id] width height [[least] most] value`
  Item read_item(std::size_t position) {
    const std::size_t columns = row_.cells.size();
    const bool has_id = columns == ins2d_columns;
    Item item{has_id ? std::string(row_.cells[0]) : std::to_string(position), {read_box(has_id ? 1 : 0)}};
    item.line = row_.line;
    item.value = reader_.number(row_, columns - 1, options_.numbers);
    if (columns >= 4) item.quantity = reader_.integer(row_, columns - 2, 0);
    if (columns >= 5) item.min_quantity = reader_.integer(row_, columns - 3, 0, item.quantity);
    return item;
  }

  void read_problem(Packing& packing) {
    auto instance = std::make_shared<Instance>();
    instance->file = source_.name();
    const std::int64_t count = read_count("the number of items");
    next_row("the two sides of the sheet", 2, 2);
    instance->containers.push_back({.shape = read_box(0), .line = row_.line});
    std::size_t columns = 0;
    for (std::int64_t index = 0; index < count; ++index) {
      next_row("item " + std::to_string(index + 1) + " of " + std::to_string(count), index == 0 ? 3 : columns,
               index == 0 ? ins2d_columns : columns);
      columns = row_.cells.size();
      instance->items.push_back(read_item(index));
    }
    settle_goal(*instance, columns == ins2d_columns, options_, packing);
    packing.instance = std::move(instance);
  }

  const Source& source_;
  const ReadOptions& options_;
  RowReader reader_;
  Row row_;
};

/// A table's rows are all of one length, so none starts with rows of one, two and more numbers.
bool detect_or_library(const Source& source) {
  if (!may_hold_rows(source)) return false;
  RowReader reader(source);
  std::vector<std::string> titles;
  skip_titles(reader, source, titles);
  std::string lengths;
  for (Row row; lengths.size() < 4 && reader.next(row) && RowReader::is_numeric(row.cells[0]);) {
    lengths += row.cells.size() > 2 ? 'n' : static_cast<char>('0' + row.cells.size());
  }
  return lengths.starts_with("12n") || lengths == "112n";
}

Document read_or_library(const Source& source, const ReadContext& context) {
  return Reader(source, context.options).read();
}

}  // namespace

extern const Format or_library_format = {
    .name = "or-library", .detect = detect_or_library, .read = read_or_library, .takes_goal = true};

}  // namespace certipack
