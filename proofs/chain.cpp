// Draw a tiny disc around each vertex, and shift each edge sideways by a far tinier multiple of its level. If no
// two edges cross, the shifted edges meet nowhere outside the discs. Within a disc their ends can be joined without
// meeting if the passages through it nest like brackets.

#include "chain.hpp"

#include <algorithm>
#include <climits>
#include <numeric>
#include <set>

#include "errors.hpp"

namespace certipack::proofs {
namespace {

struct Edge {
  std::uint32_t low;  ///< the end that comes first by x, then y
  std::uint32_t high;
  std::size_t low_passage;  ///< shared with the edge that it is joined to there
  std::size_t high_passage;
  long level;
};

/// The vertices that are different points, in order; and for each vertex, the one of those that it equals.
std::pair<Indices, Indices> distinct_points(const Shape& shape) {
  Indices order(shape.vertex_count());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, [&](std::uint32_t a, std::uint32_t b) { return shape.compare(a, b) < 0; });
  Indices points;
  Indices ranks(order.size());
  for (const std::uint32_t vertex : order) {
    if (points.empty() || shape.compare(points.back(), vertex) != 0) points.push_back(vertex);
    ranks[vertex] = static_cast<std::uint32_t>(points.size() - 1);
  }
  return {points, ranks};
}

/// A line that moves over the points in order. The first two edges to cross are neighbours on it before they do.
class Sweep {
 public:
  Sweep(Reader& reader, const Shape& shape) : shape_(shape), active_(Below{this}) {
    std::tie(points_, ranks_) = distinct_points(shape);
    std::size_t first = 0;
    shape.for_each_edge([&](std::uint32_t from, std::uint32_t to) {
      const long level = reader.integer(LONG_MIN, LONG_MAX);
      if (ranks_[from] != ranks_[to])
        edges_.push_back({ranks_[from], ranks_[to], edges_.size(), edges_.size() + 1, level});
      if (to > from || edges_.size() == first) return;
      edges_.back().high_passage = std::exchange(first, edges_.size());
    });
    starting_.resize(points_.size());
    ending_.resize(points_.size());
    positions_.resize(edges_.size());
    for (Edge& edge : edges_) {
      if (edge.low > edge.high) edge = {edge.high, edge.low, edge.high_passage, edge.low_passage, edge.level};
      starting_[edge.low].push_back(&edge);
      ending_[edge.high].push_back(&edge);
    }
  }
  Sweep(const Sweep&) = delete;

  /// Edges that pass through a point cut its disc into parts, so each part must be in order by itself.
  void run() {
    for (std::uint32_t point = 0; point < points_.size(); ++point) {
      Parts parts;
      gather(ending_[point], point, parts);
      for (auto& [floor, passages] : parts) std::ranges::reverse(passages);
      for (const Edge* edge : ending_[point]) test_against_previous(active_.erase(position(edge)));
      for (const Edge* edge : starting_[point]) {
        test_against_previous(position(edge) = active_.insert(edge).first);
        test_against_previous(std::next(position(edge)));
      }
      gather(starting_[point], point, parts);
      for (const auto& [floor, passages] : parts) {
        std::vector<std::size_t> open;
        for (const std::size_t met : passages)
          !open.empty() && open.back() == met ? open.pop_back() : open.push_back(met);
        require(open.empty(), "at these levels the chain crosses itself at a vertex");
      }
    }
  }

 private:
  struct Below {
    const Sweep* sweep;
    bool operator()(const Edge* a, const Edge* b) const {
      if (a->low > b->low) return !(*this)(b, a);
      for (const std::uint32_t point : {b->low, b->high}) {
        if (const int sign = sweep->side(a, point); sign != 0) return sign > 0;
      }
      return std::pair(a->level, a) < std::pair(b->level, b);
    }
  };
  using Active = std::set<const Edge*, Below>;
  /// The passages in each part of a disc, by the nearest edge below it that has no end there.
  using Parts = std::map<const Edge*, std::vector<std::size_t>>;

  int side(const Edge* edge, std::uint32_t point) const {
    return shape_.turn(points_[edge->low], points_[edge->high], points_[point]);
  }

  Active::iterator& position(const Edge* edge) { return positions_[edge - edges_.data()]; }

  /// Adds the passages of these edges, which are all that are on the line and end at the point, from the bottom up.
  void gather(const std::vector<const Edge*>& edges, std::uint32_t point, Parts& parts) {
    const auto ends_here = [&](const Edge* edge) { return edge->low == point || edge->high == point; };
    for (const Edge* edge : edges) {
      auto next = position(edge);
      const Edge* floor = next == active_.begin() ? nullptr : *std::prev(next);
      if (floor != nullptr && ends_here(floor)) continue;
      for (; next != active_.end() && ends_here(*next); ++next)
        parts[floor].push_back((*next)->low == point ? (*next)->low_passage : (*next)->high_passage);
    }
  }

  void test_against_previous(Active::iterator position) const {
    if (position == active_.begin() || position == active_.end()) return;
    const Edge* a = *std::prev(position);
    const Edge* b = *position;
    require(!shape_.cross(points_[a->low], points_[a->high], points_[b->low], points_[b->high]), "two edges cross");
  }

  const Shape& shape_;
  Indices points_;
  Indices ranks_;
  std::vector<Edge> edges_;  // their ends are ranks
  std::vector<std::vector<const Edge*>> starting_;
  std::vector<std::vector<const Edge*>> ending_;
  Active active_;
  std::vector<Active::iterator> positions_;
};

}  // namespace

void check_weakly_simple(Reader& reader, const Shape& polygon) {
  reader.line("levels");
  Sweep(reader, polygon).run();
}

}  // namespace certipack::proofs
