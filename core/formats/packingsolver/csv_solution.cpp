// A row gives an item's low corner and its sides as it stands, from which its rotation is found.

#include <algorithm>

#include "core/error.hpp"
#include "core/formats/item_index.hpp"
#include "core/formats/missing_instance.hpp"
#include "core/formats/packingsolver/csv.hpp"
#include "core/formats/support/outline.hpp"
#include "core/formats/support/sheets.hpp"
#include "core/formats/support/writing.hpp"
#include "core/numbers/spelling.hpp"

namespace certipack {
namespace packingsolver {
namespace {

/// The upright rotations, with those that the item allows first.
std::vector<Rotation> stances(const Item& item, std::size_t dimension) {
  std::vector<Rotation> all;
  if (dimension == 2) {
    for (const int degrees : {0, 90, 180, 270}) all.push_back(Rotation::degrees(degrees));
  } else {
    for (const std::string_view name : box_rotations) all.push_back(Rotation::permutation(axes_of(name)));
  }
  std::ranges::stable_partition(all, [&](const Rotation& rotation) { return item.rotations.allows(rotation); });
  return all;
}

Bounds box_of(const Item& item, std::size_t dimension, const Placement& placement) {
  const auto box = item.parts.size() == 1 ? upright_box(item.parts[0], dimension, placement) : std::nullopt;
  if (!box) throw BadValue("item " + in_quotes(item.id) + " is not an axis-parallel rectangle or box");
  return *box;
}

/// Turns and moves the placement so that the item fills this box; false if no rotation gives it these sides.
bool fit(Placement& placement, const Item& item, const Point& corner, const Point& sides) {
  for (const Rotation& rotation : stances(item, sides.size())) {
    const Bounds turned = box_of(item, sides.size(), {.rotation = rotation});
    if (sides_of(turned) != sides) continue;
    placement.rotation = rotation;
    placement.at = sides_of({turned.low, corner});
    return true;
  }
  return false;
}

std::string sides_text(const Point& sides) { return joined(sides, " x ", spell); }

class SolutionReader {
 public:
  SolutionReader(const Source& source, const ReadContext& context)
      : packing_{context.instance, Solution()},
        instance_(*context.instance),
        source_(source),
        rows_(source, {"type", "id", "bin", "lx", "ly"}, packing_.warnings),
        mode_(context.options.numbers) {}

  Packing read() {
    if (instance_.dimension != (rows_.has("lz") ? 3 : 2)) source_.fail(1, "the instance has another dimension");
    while (rows_.next()) read_row();
    SheetCounter sheets(instance_);
    for (const auto& [position, bin] : bins_) {
      try {
        sheets.add(*packing_.solution, bin.pattern, bin.type, bin.copies);
      } catch (const BadValue& error) {
        source_.fail(bin.line, error.what());
      }
    }
    // ROTATION repeats what the sides say, and GROUP_ID what the instance says.
    rows_.note_rest({"type", "id", "copies", "bin", "x", "y", "z", "lx", "ly", "lz", "rotation", "group_id"},
                    packing_.unchecked);
    return std::move(packing_);
  }

 private:
  struct Bin {
    std::int64_t type;
    std::int64_t copies;
    std::uint32_t line;
    bool transposed = false;
    Solution pattern;
  };

  Point read_sides() { return read_columns(rows_, {"lx", "ly", "lz"}, instance_.dimension, mode_); }
  std::int64_t read_copies() { return rows_.has("copies") ? rows_.integer("copies", 1) : 1; }

  void read_row() {
    const std::string type = lower_case(rows_.text("type"));
    if (type == "bin") return read_bin();
    if (type == "item") return read_item();
    if (type == "stack") return add_note(packing_.unchecked, "STACK");
    if (type != "defect")
      rows_.fail("a row's TYPE is BIN, ITEM, DEFECT or STACK, not " + in_quotes(rows_.text("type")));
    if (instance_.containers[bin_of_row().type].obstacles.empty()) {
      add_note(packing_.unchecked, "DEFECT rows, for which the instance has no defects");
    }
  }

  void read_bin() {
    if (instance_.containers.empty()) rows_.fail("the instance has no container");
    Bin bin{rows_.integer("id", 0, std::ssize(instance_.containers) - 1), read_copies(), rows_.line()};
    const Container& container = instance_.containers[bin.type];
    const Point sides = read_sides();
    const auto* box = container.shape.as<Box>();
    if (container.walls == Walls::open_ended) {
      bin.transposed = sides.size() == 2 && sides[0] == box->sides[1] && sides[1] != box->sides[1];
      if (bin.transposed)
        add_note(packing_.warnings, "the solution's strip runs along y, so x and y are exchanged");
    } else if (box != nullptr && box->sides != sides) {
      add_note(packing_.warnings,
               "a BIN row says " + sides_text(sides) + ", but the instance's size is what counts");
    }
    if (!bins_.emplace(rows_.integer("bin", 0), std::move(bin)).second)
      rows_.fail("two BIN rows have the same BIN");
  }

  Bin& bin_of_row() {
    const auto found = bins_.find(rows_.integer("bin", 0));
    if (found == bins_.end()) rows_.fail("no BIN row above opens bin " + std::string(rows_.text("bin")));
    return found->second;
  }

  void read_item() {
    Bin& bin = bin_of_row();
    if (read_copies() != bin.copies && read_copies() != 1) rows_.fail("the item's COPIES differ from its bin's");
    Point corner = read_columns(rows_, {"x", "y", "z"}, instance_.dimension, mode_);
    Point sides = read_sides();
    if (bin.transposed) {
      std::swap(corner[0], corner[1]);
      std::swap(sides[0], sides[1]);
    }
    Placement& placement = place_by_position(bin.pattern, instance_, rows_.integer("id"), rows_.line());
    placement.at = corner;
    if (placement.item == Placement::unknown_item) return;
    const Item& item = instance_.items[placement.item];
    if (fit(placement, item, corner, sides)) return;
    placement.item = Placement::unknown_item;
    bin.pattern.unknown_items[bin.pattern.placements.size() - 1] = item.id + " with the sides " + sides_text(sides);
  }

  Packing packing_;
  const Instance& instance_;
  const Source& source_;
  NamedRows rows_;
  NumberMode mode_;
  std::map<std::int64_t, Bin> bins_;
};

bool is_solution(const Source& source) { return NamedRows::has_header(source, {"type", "lx", "ly"}); }

bool detect(const Source& source) { return is_solution(source) || is_csv_items(source); }

Document read(const Source& source, const ReadContext& context) {
  if (!is_solution(source)) return document_of(read_csv_instance(source, context.options));
  if (!context.instance)
    throw MissingInstance(source, "a PackingSolver solution needs its instance; give the instance file before it");
  return document_of(SolutionReader(source, context).read());
}

std::string row_text(const char* type, std::size_t id, std::size_t bin, const Bounds& box, Losses& lost) {
  std::string text = std::string(type) + "," + std::to_string(id) + ",1," + std::to_string(bin);
  for (const Point& numbers : {box.low, sides_of(box)}) {
    for (const Number& number : numbers) text += "," + decimal_text(number, lost);
  }
  return text;
}

std::string rotation_cell(const Rotation& rotation) {
  if (rotation.kind() != Rotation::Kind::axes) return ",XYZ";
  std::string cell = ",";
  for (const std::uint32_t axis : rotation.axes()) cell += static_cast<char>('X' + axis);
  return cell;
}

std::string write(std::span<const Packing> packings, Losses& lost) {
  const Packing& packing = only_solution(packings, "packingsolver-csv");
  const Instance& instance = *packing.instance;
  const std::size_t dimension = instance.dimension;
  if (dimension < 2 || dimension > 3 || instance.containers.empty()) {
    throw InputError("the packingsolver-csv format is for containers in two or three dimensions");
  }
  note_solution_losses(*packing.solution, lost);
  std::string text =
      dimension == 2 ? "TYPE,ID,COPIES,BIN,X,Y,LX,LY\n" : "TYPE,ID,COPIES,BIN,X,Y,Z,LX,LY,LZ,ROTATION\n";
  const std::vector<UsedSheet> sheets = used_sheets(*packing.solution);
  for (std::size_t bin = 0; bin < sheets.size(); ++bin) {
    const Shape outline = used_shape(packing, instance.containers[sheets[bin].container]);
    text += row_text("BIN", sheets[bin].container, bin, bounds_of(outline, dimension), lost);
    text += dimension == 2 ? "\n" : ",\n";
    for (const Placement* placement : sheets[bin].placements) {
      text += row_text("ITEM", placement->item, bin, box_of(instance.items[placement->item], dimension, *placement),
                       lost);
      text += (dimension == 2 ? "" : rotation_cell(placement->rotation)) + "\n";
    }
  }
  return text;
}

}  // namespace
}  // namespace packingsolver

extern const Format packingsolver_csv_format = {.name = "packingsolver-csv",
                                                .detect = packingsolver::detect,
                                                .read = packingsolver::read,
                                                .write = packingsolver::write,
                                                .takes_instance = true,
                                                .takes_goal = true};

}  // namespace certipack
