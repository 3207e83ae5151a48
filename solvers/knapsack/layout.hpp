#pragma once

#include "solvers/knapsack/sketch.hpp"
#include "solvers/search/random.hpp"

namespace certipack::knapsack {

/// One sheet that is being filled from its low corner.
class Layout {
 public:
  struct Placed {
    std::uint32_t item;
    Vector position;
  };

  Layout(const Sketch& sketch, const Bin& bin);

  /// Tries corners that earlier items left, then random spots, and slides the item down from those that are free.
  bool place(std::uint32_t item, int effort, Random& random);
  const std::vector<Placed>& placed() const { return placed_; }

 private:
  /// The whole positions that keep the item's box, and its centre, within bounds.
  struct Range {
    Vector low;
    Vector high;
  };

  std::optional<Range> range_of(std::uint32_t item) const;
  bool fits(std::uint32_t item, const Vector& position, const Range& range);
  bool hits(const Outline& other, std::span<const double> other_position, const Outline& outline,
            const Vector& position, double clearance);
  void slide(std::uint32_t item, Vector& position, const Range& range);
  double height(const Vector& position) const;
  void add(std::uint32_t item, const Vector& position);
  template <class Visit>
  bool any_cell(const Outline& outline, const Vector& position, double margin, Visit visit);

  const Sketch& sketch_;
  const Bin& bin_;
  std::vector<Placed> placed_;
  std::vector<Vector> corners_;
  /// Items by the cells that they cover, on the first two axes.
  std::size_t cells_per_side_;
  std::vector<std::vector<std::uint32_t>> cells_;
  std::vector<std::uint64_t> last_seen_;
  std::uint64_t query_ = 0;
  Vector offset_;
};

}  // namespace certipack::knapsack
