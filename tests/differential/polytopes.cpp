#include "tests/differential/polytopes.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace certipack::differential {
namespace {

template <class T>
using Points = std::vector<std::vector<T>>;

bool vanishes(double squared_length) { return squared_length < 1e-16; }
bool vanishes(const Quadratic& squared_length) { return squared_length.sign() == 0; }

/// The direction from one face's flat straight to the other's; or, if the two span a wall, either of its normals.
template <class T>
std::optional<std::vector<T>> across(const Points<T>& a, const Face& of_a, const Points<T>& b, const Face& of_b) {
  Points<T> basis;
  const auto rest_of = [&](std::vector<T> vector) -> std::optional<std::vector<T>> {
    for (const auto& known : basis) {
      const T share = dot(vector, known) / dot(known, known);
      for (std::size_t axis = 0; axis < vector.size(); ++axis) vector[axis] -= known[axis] * share;
    }
    if (vanishes(dot(vector, vector))) return std::nullopt;
    return vector;
  };
  for (const auto& [points, face] : {std::pair(&a, &of_a), std::pair(&b, &of_b)}) {
    for (std::size_t i = 1; i < face->size(); ++i) {
      auto rest = rest_of((*points)[(*face)[i]] - (*points)[face->front()]);
      if (!rest) return std::nullopt;
      basis.push_back(std::move(*rest));
    }
  }
  if (basis.size() + 1 < a[0].size()) return rest_of(b[of_b[0]] - a[of_a[0]]);
  for (std::size_t axis = 0;; ++axis) {
    std::vector<T> unit(a[0].size());
    unit.at(axis) = 1;
    if (auto normal = rest_of(std::move(unit))) return normal;
  }
}

template <class T>
std::pair<T, T> span_along(const Points<T>& points, const std::vector<T>& direction) {
  const T start = dot(points[0], direction);
  std::pair span(start, start);
  for (std::size_t i = 1; i < points.size(); ++i) {
    const T height = dot(points[i], direction);
    if (height < span.first) span.first = height;
    if (span.second < height) span.second = height;
  }
  return span;
}

/// Between the two shadows on a line; negative if they overlap.
template <class T>
T gap_along(const Points<T>& a, const Points<T>& b, const std::vector<T>& direction) {
  const auto [a_low, a_high] = span_along(a, direction);
  const auto [b_low, b_high] = span_along(b, direction);
  return std::max(a_low - b_high, b_low - a_high);
}

Points<double> rough_points(const Body& body) {
  Points<double> points;
  for (const Vector& vertex : body.vertices) points.push_back(rough(vertex));
  return points;
}

std::vector<std::size_t> bits_of(std::size_t mask) {
  std::vector<std::size_t> bits;
  for (; mask != 0; mask &= mask - 1) bits.push_back(std::countr_zero(mask));
  return bits;
}

class GapSearch {
 public:
  GapSearch(const Body& a, const Body& b, const Quadratic& reach)
      : a_(a), b_(b), rough_a_(rough_points(a)), rough_b_(rough_points(b)), reach_(reach) {}

  /// The best over all faces of these dimensions.
  int try_faces(std::size_t in_a, std::size_t in_b) const {
    const std::vector<Face> faces = faces_of(b_, in_b);
    int best = -1;
    for (const Face& of_a : faces_of(a_, in_a)) {
      for (const Face& of_b : faces) {
        best = std::max(best, try_pair(of_a, of_b));
        if (best > 0) return best;
      }
    }
    return best;
  }

 private:
  int try_pair(const Face& of_a, const Face& of_b) const {
    const auto guess = across(rough_a_, of_a, rough_b_, of_b);
    if (!guess) return -1;
    const double excess = gap_along(rough_a_, rough_b_, *guess) / std::sqrt(dot(*guess, *guess)) - reach_.rough();
    if (std::abs(excess) > clear) return excess > 0 ? 1 : -1;
    const Vector direction = across(a_.vertices, of_a, b_.vertices, of_b).value();
    return compare_height(gap_along(a_.vertices, b_.vertices, direction), direction, reach_);
  }

  const Body& a_;
  const Body& b_;
  Points<double> rough_a_;
  Points<double> rough_b_;
  const Quadratic& reach_;
};

}  // namespace

std::vector<Face> faces_of(const Body& body, std::size_t dimension) {
  const bool is_box = body.kind == Body::Kind::box;
  const std::size_t count = body.vertices.size();
  std::vector<Face> faces;
  for (std::size_t mask = 0; mask < (is_box ? count : std::size_t{1} << count); ++mask) {
    if (static_cast<std::size_t>(std::popcount(mask)) != dimension + (is_box ? 0 : 1)) continue;
    if (!is_box) faces.push_back(bits_of(mask));
    for (std::size_t corner = 0; is_box && corner < count; ++corner) {
      if ((corner & mask) != 0) continue;
      faces.push_back({corner});
      for (const std::size_t axis : bits_of(mask)) faces.back().push_back(corner | std::size_t{1} << axis);
    }
  }
  return faces;
}

std::vector<Wall> walls_of(const Body& body) {
  std::vector<Wall> walls;
  for (std::size_t axis = 0; body.kind == Body::Kind::box && axis < body.dimension(); ++axis) {
    const auto [low, high] = std::minmax(body.vertices.front()[axis], body.vertices.back()[axis]);
    for (const long sign : {-1, 1}) {
      walls.push_back({Vector(body.dimension()), sign < 0 ? -low : high});
      walls.back().normal[axis] = sign;
    }
  }
  if (!walls.empty()) return walls;
  for (const Face& face : faces_of(body, body.dimension() - 1)) {
    const auto normal = common_normal(body, face, body, {0});
    if (!normal) continue;
    const auto [low, high] = span_along(body.vertices, *normal);
    const Quadratic own = dot(body.vertices[face[0]], *normal);
    if (compare(own, high) == 0) walls.push_back({*normal, high});
    if (compare(own, low) == 0) walls.push_back({*normal * -1, -low});
  }
  return walls;
}

std::optional<Vector> common_normal(const Body& a, const Face& of_a, const Body& b, const Face& of_b) {
  return across(a.vertices, of_a, b.vertices, of_b);
}

Quadratic extent_along(const Body& body, const Vector& direction) {
  return span_along(body.vertices, direction).second;
}

int compare_height(const Quadratic& height, const Vector& direction, const Quadratic& reach) {
  return height.sign() < 0 ? -1 : compare(height * height, reach * reach * dot(direction, direction));
}

// Bodies with disjoint interiors are parted by a wall that two faces span; a distance may need smaller faces.
int compare_polytopes(const Body& a, const Body& b, const Quadratic& reach) {
  const GapSearch search(a, b, reach);
  int best = -1;
  for (std::size_t sum = reach.sign() == 0 ? a.dimension() - 1 : 0; sum < a.dimension(); ++sum) {
    for (std::size_t in_a = 0; in_a <= sum && best <= 0; ++in_a)
      best = std::max(best, search.try_faces(in_a, sum - in_a));
  }
  return best;
}

}  // namespace certipack::differential
