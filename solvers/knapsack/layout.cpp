#include "solvers/knapsack/layout.hpp"

#include <algorithm>

namespace certipack::knapsack {
namespace {

/// About one cell for each item that may come.
std::size_t cells_per_side(const Sketch& sketch, const Bin& bin) {
  double copies = 0;
  double volume = 0;
  for (std::size_t item = 0; item < sketch.items.size(); ++item) {
    copies += static_cast<double>(sketch.instance.items[item].quantity);
    volume += static_cast<double>(sketch.instance.items[item].quantity) * sketch.items[item].volume;
  }
  double capacity = 1;
  for (std::size_t axis = 0; axis < bin.low.size(); ++axis)
    capacity *= std::max(bin.high[axis] - bin.low[axis], 1.0);
  const double side =
      std::pow(capacity < volume ? copies * capacity / volume : copies, 1.0 / std::max<double>(bin.low.size(), 2));
  return side >= 1 ? static_cast<std::size_t>(std::min(side, 1000.0)) : 1;
}

}  // namespace

Layout::Layout(const Sketch& sketch, const Bin& bin)
    : sketch_(sketch),
      bin_(bin),
      corners_{bin.low},
      cells_per_side_(cells_per_side(sketch, bin)),
      cells_(cells_per_side_ * cells_per_side_),
      offset_(bin.low.size()) {}

template <class Visit>
bool Layout::any_cell(const Outline& outline, const Vector& position, double margin, Visit visit) {
  const auto cell = [&](std::size_t axis, const Vector& bound, double shift) -> std::size_t {
    if (axis >= position.size()) return 0;
    const double share =
        (position[axis] + bound[axis] + shift - bin_.low[axis]) / (bin_.high[axis] - bin_.low[axis]);
    return static_cast<std::size_t>(std::clamp(share, 0.0, 0.999999) * static_cast<double>(cells_per_side_));
  };
  for (std::size_t x = cell(0, outline.low, -margin), last_x = cell(0, outline.high, margin); x <= last_x; ++x) {
    for (std::size_t y = cell(1, outline.low, -margin), last_y = cell(1, outline.high, margin); y <= last_y; ++y) {
      if (visit(cells_[x * cells_per_side_ + y])) return true;
    }
  }
  return false;
}

std::optional<Layout::Range> Layout::range_of(std::uint32_t item) const {
  const Outline& outline = sketch_.items[item];
  const auto& cell = sketch_.instance.items[item].center_in;
  Range range;
  for (std::size_t axis = 0; axis < offset_.size(); ++axis) {
    double low = bin_.low[axis] - outline.low[axis];
    double high = bin_.high[axis] - outline.high[axis];
    if (cell) {
      low = std::max(low, sketch_.in_units(cell->low[axis]) - outline.blobs[0].low[axis]);
      high = std::min(high, sketch_.in_units(cell->high[axis]) - outline.blobs[0].low[axis]);
    }
    range.low.push_back(std::ceil(low));
    range.high.push_back(std::floor(high));
    if (range.low.back() > range.high.back()) return std::nullopt;
  }
  return range;
}

bool Layout::hits(const Outline& other, std::span<const double> other_position, const Outline& outline,
                  const Vector& position, double clearance) {
  for (std::size_t axis = 0; axis < offset_.size(); ++axis) {
    const double offset = offset_[axis] = position[axis] - (other_position.empty() ? 0 : other_position[axis]);
    if (std::max(outline.low[axis] + offset - other.high[axis], other.low[axis] - outline.high[axis] - offset) >=
        clearance)
      return false;
  }
  return std::ranges::any_of(other.blobs, [&](const Blob& a) {
    return std::ranges::any_of(outline.blobs, [&](const Blob& b) { return collide(a, b, offset_, clearance); });
  });
}

bool Layout::fits(std::uint32_t item, const Vector& position, const Range& range) {
  for (std::size_t axis = 0; axis < position.size(); ++axis) {
    if (position[axis] < range.low[axis] || position[axis] > range.high[axis]) return false;
  }
  const Outline& outline = sketch_.items[item];
  ++query_;
  const auto hits_item = [&](std::uint32_t index) {
    return std::exchange(last_seen_[index], query_) != query_ &&
           hits(sketch_.items[placed_[index].item], placed_[index].position, outline, position, sketch_.spacing);
  };
  const auto hits_fixed = [&](const FixedPart& part) {
    return (part.obstacle == nullptr || sketch_.instance.items[item].avoids(*part.obstacle)) &&
           hits(part.outline, {}, outline, position, part.clearance);
  };
  const auto crosses_fence = [&](const Fence& fence) {
    return std::ranges::any_of(outline.blobs, [&](const Blob& blob) { return crosses(fence, blob, position); });
  };
  const auto straddles = [&](const std::array<Outline, 2>& sides) {
    return hits(sides[0], {}, outline, position, 0) && hits(sides[1], {}, outline, position, 0);
  };
  return !any_cell(outline, position, sketch_.spacing,
                   [&](const auto& cell) { return std::ranges::any_of(cell, hits_item); }) &&
         std::ranges::none_of(bin_.fences, crosses_fence) && std::ranges::none_of(bin_.fixed, hits_fixed) &&
         (outline.blobs.size() == 1 || std::ranges::none_of(bin_.slit_sides, straddles));
}

/// Lower is better: along the last axis first.
double Layout::height(const Vector& position) const {
  double total = 0;
  for (const double coordinate : position) total = total / 16 + coordinate;
  return total;
}

/// In halving steps: down each axis, and down the last one while swerving along another.
void Layout::slide(std::uint32_t item, Vector& position, const Range& range) {
  const std::size_t last = position.size() - 1;
  const auto tries = [&](std::size_t axis, double step, std::size_t other_axis, double other_step) {
    position[axis] -= step;
    position[other_axis] -= other_step;
    if (fits(item, position, range)) return true;
    position[axis] += step;
    position[other_axis] += other_step;
    return false;
  };
  const double extent = std::max(range.high[last] - range.low[last], range.high[0] - range.low[0]);
  for (int exponent = std::ilogb(std::max(extent, 1.0)); exponent >= 0; --exponent) {
    const double step = std::ldexp(1.0, exponent);
    bool moved = true;
    for (int round = 0; moved && round < 12; ++round) {
      moved = tries(last, step, 0, 0);
      for (std::size_t axis = 0; axis < last && !moved; ++axis) {
        moved = tries(axis, step, 0, 0) || tries(last, step, axis, step) || tries(last, step, axis, -step) ||
                tries(last, step, axis, 3 * step) || tries(last, step, axis, -3 * step);
      }
    }
  }
}

void Layout::add(std::uint32_t item, const Vector& position) {
  constexpr std::size_t most_corners = 600;
  const Outline& outline = sketch_.items[item];
  any_cell(outline, position, 0, [&](auto& cell) {
    cell.push_back(static_cast<std::uint32_t>(placed_.size()));
    return false;
  });
  placed_.push_back({item, position});
  last_seen_.push_back(0);
  Vector low(position.size());
  for (std::size_t axis = 0; axis < low.size(); ++axis) low[axis] = position[axis] + outline.low[axis];
  std::erase(corners_, low);
  for (std::size_t axis = 0; axis < low.size(); ++axis) {
    corners_.emplace_back(low)[axis] = position[axis] + outline.high[axis] + sketch_.spacing;
  }
  if (corners_.size() > 2 * most_corners) corners_.erase(corners_.begin(), corners_.end() - most_corners);
}

bool Layout::place(std::uint32_t item, int effort, Random& random) {
  const auto range = range_of(item);
  if (!range) return false;
  std::optional<Vector> best;
  Vector position(offset_.size());
  const auto keep_if_lower = [&] {
    if (!best || height(position) < height(*best)) best = position;
  };
  for (const Vector& corner : corners_) {
    for (std::size_t axis = 0; axis < position.size(); ++axis) {
      position[axis] = std::max(range->low[axis], std::ceil(corner[axis] - sketch_.items[item].low[axis]));
    }
    if ((!best || height(position) < height(*best)) && fits(item, position, *range)) keep_if_lower();
  }
  if (best) slide(item, *best, *range);
  for (int attempt = 0, slides = 0; attempt < 40 * effort && slides < effort; ++attempt) {
    for (std::size_t axis = 0; axis < position.size(); ++axis) {
      // Now and then on a bound, where a tight fit is likeliest.
      const double share = std::clamp(random.uniform() * 1.2 - 0.1, 0.0, 1.0);
      position[axis] = std::round(range->low[axis] + share * (range->high[axis] - range->low[axis]));
    }
    if (!fits(item, position, *range)) continue;
    ++slides;
    slide(item, position, *range);
    keep_if_lower();
  }
  if (best) add(item, *best);
  return best.has_value();
}

}  // namespace certipack::knapsack
