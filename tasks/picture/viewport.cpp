#include "tasks/picture/viewport.hpp"

#include <algorithm>

#include "core/geometry/half_spaces.hpp"
#include "core/geometry/rational_figure.hpp"
#include "core/geometry/vectors.hpp"
#include "core/numbers/spelling.hpp"
#include "tasks/picture/markup.hpp"

namespace certipack::picture {
namespace {

using Pixel = std::array<double, 2>;
using Outline = std::vector<Point>;

/// Half the height at which a packing on a line is drawn.
constexpr double bar = 20;

std::string path_through(const std::vector<Pixel>& corners) {
  std::string path;
  for (const auto& [x, y] : corners) path += (path.empty() ? "M" : "L") + pixels(x) + " " + pixels(y);
  return path.empty() ? path : path + "Z";
}

std::string circle(Pixel centre, double radius) {
  const std::string arc = "A" + pixels(radius) + " " + pixels(radius) + " 0 0 0 ";
  const std::string left = pixels(centre[0] - radius) + " " + pixels(centre[1]);
  const std::string top = pixels(centre[0]) + " " + pixels(centre[1] - radius);
  const std::string right = pixels(centre[0] + radius) + " " + pixels(centre[1]);
  const std::string bottom = pixels(centre[0]) + " " + pixels(centre[1] + radius);
  // Half circles would be badly placed by the rounding of their ends.
  return "M" + left + arc + bottom + arc + right + arc + top + arc + left + "Z";
}

std::string rectangle(Pixel a, Pixel b) { return path_through({a, {b[0], a[1]}, b, {a[0], b[1]}}); }

/// An outline in pixels, with y still upwards.
std::string path_of(const Outline& outline) {
  std::vector<Pixel> corners;
  for (const Point& corner : outline) corners.push_back({corner[0].to_double(), -corner[1].to_double()});
  return path_through(corners);
}

Outline window(int reach) { return {{-reach, -reach}, {reach, -reach}, {reach, reach}, {-reach, reach}}; }

Point in_plane(const Viewport& view, std::span<const Number> vector) {
  return {vector[view.axes[0]], vector.size() > 1 ? vector[view.axes[1]] : 0};
}

std::string polygon_section(const Viewport& view, const Figure& polygon, int reach) {
  std::string path;
  for (std::size_t ring = 0; ring < polygon.ring_count(); ++ring) {
    Outline outline;
    for (std::uint32_t index = polygon.ring_begin(ring); index < polygon.ring_end(ring); ++index)
      outline.push_back(times(minus(polygon.vertex(index), view.origin), view.scale));
    for (const Point& normal : Outline{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}) outline = clipped(outline, normal, reach);
    path += path_of(outline);
  }
  return path;
}

std::string ball_section(const Viewport& view, const Figure& ball, int reach) {
  const Point offset = times(minus(ball.vertex(0), view.origin), view.scale);
  const Point centre = in_plane(view, offset);
  const Number whole = ball.radius * view.scale;
  const Number square = whole * whole - squared_length(offset) + squared_length(centre);
  if (square <= 0) return "";
  const long bits = 64 + 4 * std::max(0L, decimal_exponent(square.rational()));
  const Number radius = root_from_above(square, bits);
  // Renderers misplace huge circles, and within the window such a one is its tangent to a fraction of a pixel.
  if (radius < 200 * reach && ball.dimension > 1)
    return circle({centre[0].to_double(), -centre[1].to_double()}, radius.to_double());
  const Number distance = root_from_above(squared_length(centre), bits);
  if (ball.dimension == 1)
    return path_of(clipped(clipped(window(reach), {1, 0}, centre[0] + radius), {-1, 0}, radius - centre[0]));
  return path_of(clipped(window(reach), times(centre, -1), (radius - distance) * distance));
}

}  // namespace

Pixel Viewport::pixel(std::span<const Number> point) const {
  const auto along = [&](std::size_t axis) {
    return (((axis < point.size() ? point[axis] : 0) - (axis < origin.size() ? origin[axis] : 0)) * scale)
        .to_double();
  };
  return {along(axes[0]), -along(axes[1])};
}

std::string Viewport::shadow(const Figure& figure) const {
  const Pixel first = pixel(figure.vertex(0));
  const double radius = (figure.radius * scale).to_double();
  if (figure.dimension == 1) {
    const auto [low, high] = std::ranges::minmax(figure.coordinates);
    return rectangle({pixel({&low, 1})[0] - radius, first[1] - bar},
                     {pixel({&high, 1})[0] + radius, first[1] + bar});
  }
  if (figure.kind == Figure::Kind::ball) return circle(first, radius);
  if (figure.kind == Figure::Kind::brick) return rectangle(first, pixel(figure.vertex(1)));
  if (figure.kind == Figure::Kind::polytope) {
    Hull hull;
    for (std::uint32_t index = 0; index < figure.vertex_count(); ++index)
      hull.points.push_back(in_plane(*this, figure.vertex(index)));
    return Viewport{in_plane(*this, origin), scale}.shadow(unmoved_polygon(Shape(std::move(hull))));
  }
  std::string path;
  for (std::size_t ring = 0; ring < figure.ring_count(); ++ring) {
    std::vector<Pixel> corners;
    for (std::uint32_t index = figure.ring_begin(ring); index < figure.ring_end(ring); ++index)
      corners.push_back(pixel(figure.vertex(index)));
    path += path_through(corners);
  }
  return path;
}

std::string Viewport::section(const Figure& figure, int reach) const {
  if (figure.kind == Figure::Kind::polygon) return polygon_section(*this, figure, reach);
  if (figure.kind == Figure::Kind::ball) return ball_section(*this, figure, reach);
  Outline outline = window(reach);
  for (const auto& [normal, offset] : half_spaces_of(figure))
    outline = clipped(outline, in_plane(*this, normal), (offset - dot(normal, origin)) * scale);
  return path_of(outline);
}

}  // namespace certipack::picture
