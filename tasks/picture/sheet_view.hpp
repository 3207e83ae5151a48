#pragma once

#include "certify/scene/scene.hpp"
#include "tasks/picture/figures.hpp"
#include "tasks/picture/viewport.hpp"

namespace certipack::picture {

/// One sheet seen whole, along all axes but the first two.
class SheetView {
 public:
  SheetView(const Answer& answer, const Sheet& sheet, Figures& figures, double side);

  double width() const { return width_; }
  double height() const { return height_; }
  /// The longer side of what is shown, in the packing's unit.
  const Number& span() const { return span_; }

  /// Lays a guide over the placements.
  void overlay(const Figure& guide, const std::string& style, const std::string& title);
  /// Rings the violation, and numbers it.
  void mark(const Violation& violation, std::size_t number, const std::string& id);
  /// An `svg` element. Of more placements than `most`, it shows those nearest to the marks.
  std::string svg(std::size_t most) const;

 private:
  struct Drawn {
    std::size_t placement;
    std::vector<Figure> figures;
    std::array<double, 4> box;  ///< left, top, right and bottom, in pixels
    bool is_marked = false;
  };

  std::array<double, 4> box_of(const Extent& extent) const;
  std::vector<const Drawn*> shown(std::size_t most) const;

  const Answer& answer_;
  std::optional<Figure> container_;
  std::vector<Figure> obstacles_;
  std::vector<Drawn> drawn_;
  Viewport view_;
  Number span_;
  double width_;
  double height_;
  std::vector<std::array<double, 2>> spots_;
  std::string guides_;
  std::string marks_;
};

}  // namespace certipack::picture
