// Whether two passages cross is a sum modulo 2 of a constant and of unknowns "edge e lies below edge f". Asking
// each sum to be 0 is a linear system, and Gaussian elimination finds equations that add up to 0 = 1.

#include "certify/weak_simplicity/refutation.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>

#include "certify/weak_simplicity/sweep.hpp"

namespace certipack {
namespace weak {
namespace {

using Meeting = ChainRefutation::Meeting;

class System {
 public:
  /// An unknown that is listed twice cancels.
  void add(Meeting meeting, const std::vector<std::uint64_t>& unknowns, bool constant) {
    Row row{meeting, {}, constant, {}};
    for (const std::uint64_t unknown : unknowns) toggle(row, {unknown});
    while (!row.unknowns.empty()) {
      const auto [pivot, is_new] = pivots_.try_emplace(row.unknowns.back(), rows_.size());
      if (is_new) break;
      toggle(row, rows_[pivot->second].unknowns);
      row.constant ^= rows_[pivot->second].constant;
      row.added.push_back(pivot->second);
    }
    ++work_;
    is_contradictory_ = row.unknowns.empty() && row.constant;
    if (is_contradictory_ || !row.unknowns.empty()) rows_.push_back(std::move(row));
  }

  bool is_open() const {
    constexpr std::size_t most_work = 20'000'000;
    return !is_contradictory_ && work_ < most_work;
  }

  /// Empty without one.
  std::vector<Meeting> contradiction() const {
    std::vector<Meeting> meetings;
    std::vector<bool> is_used(rows_.size());
    if (is_contradictory_) is_used.back() = true;
    for (std::size_t row = rows_.size(); row-- > 0;) {
      if (!is_used[row]) continue;
      meetings.push_back(rows_[row].meeting);
      for (const std::size_t earlier : rows_[row].added) is_used[earlier].flip();
    }
    return meetings;
  }

 private:
  /// The meeting's equation plus some earlier rows.
  struct Row {
    Meeting meeting;
    std::vector<std::uint64_t> unknowns;  // sorted
    bool constant;
    std::vector<std::size_t> added;
  };

  void toggle(Row& row, const std::vector<std::uint64_t>& unknowns) {
    work_ += row.unknowns.size() + unknowns.size();
    std::vector<std::uint64_t> sum;
    std::ranges::set_symmetric_difference(row.unknowns, unknowns, std::back_inserter(sum));
    row.unknowns = std::move(sum);
  }

  std::vector<Row> rows_;
  std::unordered_map<std::uint64_t, std::size_t> pivots_;
  std::size_t work_ = 0;
  bool is_contradictory_ = false;
};

/// An arm, with a number for its direction that rises counter-clockwise.
struct Ray {
  std::uint32_t edge;
  int direction;  // negative if backward
};

void add_star(const Star& star, const std::vector<Edge>& edges, const std::vector<bool>& is_wanted,
              System& system) {
  std::map<std::uint32_t, std::vector<Ray>> passages;
  for (const int sense : {1, -1}) {
    int direction = 0;
    for (const Arm& arm : sense > 0 ? star.forward : star.backward) {
      direction += arm.runs_with_previous ? 0 : sense;
      if (is_wanted[arm.edge]) passages[arm.passage].push_back({arm.edge, direction});
    }
  }
  std::erase_if(passages, [](const auto& passage) { return passage.second.size() != 2; });
  for (auto first = passages.begin(); first != passages.end() && first->first < edges.size(); ++first) {
    for (auto second = std::next(first); second != passages.end() && system.is_open(); ++second) {
      std::vector<std::uint64_t> unknowns;
      bool constant = false;
      for (const Ray a : first->second) {
        for (const Ray b : second->second) {
          constant ^=
              a.direction != b.direction ? a.direction < b.direction : (a.edge > b.edge) != (a.direction < 0);
          if (a.direction == b.direction)
            unknowns.push_back(std::uint64_t{std::max(a.edge, b.edge)} << 32 | std::min(a.edge, b.edge));
        }
      }
      system.add(
          {edges[first->first].from, edges[second->first % edges.size()].from, second->first >= edges.size()},
          unknowns, constant);
    }
  }
}

std::optional<ChainRefutation> refute_among(const Chain& chain, const std::vector<bool>& is_wanted,
                                            const Deadline& deadline) {
  const std::vector<Edge>& edges = chain.edges();
  System system;
  const auto crossing = sweep(chain, edges, deadline, [&](const Star& star) {
    add_star(star, edges, is_wanted, system);
    return system.is_open();
  });
  if (crossing) return ChainRefutation{std::array{edges[(*crossing)[0]].from, edges[(*crossing)[1]].from}, {}};
  std::vector<Meeting> meetings = system.contradiction();
  return meetings.empty() ? std::nullopt : std::optional(ChainRefutation{std::nullopt, std::move(meetings)});
}

}  // namespace
}  // namespace weak

std::optional<ChainRefutation> refute_chain(const Polygon& polygon, const Obstruction& obstruction,
                                            const Deadline& deadline) {
  if (obstruction.kind == Obstruction::Kind::edges_cross)
    return ChainRefutation{std::array{obstruction.stretches[0].from, obstruction.stretches[1].from}, {}};
  // The two stretches are mostly enough, and their system is far smaller.
  const weak::Chain chain(polygon);
  const std::vector<weak::Edge>& edges = chain.edges();
  std::vector<bool> is_wanted(edges.size());
  for (const auto [from, to] : obstruction.stretches) {
    std::size_t edge = std::ranges::find(edges, from, &weak::Edge::from) - edges.begin();
    for (; edges[edge].to != to; edge = edges[edge].next) is_wanted[edge] = true;
    is_wanted[edge] = true;
  }
  if (auto refutation = weak::refute_among(chain, is_wanted, deadline)) return refutation;
  return weak::refute_among(chain, std::vector<bool>(edges.size(), true), deadline);
}

}  // namespace certipack
