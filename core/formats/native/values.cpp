#include "core/formats/native/values.hpp"

#include "core/io/text.hpp"
#include "core/limits.hpp"
#include "core/numbers/expression.hpp"

namespace certipack::native {

void refuse_unknown_keys(Json object, std::initializer_list<std::string_view> known) {
  for (const std::string& key : object.keys_outside(known)) {
    if (is_any(key, {"name", "comment", "description", "meta"})) continue;
    object.find(key).value_or(object).fail("unknown key " + in_quotes(key) + "; the keys here are " +
                                           joined(known, ", "));
  }
}

Axes read_axes(Json json) {
  Axes axes;
  for (const Json axis : json) axes.push_back(static_cast<std::uint32_t>(axis.integer(0, limits::dimension)));
  json.located([&] { return Rotation::permutation(axes); });
  return axes;
}

mpq_class ValueReader::exact_rational(Json json) const {
  const Number value = ValueReader(NumberMode::decimal, *tower_).number(json);
  if (!value.is_rational()) json.fail("a rational number is needed here");
  return value.rational();
}

ValueReader ValueReader::within(Json object) const {
  const auto field = object.find("field");
  if (!field) return *this;
  refuse_unknown_keys(*field, {"polynomial", "root"});
  std::vector<mpq_class> polynomial;
  for (const Json coefficient : field->at("polynomial")) polynomial.push_back(exact_rational(coefficient));
  const std::vector<Json> ends = field->at("root").elements();
  if (ends.size() != 2) field->fail("a field's root is an interval [low, high]");
  ValueReader inner = *this;
  inner.alpha_ =
      field->located([&] { return tower_->root(polynomial, exact_rational(ends[0]), exact_rational(ends[1])); });
  return inner;
}

Number ValueReader::number(Json json) const {
  if (json.is_string()) return json.located([&] { return parse_expression(json.string(), mode_, *tower_); });
  if (!json.is_object()) return json.number(mode_);
  refuse_unknown_keys(json, {"alpha"});
  if (!alpha_) json.fail("a number in `alpha` needs the file's `field`");
  const std::vector<Json> coefficients = json.at("alpha").elements();
  if (std::ssize(coefficients) > 2 * limits::field_degree) json.fail("the polynomial passes the limit on degrees");
  Number value;
  for (auto next = coefficients.rbegin(); next != coefficients.rend(); ++next) {
    value = value * *alpha_ + Number(exact_rational(*next));
  }
  return value;
}

Point ValueReader::point(Json json) const {
  Point result;
  result.reserve(json.size());
  for (const Json coordinate : json) result.push_back(number(coordinate));
  if (result.empty()) json.fail("a point needs coordinates");
  return result;
}

Ring ValueReader::ring(Json json) const {
  Ring result;
  result.reserve(json.size());
  for (const Json vertex : json) {
    if (vertex.size() != 2) vertex.fail("a polygon's vertex is [x, y]");
    result.push_back({number(*vertex.begin()), number(*++vertex.begin())});
  }
  return result;
}

Rotation ValueReader::rotation(Json json) const {
  refuse_unknown_keys(json, {"degrees", "radians", "cos", "sin", "axes"});
  const int ways = static_cast<int>(json.has("degrees")) + static_cast<int>(json.has("radians")) +
                   static_cast<int>(json.has("axes")) + static_cast<int>(json.has("cos") || json.has("sin"));
  if (ways != 1) json.fail("a rotation has exactly one of: degrees, radians, cos and sin, axes");
  return json.located([&] {
    if (const auto angle = json.find("degrees")) return Rotation::degrees(number(*angle));
    if (const auto angle = json.find("radians")) return Rotation::radians(number(*angle));
    if (const auto axes = json.find("axes")) return Rotation::permutation(read_axes(*axes));
    return Rotation::cos_sin(number(json.at("cos")), number(json.at("sin")));
  });
}

Shape::Form ValueReader::form(Json json, bool* open_ended) const {
  if (const auto sides = json.find("box")) {
    refuse_unknown_keys(json, {"box", "at", "rotate"});
    Box box;
    for (const Json side : *sides) {
      const bool is_open = open_ended != nullptr && box.sides.empty() && side.is_null();
      if (is_open) *open_ended = true;
      box.sides.push_back(is_open ? Number() : number(side));
    }
    return box;
  }
  if (const auto radius = json.find("ball")) {
    refuse_unknown_keys(json, {"ball", "at", "rotate"});
    return radius->raw() == R"("free")" ? Ball() : Ball{number(*radius)};
  }
  if (const auto outer = json.find("polygon")) {
    refuse_unknown_keys(json, {"polygon", "holes", "at", "rotate"});
    Polygon polygon{ring(*outer), {}};
    if (const auto holes = json.find("holes")) {
      for (const Json hole : *holes) polygon.holes.push_back(ring(hole));
    }
    return polygon;
  }
  if (const auto corners = json.find("regular")) {
    refuse_unknown_keys(json, {"regular", "side", "circumradius", "at", "rotate"});
    const bool by_side = json.has("side");
    if (by_side == json.has("circumradius")) json.fail("a regular polygon has either a side or a circumradius");
    return Regular{static_cast<std::uint32_t>(corners->integer(3, limits::regular_corners)),
                   by_side ? Regular::Measure::side : Regular::Measure::circumradius,
                   number(json.at(by_side ? "side" : "circumradius"))};
  }
  if (!json.has("hull")) json.fail("a shape is one of: box, ball, polygon, regular, hull");
  refuse_unknown_keys(json, {"hull", "at", "rotate"});
  Hull hull;
  for (const Json vertex : json.at("hull")) hull.points.push_back(point(vertex));
  return hull;
}

Shape ValueReader::shape(Json json, bool* open_ended) const {
  Shape result(form(json, open_ended));
  if (const auto at = json.find("at")) result.at = point(*at);
  if (const auto turn = json.find("rotate")) result.rotation = rotation(*turn);
  return result;
}

}  // namespace certipack::native
