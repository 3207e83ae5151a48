#pragma once

#include <string>
#include <unordered_map>
#include <unordered_set>

#include "core/model/packing.hpp"

namespace certipack {

/// Finds the items that a solution names. A name that the instance lacks is a violation, not an error.
class ItemIndex {
 public:
  /// Throws InputError if two items share an id.
  explicit ItemIndex(const Instance& instance);

  /// Appends a placement of the item with this id.
  Placement& place(Solution& solution, const std::string& id, std::uint32_t line) const;

 private:
  std::unordered_map<std::string_view, std::uint32_t> indices_;
};

/// For files whose names need not differ.
class UniqueIds {
 public:
  /// The id, with `#` and the item's position appended until no earlier one is the same.
  std::string add(std::string id, std::size_t position);
  bool has(const std::string& id) const { return ids_.contains(id); }

 private:
  std::unordered_set<std::string> ids_;
};

/// Appends a placement of the item at this position in the instance.
Placement& place_by_position(Solution& solution, const Instance& instance, std::int64_t position,
                             std::uint32_t line);

}  // namespace certipack
