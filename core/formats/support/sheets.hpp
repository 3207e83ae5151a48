#pragma once

#include <map>

#include "core/formats/support/expansion.hpp"
#include "core/model/packing.hpp"

namespace certipack {

/// The quantity of a container or item of which there is no end.
inline constexpr std::int64_t unlimited = INT32_MAX;

/// Numbers the sheets of a file that lists them one after another.
class SheetCounter {
 public:
  explicit SheetCounter(const Instance& instance) : instance_(instance) {}

  /// Appends `copies` sheets of a container, each with the placements of `pattern`. Throws BadValue if the instance
  /// has no such container, and past the limit on expansion.
  void add(Solution& solution, const Solution& pattern, std::int64_t container, std::int64_t copies = 1);

 private:
  const Instance& instance_;
  std::map<std::int64_t, std::int64_t> used_;
  ExpansionBudget budget_{"repeated placements", most_repeated};
};

/// One copy of a container, and what lies on it.
struct UsedSheet {
  std::uint32_t container = 0;
  std::vector<const Placement*> placements;
};

/// The sheets that hold something, in order.
std::vector<UsedSheet> used_sheets(const Solution& solution);

/// A container's shape as the solution uses it: scaled, or a strip cut off after the last item. Throws InputError
/// for a min-scale solution that states no scale.
Shape used_shape(const Packing& packing, const Container& container);

/// The largest x of any item, rounded up to a decimal if it has none.
Number far_end(const Packing& packing);

}  // namespace certipack
