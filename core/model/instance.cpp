#include "core/model/instance.hpp"

#include <algorithm>
#include <array>

#include "core/io/text.hpp"

namespace certipack {
namespace {

constexpr std::array<std::string_view, 9> names = {"max-value",     "pack-all",        "min-length",
                                                   "min-cost",      "min-scale",       "max-radius",
                                                   "max-sum-radii", "independent-set", "min-square-score"};

}  // namespace

std::string_view name_of(Goal goal) { return names.at(static_cast<std::size_t>(goal)); }

std::optional<Goal> goal_named(std::string_view name) {
  const auto* found = std::ranges::find(names, name);
  if (found == names.end()) return std::nullopt;
  return static_cast<Goal>(found - names.begin());
}

std::string goal_names() { return joined(names, ", "); }

bool is_minimised(Goal goal) { return name_of(goal).starts_with("min-"); }

bool needs_all_items(Goal goal) { return goal != Goal::max_value && goal != Goal::independent_set; }

std::optional<std::size_t> dimension_of(const Shape& shape) {
  if (const auto* box = shape.as<Box>()) return box->sides.size();
  if (const auto* hull = shape.as<Hull>()) return hull->points.empty() ? 0 : hull->points[0].size();
  if (shape.as<Ball>() == nullptr) return 2;
  if (shape.at.empty()) return std::nullopt;
  return shape.at.size();
}

}  // namespace certipack
