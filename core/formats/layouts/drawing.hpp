#pragma once

// A finished layout has no instance: each shape in it is an item, unless its name gives it another role.

#include "core/formats/format.hpp"
#include "core/formats/support/expansion.hpp"

namespace certipack::layouts {

enum class Role { part, sheet, obstacle, hole };

/// `Sheet 2` and `bin_0` name a sheet; most names name a part.
Role role_named(std::string_view name);

/// A turn about the origin that is no multiple of 90 degrees, then a move. Any other motion is in the vertices.
struct Frame {
  Number degrees;
  Point2 offset;
  friend bool operator==(const Frame&, const Frame&) = default;
};

struct Drawn {
  Shape shape;  ///< a polygon or a ball, not turned
  Frame frame;
  Role role = Role::part;
  std::string name;
  std::uint32_t line = 0;
  std::optional<Number> value;

  Placement placement() const;
};

/// What an element, with all that it refers to, expands to.
struct Expansion {
  std::size_t size = 1;
  int height = 0;
};

struct Drawing {
  std::vector<Drawn> shapes;
  std::vector<std::string> unchecked;
  std::vector<std::string> warnings;
};

inline ExpansionBudget drawing_budget() { return ExpansionBudget("elements and vertices"); }

/// For `--container largest`.
void mark_largest_as_sheet(std::span<Drawn> shapes, const ReadOptions& options);

/// Sorts the shapes into containers, obstacles and items, by their roles and the options.
Document document_of(Drawing drawing, const Source& source, const ReadContext& context);

}  // namespace certipack::layouts
