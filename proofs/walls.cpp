#include "walls.hpp"

#include "errors.hpp"

namespace certipack::proofs {
namespace {

/// `basis` spans a hyperplane through `base`. It is a wall if no two vertices lie on opposite sides of it.
void add_if_facet(const std::vector<Vector>& vertices, const Vector& base, std::vector<Vector> basis,
                  std::vector<Wall>& walls) {
  for (std::size_t i = 0; basis.size() < base.size(); ++i) extend(basis, difference(base, vertices.at(i)));
  const Vector& normal = basis.back();  // points away from the first vertex that is off the hyperplane
  const Real offset = dot(normal, base);
  for (const Vector& vertex : vertices) {
    if (dot(normal, vertex) > offset) return;
  }
  walls.push_back({direction_of({normal.begin(), normal.end()}), offset});
}

/// Every facet is spanned by some of the vertices, so trying all choices finds them all.
void add_facets(const std::vector<Vector>& vertices, const Vector& base, std::size_t next,
                std::vector<Vector>& basis, std::vector<Wall>& walls) {
  if (basis.size() + 1 == base.size()) return add_if_facet(vertices, base, basis, walls);
  for (; next + (base.size() - 1 - basis.size()) <= vertices.size(); ++next) {
    if (!extend(basis, difference(vertices[next], base))) continue;
    add_facets(vertices, base, next + 1, basis, walls);
    basis.pop_back();
  }
}

}  // namespace

Direction direction_of(const std::vector<Value>& weights) {
  Direction direction;
  for (std::size_t axis = 0; axis < weights.size(); ++axis) {
    if (const int sign = weights[axis].sign(); sign != 0) direction.push_back({axis, weights[axis], sign});
  }
  return direction;
}

std::vector<Wall> box_walls(const std::vector<Value>& box, bool open_ended) {
  const std::size_t dimension = box.size() / 2;
  std::vector<Wall> walls;
  for (std::size_t axis = 0; axis < dimension; ++axis) {
    walls.push_back({{{axis, -1, -1}}, -box[axis].exact()});
    if (axis > 0 || !open_ended) walls.push_back({{{axis, 1, 1}}, box[dimension + axis]});
  }
  return walls;
}

std::vector<Wall> walls_of(const Container& container, const Shape& shape) {
  if (container.periodic) return {};
  if (shape.kind != Shape::Kind::polytope) return box_walls(shape.upright_box, container.open_ended);
  mpz_class planes;
  mpz_bin_uiui(planes.get_mpz_t(), shape.vertex_count(), shape.dimension);
  if (planes > 20'000'000) throw GaveUp("the container's hull has too many vertices");
  std::vector<Vector> vertices;
  for (std::size_t i = 0; i < shape.vertex_count(); ++i) vertices.push_back(shape.vertex(i));
  std::vector<Wall> walls;
  std::vector<Vector> basis;
  for (std::size_t first = 0; first < vertices.size(); ++first)
    add_facets(vertices, vertices[first], first + 1, basis, walls);
  return walls;
}

}  // namespace certipack::proofs
