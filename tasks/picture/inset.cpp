#include "tasks/picture/inset.hpp"

#include <algorithm>
#include <numeric>

#include "core/geometry/rational_figure.hpp"
#include "core/geometry/vectors.hpp"
#include "core/numbers/spelling.hpp"
#include "tasks/picture/figures.hpp"
#include "tasks/picture/markup.hpp"
#include "tasks/picture/viewport.hpp"

namespace certipack::picture {
namespace {

constexpr int reach = inset_side / 2 + 5;

long digits_between(const Number& large, const Number& small) {
  return large == 0 ? 0 : std::max(0L, decimal_exponent((large / small).rational()));
}

/// The two axes that best show a contact along this direction.
std::array<std::size_t, 2> steepest_axes(const Point& direction) {
  if (direction.size() <= 2) return {0, 1};
  std::vector<std::size_t> axes(direction.size());
  std::iota(axes.begin(), axes.end(), 0);
  std::ranges::stable_sort(axes, std::greater<>(), [&](std::size_t axis) { return abs(direction[axis]); });
  return {std::min(axes[0], axes[1]), std::max(axes[0], axes[1])};
}

/// Large along the axes in which the figure ends near the point.
Point exit_direction(const Figure& figure, const Point& point) {
  if (figure.kind == Figure::Kind::ball) return minus(point, figure.vertex(0));
  Point direction;
  for (std::size_t axis = 0; axis < figure.dimension; ++axis) {
    Point ends;
    for (std::uint32_t index = 0; index < figure.vertex_count(); ++index)
      ends.push_back(figure.vertex(index)[axis]);
    const auto [low, high] = std::ranges::minmax(ends);
    const Number distance = std::min(abs(point[axis] - low), abs(high - point[axis]));
    direction.push_back(distance == 0 ? Number(power(10, 1000)) : 1 / distance);
  }
  return direction;
}

/// In a periodic box, the image of a ball that is nearest to the point.
void bring_near(Figure& ball, const Point& point, const Box& box) {
  for (std::size_t axis = 0; axis < point.size(); ++axis) {
    const Number period = rational_near(box.sides[axis], 256);
    const Number laps = (point[axis] - ball.coordinates[axis]) / period;
    ball.coordinates[axis] += round_to_places(laps.rational(), 0, Rounding::nearest) * period;
  }
}

std::string paths(const Viewport& view, const std::vector<Figure>& figures, const std::string& attributes) {
  std::string svg;
  for (const Figure& figure : figures)
    svg += "<path" + attributes + attribute("d", view.section(figure, reach)) + "/>";
  return svg;
}

std::string witness_marks(const Viewport& view, const Witness& witness) {
  const auto [x, y] = view.pixel(witness.point);
  const auto [u, v] = view.pixel(witness.other);
  return "<path class=\"gap\" d=\"M" + pixels(x) + " " + pixels(y) + "L" + pixels(u) + " " + pixels(v) +
         "\"/><circle r=\"2.5\"" + attribute("cx", x) + attribute("cy", y) + "/><circle r=\"2.5\"" +
         attribute("cx", u) + attribute("cy", v) + "/>";
}

}  // namespace

Inset inset_of(const Answer& answer, const Violation& violation, const Number& widest, const std::string& id) {
  const Instance& instance = *answer.packing.instance;
  const std::vector<Placement>& placements = answer.packing.solution->placements;
  const Placement& placement = placements[violation.placements[0]];
  const Container* container = instance.containers.empty() ? nullptr : &instance.containers[placement.container];
  const Witness& witness = violation.witness.value();
  const Point middle = between(witness.point, witness.other, half(1));
  const Number apart = root_from_above(squared_length(minus(witness.point, witness.other)), 64);
  Number width = std::max(std::min(violation.depth.value_or(0) * 6, widest), apart * 2);
  width = round_to_digits(width > 0 ? width : widest, 1, Rounding::up);

  Number largest = widest;
  for (const Number& coordinate : placement.at) largest = std::max(largest, abs(rational_near(coordinate, 64)));
  for (const Number& coordinate : middle) largest = std::max(largest, abs(coordinate));
  Figures figures(answer, 96 + 4 * digits_between(largest, width));
  std::vector<Figure> first = figures.of_placement(placement);
  std::vector<Figure> second;
  if (violation.rule == Violation::Rule::pair) {
    second = figures.of_placement(placements[violation.placements[1]]);
  } else if (violation.obstacle) {
    second = {figures.of_shape(container->obstacles[*violation.obstacle].shape)};
  } else {
    second = {figures.of_container(*container, middle[0] + width * 2)};
  }
  if (container != nullptr && container->walls == Walls::periodic && violation.rule == Violation::Rule::pair) {
    bring_near(first[0], middle, *container->shape.as<Box>());
    bring_near(second[0], middle, *container->shape.as<Box>());
  }

  const Viewport view{middle, inset_side / width, steepest_axes(exit_direction(first[0], middle))};
  const std::string clip = attribute("clip-path", "url(#" + id + ")");
  const bool is_wall = violation.rule == Violation::Rule::container;
  const std::string corner = pixels(-inset_side / 2.0);
  const std::string side = pixels(inset_side);
  const std::string square =
      " x=\"" + corner + "\" y=\"" + corner + "\" width=\"" + side + "\" height=\"" + side + "\"";
  std::string svg = "<svg width=\"" + side + "\" height=\"" + side + "\" viewBox=\"" + corner + " " + corner + " " +
                    side + " " + side + "\"><clipPath" + attribute("id", id) + ">" + paths(view, second, "") +
                    "</clipPath><rect" + attribute("class", is_wall ? "beyond" : "sheet") + square + "/>";
  svg += paths(view, second, attribute("class", is_wall ? "sheet" : violation.obstacle ? "obstacle" : "other"));
  svg += paths(view, first, attribute("class", is_wall ? "wrong" : "item"));
  svg += "<g" + clip + ">" + paths(view, first, attribute("class", is_wall ? "item" : "wrong")) + "</g>";
  svg += paths(view, second, attribute("class", "frame")) + witness_marks(view, witness);
  return {svg + "<rect class=\"frame\"" + square + "/></svg>", width};
}

}  // namespace certipack::picture
