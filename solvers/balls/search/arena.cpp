#include "solvers/balls/search/arena.hpp"

#include <algorithm>
#include <numeric>

#include "core/geometry/half_spaces.hpp"
#include "core/geometry/rational_figure.hpp"
#include "core/geometry/vectors.hpp"
#include "core/numbers/spelling.hpp"
#include "solvers/container_growth.hpp"

namespace certipack::balls {
namespace {

constexpr long bits = 128;

double normalise(std::vector<double>& vector) {
  const double length = std::sqrt(std::inner_product(vector.begin(), vector.end(), vector.begin(), 0.0));
  for (double& entry : vector) entry = length > 0 ? entry / length : &entry == vector.data() ? 1 : 0;
  return length;
}

bool is_inside_rings(const std::vector<double>& edges, const double* point) {
  bool inside = false;
  for (const double* e = edges.data(); e != edges.data() + edges.size(); e += 4) {
    if ((e[1] > point[1]) != (e[3] > point[1]) &&
        point[0] < e[0] + (point[1] - e[1]) / (e[3] - e[1]) * (e[2] - e[0]))
      inside = !inside;
  }
  return inside;
}

/// From the nearest point of an edge to the point.
std::array<double, 2> offset_from(const double* edge, const double* point) {
  const double dx = edge[2] - edge[0];
  const double dy = edge[3] - edge[1];
  const double x = point[0] - edge[0];
  const double y = point[1] - edge[1];
  const double share = std::clamp((x * dx + y * dy) / (dx * dx + dy * dy + 1e-300), 0.0, 1.0);
  return {x - share * dx, y - share * dy};
}

}  // namespace

std::string Arena::objection(const Instance& instance) {
  if (instance.containers.size() != 1 || instance.containers[0].quantity != 1)
    return "there must be exactly one container, with quantity 1";
  const Container& container = instance.containers[0];
  if (container.walls != Walls::closed) return "the container is periodic or open-ended";
  if (instance.goal == Goal::min_scale && !container.obstacles.empty())
    return "obstacles do not grow with the container";
  for (const Obstacle& obstacle : container.obstacles) {
    if (instance.dimension != 2 && obstacle.shape.as<Hull>() != nullptr) return "an obstacle is a polytope";
  }
  return "";
}

Arena::Arena(const Instance& instance) : dimension(instance.dimension) {
  const Container& container = instance.containers[0];
  const Figure figure = rational_figure(figure_of(container.shape, dimension), bits);
  Bounds bounds;
  for (std::size_t axis = 0; axis < dimension; ++axis) {
    Point along;
    for (std::uint32_t index = 0; index < figure.vertex_count(); ++index)
      along.push_back(figure.vertex(index)[axis]);
    bounds.low.push_back(std::ranges::min(along) - figure.radius);
    bounds.high.push_back(std::ranges::max(along) + figure.radius);
  }
  const Number size = std::ranges::max(minus(bounds.high, bounds.low));
  unit = Number(power(10, decimal_exponent(size.rational())));
  for (const Number& middle : between(bounds.low, bounds.high, half(1)))
    origin.push_back(round_to_places((middle / unit).rational(), 3, Rounding::nearest) * unit);
  if (instance.goal == Goal::min_scale) origin = centre_of_growth(container.shape, dimension);
  low = position(bounds.low);
  high = position(bounds.high);
  const Number half_spacing = half(instance.spacing);
  const double margin = length(instance.margin_of(container) - half_spacing);
  if (container.shape.as<Box>() != nullptr && container.shape.rotation.kind() == Rotation::Kind::none) {
    box_margin_ = margin;
  } else {
    add(container.shape, 1, margin);
  }
  for (const Obstacle& obstacle : container.obstacles) {
    const auto avoids = [&](const Item& item) { return item.avoids(obstacle); };
    if (std::ranges::any_of(instance.items, avoids))
      add(obstacle.shape, -1, length(instance.clearance_of(obstacle, container) - half_spacing));
  }
  has_margins =
      margin != 0 || std::ranges::any_of(barriers_, [](const Barrier& barrier) { return barrier.margin != 0; });
  constexpr int samples = 2000;
  Random random(0, 0);
  std::vector<double> point(dimension);
  for (int sample = 0; sample < samples; ++sample) {
    for (std::size_t axis = 0; axis < dimension; ++axis) point[axis] = random.uniform(low[axis], high[axis]);
    volume += sample == 0 || clearance(point.data()) + margin > 0 ? 1.0 / samples : 0;
  }
  for (std::size_t axis = 0; axis < dimension; ++axis) volume *= high[axis] - low[axis];
}

std::vector<double> Arena::position(std::span<const Number> exact) const {
  std::vector<double> point;
  for (std::size_t axis = 0; axis < dimension; ++axis)
    point.push_back(length(exact[axis] - rational_near(origin[axis], bits)));
  return point;
}

void Arena::add(const Shape& shape, double side, double margin) {
  const Figure figure = rational_figure(figure_of(shape, dimension), bits);
  if (figure.kind == Figure::Kind::polytope) {
    for (const auto& [normal, offset] : half_spaces_of(figure)) {
      Barrier& plane = barriers_.emplace_back(Barrier{Barrier::Kind::plane, side, margin});
      for (const Number& entry : normal) plane.numbers.push_back(entry.to_double());
      plane.offset = length(offset - dot(normal, origin)) / normalise(plane.numbers);
    }
    return;
  }
  const auto kind = figure.kind == Figure::Kind::ball    ? Barrier::Kind::sphere
                    : figure.kind == Figure::Kind::brick ? Barrier::Kind::box
                                                         : Barrier::Kind::rings;
  Barrier& barrier = barriers_.emplace_back(Barrier{kind, side, margin, {}, length(figure.radius)});
  const auto append = [&](std::uint32_t vertex) {
    std::ranges::copy(position(figure.vertex(vertex)), std::back_inserter(barrier.numbers));
  };
  for (std::size_t ring = 0; ring < figure.ring_count(); ++ring) {
    for (std::uint32_t vertex = figure.ring_begin(ring); vertex < figure.ring_end(ring); ++vertex) {
      append(vertex);
      if (kind == Barrier::Kind::rings)
        append(vertex + 1 == figure.ring_end(ring) ? figure.ring_begin(ring) : vertex + 1);
    }
  }
}

template <class Touch>
void Arena::visit(const Barrier& barrier, const double* point, double reach, Touch touch) const {
  thread_local std::vector<double> direction;
  direction.resize(dimension);
  const std::vector<double>& numbers = barrier.numbers;
  if (barrier.kind == Barrier::Kind::plane) {
    for (std::size_t axis = 0; axis < dimension; ++axis) direction[axis] = -numbers[axis];
    return touch(barrier.offset - std::inner_product(numbers.begin(), numbers.end(), point, 0.0), direction);
  }
  if (barrier.kind == Barrier::Kind::sphere) {
    for (std::size_t axis = 0; axis < dimension; ++axis)
      direction[axis] = barrier.side * (numbers[axis] - point[axis]);
    return touch(barrier.side * (barrier.offset - normalise(direction)), direction);
  }
  if (barrier.kind == Barrier::Kind::box) {
    double outermost = -HUGE_VAL;
    std::size_t exit = 0;
    for (std::size_t axis = 0; axis < dimension; ++axis) {
      direction[axis] = point[axis] - std::clamp(point[axis], numbers[axis], numbers[dimension + axis]);
      const double beyond = std::max(numbers[axis] - point[axis], point[axis] - numbers[dimension + axis]);
      if (beyond > outermost) std::tie(outermost, exit) = std::pair(beyond, axis);
    }
    if (outermost > 0) return touch(normalise(direction), direction);
    direction[exit] = 2 * point[exit] < numbers[exit] + numbers[dimension + exit] ? -1 : 1;
    return touch(outermost, direction);
  }
  const bool is_allowed = is_inside_rings(numbers, point) == (barrier.side > 0);
  std::array<double, 2> nearest{HUGE_VAL, 0};
  for (std::size_t edge = 0; edge < numbers.size(); edge += 4) {
    const auto [x, y] = offset_from(&numbers[edge], point);
    if (x * x + y * y < nearest[0] * nearest[0] + nearest[1] * nearest[1]) nearest = {x, y};
    if (!is_allowed || x * x + y * y > reach * reach) continue;
    direction = {x, y};
    touch(normalise(direction), direction);
  }
  if (is_allowed) return;
  direction = {-nearest[0], -nearest[1]};
  touch(-normalise(direction), direction);
}

double Arena::clearance(const double* point) const {
  double least = HUGE_VAL;
  for (std::size_t axis = 0; box_margin_ && axis < dimension; ++axis)
    least = std::min(least, std::min(point[axis] - low[axis], high[axis] - point[axis]) - *box_margin_);
  for (const Barrier& barrier : barriers_)
    visit(barrier, point, HUGE_VAL,
          [&](double distance, const auto&) { least = std::min(least, distance - barrier.margin); });
  return least;
}

Arena::Push Arena::push(const double* centre, double radius, double scale, double* gradient) const {
  Push push;
  for (std::size_t axis = 0; box_margin_ && axis < dimension; ++axis) {
    const double reach = radius + scale * *box_margin_;
    const double below = std::max(0.0, reach - centre[axis] + low[axis]);
    const double above = std::max(0.0, reach + centre[axis] - high[axis]);
    push.energy += below * below + above * above;
    push.force += 2 * (below + above) * (scale == 1 ? 1 : reach / radius);
    gradient[axis] += 2 * (above - below);
  }
  for (const Barrier& barrier : barriers_) {
    const double reach = radius + scale * barrier.margin;
    visit(barrier, centre, reach, [&](double distance, const std::vector<double>& direction) {
      const double depth = reach - distance;
      if (depth <= 0) return;
      push.energy += depth * depth;
      push.force += 2 * depth * (scale == 1 ? 1 : reach / radius);
      for (std::size_t axis = 0; axis < dimension; ++axis) gradient[axis] -= 2 * depth * direction[axis];
    });
  }
  return push;
}

void Arena::random_point(Random& random, std::span<double> point) const {
  for (int attempt = 0; attempt < 30; ++attempt) {
    for (std::size_t axis = 0; axis < dimension; ++axis) point[axis] = random.uniform(low[axis], high[axis]);
    if (barriers_.empty() || clearance(point.data()) > 0) return;
  }
}

}  // namespace certipack::balls
