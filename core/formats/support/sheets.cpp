#include "core/formats/support/sheets.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "core/formats/support/outline.hpp"
#include "core/geometry/figure.hpp"
#include "core/numbers/spelling.hpp"

namespace certipack {

void SheetCounter::add(Solution& solution, const Solution& pattern, std::int64_t container, std::int64_t copies) {
  if (container < 0 || container >= std::ssize(instance_.containers)) {
    throw BadValue("the instance has no container " + std::to_string(container));
  }
  std::int64_t& used = used_[container];
  if (copies > unlimited - used) throw BadValue("the sheets pass the limit of " + std::to_string(unlimited));
  budget_.spend(pattern.placements.size(), copies - 1);
  for (std::int64_t copy = 0; copy < copies && !pattern.placements.empty(); ++copy) {
    for (const auto& [index, name] : pattern.unknown_items) {
      solution.unknown_items[solution.placements.size() + index] = name;
    }
    for (const Placement& original : pattern.placements) {
      Placement& placement = solution.placements.emplace_back(original);
      placement.container = static_cast<std::uint32_t>(container);
      placement.sheet = static_cast<std::uint32_t>(used + copy);
    }
  }
  used += copies;
}

std::vector<UsedSheet> used_sheets(const Solution& solution) {
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::vector<const Placement*>> contents;
  for (const Placement& placement : solution.placements) {
    contents[{placement.container, placement.sheet}].push_back(&placement);
  }
  std::vector<UsedSheet> sheets;
  for (auto& [place, placements] : contents) sheets.push_back({place.first, std::move(placements)});
  return sheets;
}

Shape used_shape(const Packing& packing, const Container& container) {
  if (packing.instance->goal == Goal::min_scale) {
    if (!packing.solution->scale) throw InputError("the solution states no scale, so its container has no size");
    return scaled(container.shape, *packing.solution->scale);
  }
  Shape shape = container.shape;
  if (container.walls == Walls::open_ended) {
    const Number start = shape.at.empty() ? Number() : shape.at[0];
    std::get<Box>(shape.form).sides[0] = far_end(packing) + packing.instance->margin_of(container) - start;
  }
  return shape;
}

Number far_end(const Packing& packing) {
  const Instance& instance = *packing.instance;
  std::optional<Number> end;
  for (const Placement& placement : packing.solution->placements) {
    for (const Shape& part : instance.items[placement.item].parts) {
      const Number reach = bounds_of(part, instance.dimension, placement).high[0];
      if (!end || reach > *end) end = reach;
    }
  }
  if (!end) return {};
  return end->is_rational() && spell_decimal(*end) ? *end : round_to_digits(*end, 40, Rounding::up);
}

}  // namespace certipack
