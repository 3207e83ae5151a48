// A weakly simple chain has an order of its strands in which no passages cross, and two edges keep their order all
// along their overlap. Two passages cross just if, of the four pairs of an arm of each, an odd number have the
// first one's arm first around their point. If each pair of overlapping edges is counted an even number of times
// over all the meetings, the parity of the crossings among them is the same in every order. It must not be odd.

#include <array>
#include <set>

#include "chain.hpp"
#include "errors.hpp"

namespace certipack::proofs {
namespace {

struct Arm {
  std::uint32_t edge;
  std::uint32_t towards;
};
using Passage = std::array<Arm, 2>;

class Meetings {
 public:
  explicit Meetings(const Shape& shape) : shape_(shape), previous_(shape.vertex_count()) {
    shape.for_each_edge([&](std::uint32_t from, std::uint32_t to) {
      next_.push_back(to);
      previous_[to] = from;
    });
  }

  void check_crossing(Reader& reader) const {
    const std::uint32_t a = read_edge(reader);
    const std::uint32_t b = read_edge(reader);
    require(shape_.cross(a, next_[a], b, next_[b]), "these edges do not cross");
  }

  void check_parity(Reader& reader) {
    for (std::size_t left = reader.count(); left > 0; --left) {
      reader.line("joint");
      const std::uint32_t point = read_edge(reader);
      const bool passes = reader.take("on");
      if (!passes) reader.expect("joint");
      const std::uint32_t other = read_edge(reader);
      require(passes ? shape_.turn(other, next_[other], point) == 0 &&
                           shape_.compare(other, point) * shape_.compare(point, next_[other]) > 0
                     : other != point && shape_.compare(other, point) == 0,
              "these are not two passages through one point");
      for (const Arm a : joint(point)) {
        for (const Arm b : passes ? Passage{{{other, other}, {other, next_[other]}}} : joint(other))
          count(point, a, b);
      }
    }
    require(uncancelled_.empty(), "the parity of these crossings depends on the order");
    require(is_odd_, "an even number of these meetings are crossings");
  }

 private:
  std::uint32_t read_edge(Reader& reader) const {
    const auto edge = static_cast<std::uint32_t>(reader.index(next_.size()));
    require(shape_.compare(edge, next_[edge]) != 0, "an edge has no length");
    return edge;
  }

  /// Where this edge, which has a length, starts.
  Passage joint(std::uint32_t edge) const {
    std::uint32_t before = previous_[edge];
    while (shape_.compare(before, edge) == 0) before = previous_[before];
    return {{{before, before}, {edge, next_[edge]}}};
  }

  /// Counter-clockwise from straight down, in the order where a later edge lies to the left of an earlier one.
  void count(std::uint32_t point, Arm a, Arm b) {
    const bool is_forward = shape_.compare(point, a.towards) < 0;
    if (is_forward != (shape_.compare(point, b.towards) < 0)) {
      is_odd_ ^= is_forward;
    } else if (const int turn = shape_.turn(point, a.towards, b.towards); turn != 0) {
      is_odd_ ^= turn > 0;
    } else {
      is_odd_ ^= (a.edge < b.edge) == is_forward;
      if (const auto [pair, is_new] = uncancelled_.insert(std::minmax(a.edge, b.edge)); !is_new)
        uncancelled_.erase(pair);
    }
  }

  const Shape& shape_;
  Indices next_;
  Indices previous_;
  std::set<std::pair<std::uint32_t, std::uint32_t>> uncancelled_;
  bool is_odd_ = false;
};

}  // namespace

void check_not_weakly_simple(Reader& reader, const Shape& polygon) {
  const std::string_view kind = reader.line();
  if (kind == "crossing") return Meetings(polygon).check_crossing(reader);
  if (kind != "meetings") reader.fail("expected a crossing or meetings");
  Meetings(polygon).check_parity(reader);
}

}  // namespace certipack::proofs
