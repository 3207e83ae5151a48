#include "core/formats/item_index.hpp"

#include "core/error.hpp"

namespace certipack {
namespace {

Placement& append(Solution& solution, std::uint32_t item, std::uint32_t line) {
  Placement& placement = solution.placements.emplace_back();
  placement.item = item;
  placement.line = line;
  return placement;
}

Placement& append_unknown(Solution& solution, const std::string& name, std::uint32_t line) {
  solution.unknown_items[solution.placements.size()] = name;
  return append(solution, Placement::unknown_item, line);
}

}  // namespace

ItemIndex::ItemIndex(const Instance& instance) {
  indices_.reserve(instance.items.size());
  for (const Item& item : instance.items) {
    if (!indices_.emplace(item.id, indices_.size()).second) {
      throw InputError(instance.file, item.line, "two items have the id " + in_quotes(item.id));
    }
  }
}

Placement& ItemIndex::place(Solution& solution, const std::string& id, std::uint32_t line) const {
  const auto found = indices_.find(id);
  return found == indices_.end() ? append_unknown(solution, id, line) : append(solution, found->second, line);
}

std::string UniqueIds::add(std::string id, std::size_t position) {
  while (!ids_.insert(id).second) id += "#" + std::to_string(position);
  return id;
}

Placement& place_by_position(Solution& solution, const Instance& instance, std::int64_t position,
                             std::uint32_t line) {
  if (position < 0 || position >= std::ssize(instance.items)) {
    // A bare number could be the id of another item, and would name that one in a converted file.
    return append_unknown(solution, "number " + std::to_string(position), line);
  }
  return append(solution, static_cast<std::uint32_t>(position), line);
}

}  // namespace certipack
