#include "solvers/polygons/model.hpp"

#include <numbers>

#include "certify/scene/room.hpp"
#include "core/error.hpp"
#include "core/formats/support/outline.hpp"
#include "core/geometry/decomposition.hpp"
#include "core/geometry/rational_figure.hpp"
#include "core/numbers/not_finite.hpp"
#include "core/numbers/spelling.hpp"
#include "core/parallel.hpp"
#include "solvers/container_growth.hpp"

namespace certipack::polygons {
namespace {

constexpr long bits = 96;
constexpr double full_turn = 2 * std::numbers::pi;

std::vector<Vec> regular_outline(Vec centre, double radius, int corners) {
  std::vector<Vec> outline;
  for (int corner = 0; corner < corners; ++corner) {
    const double angle = full_turn * (corner + 0.5) / corners;
    outline.push_back(centre + Vec{std::cos(angle), std::sin(angle)} * radius);
  }
  return outline;
}

/// A range is tried every five degrees or so.
std::vector<Rotation> listed_rotations(const AllowedRotations& allowed) {
  std::vector<Rotation> listed;
  for (const auto& [from, to] : allowed.degrees) {
    const Number width = std::min(to - from, Number(360));
    const long steps = std::lround(std::ceil(width.to_double() / 5));
    for (long step = 0; step <= steps; ++step) {
      const Number angle = step == 0 || step == steps
                               ? (step == 0 ? from : from + width)
                               : from + round_to_places((width * step / steps).rational(), 6, Rounding::down);
      listed.push_back(Rotation::degrees(angle));
    }
  }
  if (listed.empty()) listed.emplace_back();
  return listed;
}

Vec direction_of(const Rotation& rotation) { return {rotation.cos().to_double(), rotation.sin().to_double()}; }

Rotation exact_rotation(const Kind& kind, Stance stance) {
  if (stance.listed >= 0) return kind.listed[stance.listed];
  if (stance.tangent == 0) return Rotation::degrees(90 * stance.quarter_turns);
  const Number t = Number(stance.tangent) / Stance::tangent_steps;
  Point2 direction{(1 - t * t) / (1 + t * t), 2 * t / (1 + t * t)};
  for (int turn = 0; turn < stance.quarter_turns; ++turn) direction = {-direction.y, direction.x};
  return Rotation::cos_sin(direction.x, direction.y);
}

/// The turns that put the longest edges at the bottom or the top, and on the sides.
std::vector<Stance> upright_stances(const Body& body) {
  std::vector<std::pair<double, double>> edges;
  for (const Body::Piece& piece : body.pieces) {
    const auto corners = body.corners_of(piece);
    for (std::size_t i = 0; i < corners.size(); ++i) {
      const Vec edge = corners[(i + 1) % corners.size()].at - corners[i].at;
      edges.emplace_back(-dot(edge, edge), std::remainder(-std::atan2(edge.y, edge.x), full_turn / 4));
    }
  }
  std::ranges::sort(edges);
  std::vector<Stance> stances;
  for (const auto& [length, angle] : edges) {
    const auto is_known = [angle = angle](Stance known) {
      return known.tangent == Stance::near(angle, false).tangent;
    };
    if (stances.size() >= 12 || std::ranges::any_of(stances, is_known)) continue;
    for (int quarter = 0; quarter < 4; ++quarter)
      stances.push_back(Stance::near(angle + quarter * full_turn / 4, false));
  }
  return stances;
}

}  // namespace

std::string Model::objection(const Instance& instance) {
  const Goal goal = instance.goal;
  if (instance.dimension != 2) return "the shapes must lie in the plane";
  if (goal != Goal::max_value && goal != Goal::pack_all && goal != Goal::min_length && goal != Goal::min_scale)
    return "the goal must be max-value, pack-all, min-length or min-scale";
  if (instance.containers.size() != 1 || instance.containers[0].quantity != 1)
    return "there must be exactly one container, with quantity 1";
  const Walls walls = instance.containers[0].walls;
  if (walls == Walls::periodic || (walls == Walls::open_ended && goal != Goal::min_length))
    return "the container must be closed";
  double required = 0;
  for (const Item& item : instance.items) {
    if (item.has_free_radius()) return "item " + in_quotes(item.id) + " has no radius";
    if (item.center_in) return "item " + in_quotes(item.id) + " is confined to a cell";
    required += static_cast<double>(instance.least_copies(item));
  }
  if (required == 0 && is_minimised(goal)) return "there are no items";
  return required > 1e6 ? "more than 1,000,000 copies are required" : "";
}

Model::Model(Packing packing, bool whole_positions, unsigned threads) : packing_(std::move(packing)) {
  const Container& container = instance().containers[0];
  const Bounds bounds = bounds_of(container.shape, 2);
  Number extent = rational_near(std::max(bounds.high[0] - bounds.low[0], bounds.high[1] - bounds.low[1]), bits);
  origin_ = {rational_near(bounds.low[0], bits), rational_near(bounds.low[1], bits)};
  if (instance().goal == Goal::min_scale) {
    const Point centre = centre_of_growth(container.shape, 2);
    origin_ = {centre[0], centre[1]};
    Number area;
    for (const Item& item : instance().items) area += rational_near(area_of(item), bits) * item.quantity;
    extent = root_from_above(area, bits);
  }
  step_ = whole_positions ? Number(1) : Number(power(10, decimal_exponent(extent.rational()) - 8));
  for (Number* coordinate : {&origin_.x, &origin_.y}) {
    if (instance().goal != Goal::min_scale)
      *coordinate = round_to_places((*coordinate / step_).rational(), 0, Rounding::nearest) * step_;
  }
  spacing = length(instance().spacing);
  tolerance = 2e-14 * length(extent);
  read_container();
  kinds.resize(instance().items.size());
  parallel_ranges(kinds.size(), 64, threads, [&](std::size_t begin, std::size_t end) {
    for (std::size_t item = begin; item < end; ++item) kinds[item] = kind_of(instance().items[item]);
  });
  double copies = 0;
  for (const Kind& kind : kinds) {
    const double useful = std::min(static_cast<double>(kind.most),
                                   is_minimised(instance().goal) ? 1e6 : container_area_ / kind.unturned.area);
    typical_size += useful * kind.size;
    copies += useful;
  }
  typical_size = copies > 0 ? typical_size / copies : length(extent);
  const auto has_finite_area = [](const Kind& kind) { return std::isfinite(kind.unturned.area); };
  if (!std::ranges::all_of(kinds, has_finite_area) ||
      (is_minimised(instance().goal) && !(std::isnormal(typical_size) && std::isnormal(container_area_))))
    throw beyond_doubles();
  number_bodies();
}

/// Tables grow with the square of the pieces, and pay only while they stay near the processor.
void Model::number_bodies() {
  constexpr std::size_t most_pieces = 400;
  std::vector<Body*> bodies;
  std::size_t pieces = 0;
  for (Kind& kind : kinds) {
    for (Body& body : kind.turns_freely() ? std::span<Body>() : kind.stances) {
      bodies.push_back(&body);
      pieces += body.pieces.size();
    }
  }
  if (pieces > most_pieces) return;
  for (std::size_t number = 0; number < bodies.size(); ++number)
    bodies[number]->number = static_cast<std::int32_t>(number);
  tables_ = std::make_unique<NoFitTables>(bodies.size());
}

void Model::add_pieces(Body& body, const Shape& shape, const Point2& about) const {
  Figure figure = figure_of(shape, 2);
  cut_into_pieces(figure);
  const auto at = [&](std::uint32_t vertex) {
    return Vec{length(figure.vertex(vertex)[0] - about.x), length(figure.vertex(vertex)[1] - about.y)};
  };
  constexpr int disc_corners = 24;
  if (figure.kind == Figure::Kind::ball)
    return body.add_piece(
        regular_outline(at(0), length(figure.radius) / std::cos(full_turn / 2 / disc_corners), disc_corners));
  std::vector<Vec> outline;
  for (std::size_t piece = 0; piece < figure.pieces.size(); ++piece) {
    outline.clear();
    for (const std::uint32_t vertex : figure.pieces[piece]) outline.push_back(at(vertex));
    body.add_piece(outline);
  }
}

Kind Model::kind_of(const Item& item) const {
  Kind kind{.value = item.value.to_double(), .least = instance().least_copies(item), .may_mirror = item.mirror};
  kind.most = item.value > 0 ? item.quantity : kind.least;
  const Bounds bounds = bounds_of(item.parts[0], 2);
  const auto middle = [&](std::size_t axis) {
    return round_to_places(approximate(half(bounds.low[axis] + bounds.high[axis]) / step_, bits), 0,
                           Rounding::nearest) *
           step_;
  };
  kind.middle = {middle(0), middle(1)};
  for (const Shape& part : item.parts) add_pieces(kind.unturned, part, kind.middle);
  kind.size = std::sqrt(kind.unturned.area);
  if (!item.rotations.free || item.ball() != nullptr) kind.listed = listed_rotations(item.rotations);
  std::vector<Stance> stances =
      kind.turns_freely() ? upright_stances(kind.unturned) : std::vector<Stance>(kind.listed.size());
  for (std::size_t index = 0; index < stances.size(); ++index) {
    Stance& stance = stances[index];
    if (!kind.turns_freely()) stance.listed = static_cast<std::int32_t>(index);
    const Vec direction = kind.turns_freely() ? stance.direction() : direction_of(kind.listed[index]);
    kind.stances.emplace_back().turn_from(kind.unturned, stance, direction);
    if (!item.mirror) continue;
    stance = kind.turns_freely() ? Stance::near(-stance.radians(), true) : Stance{stance.listed, 0, 0, true};
    kind.stances.emplace_back().turn_from(kind.unturned, stance,
                                          kind.turns_freely() ? stance.direction() : direction);
  }
  return kind;
}

void Model::read_container() {
  const Container& container = instance().containers[0];
  margin_ = length(instance().margin_of(container));
  const auto at = [&](std::span<const Number> vertex) {
    return Vec{length(vertex[0] - origin_.x), length(vertex[1] - origin_.y)};
  };
  Shape shape = container.shape;
  if (container.walls == Walls::open_ended) std::get<Box>(shape.form).sides[0] = step_ * Number(power(10, 15));
  const Figure figure = figure_of(shape, 2);
  std::vector<Vec> outline;
  for (std::uint32_t vertex = 0; vertex < figure.vertex_count(); ++vertex)
    outline.push_back(at(figure.vertex(vertex)));
  if (figure.kind == Figure::Kind::ball) outline = regular_outline(outline[0], length(figure.radius), 180);
  for (const Vec vertex : outline) outline_box_.include(vertex);
  container_area_ = length(area_of(shape) / step_);
  if (figure.kind == Figure::Kind::ball || (figure.ring_count() == 1 && is_convex(figure))) {
    convex_outline_ = std::move(outline);
  } else {
    const Room room(instance(), container, std::nullopt);
    const Figure& outside = room.outside.value().figure;
    for (std::size_t piece = 0; piece < outside.pieces.size(); ++piece) {
      outline.clear();
      for (const std::uint32_t vertex : outside.pieces[piece]) outline.push_back(at(outside.vertex(vertex)));
      outside_.add_piece(outline);
    }
  }
  for (const Obstacle& obstacle : container.obstacles) {
    obstacles_.push_back({{}, length(instance().clearance_of(obstacle, container)), &obstacle});
    add_pieces(obstacles_.back().body, obstacle.shape, origin_);
  }
}

Site Model::site(double size) const {
  const double scale = instance().goal == Goal::min_scale ? size : 1;
  Site site{
      Rect{outline_box_.low * scale, outline_box_.high * scale}, {}, obstacles_, container_area_ * scale * scale};
  if (instance().goal == Goal::min_length) {
    site.box.high.x = std::min(site.box.high.x, site.box.low.x + size);
    site.area *= site.box.sides().x / outline_box_.sides().x;
  }
  site.box = site.box.grown(-margin_);
  Body convex;
  convex.add_piece(convex_outline_);
  for (const auto& [corner, normal] : convex.corners) {
    if (normal.x != 0 && normal.y != 0) site.walls.push_back({normal, dot(normal, corner) * scale - margin_});
  }
  if (!outside_.pieces.empty())
    site.fixtures.emplace_back(Site::Fixture{{}, margin_, nullptr}).body.turn_from(outside_, {}, {scale, 0});
  for (std::size_t i = 0; !outside_.pieces.empty() && i < outside_.corners.size(); ++i)
    site.fixtures.back().body.corners[i].normal = outside_.corners[i].normal;
  return site;
}

double Model::objective_at(double size) const {
  return instance().goal == Goal::min_scale ? size : size * step_.to_double();
}

void Model::set_stance(Body& body, std::uint32_t item, Stance stance) const {
  const Kind& kind = kinds[item];
  if (kind.turns_freely()) return body.turn_from(kind.unturned, stance, stance.direction());
  body = kind.stances[kind.may_mirror ? 2 * stance.listed + (stance.mirror ? 1 : 0) : stance.listed];
}

Stance Model::random_stance(std::uint32_t item, Random& random) const {
  const Kind& kind = kinds[item];
  if (!kind.turns_freely() || random.chance(0.5)) return kind.stances[random.below(kind.stances.size())].stance;
  return Stance::near(random.uniform(0, full_turn), kind.may_mirror && random.chance(0.5));
}

std::vector<Spot> Model::spots_near(const Solution& solution) const {
  std::vector<Spot> spots;
  for (const Placement& placement : solution.placements) {
    const Kind& kind = kinds[placement.item];
    if (!kind.turns_freely()) continue;
    const Vec direction = direction_of(placement.rotation);
    Point middle{kind.middle.x, kind.middle.y};
    rational_pose(placement, bits).apply(middle);
    spots.push_back({placement.item,
                     Stance::near(std::atan2(direction.y, direction.x), placement.mirror),
                     {std::round(length(middle[0] - origin_.x)), std::round(length(middle[1] - origin_.y))}});
  }
  return spots;
}

Packing Model::packing_of(std::span<const Spot> spots, double size) const {
  Packing result = packing_;
  Solution& solution = result.solution.emplace();
  if (instance().goal == Goal::min_scale)
    solution.scale = round_to_digits(Number::from_double(size), 15, Rounding::up);
  for (const auto& [item, stance, at] : spots) {
    Placement placement{.item = item, .rotation = exact_rotation(kinds[item], stance), .mirror = stance.mirror};
    Point middle{kinds[item].middle.x, kinds[item].middle.y};
    rational_pose(placement, 128).apply(middle);
    placement.at = {origin_.x + std::llround(at.x) * step_ - middle[0],
                    origin_.y + std::llround(at.y) * step_ - middle[1]};
    for (Number& coordinate : placement.at) {
      if (needs_cos_sin(placement.rotation) && coordinate.is_rational())
        coordinate = round_to_places((coordinate / step_).rational(), 8, Rounding::nearest) * step_;
    }
    solution.placements.push_back(std::move(placement));
  }
  return result;
}

}  // namespace certipack::polygons
