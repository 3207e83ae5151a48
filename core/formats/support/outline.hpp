#pragma once

#include "core/model/packing.hpp"

namespace certipack {

/// Counter-clockwise.
Ring rectangle_ring(const Point2& low, const Point2& high);

/// A planar shape other than a ball as a polygon, before its own turn and move. Written vertices stay as they are.
Polygon rings_of(const Shape& shape);
/// The same with its own turn and move applied, and then the placement's.
Polygon polygon_of(const Shape& shape, const Placement& placement = {});

/// Where a placement puts a point of its item.
Point placed_point(Point point, const Placement& placement);
Point centre_of(const Shape& ball, std::size_t dimension, const Placement& placement = {});
/// Throws InputError for a bare centre.
Number radius_of(const Shape& ball, const Placement& placement = {});

/// The least axis-parallel box around a placed shape.
Bounds bounds_of(const Shape& shape, std::size_t dimension, const Placement& placement = {});
/// The same, if the shape is that box.
std::optional<Bounds> upright_box(const Shape& shape, std::size_t dimension, const Placement& placement = {});
Shape box_between(const Bounds& corners);
Point sides_of(const Bounds& corners);

/// Cuts a hole out of a shape. Only polygons have holes, and only polygonal ones: otherwise it returns false and
/// the shape stays solid, which can make a packing invalid but never valid.
bool add_hole(Shape& shape, const Shape& hole);
inline constexpr const char* solid_holes_note = "round holes and holes in circles, which count as solid";

/// Positive for a counter-clockwise ring.
Number signed_area(const Ring& ring);
/// Of planar shapes. Exact, but for a disc, where pi is cut to 15 decimals.
Number area_of(const Shape& shape);
Number area_of(const Item& item);

}  // namespace certipack
