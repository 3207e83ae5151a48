#include <algorithm>

#include "core/formats/jagua/jagua.hpp"
#include "core/formats/support/mirroring.hpp"
#include "core/formats/support/sheets.hpp"

namespace certipack::jagua {
namespace {

using Notes = std::vector<std::string>;

Shape read_polygon(Json json, NumberMode mode) {
  JsonFields fields(json);
  Polygon polygon{read_pairs(fields.at("outer"), mode), {}};
  for (const Json hole : fields.list("inner")) polygon.holes.push_back(read_pairs(hole, mode));
  fields.refuse_rest();
  return {std::move(polygon)};
}

Shape read_rectangle(Json json, NumberMode mode) {
  JsonFields fields(json);
  Shape shape(Box{{fields.at("width").number(mode), fields.at("height").number(mode)}});
  if (fields.find("x_min") || fields.find("y_min")) {
    shape.at = {fields.at("x_min").number(mode), fields.at("y_min").number(mode)};
  }
  fields.refuse_rest();
  return shape;
}

std::vector<Shape> read_shapes(Json json, NumberMode mode) {
  JsonFields fields(json);
  const std::string type = folded(fields.at("type").string());
  const Json data = fields.at("data");
  fields.refuse_rest();
  if (type == "rectangle") return {read_rectangle(data, mode)};
  if (type == "simplepolygon") return {Shape(Polygon{read_pairs(data, mode), {}})};
  if (type == "polygon") return {read_polygon(data, mode)};
  if (type != "multipolygon") json.fail("a shape is a rectangle, simple_polygon, polygon or multi_polygon");
  std::vector<Shape> shapes;
  for (const Json polygon : data) shapes.push_back(read_polygon(polygon, mode));
  return shapes;
}

AllowedRotations read_angles(Json list, NumberMode mode) {
  AllowedRotations allowed;
  for (const Json angle : list) allowed.degrees.push_back({angle.number(mode), angle.number(mode)});
  return allowed;
}

/// The solver takes a step to mean the nearest whole division of the turn.
AllowedRotations read_steps(Json step, ExpansionBudget& budget) {
  constexpr int most_angles = 65'536;
  const Number size = step.number(NumberMode::decimal);
  if (size * most_angles < 360 || size > 360) step.fail("a step must lie between 360/65536 and 360 degrees");
  const long count = floor(360 / size.rational() + mpq_class(1, 2)).get_si();
  step.located([&] { budget.spend(count); });
  AllowedRotations allowed;
  for (long i = 0; i < count; ++i) allowed.degrees.push_back({Number(360 * i) / count, Number(360 * i) / count});
  return allowed;
}

AllowedRotations read_rotation_mode(Json json, NumberMode mode, ExpansionBudget& budget) {
  JsonFields fields(json);
  const std::string kind = folded(fields.at("mode").string());
  if (kind == "discrete") return read_angles(fields.at("angles"), mode);
  if (kind == "stepped") return read_steps(fields.at("step"), budget);
  if (kind != "continuous") json.fail("a rotation's mode is discrete, stepped or continuous");
  return {.free = true};
}

void read_orientation(Json json, Item& item, NumberMode mode, ExpansionBudget& budget, Notes& unchecked) {
  JsonFields fields(json);
  item.rotations = read_rotation_mode(fields.at("rotation"), mode, budget);
  const std::vector<Json> axes = fields.list("reflection_axes");
  json.located([&] { budget.spend(item.rotations.degrees.size(), axes.size()); });
  AllowedRotations mirrored{.free = item.rotations.free};
  for (const Json axis : axes) {
    const Number turn = 2 * axis.number(mode) + 180;  // a reflection in this axis is our mirroring, and this turn
    for (const AngleRange& range : item.rotations.degrees)
      mirrored.degrees.push_back({range.from + turn, range.to + turn});
  }
  if (!axes.empty()) allow_mirrored(item, mirrored, unchecked);
  fields.note_rest("items.orientation.", unchecked);
}

Item read_item(Json json, std::size_t position, NumberMode mode, ExpansionBudget& budget, Notes& unchecked) {
  JsonFields fields(json);
  const auto id = fields.find("id");
  Item item{id ? id->name() : std::to_string(position), read_shapes(fields.at("shape"), mode),
            fields.at("demand").integer()};
  item.line = json.line();
  if (const auto orientation = fields.find("orientation")) {
    read_orientation(*orientation, item, mode, budget, unchecked);
  } else {
    const auto angles = fields.find("allowed_orientations");
    item.rotations = angles ? read_angles(*angles, mode) : AllowedRotations{.free = true};
  }
  if (const auto value = fields.find("value")) item.value = value->number(mode);
  for (const std::string_view key : {"base_quality", "min_quality"}) {
    if (const auto quality = fields.find(key)) item.min_quality = quality->integer();
  }
  fields.ignore({"dxf"});
  fields.note_rest("items.", unchecked);
  return item;
}

Container read_bin(Json json, NumberMode mode, Notes& unchecked) {
  JsonFields fields(json);
  const std::vector<Shape> shapes = read_shapes(fields.at("shape"), mode);
  if (shapes.size() != 1) json.fail("a bin must be one polygon");
  Container bin{shapes[0]};
  if (auto* polygon = std::get_if<Polygon>(&bin.shape.form)) {
    // To the solver a hole is a zone, which may cross another or the edge.
    for (Ring& hole : std::exchange(polygon->holes, {}))
      bin.obstacles.push_back({Shape(Polygon{std::move(hole), {}}), {}, {}});
  }
  bin.line = json.line();
  bin.quantity = fields.find("stock") ? fields.at("stock").integer() : unlimited;
  if (const auto cost = fields.find("cost")) bin.cost = cost->number(mode);
  for (const Json entry : fields.list("zones")) {
    JsonFields zone(entry);
    for (Shape& shape : read_shapes(zone.at("shape"), mode)) {
      bin.obstacles.push_back({std::move(shape), {}, zone.at("quality").integer()});
    }
    zone.note_rest("bins.zones.", unchecked);
  }
  fields.ignore({"id", "dxf"});
  fields.note_rest("bins.", unchecked);
  return bin;
}

std::optional<Json> strip_height(JsonFields& root, Notes& unchecked) {
  const auto early = root.find("strip");
  if (!early) return root.find("strip_height");
  JsonFields fields(*early);
  const Json height = fields.at("height");
  fields.note_rest("strip.", unchecked);
  return height;
}

}  // namespace

Container strip(const Number& height) { return {Shape(Box{{0, height}}), Walls::open_ended}; }

Claim length_claim(std::string_view literal) {
  Claim claim = rounded_claim(literal);
  // The shortest digits that name a float32 may be few: `100` is not rounded to a whole number.
  claim.slack = std::min(claim.slack, abs(claim.value) / (1 << 24));
  return claim;
}

Number read_separation(JsonFields& root, NumberMode mode) {
  auto stated = root.find("min_item_separation");
  if (const auto config = root.find("config"); config && !stated)
    stated = JsonFields(*config).find("min_item_separation");
  return stated ? stated->number(mode) : Number();
}

std::shared_ptr<const Instance> read_instance(JsonFields& root, const Source& source, NumberMode mode,
                                              Notes& unchecked) {
  auto instance = std::make_shared<Instance>();
  instance->file = source.name();
  if (const auto name = root.find("name")) instance->name = name->name();
  instance->spacing = instance->margin = read_separation(root, mode);
  ExpansionBudget budget("allowed angles", most_repeated);
  for (const Json item : root.at("items")) {
    instance->items.push_back(read_item(item, instance->items.size(), mode, budget, unchecked));
  }
  for (const std::string_view key : {"bins", "objects"}) {
    for (const Json bin : root.list(key)) instance->containers.push_back(read_bin(bin, mode, unchecked));
  }
  const auto height = strip_height(root, unchecked);
  if (height.has_value() != instance->containers.empty())
    root.object().fail("expected either `strip_height` or `bins`");
  instance->goal = height ? Goal::min_length : Goal::min_cost;
  if (height) instance->containers.emplace_back(strip(height->number(mode))).line = height->line();
  return instance;
}

}  // namespace certipack::jagua
