#include <algorithm>

#include "core/error.hpp"
#include "core/formats/esicup/esicup.hpp"
#include "core/formats/support/outline.hpp"
#include "core/formats/support/sheets.hpp"
#include "core/formats/support/writing.hpp"
#include "core/io/text.hpp"

namespace certipack::esicup {
namespace {

std::string attribute(const char* name, std::string_view value) {
  return std::string(" ") + name + "=\"" + xml_escaped(value) + "\"";
}

std::string board_id(std::size_t index) { return "board" + std::to_string(index); }

class Writer {
 public:
  Writer(std::span<const Packing> packings, Losses& lost)
      : packings_(packings), instance_(*packings[0].instance), lost_(lost) {}

  std::string text() {
    std::string out = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
    out += "<nesting xmlns=\"http://www.fe.up.pt/~esicup/nesting.xsd\">\n";
    out += "  <name>" + xml_escaped(instance_.name) + "</name>\n  <problem>\n    <boards>\n";
    for (std::size_t index = 0; index < instance_.containers.size(); ++index) out += board(index);
    out += "    </boards>\n    <lot>\n";
    for (const Item& item : instance_.items) out += piece(item.id, item.quantity, orientations(item), item.parts);
    out += "    </lot>\n  </problem>\n  <polygons>\n" + polygons_ + "  </polygons>\n";
    std::string solutions;
    for (const Packing& packing : packings_) {
      if (packing.solution) solutions += solution(*packing.solution);
    }
    if (!solutions.empty()) out += "  <solutions>\n" + solutions + "  </solutions>\n";
    return out + "</nesting>\n";
  }

 private:
  std::string number(const char* name, const Number& value) { return attribute(name, decimal_text(value, lost_)); }

  /// Adds the shape to the list of polygons, and returns its id.
  std::string add_polygon(const Shape& shape) {
    const Polygon polygon = polygon_of(shape);
    if (!polygon.holes.empty()) throw InputError("the esicup format has no holes");
    const Ring& ring = polygon.outer;
    std::string id = "polygon" + std::to_string(polygon_count_++);
    polygons_ += "    <polygon" + attribute("id", id) + number("nVertices", ring.size()) + ">\n      <lines>\n";
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point2& end = ring[(i + 1) % ring.size()];
      polygons_ += "        <segment" + number("n", i + 1) + number("x0", ring[i].x) + number("x1", end.x) +
                   number("y0", ring[i].y) + number("y1", end.y) + "/>\n";
    }
    polygons_ += "      </lines>\n    </polygon>\n";
    return id;
  }

  std::string piece(const std::string& id, std::int64_t quantity, const std::string& rules,
                    const std::vector<Shape>& components) {
    std::string out = "      <piece" + attribute("id", id) + number("quantity", quantity) + ">\n" + rules;
    for (const Shape& shape : components) {
      out += "        <component" + attribute("idPolygon", add_polygon(shape)) +
             R"( type="0" xOffset="0" yOffset="0"/>)"
             "\n";
    }
    return out + "      </piece>\n";
  }

  /// A board has an end, so a strip gets one that no sensible packing reaches.
  Shape board_shape(const Container& container) {
    if (container.walls != Walls::open_ended) {
      return instance_.goal == Goal::min_scale && packings_[0].solution ? used_shape(packings_[0], container)
                                                                        : container.shape;
    }
    add_note(lost_, "that the strip has no end");
    Shape shape = container.shape;
    Number& length = std::get<Box>(shape.form).sides[0];
    length = 0;
    for (const Item& item : instance_.items) {
      for (const Shape& part : item.parts) {
        const Point sides = sides_of(bounds_of(part, 2));
        length += (sides[0] + sides[1]) * item.quantity;
      }
    }
    for (const Packing& packing : packings_) {
      if (packing.solution) length = std::max(length, used_shape(packing, container).as<Box>()->sides[0]);
    }
    return shape;
  }

  std::string board(std::size_t index) {
    const Container& container = instance_.containers[index];
    std::vector<Shape> components{board_shape(container)};
    for (const Obstacle& obstacle : container.obstacles) components.push_back(obstacle.shape);
    return piece(board_id(index), container.quantity, "", components);
  }

  /// The format has no free rotation, so such an item gets the angles at which it is placed.
  AllowedRotations angles_in_use(const Item& item) {
    add_note(lost_, "free rotation, for which the angles in use are listed");
    AllowedRotations used;
    for (const Packing& packing : packings_) {
      if (!packing.solution) continue;
      for (const Placement& placement : packing.solution->placements) {
        if (&instance_.items[placement.item] != &item) continue;
        const Number angle = parse_literal(degrees_text(placement.rotation, lost_));
        if (std::ranges::count(used.degrees, angle, &AngleRange::from) == 0) used.degrees.push_back({angle, angle});
      }
    }
    return used;
  }

  std::string orientations(const Item& item) {
    std::string out = "        <orientation>\n";
    for (const std::string& angle :
         allowed_degrees(item.rotations.free ? angles_in_use(item) : item.rotations, lost_)) {
      out += "          <enumeration" + attribute("angle", angle) + "/>\n";
    }
    return out + "        </orientation>\n";
  }

  std::string solution(const Solution& given) {
    std::string out = "    <solution>\n";
    for (const Placement& placement : given.placements) {
      out += "      <placement" + attribute("idBoard", board_id(placement.container)) +
             number("boardNumber", placement.sheet + 1) + attribute("idPiece", instance_.items[placement.item].id) +
             number("x", placement.at[0]) + number("y", placement.at[1]) +
             attribute("angle", degrees_text(placement.rotation, lost_)) +
             attribute("mirror", placement.mirror ? "horizontal" : "none") + "/>\n";
    }
    if (given.claim && instance_.goal == Goal::min_length) {
      out +=
          "      <extraInfo><solutionWidth>" + claim_text(*given.claim, lost_) + "</solutionWidth></extraInfo>\n";
    } else if (given.claim) {
      add_note(lost_, "the claimed objective");
    }
    return out + "    </solution>\n";
  }

  std::span<const Packing> packings_;
  const Instance& instance_;
  Losses& lost_;
  std::string polygons_;
  std::size_t polygon_count_ = 0;
};

}  // namespace

std::string write(std::span<const Packing> packings, Losses& lost) {
  const Instance& instance = *packings[0].instance;
  require_plane(instance, "esicup");
  if (instance.containers.empty()) throw InputError("the esicup format needs a container");
  for (const Packing& packing : packings) {
    if (packing.instance.get() != &instance) throw InputError("the esicup format holds one instance; use --index");
    require_known_items(packing);
    note_losses(packing, goal_for(instance.containers),
                {Feature::obstacles, Feature::claim, Feature::sheets, Feature::unplaced_items}, lost);
  }
  return Writer(packings, lost).text();
}

}  // namespace certipack::esicup
