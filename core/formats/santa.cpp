// Submissions to Kaggle's Santa 2025: for each n, n copies of one tree in as small a square as can be. A row is
// `id,x,y,deg`; the id `012_3` is tree 3 of the packing of 12, and an `s` keeps each number from being rounded.

#include <algorithm>
#include <charconv>
#include <map>

#include "core/error.hpp"
#include "core/formats/support/named_rows.hpp"
#include "core/formats/support/writing.hpp"

namespace certipack {
namespace {

constexpr std::size_t contest_packings = 200;
constexpr int contest_reach = 100;

const Ring& tree() {
  static const Ring ring = [] {
    constexpr std::array xs = {0,    1250, 625,   2000,  1000,  3500, 750,  750,
                               -750, -750, -3500, -1000, -2000, -625, -1250};
    constexpr std::array ys = {80, 50, 50, 25, 25, 0, 0, -20, -20, 0, 0, 25, 25, 50, 50};
    Ring vertices;
    for (std::size_t i = 0; i < xs.size(); ++i)
      vertices.push_back({Number::decimal(xs[i], 4), Number::decimal(ys[i], 2)});
    return vertices;
  }();
  return ring;
}

struct TreeId {
  std::uint32_t count = 0;
  std::uint32_t index = 0;
};

std::optional<TreeId> parse_id(std::string_view text) {
  TreeId id;
  const char* end = text.data() + text.size();
  const auto count = std::from_chars(text.data(), end, id.count);
  if (count.ec != std::errc() || id.count == 0 || count.ptr == end || *count.ptr != '_') return std::nullopt;
  const auto index = std::from_chars(count.ptr + 1, end, id.index);
  return index.ec == std::errc() && index.ptr == end ? std::optional(id) : std::nullopt;
}

std::string id_text(std::size_t count, std::size_t index) {
  const std::string digits = std::to_string(count);
  return std::string(3 - std::min<std::size_t>(digits.size(), 3), '0') + digits + "_" + std::to_string(index);
}

struct Group {
  Solution solution;
  std::vector<std::uint32_t> indices;
};

Number read_value(NamedRows& rows, std::string_view column, NumberMode mode) {
  const std::string_view cell = rows.text(column);
  return rows.number_in(cell.substr(cell.starts_with('s') || cell.starts_with('S') ? 1 : 0), mode);
}

void read_row(NamedRows& rows, std::map<std::uint32_t, Group>& groups, NumberMode mode) {
  const auto id = parse_id(rows.text("id"));
  if (!id) rows.fail(in_quotes(rows.text("id")) + " is not an id such as 012_3");
  Group& group = groups[id->count];
  group.indices.push_back(id->index);
  Placement& placement = group.solution.placements.emplace_back();
  placement.line = rows.line();
  placement.at = {read_value(rows, "x", mode), read_value(rows, "y", mode)};
  placement.rotation = Rotation::degrees(read_value(rows, "deg", mode));
}

/// A repeated id must not stand in for a missing one. In a group with too many rows, the quantity tells.
void disown_stray_ids(Group& group, std::uint32_t count) {
  if (group.indices.size() != count) return;
  std::vector<bool> seen(count);
  for (std::size_t row = 0; row < count; ++row) {
    const std::uint32_t index = group.indices[row];
    if (index < count && !seen[index]) {
      seen[index] = true;
      continue;
    }
    group.solution.placements[row].item = Placement::unknown_item;
    group.solution.unknown_items[row] = id_text(count, index) + (index < count ? " again" : "");
  }
}

Packing packing_of(Group& group, std::uint32_t count, const Source& source, Packing packing) {
  disown_stray_ids(group, count);
  auto instance = std::make_shared<Instance>();
  instance->file = source.name();
  instance->name = "santa-" + std::to_string(count);
  instance->goal = Goal::min_square_score;
  instance->items.push_back(
      {.id = "tree", .parts = {Shape(Polygon{tree(), {}})}, .quantity = count, .rotations = {.free = true}});
  for (const Placement& placement : group.solution.placements) {
    if (abs(placement.at[0]) > contest_reach || abs(placement.at[1]) > contest_reach) {
      add_note(packing.warnings, "a coordinate lies beyond 100, which the contest would not accept");
    }
  }
  packing.instance = std::move(instance);
  packing.solution = std::move(group.solution);
  packing.label = "n = " + std::to_string(count);
  return packing;
}

bool detect_santa(const Source& source) { return NamedRows::has_header(source, {"id", "x", "y", "deg"}); }

Document read_santa(const Source& source, const ReadContext& context) {
  Packing common;
  std::vector<std::string> warnings;
  NamedRows rows(source, {"id", "x", "y", "deg"}, warnings);
  std::map<std::uint32_t, Group> groups;
  while (rows.next()) read_row(rows, groups, context.options.numbers);
  if (groups.empty()) return {};
  rows.note_rest({}, common.unchecked);
  if (groups.size() != contest_packings || groups.rbegin()->first != contest_packings) {
    warnings.push_back("the contest wants the packings of 1 to 200 trees, and the file holds " +
                       std::to_string(groups.size()));
  }
  Document document;
  for (auto& [count, group] : groups) document.packings.push_back(packing_of(group, count, source, common));
  for (const std::string& warning : warnings) add_note(document.packings[0].warnings, warning);
  return document;
}

bool is_trees(const Instance& instance) {
  if (instance.items.size() != 1 || instance.items[0].parts.size() != 1 || !instance.containers.empty())
    return false;
  const Shape& shape = instance.items[0].parts[0];
  const auto* polygon = shape.as<Polygon>();
  return polygon != nullptr && polygon->outer == tree() && polygon->holes.empty() && shape.at.empty() &&
         shape.rotation.kind() == Rotation::Kind::none;
}

std::string write_santa(std::span<const Packing> packings, Losses& lost) {
  std::string text = "id,x,y,deg\n";
  for (const Packing& packing : packings) {
    const Instance& instance = *only_solution({&packing, 1}, "santa").instance;
    if (!is_trees(instance) || instance.goal == Goal::independent_set) {
      throw InputError("the santa format is for copies of the contest's tree, with no container");
    }
    note_losses(packing, Goal::min_square_score, {Feature::unplaced_items}, lost);
    std::size_t index = 0;
    for (const Placement& placement : packing.solution->placements) {
      if (placement.mirror) add_note(lost, "mirroring, which leaves a tree as it is");
      text += id_text(instance.items[0].quantity, index++) + ",s" + decimal_text(placement.at[0], lost) + ",s" +
              decimal_text(placement.at[1], lost) + ",s" + degrees_text(placement.rotation, lost) + "\n";
    }
  }
  return text;
}

}  // namespace

extern const Format santa_format = {
    .name = "santa", .detect = detect_santa, .read = read_santa, .write = write_santa};

}  // namespace certipack
