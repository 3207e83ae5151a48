#include "solvers/convex_polygons/easy.hpp"

#include <algorithm>
#include <numeric>

#include "solvers/convex_polygons/fit.hpp"
#include "solvers/convex_polygons/selection.hpp"
#include "solvers/convex_polygons/steinberg.hpp"

namespace certipack::convex {
namespace {

/// Boxes are rounded up to this many steps along the knapsack's side.
constexpr std::int64_t box_steps = 1'000'000'000;
constexpr Pair whole = {box_steps, box_steps};

struct Boxed {
  const Piece* piece;
  Lying lying;
  Pair size;
  std::int64_t area;  ///< of the polygon, rounded down
};

/// Indices of boxed pieces, one for each copy.
using Part = std::vector<std::size_t>;

/// Lemma 13. A box above half the height also goes alone, as Steinberg's condition asks more than area of it.
std::vector<Part> parts_of(const std::vector<Boxed>& boxed, Part chosen) {
  std::ranges::stable_sort(chosen, std::greater<>(), [&](std::size_t index) { return boxed[index].area; });
  std::vector<Part> parts(1);
  std::vector<Part> alone;
  std::int64_t area = 0;
  for (const std::size_t index : chosen) {
    if (alone.size() < 3 || 2 * boxed[index].size[1] > box_steps) {
      alone.push_back({index});
      continue;
    }
    area += boxed[index].area;
    if (area > box_steps * box_steps / 4) {
      parts.emplace_back();
      area = boxed[index].area;
    }
    parts.back().push_back(index);
  }
  parts.insert(parts.end(), alone.begin(), alone.end());
  return parts;
}

/// The part, less what rounding has pushed over Steinberg's condition, and with all else that it leaves room for.
Part completed(const std::vector<Boxed>& boxed, Part part, const Part& by_density) {
  Part result;
  Load load;
  std::vector<std::int64_t> used(boxed.size());
  const auto add = [&](std::size_t index) {
    const Load more = load.with(boxed[index].size);
    if (used[index] == boxed[index].piece->copies || result.size() == most_placements) return false;
    if (!result.empty() && !more.suits(whole)) return false;
    load = more;
    ++used[index];
    result.push_back(index);
    return true;
  };
  std::ranges::sort(part);
  for (const std::size_t index : part) add(index);
  for (const std::size_t index : by_density) {
    while (add(index)) {
    }
  }
  return result;
}

Layout layout_of(const std::vector<Boxed>& boxed, const Part& part, const Number& step) {
  std::vector<Pair> sizes;
  for (const std::size_t index : part) sizes.push_back(boxed[index].size);
  const std::vector<Pair> corners = part.size() == 1 ? std::vector<Pair>(1) : steinberg(sizes, whole);
  Layout layout;
  for (std::size_t i = 0; i < part.size(); ++i) {
    const Boxed& one = boxed[part[i]];
    const Point2 low = Point2{corners[i][0], corners[i][1]} * step;
    layout.placed.push_back({one.piece, {one.lying.turn, low - one.lying.box.low}});
    layout.guides.emplace_back("bounding box",
                               Extent{low, low + Point2{one.size[0], one.size[1]} * step}.corners());
  }
  return layout;
}

}  // namespace

Layout pack_easy(const Knapsack& knapsack, double epsilon, const Deadline& deadline) {
  const Number step = knapsack.side / box_steps;
  std::vector<Boxed> boxed;
  std::vector<Stock> stock;
  for (const Piece* piece : knapsack.pieces_of(Class::easy)) {
    if (deadline.passed()) break;
    Lying lying = lay_flat(piece->ring, {1, 0}, {knapsack.side, knapsack.side});
    const Pair size = {ceiling_of(lying.box.width() / step).get_si(),
                       ceiling_of(lying.box.height() / step).get_si()};
    boxed.push_back({piece, std::move(lying), size, floor_of(piece->area / square(step)).get_si()});
    stock.push_back({boxed.back().area, piece->weight, std::min<std::int64_t>(piece->copies, most_placements)});
  }
  Part by_density(boxed.size());
  std::iota(by_density.begin(), by_density.end(), 0);
  std::ranges::stable_sort(by_density, std::greater<>(), [&](std::size_t index) {
    return boxed[index].piece->weight / static_cast<double>(boxed[index].size[0] * boxed[index].size[1]);
  });
  const std::vector<std::int64_t> taken = select_copies(stock, box_steps * box_steps, epsilon);
  Part chosen;
  for (std::size_t index = 0; index < boxed.size() && chosen.size() < 16 * most_placements; ++index)
    chosen.insert(chosen.end(), taken[index], index);
  std::vector<Part> parts = parts_of(boxed, std::move(chosen));
  parts.emplace_back();
  for (Part& part : parts) part = completed(boxed, std::move(part), by_density);
  const auto weight_of = [&](const Part& part) {
    double weight = 0;
    for (const std::size_t index : part) weight += boxed[index].piece->weight;
    return weight;
  };
  return layout_of(boxed, *std::ranges::max_element(parts, {}, weight_of), step);
}

}  // namespace certipack::convex
