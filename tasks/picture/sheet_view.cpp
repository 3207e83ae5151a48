#include "tasks/picture/sheet_view.hpp"

#include <algorithm>
#include <cmath>

#include "core/io/text.hpp"
#include "core/numbers/spelling.hpp"
#include "tasks/picture/markup.hpp"

namespace certipack::picture {
namespace {

constexpr int border = 22;

std::string path(const std::string& style, const std::string& outline, const std::string& title) {
  return "<path" + attribute("class", style) + attribute("d", outline) + "><title>" + xml_escaped(title) +
         "</title></path>\n";
}

}  // namespace

SheetView::SheetView(const Answer& answer, const Sheet& sheet, Figures& figures, double side) : answer_(answer) {
  Extent all;
  std::vector<Extent> extents;
  for (const std::uint32_t index : sheet.placements) {
    drawn_.push_back({index, figures.of_placement(answer.packing.solution->placements[index]), {}});
    Extent& extent = extents.emplace_back();
    for (const Figure& figure : drawn_.back().figures) extent.include(figure);
    all.include(extent);
  }
  if (const auto& containers = answer.packing.instance->containers; !containers.empty()) {
    container_ = figures.of_container(containers[sheet.container], all.empty() ? Number() : all.high[0]);
    Extent room;
    room.include(*container_);
    // The unused rest of a strip would leave little space for the packing.
    if (answer.packing.instance->goal == Goal::min_length && !all.empty())
      room.high[0] = std::min(room.high[0], all.high[0]);
    all.include(room);
    for (const Obstacle& obstacle : containers[sheet.container].obstacles)
      obstacles_.push_back(figures.of_shape(obstacle.shape));
  }
  if (all.empty()) all = {{0, 0}, {1, 1}};
  span_ = std::max(all.side(0), all.side(1));
  if (span_ == 0) span_ = 1;
  view_.scale = round_to_digits(Number::from_double(side - 2 * border) / span_, 3, Rounding::down);
  // A short origin keeps the arithmetic for each vertex in machine words.
  const long places = decimal_exponent(view_.scale.rational()) + 2;
  const auto beside = [&](const Number& edge, int shift) {
    return round_to_places((edge + shift / view_.scale).rational(), places, Rounding::nearest);
  };
  view_.origin = {beside(all.low[0], -border), beside(all.high[1], border)};
  width_ = std::ceil((all.side(0) * view_.scale).to_double()) + 2 * border;
  height_ = std::ceil((all.side(1) * view_.scale).to_double()) + 2 * border;
  for (std::size_t i = 0; i < drawn_.size(); ++i) drawn_[i].box = box_of(extents[i]);
}

std::array<double, 4> SheetView::box_of(const Extent& extent) const {
  const auto [left, bottom] = view_.pixel(extent.low);
  const auto [right, top] = view_.pixel(extent.high);
  return {left, top, right, bottom};
}

void SheetView::overlay(const Figure& guide, const std::string& style, const std::string& title) {
  guides_ += path(style, view_.shadow(guide), title);
}

void SheetView::mark(const Violation& violation, std::size_t number, const std::string& id) {
  std::optional<std::array<double, 2>> spot;
  if (violation.witness) spot = view_.pixel(violation.witness->point);
  double reach = 0;
  for (const std::size_t placement : violation.placements) {
    const auto drawn = std::ranges::lower_bound(drawn_, placement, {}, &Drawn::placement);
    if (drawn == drawn_.end() || drawn->placement != placement) continue;
    drawn->is_marked = true;
    const auto [left, top, right, bottom] = drawn->box;
    if (!spot) spot = {(left + right) / 2, (top + bottom) / 2};
    reach = std::max({reach, right - left, bottom - top});
  }
  if (!spot) return;
  spots_.push_back(*spot);
  const auto [x, y] = *spot;
  marks_ += "<g class=\"mark\"" + attribute("id", id) +
            attribute("data-spot", pixels(x) + " " + pixels(y) + " " + pixels(reach)) +
            attribute("transform", "translate(" + pixels(x) + " " + pixels(y) + ")") + "><title>" +
            xml_escaped(violation.message) + "</title><circle r=\"9\"/><text x=\"10\" y=\"-8\">" +
            std::to_string(number) + "</text></g>\n";
}

std::vector<const SheetView::Drawn*> SheetView::shown(std::size_t most) const {
  std::vector<std::pair<double, const Drawn*>> by_distance;
  for (const Drawn& drawn : drawn_) {
    double distance = drawn.is_marked ? -1 : INFINITY;
    for (std::size_t i = 0; drawn_.size() > most && i < spots_.size(); ++i)
      distance = std::min(distance, std::hypot(drawn.box[0] - spots_[i][0], drawn.box[1] - spots_[i][1]));
    by_distance.emplace_back(distance, &drawn);
  }
  std::ranges::sort(by_distance);
  by_distance.resize(std::min(most, by_distance.size()));
  std::vector<const Drawn*> result;
  for (const auto& [distance, drawn] : by_distance) result.push_back(drawn);
  std::ranges::stable_partition(result, [](const Drawn* drawn) { return !drawn->is_marked; });
  return result;
}

std::string SheetView::svg(std::size_t most) const {
  const Instance& instance = *answer_.packing.instance;
  const double typical_side = std::sqrt(width_ * height_ / static_cast<double>(drawn_.size() + 1));
  std::string svg = "<svg class=\"view\"" + attribute("width", width_) + attribute("height", height_) +
                    attribute("viewBox", "0 0 " + pixels(width_) + " " + pixels(height_)) +
                    attribute("stroke-width", std::clamp(typical_side / 40, 0.02, 0.8)) + ">\n";
  if (container_) svg += path("sheet", view_.shadow(*container_), "the container");
  for (std::size_t i = 0; i < obstacles_.size(); ++i)
    svg += path("obstacle", view_.shadow(obstacles_[i]), "obstacle " + std::to_string(i));
  svg += instance.dimension > 2 ? "<g fill-opacity=\"0.35\">" : "<g fill-opacity=\"0.8\">";
  for (const Drawn* drawn : shown(most)) {
    const std::uint32_t item = answer_.packing.solution->placements[drawn->placement].item;
    for (const Figure& figure : drawn->figures) {
      svg += path(drawn->is_marked ? "guilty" : "item tint" + std::to_string(item % 4), view_.shadow(figure),
                  std::to_string(drawn->placement) + ": " + instance.items[item].id);
    }
  }
  return svg + "</g>" + guides_ + marks_ + "</svg>";
}

}  // namespace certipack::picture
