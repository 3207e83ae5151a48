#include "solvers/repair/constraints.hpp"

#include <numeric>
#include <unordered_map>

#include "certify/scene/collisions.hpp"
#include "core/geometry/rational_figure.hpp"
#include "core/geometry/vectors.hpp"
#include "solvers/container_growth.hpp"
#include "solvers/repair/parting.hpp"

namespace certipack::repair {
namespace {

Point normalised(const Point& direction) {
  Number largest;
  for (const Number& coordinate : direction) largest = std::max(largest, abs(coordinate));
  return times(direction, 1 / largest);
}

Point unit_vector(std::size_t dimension, std::size_t axis, int sign) {
  Point vector(dimension);
  vector[axis] = sign;
  return vector;
}

/// A side of the region that the placements stay in: normal · x <= offset + yield · growth.
struct Limit {
  Point normal;
  Number offset;
  Number yield;
  Number margin;
  std::uint32_t owner = Constraint::fixed;
  bool is_exact = true;
};

class Gatherer {
 public:
  Gatherer(const Snapshot& snapshot, const std::set<std::uint32_t>& movable, double reach)
      : snapshot_(snapshot),
        scene_(snapshot.scene()),
        instance_(scene_.stage().instance),
        movable_(movable),
        reach_(reach) {}

  std::vector<Constraint> run(const Number& objective, const Deadline& deadline) {
    add_pairs(deadline);
    const std::vector<Limit> limits = limits_at(objective);
    for (std::uint32_t piece = 0; piece < scene_.first_fixed_piece() && !deadline.passed(); ++piece) {
      for (const Limit& limit : limits) add_limit(piece, limit);
      if (mover(piece) == Constraint::fixed) continue;
      for (const Wall& wall : scene_.room().walls) {
        if (wall.kind == Wall::Kind::sphere) add_tangents(piece, wall);
      }
      add_cell(piece);
    }
    return std::move(constraints_);
  }

 private:
  static Number near(const Number& value, bool& is_exact) {
    is_exact &= value.is_rational();
    return rational_near(value, working_bits);
  }
  static Point near(Point point, bool& is_exact) {
    for (Number& coordinate : point) coordinate = near(coordinate, is_exact);
    return point;
  }

  std::uint32_t mover(std::uint32_t piece) const {
    const bool moves = piece < scene_.first_fixed_piece() && movable_.contains(scene_.body_of(piece).owner);
    return moves ? scene_.body_of(piece).owner : Constraint::fixed;
  }

  const Solid& solid(std::uint32_t index) {
    const auto [entry, is_new] = solids_.try_emplace(index);
    Solid& solid = entry->second;
    if (!is_new) return solid;
    const Scene::Piece& piece = scene_.pieces()[index];
    const Scene::Body& body = scene_.body_of(index);
    Figure figure{.kind = piece.kind, .dimension = body.part->figure.dimension};
    for (std::uint32_t corner = 0; corner < piece.corners; ++corner) {
      for (const Number& value : body.part->figure.vertex(scene_.vertex_of(piece, corner)))
        figure.coordinates.push_back(near(value, solid.is_exact));
    }
    if (const Placement* placement = body.placement) {
      const auto [pose, is_first] = poses_.try_emplace(piece.body);
      if (is_first) pose->second = rational_pose(*placement, working_bits);
      figure = placed(std::move(figure), pose->second);
      const Rotation& rotation = placement->rotation;
      solid.is_exact &=
          std::ranges::all_of(placement->at, &Number::is_rational) &&
          (!needs_cos_sin(rotation) || (rotation.kind() == Rotation::Kind::cos_sin &&
                                        rotation.cos().is_rational() && rotation.sin().is_rational()));
    }
    solid.body = {piece.kind, {}, near(scene_.exact_radius(body), solid.is_exact)};
    for (std::uint32_t corner = 0; corner < piece.corners; ++corner)
      solid.body.vertices.emplace_back(figure.vertex(corner).begin(), figure.vertex(corner).end());
    std::ranges::transform(figure.coordinates, std::back_inserter(solid.rough), &Number::to_double);
    return solid;
  }

  /// Completes a constraint whose cores are `gap` apart along its normal, and must be `distance` apart.
  static Constraint keeping(Constraint constraint, const Number& gap, const Number& distance) {
    const Number square = squared_length(constraint.normal);
    constraint.length = distance == 0 ? 1 : root_from_above(square, working_bits);
    constraint.is_exact &= distance == 0 || constraint.length * constraint.length == square;
    constraint.shortfall = distance * constraint.length - gap;
    return constraint;
  }

  void add(Constraint constraint) {
    if (constraint.depth() >= -reach_) constraints_.push_back(std::move(constraint));
  }

  void add_pairs(const Deadline& deadline) {
    BoxSet boxes = snapshot_.boxes_grown_by(reach_ / 2);
    for (std::uint32_t piece = 0; piece < boxes.groups.size(); ++piece) {
      if (mover(piece) == Constraint::fixed) boxes.groups[piece] = 0;
    }
    std::vector<std::uint32_t> all(boxes.groups.size());
    std::iota(all.begin(), all.end(), 0);
    std::vector<std::pair<std::uint32_t, std::uint32_t>> pairs;
    for_each_overlap(boxes, all, 1, [&](std::span<const IndexPair> batch, unsigned) {
      for (const auto& [a, b] : batch) pairs.emplace_back(std::min(a, b), std::max(a, b));
      return pairs.size() < most_pairs;
    });
    std::ranges::sort(pairs);
    for (const auto& [a, b] : pairs) {
      if (deadline.passed()) return;
      if (grows_as_walls_ && scene_.body_of(b).part == &*scene_.room().outside) continue;
      if (const auto clearance = clearance_between(scene_, a, b)) add_pair(a, b, scene_.exact_length(*clearance));
    }
  }

  void add_pair(std::uint32_t a, std::uint32_t b, const Number& clearance) {
    const Solid& first = solid(a);
    const Solid& second = solid(b);
    bool is_exact = first.is_exact && second.is_exact;
    const Number distance = near(clearance, is_exact) + first.body.radius + second.body.radius;
    std::optional<Constraint> best;
    for (const Point& direction : parting_directions(first, second, distance.to_double(), reach_)) {
      Constraint next{.first = mover(a), .second = mover(b), .normal = normalised(direction), .is_exact = is_exact};
      const Number gap = gap_along(first.body, second.body, next.normal);
      next = keeping(std::move(next), gap, distance);
      if (!best || next.depth() < best->depth()) best = std::move(next);
    }
    if (best) add(std::move(*best));
  }

  Limit limit_of(const Wall& wall) const {
    Limit limit;
    const Point normal = wall.kind == Wall::Kind::axis ? unit_vector(scene_.dimension(), wall.axis, wall.sign)
                                                       : near(wall.vector, limit.is_exact);
    limit.normal = normalised(normal);
    limit.offset = near(wall.offset, limit.is_exact) * dot(limit.normal, normal) / squared_length(normal);
    limit.margin = near(scene_.room().margin, limit.is_exact);
    if (instance_.goal == Goal::min_scale) {
      const Point centre = centre_of_growth(scene_.room().container->shape, scene_.dimension());
      const Number distance = limit.offset - dot(limit.normal, near(centre, limit.is_exact));
      limit.yield = distance / near(scene_.stage().solution.scale.value(), limit.is_exact);
    }
    return limit;
  }

  std::vector<Limit> limits_at(const Number& objective) {
    const Room& room = scene_.room();
    std::vector<Limit> limits;
    // A convex polygon that grows is better described by its sides than by the pieces around it.
    if (grows_as_walls_) {
      for (const Wall& wall : *grows_as_walls_) limits.push_back(limit_of(wall));
    }
    for (const Wall& wall : room.outside ? std::vector<Wall>() : room.walls) {
      if (wall.kind != Wall::Kind::sphere) limits.push_back(limit_of(wall));
    }
    if (instance_.goal == Goal::min_length) {
      const Shape& shape = room.container->shape;
      Limit& end = limits.emplace_back(Limit{unit_vector(scene_.dimension(), 0, 1), objective, 1});
      if (shape.as<Box>() != nullptr && !shape.at.empty()) end.offset += near(shape.at[0], end.is_exact);
      end.margin = near(room.margin, end.is_exact);
    }
    for (std::size_t axis = 0; instance_.goal == Goal::min_square_score && axis < 2; ++axis) {
      double low = INFINITY;
      for (std::uint32_t piece = 0; piece < scene_.first_fixed_piece(); ++piece)
        low = std::min(low, snapshot_.span(piece, axis).low);
      const Number start = lowest(axis, low);
      limits.push_back({unit_vector(2, axis, -1), -start, 0, 0, Constraint::frame});
      limits.push_back({unit_vector(2, axis, 1), start + objective, 1, 0, Constraint::frame});
    }
    return limits;
  }

  Number lowest(std::size_t axis, double roughly) {
    std::optional<Number> least;
    for (std::uint32_t piece = 0; piece < scene_.first_fixed_piece(); ++piece) {
      const auto [low, high] = snapshot_.span(piece, axis);
      if (low > roughly + 1e-9 * (std::abs(low) + std::abs(high))) continue;
      const ConvexBody& body = solid(piece).body;
      const Number own = body.support(unit_vector(2, axis, -1)).first[axis] - body.radius;
      least = least ? std::min(*least, own) : own;
    }
    return least.value();
  }

  void add_limit(std::uint32_t piece, const Limit& limit) {
    if (mover(piece) == Constraint::fixed && limit.owner == Constraint::fixed) return;
    double farthest = 0;
    double size = 0;
    for (std::size_t axis = 0; axis < scene_.dimension(); ++axis) {
      const double weight = limit.normal[axis].to_double();
      const auto [low, high] = snapshot_.span(piece, axis);
      farthest += std::max(weight * low, weight * high) + std::abs(weight) * (reach_ + limit.margin.to_double());
      size += std::abs(low) + std::abs(high);
    }
    if (farthest + 1e-9 * size < limit.offset.to_double()) return;
    const Solid& own = solid(piece);
    add(keeping({mover(piece), limit.owner, limit.normal, limit.yield, {}, {}, limit.is_exact && own.is_exact},
                limit.offset - dot(limit.normal, own.body.support(limit.normal).first),
                limit.margin + own.body.radius));
  }

  /// A tangent lets a vertex out by the square of its move, which the next round takes back.
  void add_tangents(std::uint32_t piece, const Wall& wall) {
    bool ignored = false;
    const Point centre = near(wall.vector, ignored);
    const Number radius = near(wall.offset, ignored);
    const ConvexBody& body = solid(piece).body;
    const Point farthest = body.support(minus(body.centroid(), centre)).first;
    for (const Point& vertex : body.kind == Figure::Kind::brick ? std::vector<Point>{farthest} : body.vertices) {
      if (vertex == centre) continue;
      Constraint constraint{.first = mover(piece), .normal = normalised(minus(vertex, centre)), .is_exact = false};
      const Number gap = dot(constraint.normal, minus(centre, vertex));
      constraint = keeping(std::move(constraint), gap, near(scene_.room().margin, ignored) + body.radius - radius);
      if (instance_.goal == Goal::min_scale)
        constraint.yield = constraint.length * radius / near(scene_.stage().solution.scale.value(), ignored);
      add(std::move(constraint));
    }
  }

  void add_cell(std::uint32_t piece) {
    const auto& cell = instance_.items[scene_.body_of(piece).placement->item].center_in;
    for (std::size_t axis = 0; cell && axis < scene_.dimension(); ++axis) {
      for (const int sign : {-1, 1}) {
        bool is_exact = solid(piece).is_exact;
        const Number bound = near((sign > 0 ? cell->high : cell->low)[axis], is_exact);
        add({mover(piece), Constraint::fixed, unit_vector(scene_.dimension(), axis, sign), 0, 0,
             (solid(piece).body.vertices[0][axis] - bound) * sign, is_exact});
      }
    }
  }

  static constexpr std::size_t most_pairs = 2'000'000;

  const Snapshot& snapshot_;
  const Scene& scene_;
  const Instance& instance_;
  const std::set<std::uint32_t>& movable_;
  double reach_;
  std::optional<std::vector<Wall>> grows_as_walls_ =
      instance_.goal == Goal::min_scale && scene_.room().outside
          ? convex_walls(scaled(scene_.room().container->shape, scene_.stage().solution.scale.value()), 2)
          : std::nullopt;
  std::unordered_map<std::uint32_t, Solid> solids_;
  std::unordered_map<std::uint32_t, Pose<Number>> poses_;
  std::vector<Constraint> constraints_;
};

}  // namespace

double Constraint::depth() const { return shortfall.to_double() / std::sqrt(squared_length(normal).to_double()); }

std::vector<Constraint> constraints_of(const Snapshot& snapshot, const std::set<std::uint32_t>& movable,
                                       double reach, const Number& objective, const Deadline& deadline) {
  return Gatherer(snapshot, movable, reach).run(objective, deadline);
}

}  // namespace certipack::repair
