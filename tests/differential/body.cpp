#include "tests/differential/body.hpp"

#include <cmath>

namespace certipack::differential {
namespace {

std::vector<std::size_t> predecessors(const Body& body) {
  std::vector<std::size_t> before(body.next.size());
  for (std::size_t i = 0; i < before.size(); ++i) before[body.next[i]] = i;
  return before;
}

}  // namespace

std::vector<double> rough(const Vector& vector) {
  std::vector<double> result;
  result.reserve(vector.size());
  for (const Quadratic& entry : vector) result.push_back(entry.rough());
  return result;
}

Body moved(Body body, const Vector& offset) {
  for (Vector& vertex : body.vertices) vertex = std::move(vertex) + offset;
  return body;
}

Body mirrored(Body body) {
  for (Vector& vertex : body.vertices) vertex[0] = -vertex[0];
  body.next = predecessors(body);
  return body;
}

Body inverted(Body body) {
  body.inverted = true;
  body.next = predecessors(body);
  return body;
}

// Each vertex moves across both of its edges, by far more than its error.
Body enclosed(const Body& body, int sign) {
  Body result = body;
  if (body.exact) return result;
  const std::vector<std::size_t> before = predecessors(body);
  for (std::size_t i = 0; i < before.size(); ++i) {
    const std::vector<double> in = rough(body.vertices[i]) - rough(body.vertices[before[i]]);
    const std::vector<double> out = rough(body.vertices[body.next[i]]) - rough(body.vertices[i]);
    const double turn = in[0] * out[1] - in[1] * out[0];
    const std::vector<double> outward = std::abs(turn) < clear ? std::vector{in[1], -in[0]}
                                        : turn > 0             ? in - out
                                                               : out - in;
    for (const int axis : {0, 1})
      result.vertices[i][axis] += Quadratic(mpq_class(mpq_class(outward[axis] * sign) >> (close_bits - 30)));
  }
  return result;
}

}  // namespace certipack::differential
