#include "shape.hpp"

#include <algorithm>

#include "errors.hpp"

namespace certipack::proofs {
namespace {

Value read_positive(Reader& reader) {
  Value size = reader.number();
  require(size.sign() > 0, "a size is not positive");
  return size;
}

void move(std::vector<Value>& coordinates, const Motion& motion, std::size_t dimension) {
  if (!motion.cos_sin && motion.at.empty()) return;
  Vector moved = exact(coordinates);
  motion.apply(moved, dimension, 1);
  coordinates.assign(moved.begin(), moved.end());
}

void read_box(Reader& reader, Shape& shape, bool open_ended) {
  shape.upright_box.resize(shape.dimension);
  for (std::size_t axis = 0; axis < shape.dimension; ++axis) {
    shape.upright_box.push_back(open_ended && axis == 0 ? reader.number() : read_positive(reader));
  }
  const std::vector<Value>& box = shape.upright_box;
  shape.kind = shape.dimension == 2 ? Shape::Kind::polygon : Shape::Kind::brick;
  shape.coordinates = shape.dimension == 2 ? std::vector<Value>{0, 0, box[2], 0, box[2], box[3], 0, box[3]} : box;
  if (shape.dimension == 2) shape.ring_ends = {4};
}

void read_rings(Reader& reader, Shape& shape) {
  shape.kind = Shape::Kind::polygon;
  do {
    const std::vector<Value> ring = reader.numbers(2 * reader.integer(1, 1 << 23));
    shape.coordinates.insert(shape.coordinates.end(), ring.begin(), ring.end());
    shape.ring_ends.push_back(shape.vertex_count());
  } while (reader.take("ring"));
}

void read_regular(Reader& reader, Shape& shape) {
  const long corners = reader.integer(3, 1000);
  const bool by_side = reader.take("side");
  if (!by_side) reader.expect("circumradius");
  Real radius = read_positive(reader).exact();
  if (by_side) {
    Real factor;  // 1 / (2 sin(π/k)) = -(1/k) Σ j sin((2j + 1)π/k)
    for (long j = 1; j < corners; ++j)
      factor = factor - Real(mpq_class(j) / corners) * Real::sin({mpq_class(2 * j + 1) / (2 * corners), 0});
    radius = radius * factor;
  }
  shape.kind = Shape::Kind::polygon;
  for (long corner = 0; corner < corners; ++corner) {
    shape.coordinates.emplace_back(radius * Real::cos({mpq_class(corner) / corners, 0}));
    shape.coordinates.emplace_back(radius * Real::sin({mpq_class(corner) / corners, 0}));
  }
  shape.ring_ends = {shape.vertex_count()};
}

void read_hull(Reader& reader, Shape& shape) {
  shape.kind = Shape::Kind::polytope;
  shape.coordinates = reader.numbers(shape.dimension * reader.integer(1, 1 << 23));
  std::vector<Vector> basis;
  for (std::size_t i = 1; i < shape.vertex_count() && basis.size() < shape.dimension; ++i) {
    extend(basis, difference(shape.vertex(i), shape.vertex(0)));
  }
  require(basis.size() == shape.dimension, "a hull has no interior");
}

/// Of an expression in a function that gives the shape's coordinates by their index.
template <class Expression>
int sign_of(const Shape& shape, const Expression& expression) {
  const auto filtered = expression([&](std::size_t i) { return as<Approx>(shape.coordinates[i]); }).sign();
  return filtered ? *filtered : expression([&](std::size_t i) { return as<Real>(shape.coordinates[i]); }).sign();
}

}  // namespace

Vector exact(const std::vector<Value>& values) {
  Vector result;
  for (const Value& value : values) result.push_back(value.exact());
  return result;
}

Real dot(const Vector& a, const Vector& b) {
  Real sum;
  for (std::size_t i = 0; i < a.size(); ++i) sum = sum + a[i] * b[i];
  return sum;
}

Vector difference(Vector a, const Vector& b) {
  for (std::size_t i = 0; i < a.size(); ++i) a[i] = a[i] - b[i];
  return a;
}

Real squared_distance(const Vector& a, const Vector& b) {
  const Vector gap = difference(a, b);
  return dot(gap, gap);
}

bool are_too_close(const Vector& a, const Vector& b, const Value& clearance) {
  const Real squared = squared_distance(a, b);
  return squared == 0 || squared < clearance.exact() * clearance.exact();
}

bool extend(std::vector<Vector>& basis, Vector vector) {
  for (const Vector& other : basis) {
    Real keep = dot(other, other);
    Real remove = dot(other, vector);
    if (const auto length = keep.rational()) {  // dividing keeps rationals short
      remove = remove * Real(mpq_class(1 / *length));
      keep = 1;
    }
    for (std::size_t i = 0; i < vector.size(); ++i) vector[i] = vector[i] * keep - other[i] * remove;
  }
  if (dot(vector, vector) == 0) return false;
  basis.push_back(std::move(vector));
  return true;
}

Indices read_axes(Reader& reader, std::size_t dimension) {
  Indices axes;
  while (axes.size() < dimension) {
    const auto axis = static_cast<std::uint32_t>(reader.index(dimension));
    require(dimension > 2 && std::ranges::find(axes, axis) == axes.end(), "the axes are no permutation in space");
    axes.push_back(axis);
  }
  return axes;
}

Motion read_motion(Reader& reader, std::size_t dimension) {
  Motion motion;
  motion.mirror = reader.take("mirror");
  if (const bool in_degrees = reader.take("degrees"); in_degrees || reader.take("radians")) {
    const Angle angle = in_degrees ? Angle(reader.rational() / 360, 0) : Angle(0, reader.rational());
    motion.cos_sin.emplace(Real::cos(angle), Real::sin(angle));
  } else if (reader.take("cos-sin")) {
    const std::vector<Value> pair = reader.numbers(2);
    require(dot(exact(pair), exact(pair)) == 1, "cos and sin make no rotation");
    motion.cos_sin.emplace(pair[0], pair[1]);
  } else if (reader.take("axes")) {
    motion.axes = read_axes(reader, dimension);
  }
  require(!motion.cos_sin || dimension == 2, "a turn by an angle needs the plane");
  if (reader.take("at")) motion.at = reader.numbers(dimension);
  return motion;
}

Vector Shape::vertex(std::size_t index) const {
  Vector point;
  for (std::size_t axis = 0; axis < dimension; ++axis)
    point.push_back(coordinates[index * dimension + axis].exact());
  return point;
}

int Shape::turn(std::size_t a, std::size_t b, std::size_t c) const {
  if (a == b || b == c || a == c) return 0;
  return sign_of(*this, [&](const auto& at) {
    return (at(2 * b) - at(2 * a)) * (at(2 * c + 1) - at(2 * a + 1)) -
           (at(2 * b + 1) - at(2 * a + 1)) * (at(2 * c) - at(2 * a));
  });
}

int Shape::compare(std::size_t a, std::size_t b) const {
  const int by_x = sign_of(*this, [&](const auto& at) { return at(2 * a) - at(2 * b); });
  return by_x != 0 ? by_x : sign_of(*this, [&](const auto& at) { return at(2 * a + 1) - at(2 * b + 1); });
}

Shape read_shape(Reader& reader, std::size_t dimension, bool open_ended) {
  Shape shape;
  shape.dimension = dimension;
  const std::string_view form = reader.word();
  if (form == "ball") {
    shape.coordinates.resize(dimension);
    if (!reader.take("free")) shape.radius = read_positive(reader);
  } else if (form == "box") {
    read_box(reader, shape, open_ended);
  } else if (form == "ring" && dimension == 2) {
    read_rings(reader, shape);
  } else if (form == "regular" && dimension == 2) {
    read_regular(reader, shape);
  } else if (form == "hull" && dimension != 2) {
    read_hull(reader, shape);
  } else {
    reader.fail("this is no shape of this dimension");
  }
  const Motion motion = read_motion(reader, dimension);
  require(!motion.mirror && motion.axes.empty(), "a shape is only turned and moved");
  if (motion.cos_sin) shape.upright_box.clear();
  move(shape.coordinates, motion, dimension);
  move(shape.upright_box, motion, dimension);
  if (form == "ball" || form == "regular") shape.scaling_centre = motion.at;
  return shape;
}

Shape scaled(Shape shape, const Real& factor) {
  for (std::vector<Value>* values : {&shape.coordinates, &shape.upright_box}) {
    for (std::size_t i = 0; i < values->size(); ++i) {
      const Real centre = shape.scaling_centre.empty() ? Real() : shape.scaling_centre[i % shape.dimension].exact();
      (*values)[i] = centre + ((*values)[i].exact() - centre) * factor;
    }
  }
  if (shape.radius) shape.radius = shape.radius->exact() * factor;
  return shape;
}

}  // namespace certipack::proofs
