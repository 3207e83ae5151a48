#include "tasks/picture/figures.hpp"

#include "core/geometry/rational_figure.hpp"

namespace certipack::picture {

Figure Figures::of_shape(const Shape& shape) const {
  return rational_figure(figure_of(shape, answer_.packing.instance->dimension), bits_);
}

std::vector<Figure> Figures::of_placement(const Placement& placement) {
  if (placement.item == Placement::unknown_item) return {};
  const Item& item = answer_.packing.instance->items[placement.item];
  std::vector<Figure>& parts = items_[placement.item];
  while (parts.size() < item.parts.size()) parts.push_back(of_shape(item.parts[parts.size()]));
  const Pose<Number> pose = rational_pose(placement, bits_);
  std::vector<Figure> figures;
  for (const Figure& part : parts) figures.push_back(placed(part, pose));
  if (item.has_free_radius()) {
    const auto common = answer_.judgement ? answer_.judgement->setting.radius : std::nullopt;
    figures[0].radius = rational_near(placement.radius.value_or(common.value_or(0)), bits_);
  }
  return figures;
}

Figure Figures::of_container(const Container& container, const Number& open_end) const {
  const auto& judgement = answer_.judgement;
  Shape shape =
      judgement && judgement->setting.scale ? scaled(container.shape, *judgement->setting.scale) : container.shape;
  if (container.walls == Walls::open_ended) {
    std::vector<Number>& sides = std::get<Box>(shape.form).sides;
    sides[0] = open_end - (shape.at.empty() ? Number() : shape.at[0]);
    if (answer_.packing.instance->goal == Goal::min_length && judgement && judgement->objective)
      sides[0] = std::max(sides[0], judgement->objective->value);
    if (sides[0] <= 0) sides[0] = sides.size() > 1 ? sides.back() : 1;
  }
  return of_shape(shape);
}

void Extent::include(const Figure& figure) {
  for (std::uint32_t index = 0; index < figure.vertex_count(); ++index) {
    const auto vertex = figure.vertex(index);
    if (empty()) low = high = {vertex[0], figure.dimension > 1 ? vertex[1] : 0};
    for (std::size_t axis = 0; axis < std::min(figure.dimension, 2U); ++axis) {
      low[axis] = std::min(low[axis], vertex[axis] - figure.radius);
      high[axis] = std::max(high[axis], vertex[axis] + figure.radius);
    }
  }
}

void Extent::include(const Extent& other) {
  if (empty()) *this = other;
  for (std::size_t axis = 0; axis < other.low.size(); ++axis) {
    low[axis] = std::min(low[axis], other.low[axis]);
    high[axis] = std::max(high[axis], other.high[axis]);
  }
}

}  // namespace certipack::picture
