#pragma once

#include "certify/scene/scene.hpp"
#include "core/deadline.hpp"

namespace certipack::repair {

/// Two placements that are too close; or one, named twice, that is too close to something fixed.
struct Conflict {
  std::uint32_t first;
  std::uint32_t second;
};

/// A solution under repair. It states its scale and every radius. A dropped placement keeps its index.
struct Draft {
  Draft(const Instance& of, Solution given, unsigned thread_limit);

  const Item& item_of(std::size_t placement) const { return instance.items[solution.placements[placement].item]; }
  bool is_dropped(std::size_t placement) const {
    return solution.placements[placement].item == Placement::unknown_item;
  }
  void drop(std::size_t placement);
  /// Without the dropped placements.
  Solution result() const;

  const Instance& instance;
  Solution solution;
  ItemParts parts;
  unsigned threads;
  std::vector<std::int64_t> copies;  ///< of each item
};

/// A sheet of a draft, as it is now.
class Snapshot {
 public:
  Snapshot(const Draft& draft, const Sheet& sheet);

  const Scene& scene() const { return scene_; }
  std::vector<Conflict> conflicts() const;
  /// The far end of the placements along the first axis, or a little more.
  Number far_end() const;
  /// The boxes of the pieces, grown by at least this much on every side.
  BoxSet boxes_grown_by(double length) const;
  /// Around one placement, in floating point.
  struct Span {
    double low = INFINITY;
    double high = -INFINITY;
  };
  Span span(std::uint32_t piece, std::size_t axis) const;

 private:
  Stage stage_;
  Room room_;
  Scene scene_;
};

}  // namespace certipack::repair
