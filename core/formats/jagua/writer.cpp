#include <algorithm>

#include "core/formats/jagua/jagua.hpp"
#include "core/formats/support/outline.hpp"
#include "core/formats/support/sheets.hpp"
#include "core/formats/support/writing.hpp"
#include "core/io/json_writer.hpp"

namespace certipack::jagua {
namespace {

using Layout = JsonWriter::Layout;

bool is_strip(const Instance& instance) {
  if (instance.goal != Goal::min_length || !instance.containers[0].obstacles.empty()) return false;
  const Shape& shape = instance.containers[0].shape;
  return shape.as<Box>() != nullptr && shape.rotation.kind() == Rotation::Kind::none &&
         (shape.at.empty() || shape.at == Point(2));
}

/// The solver has one distance, between items and from walls and zones alike.
bool has_one_separation(const Instance& instance) {
  return std::ranges::all_of(instance.containers, [&](const Container& container) {
    const auto differs = [&](const Obstacle& zone) {
      return instance.clearance_of(zone, container) != instance.spacing;
    };
    return instance.margin_of(container) == instance.spacing && std::ranges::none_of(container.obstacles, differs);
  });
}

/// Radians are kept if that loses nothing, since degrees would have to be rounded.
bool is_in_radians(const Solution& solution) {
  const auto any = [&](auto test) { return std::ranges::any_of(solution.placements, test); };
  const auto has_radians = [](const Placement& one) { return one.rotation.kind() == Rotation::Kind::radians; };
  return any(has_radians) && !any([&](const Placement& one) {
           return one.mirror || (!has_radians(one) && one.rotation.kind() != Rotation::Kind::none);
         });
}

class Writer {
 public:
  Writer(const Packing& packing, Losses& lost)
      : packing_(packing), instance_(*packing.instance), lost_(lost), is_strip_(is_strip(instance_)) {}

  std::string text() {
    note_losses(packing_, is_strip_ ? Goal::min_length : Goal::min_cost,
                {Feature::clearance, Feature::obstacles, Feature::qualities, Feature::costs, Feature::mirroring,
                 Feature::claim, Feature::sheets, Feature::unplaced_items},
                lost_);
    out_.begin_object(Layout::line_each).key("name").string(instance_.name);
    if (!has_one_separation(instance_)) add_note(lost_, "margins that differ from the spacing");
    if (instance_.spacing != 0) member("min_item_separation", instance_.spacing);
    out_.key("items").begin_array(Layout::line_each);
    for (std::size_t index = 0; index < instance_.items.size(); ++index) item(index);
    out_.end();
    containers();
    if (packing_.solution) solution(*packing_.solution);
    return out_.end().text() + "\n";
  }

 private:
  void member(std::string_view key, const Number& value) { out_.key(key).raw(decimal_text(value, lost_)); }

  void polygon(const Polygon& given) {
    write_pairs(out_.begin_object().key("outer"), given.outer, lost_);
    out_.key("inner").begin_array();
    for (const Ring& hole : given.holes) write_pairs(out_, hole, lost_);
    out_.end().end();
  }

  void shape(const std::vector<Shape>& parts) {
    out_.key("shape").begin_object().key("type");
    if (parts.size() > 1) {
      out_.string("multi_polygon").key("data").begin_array();
      for (const Shape& part : parts) polygon(polygon_of(part));
      out_.end();
    } else if (const Polygon only = polygon_of(parts[0]); only.holes.empty()) {
      write_pairs(out_.string("simple_polygon").key("data"), only.outer, lost_);
    } else {
      out_.string("polygon").key("data");
      polygon(only);
    }
    out_.end();
  }

  void angles(std::string_view key, const AllowedRotations& allowed) {
    out_.key(key).begin_array();
    for (const std::string& angle : allowed_degrees(allowed, lost_)) out_.raw(angle);
    out_.end();
  }

  /// Only releases that can reflect know `orientation`, so it is written only where it is needed.
  void orientation(const Item& given) {
    const bool free = given.rotations.free;
    if (!given.mirror) {
      if (!free) angles("allowed_orientations", given.rotations);
      return;
    }
    out_.key("orientation").begin_object().key("rotation").begin_object();
    out_.key("mode").string(free ? "continuous" : "discrete");
    if (!free) angles("angles", given.rotations);
    out_.end().key("reflection_axes").begin_array().integer(90).end().end();
  }

  void item(std::size_t index) {
    const Item& given = instance_.items[index];
    if (given.id != std::to_string(index)) add_note(lost_, "the items' ids, which become their positions");
    out_.begin_object().key("id").integer(index).key("demand").integer(given.quantity);
    orientation(given);
    if (given.min_quality) out_.key("min_quality").integer(*given.min_quality);
    shape(given.parts);
    out_.end();
  }

  void bin(std::size_t index) {
    const Container& given = instance_.containers[index];
    if (!packing_.solution && given.walls == Walls::open_ended)
      throw InputError("a jagua strip is bare, and starts at the origin");
    out_.begin_object().key("id").integer(index).key("stock").integer(given.quantity);
    member("cost", given.cost);
    shape({packing_.solution ? used_shape(packing_, given) : given.shape});
    out_.key("zones").begin_array();
    for (const Obstacle& zone : given.obstacles) {
      out_.begin_object().key("quality").integer(zone.quality.value_or(0));
      shape({zone.shape});
      out_.end();
    }
    out_.end().end();
  }

  void containers() {
    if (is_strip_) {
      if (instance_.containers[0].walls == Walls::closed) add_note(lost_, "the far end of the strip");
      return member("strip_height", instance_.containers[0].shape.as<Box>()->sides[1]);
    }
    out_.key("bins").begin_array(Layout::line_each);
    for (std::size_t index = 0; index < instance_.containers.size(); ++index) bin(index);
    out_.end();
  }

  void placement(const Placement& given, bool in_radians) {
    out_.begin_object().key("item_id").integer(given.item).key("transformation").begin_object();
    if (given.mirror) out_.key("reflected").boolean(true);
    const bool keeps_radians = in_radians && given.rotation.kind() == Rotation::Kind::radians;
    const Number angle =
        keeps_radians ? given.rotation.angle() : parse_literal(degrees_text(given.rotation, lost_));
    member("rotation", given.mirror ? angle - 180 : angle);
    write_pair(out_.key("translation"), {given.at[0], given.at[1]}, lost_);
    out_.end().end();
  }

  /// The solver's parser requires this figure; nothing reads it back.
  void density(std::span<const UsedSheet> sheets) {
    double filled = 0;
    double room = 0;
    for (const UsedSheet& sheet : sheets) {
      room += area_of(used_shape(packing_, instance_.containers[sheet.container])).to_double();
      for (const Placement* one : sheet.placements) filled += area_of(instance_.items[one->item]).to_double();
    }
    out_.key("density").raw(std::to_string(room > 0 && filled < 1e6 * room ? filled / room : 0));
  }

  void layout(const UsedSheet& sheet, bool in_radians) {
    out_.begin_object().key("container_id").integer(sheet.container);
    density({&sheet, 1});
    out_.key("placed_items").begin_array(Layout::line_each);
    for (const Placement* one : sheet.placements) placement(*one, in_radians);
    out_.end().end();
  }

  void objective(const Solution& given, std::span<const UsedSheet> sheets) {
    Number value = is_strip_ ? far_end(packing_) + instance_.spacing : Number();
    for (const UsedSheet& sheet : sheets)
      value += is_strip_ ? Number() : instance_.containers[sheet.container].cost;
    if (given.claim && (is_strip_ || instance_.goal == Goal::min_cost)) {
      value = given.claim->value;
    } else if (given.claim) {
      add_note(lost_, "the claimed objective");
    }
    member(is_strip_ ? "strip_width" : "cost", value);
  }

  void solution(const Solution& given) {
    const std::vector<UsedSheet> sheets = used_sheets(given);
    const bool in_radians = is_in_radians(given);
    const bool single = is_strip_ && sheets.size() == 1;
    out_.key("solution")
        .begin_object(Layout::line_each)
        .key("rotation_unit")
        .string(in_radians ? "radians" : "degrees");
    objective(given, sheets);
    out_.key(single ? "layout" : "layouts");
    if (!single) out_.begin_array(Layout::line_each);
    for (const UsedSheet& sheet : sheets) layout(sheet, in_radians);
    if (!single) out_.end();
    density(sheets);
    out_.key("run_time_sec").integer(0).end();
  }

  const Packing& packing_;
  const Instance& instance_;
  Losses& lost_;
  bool is_strip_;
  JsonWriter out_;
};

}  // namespace

std::string write(std::span<const Packing> packings, Losses& lost) {
  const Packing& packing =
      packings.size() == 1 && !packings[0].solution ? packings[0] : only_solution(packings, "jagua");
  require_plane(*packing.instance, "jagua");
  if (packing.instance->containers.empty()) throw InputError("the jagua format needs a container");
  return Writer(packing, lost).text();
}

}  // namespace certipack::jagua
