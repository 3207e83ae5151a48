#include "solvers/knapsack/sketch.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "core/geometry/decomposition.hpp"
#include "core/geometry/pose.hpp"
#include "core/numbers/not_finite.hpp"
#include "core/parallel.hpp"

namespace certipack::knapsack {
namespace {

Rotation first_allowed(const AllowedRotations& allowed) {
  if (allowed.allows(Rotation())) return {};
  return allowed.degrees.empty() ? Rotation::permutation(allowed.axes[0])
                                 : Rotation::degrees(allowed.degrees[0].from);
}

void cover(Vector& low, Vector& high, std::span<const double> point, double radius) {
  low.resize(point.size(), INFINITY);
  high.resize(point.size(), -INFINITY);
  for (std::size_t axis = 0; axis < point.size(); ++axis) {
    low[axis] = std::min(low[axis], point[axis] - radius);
    high[axis] = std::max(high[axis], point[axis] + radius);
  }
}

double volume_of(const Blob& blob) {
  double volume = blob.corners.empty() ? 1 : 0;
  for (std::size_t axis = 0; blob.corners.empty() && axis < blob.low.size(); ++axis) {
    volume *= blob.high[axis] - blob.low[axis] + 1.8 * blob.radius;  // roughly the room that a ball takes
  }
  for (std::size_t a = blob.corners.size() - 2, b = 0; b < blob.corners.size(); a = b, b += 2) {
    volume += (blob.corners[a] * blob.corners[b + 1] - blob.corners[a + 1] * blob.corners[b]) / 2;
  }
  return volume;
}

void add_figure(Outline& outline, const Figure& figure, const Sketch& sketch) {
  Vector coordinates;
  for (const Number& coordinate : figure.coordinates) coordinates.push_back(sketch.in_units(coordinate));
  const bool is_polygon = figure.kind == Figure::Kind::polygon;
  for (std::size_t piece = 0; piece < (is_polygon ? figure.pieces.size() : 1); ++piece) {
    Blob blob{{}, {}, {}, sketch.in_units(figure.radius)};
    for (std::size_t i = 0; i < (is_polygon ? figure.pieces[piece].size() : figure.vertex_count()); ++i) {
      const auto vertex =
          std::span(coordinates)
              .subspan((is_polygon ? figure.pieces[piece][i] : i) * figure.dimension, figure.dimension);
      if (is_polygon) blob.corners.insert(blob.corners.end(), vertex.begin(), vertex.end());
      cover(blob.low, blob.high, vertex, 0);
      cover(outline.low, outline.high, vertex, blob.radius);
    }
    outline.volume += volume_of(blob);
    outline.blobs.push_back(std::move(blob));
  }
}

/// The instance's own grid, refined to about a million steps where balls or distances call for more.
Number choose_unit(const Instance& instance) {
  Grid grid;
  bool needs_fine_steps = false;
  double size = 0;
  const auto include = [&](const Shape& shape) {
    const Figure figure = figure_of(shape, instance.dimension);
    needs_fine_steps |= figure.kind == Figure::Kind::ball;
    for (const Number& value : figure.coordinates) {
      grid.include(value);
      size = std::max(size, std::abs(value.to_double()) + figure.radius.to_double());
    }
    grid.include(figure.radius);
  };
  grid.include(instance.spacing);
  for (const Item& item : instance.items) std::ranges::for_each(item.parts, include);
  for (const Container& container : instance.containers) {
    include(container.shape);
    grid.include(instance.margin_of(container));
  }
  if (!(size > 1e-300 && size < 1e300)) throw beyond_doubles();
  const bool is_on_grid = grid.holds_below(45);
  Number unit = is_on_grid ? Number(1) / grid.denominator() : Number(power(10, std::lround(std::log10(size)) - 9));
  while (is_on_grid && needs_fine_steps && size < 1e6 * unit.to_double()) unit = unit / 10;
  return unit;
}

Outline moved_sideways(Blob slit, double distance) {
  const Vector& ends = slit.corners;
  const double scale = distance / std::max(std::hypot(ends[2] - ends[0], ends[3] - ends[1]), 1e-300);
  const std::array shift{(ends[1] - ends[3]) * scale, (ends[2] - ends[0]) * scale};
  for (Vector* values : {&slit.corners, &slit.low, &slit.high}) {
    for (std::size_t i = 0; i < values->size(); ++i) (*values)[i] += shift[i % 2];
  }
  return {{slit}, slit.low, slit.high};
}

Bin sketch_bin(const Container& container, const Sketch& sketch) {
  const Instance& instance = sketch.instance;
  const Room room(instance, container, std::nullopt);
  const double margin = sketch.in_units(room.margin);
  Bin bin;
  const Figure figure = figure_of(container.shape, instance.dimension);
  for (std::size_t i = 0; i < figure.vertex_count(); ++i) {
    Vector vertex;
    for (const Number& coordinate : figure.vertex(i)) vertex.push_back(sketch.in_units(coordinate));
    cover(bin.low, bin.high, vertex, sketch.in_units(figure.radius));
  }
  for (double& bound : bin.low) bound += margin;
  for (double& bound : bin.high) bound -= margin;
  for (const Wall& wall : room.walls) {
    if (wall.kind == Wall::Kind::axis) continue;  // the bounds say as much
    Fence& fence = bin.fences.emplace_back(Fence{wall.kind, {}, sketch.in_units(wall.offset)});
    double squares = 0;
    for (const Number& entry : wall.vector) squares += std::pow(entry.to_double(), 2);
    const double length = wall.kind == Wall::Kind::plane ? std::sqrt(squares) : 1;
    for (const Number& entry : wall.vector) {
      fence.vector.push_back(wall.kind == Wall::Kind::plane ? entry.to_double() / length : sketch.in_units(entry));
    }
    fence.offset = fence.offset / length - margin;
  }
  for (std::size_t i = 0; i < room.obstacles.size(); ++i) {
    const Obstacle& obstacle = container.obstacles[i];
    bin.fixed.push_back({{}, sketch.in_units(instance.clearance_of(obstacle, container)), &obstacle});
    add_figure(bin.fixed.back().outline, room.obstacles[i].figure, sketch);
  }
  if (!room.outside) return bin;
  Outline& outside = bin.fixed.emplace_back(FixedPart{{}, margin, nullptr}).outline;
  add_figure(outside, room.outside->figure, sketch);
  for (const Blob& blob : outside.blobs) {
    if (blob.corners.size() == 4)
      bin.slit_sides.push_back({moved_sideways(blob, 1.0 / 64), moved_sideways(blob, -1.0 / 64)});
  }
  return bin;
}

/// Whether the other blob, moved by the offset, is `reach` or more beyond an edge of the polygon.
bool is_beyond_an_edge(const Blob& polygon, const Blob& other, double dx, double dy, double reach) {
  const Vector& own = polygon.corners;
  const Vector& points = other.corners.empty() ? other.low : other.corners;
  for (std::size_t a = own.size() - 2, b = 0; b < own.size(); a = b, b += 2) {
    const double nx = own[b + 1] - own[a + 1];
    const double ny = own[a] - own[b];
    const double needed = reach == 0 ? 0 : reach * std::hypot(nx, ny);
    std::size_t i = 0;
    while (i < points.size() && nx * (points[i] + dx - own[a]) + ny * (points[i + 1] + dy - own[a + 1]) >= needed)
      i += 2;
    if (i == points.size()) return true;
  }
  return false;
}

}  // namespace

Sketch::Sketch(const Instance& source, unsigned threads)
    : instance(source),
      unit(choose_unit(source)),
      spacing(in_units(source.spacing)),
      rotations(source.items.size()),
      items(source.items.size()) {
  parallel_ranges(items.size(), 256, threads, [&](std::size_t begin, std::size_t end) {
    for (std::size_t index = begin; index < end; ++index) {
      rotations[index] = first_allowed(instance.items[index].rotations);
      const Pose<Number> pose = exact_pose(false, rotations[index], {});
      for (const Shape& part : instance.items[index].parts) {
        Figure figure = figure_of(part, instance.dimension);
        cut_into_pieces(figure);
        for (std::size_t i = 0; i < figure.coordinates.size(); i += figure.dimension)
          pose.apply({&figure.coordinates[i], figure.dimension});
        add_figure(items[index], figure, *this);
      }
    }
  });
  for (const Container& container : instance.containers) bins.push_back(sketch_bin(container, *this));
}

// Near the corners of a polygon this errs on the side of a collision.
bool collide(const Blob& a, const Blob& b, std::span<const double> offset, double clearance) {
  const double reach = a.radius + b.radius + clearance;
  double squares = 0;
  for (std::size_t axis = 0; axis < offset.size(); ++axis) {
    const double gap =
        std::max(b.low[axis] + offset[axis] - a.high[axis], a.low[axis] - b.high[axis] - offset[axis]);
    if (gap >= reach) return false;
    if (gap > 0) squares += gap * gap;
  }
  if (reach > 0 && squares >= reach * reach) return false;
  return (a.corners.empty() || !is_beyond_an_edge(a, b, offset[0], offset[1], reach)) &&
         (b.corners.empty() || !is_beyond_an_edge(b, a, -offset[0], -offset[1], reach));
}

bool crosses(const Fence& fence, const Blob& blob, std::span<const double> position) {
  for (std::size_t corner = 0; corner < std::max<std::size_t>(blob.corners.size(), 1); corner += 2) {
    double total = 0;
    for (std::size_t axis = 0; axis < position.size(); ++axis) {
      const double low = position[axis] + (blob.corners.empty() ? blob.low[axis] : blob.corners[corner + axis]);
      const double high = blob.corners.empty() ? position[axis] + blob.high[axis] : low;
      const double entry = fence.vector[axis];
      total += fence.kind == Wall::Kind::plane ? std::max(entry * low, entry * high)
                                               : std::pow(std::max(high - entry, entry - low), 2);
    }
    if ((fence.kind == Wall::Kind::plane ? total : std::sqrt(total)) + blob.radius > fence.offset) return true;
  }
  return false;
}

}  // namespace certipack::knapsack
