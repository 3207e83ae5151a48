// GeoJSON, with coordinates taken as planar. A point with the property `radius` is a circle.

#include "core/formats/layouts/export.hpp"
#include "core/formats/support/outline.hpp"
#include "core/formats/support/writing.hpp"
#include "core/io/json.hpp"
#include "core/io/json_writer.hpp"
#include "core/io/text.hpp"

namespace certipack {
namespace layouts {
namespace {

/// What a feature says about each of its shapes.
struct Properties {
  Drawn model;
  std::optional<Number> radius;
};

class GeoJsonReader {
 public:
  explicit GeoJsonReader(NumberMode mode) : mode_(mode) {}

  void read(Json object, const Properties& properties) {
    const std::string type = object.at("type").string();
    if (type == "FeatureCollection" || type == "GeometryCollection") {
      for (const Json inner : object.at(type == "FeatureCollection" ? "features" : "geometries"))
        read(inner, properties);
    } else if (type == "Feature") {
      if (const auto geometry = object.find("geometry")) return read(*geometry, read_properties(object));
      add_note(drawing.unchecked, "features without a geometry");
    } else if (type == "Polygon" || (type == "Point" && properties.radius)) {
      add(object.at("coordinates"), type == "Point", properties);
    } else if (type == "MultiPolygon" || (type == "MultiPoint" && properties.radius)) {
      for (const Json one : object.at("coordinates")) add(one, type == "MultiPoint", properties);
    } else if (type == "Point" || type == "MultiPoint" || type == "LineString" || type == "MultiLineString") {
      add_note(drawing.unchecked, type);
    } else {
      object.fail("GeoJSON has no type " + in_quotes(type));
    }
  }

  Drawing drawing;

 private:
  Properties read_properties(Json feature) const {
    Properties properties;
    Drawn& model = properties.model;
    std::vector<std::pair<std::string, Json>> members;
    if (const auto stated = feature.find("properties")) members = stated->members();
    if (const auto id = feature.find("id")) members.emplace_back("id", *id);
    std::optional<Role> stated_role;
    for (const auto& [written_key, value] : members) {
      const std::string key = lower_case(written_key);
      if (!value.is_string() && !value.is_number()) continue;
      if (key == "radius") properties.radius = value.number(mode_);
      if (key == "value" && looks_like_literal(value.name())) model.value = value.number(mode_);
      if (key == "role") stated_role = role_named(value.name());
      if (key == "id" || key == "name") model.name = value.name();
      const bool may_name_role = key == "id" || key == "name" || key == "layer" || key == "type" || key == "kind";
      if (may_name_role && model.role == Role::part) model.role = role_named(value.name());
    }
    model.role = stated_role.value_or(model.role);
    return properties;
  }

  Point2 read_position(Json position) {
    const std::vector<Json> numbers = position.elements();
    if (numbers.size() < 2 || numbers.size() > 3) position.fail("a position is [x, y]");
    if (numbers.size() == 3 && numbers[2].number(mode_) != 0) add_note(drawing.unchecked, "z coordinates");
    return {numbers[0].number(mode_), numbers[1].number(mode_)};
  }

  Shape read_polygon(Json rings) {
    if (rings.size() == 0) rings.fail("a polygon needs a ring");
    Polygon polygon;
    for (const Json positions : rings) {
      if (positions.size() < 3) positions.fail("a ring needs three vertices");
      Ring& ring = polygon.outer.empty() ? polygon.outer : polygon.holes.emplace_back();
      for (const Json position : positions) ring.push_back(read_position(position));
    }
    return {std::move(polygon)};
  }

  void add(Json coordinates, bool is_circle, const Properties& properties) {
    Drawn& drawn = drawing.shapes.emplace_back(properties.model);
    drawn.line = coordinates.line();
    if (is_circle) {
      const Point2 centre = read_position(coordinates);
      drawn.shape = Shape(Ball{properties.radius}, {centre.x, centre.y});
    } else {
      drawn.shape = read_polygon(coordinates);
    }
  }

  NumberMode mode_;
};

bool detect_geojson(const Source& source) {
  if (!source.looks_like_json()) return false;
  const Json root = source.json();
  const Json first = root.is_array() && root.begin() != root.end() ? *root.begin() : root;
  return first.has("type") &&
         (first.has("features") || first.has("geometry") || first.has("geometries") || first.has("coordinates"));
}

Document read_geojson(const Source& source, const ReadContext& context) {
  GeoJsonReader reader(context.options.numbers);
  const Json root = source.json();
  for (const Json object : root.is_array() ? root.elements() : std::vector{root}) reader.read(object, {});
  return document_of(std::move(reader.drawing), source, context);
}

void write_geometry(JsonWriter& out, const Shape& shape, Losses& lost) {
  const auto* polygon = shape.as<Polygon>();
  out.key("geometry")
      .begin_object()
      .key("type")
      .string(polygon != nullptr ? "Polygon" : "Point")
      .key("coordinates");
  if (polygon != nullptr) {
    write_pairs(out.begin_array(), polygon->outer, lost);
    for (const Ring& hole : polygon->holes) write_pairs(out, hole, lost);
    out.end();
  } else {
    write_pair(out, {shape.at[0], shape.at[1]}, lost);
  }
  out.end();
}

std::string write_geojson(std::span<const Packing> packings, Losses& lost) {
  JsonWriter out;
  out.begin_object()
      .key("type")
      .string("FeatureCollection")
      .key("features")
      .begin_array(JsonWriter::Layout::line_each);
  for (const Drawn& drawn : drawn_shapes(packings, "geojson", lost)) {
    out.begin_object()
        .key("type")
        .string("Feature")
        .key("properties")
        .begin_object()
        .key("role")
        .string(name_of(drawn.role));
    if (!drawn.name.empty()) out.key("name").string(drawn.name);
    if (drawn.value.value_or(1) != 1) out.key("value").raw(decimal_text(*drawn.value, lost));
    if (drawn.shape.as<Ball>() != nullptr) out.key("radius").raw(decimal_text(radius_of(drawn.shape), lost));
    write_geometry(out.end(), drawn.shape, lost);
    out.end();
  }
  return out.end().end().text() + "\n";
}

}  // namespace
}  // namespace layouts

extern const Format geojson_format = {.name = "geojson",
                                      .detect = layouts::detect_geojson,
                                      .read = layouts::read_geojson,
                                      .write = layouts::write_geojson,
                                      .takes_table_options = true};

}  // namespace certipack
