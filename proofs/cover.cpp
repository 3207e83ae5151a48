// If the cycles' edges cancel down to the rings' edges, their winding numbers add up to the rings'. A flat cycle
// winds around nothing, and no cycle winds around a point outside its hull. So the pieces' hulls cover the shape.

#include "cover.hpp"

#include <algorithm>
#include <numeric>

#include "errors.hpp"

namespace certipack::proofs {
namespace {

Indices read_cycle(Reader& reader, std::string_view word, const Shape& shape) {
  Indices cycle;
  reader.line(word);
  while (cycle.size() < 3 || reader.has_more())
    cycle.push_back(static_cast<std::uint32_t>(reader.index(shape.vertex_count())));
  return cycle;
}

bool is_flat(const Shape& shape, const Indices& cycle) {
  const auto other = std::ranges::find_if(
      cycle.begin() + 1, cycle.end(), [&](std::uint32_t vertex) { return shape.compare(cycle[0], vertex) != 0; });
  return std::all_of(other, cycle.end(),
                     [&](std::uint32_t vertex) { return shape.turn(cycle[0], *other, vertex) == 0; });
}

std::uint64_t key_of(std::uint64_t a, std::uint64_t b) { return std::min(a, b) << 32 | std::max(a, b); }

/// Edges cancel when as many run from a to b as from b to a.
class EdgeBalance {
 public:
  void add(std::uint64_t from, std::uint64_t to) {
    if (from != to) (from < to ? rising_ : falling_).push_back(key_of(from, to));
  }
  void add(const Indices& cycle) {
    for (std::size_t i = 0; i < cycle.size(); ++i) add(cycle[i], cycle[(i + 1) % cycle.size()]);
  }
  bool cancels() {
    std::ranges::sort(rising_);
    std::ranges::sort(falling_);
    return rising_ == falling_;
  }

 private:
  std::vector<std::uint64_t> rising_;
  std::vector<std::uint64_t> falling_;
};

/// The balance starts with the boundary, reversed. Returns the pieces and the flats.
std::pair<Cover, Cover> read_pieces(Reader& reader, const Shape& shape, EdgeBalance& balance) {
  reader.line("pieces");
  const std::size_t pieces = reader.count();
  reader.expect("flats");
  const std::size_t flats = reader.count();
  Cover cover;
  while (cover.size() < pieces) balance.add(cover.emplace_back(read_cycle(reader, "piece", shape)));
  Cover flat_cycles;
  while (flat_cycles.size() < flats) {
    const Indices& cycle = flat_cycles.emplace_back(read_cycle(reader, "flat", shape));
    require(is_flat(shape, cycle), "a flat cycle has an area");
    balance.add(cycle);
  }
  require(balance.cancels(), "the pieces' edges do not cancel down to the shape's boundary");
  return {std::move(cover), std::move(flat_cycles)};
}

/// Winding numbers do not see a slit, so each edge of the rings must be shown to be a wall. It is one if it is a
/// slit or a side of a piece with an area, or the first edge of a flat cycle whose other edges are walls or points.
void require_walls(const Shape& polygon, const Cover& cover, const Cover& flats) {
  std::vector<std::uint64_t> sides;
  for (const Indices& piece : cover) {
    if (piece.size() > 2 && is_flat(polygon, piece)) continue;
    for (std::size_t i = 0; i < piece.size(); ++i) sides.push_back(key_of(piece[i], piece[(i + 1) % piece.size()]));
  }
  std::ranges::sort(sides);
  std::vector<std::uint64_t> covered;
  for (const Indices& flat : flats) {
    bool is_covered = polygon.compare(flat[0], flat[1]) != 0;
    for (std::size_t i = 1; i < flat.size() && is_covered; ++i) {
      const std::uint32_t next = flat[(i + 1) % flat.size()];
      is_covered = std::ranges::binary_search(sides, key_of(flat[i], next)) || polygon.compare(flat[i], next) == 0;
    }
    if (is_covered) covered.push_back(key_of(flat[0], flat[1]));
  }
  std::ranges::sort(covered);
  polygon.for_each_edge([&](std::uint32_t from, std::uint32_t to) {
    require(std::ranges::binary_search(sides, key_of(from, to)) ||
                std::ranges::binary_search(covered, key_of(from, to)),
            "an edge of the container is neither beside the outside nor a slit");
  });
}

}  // namespace

Cover read_cover(Reader& reader, const Shape& shape) {
  if (shape.kind != Shape::Kind::polygon) {
    Indices all(shape.vertex_count());
    std::iota(all.begin(), all.end(), 0);
    return {all};
  }
  EdgeBalance balance;
  shape.for_each_edge([&](std::uint32_t from, std::uint32_t to) { balance.add(to, from); });
  Cover cover = read_pieces(reader, shape, balance).first;
  // Without a piece nothing would keep its vertices in the container, and a length is measured at those.
  require(!cover.empty(), "a polygon has no pieces");
  return cover;
}

Cover read_outside_cover(Reader& reader, Shape& polygon, const std::vector<Value>& frame) {
  const std::size_t slits = reader.take("slits") ? reader.count() : 0;
  EdgeBalance balance;
  polygon.for_each_edge([&](std::uint32_t from, std::uint32_t to) { balance.add(from, to); });
  const std::uint32_t first = polygon.vertex_count();
  balance.add({first + 3, first + 2, first + 1, first});
  polygon.coordinates.insert(polygon.coordinates.end(),
                             {frame[0], frame[1], frame[2], frame[1], frame[2], frame[3], frame[0], frame[3]});
  auto [cover, flats] = read_pieces(reader, polygon, balance);
  for (std::size_t i = 0; i < slits; ++i) {
    reader.line("slit");
    const auto from = static_cast<std::uint32_t>(reader.index(first));
    const auto to = static_cast<std::uint32_t>(reader.index(first));
    require(polygon.compare(from, to) != 0, "a slit has no length");
    cover.push_back({from, to});
  }
  require_walls(polygon, cover, flats);
  return std::move(cover);
}

}  // namespace certipack::proofs
