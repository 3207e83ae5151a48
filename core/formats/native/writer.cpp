#include "core/formats/item_index.hpp"
#include "core/formats/native/native.hpp"
#include "core/io/json_writer.hpp"
#include "core/model/packing_field.hpp"
#include "core/numbers/algebraic.hpp"
#include "core/numbers/spelling.hpp"

namespace certipack::native {
namespace {

using Layout = JsonWriter::Layout;

class PackingWriter {
 public:
  PackingWriter(JsonWriter& out, const Packing& packing, std::vector<std::string>& lost)
      : out_(out),
        packing_(packing),
        instance_(*packing.instance),
        field_(field_of(instance_, packing.solution ? &*packing.solution : nullptr)) {
    for (const Item& item : instance_.items) {
      const std::string id = valid_utf8(item.id);
      if (ids_.emplace_back(taken_.add(id, ids_.size())) != id) add_note(lost, "that several items have one id");
    }
  }

  void write() {
    out_.begin_object(Layout::line_each).key("certipack").integer(version);
    if (!packing_.label.empty()) out_.key("label").string(packing_.label);
    if (!packing_.unchecked.empty()) out_.key("unchecked").strings(packing_.unchecked);
    if (field_) field();
    if (packing_.solution) {
      out_.key("instance").begin_object(Layout::line_each).key("certipack").integer(version);
      instance();
      out_.end();
      solution(*packing_.solution);
    } else {
      instance();
    }
    out_.end();
  }

 private:
  /// What a float cannot hold is a string, so that it survives other programs' JSON parsers.
  void number(const Number& value) {
    if (!value.is_rational()) {
      const Algebraic element = Algebraic::of(value, field_);
      out_.begin_object().key("alpha").begin_array();
      for (long i = 0; i <= fmpq_poly_degree(element.polynomial); ++i) {
        number(Number(flint::coefficient(element.polynomial, i)));
      }
      out_.end().end();
    } else if (const std::string text = spell(value); text.size() <= 15 && text.find('/') == std::string::npos) {
      out_.raw(text);
    } else {
      out_.string(text);
    }
  }

  void member(std::string_view key, const Number& value) {
    out_.key(key);
    number(value);
  }

  void point(std::span<const Number> coordinates) {
    out_.begin_array();
    for (const Number& coordinate : coordinates) number(coordinate);
    out_.end();
  }

  void ring(const Ring& vertices) {
    out_.begin_array();
    for (const Point2& vertex : vertices) point(std::array{vertex.x, vertex.y});
    out_.end();
  }

  void field() {
    out_.key("field").begin_object().key("polynomial").begin_array();
    for (const mpz_class& coefficient : field_->coefficients()) number(Number(mpq_class(coefficient)));
    out_.end().key("root");
    point(std::array{Number(field_->low()), Number(field_->high())});
    out_.end();
  }

  void axes(const Axes& order) {
    out_.key("axes").begin_array();
    for (const std::uint32_t axis : order) out_.integer(axis);
    out_.end();
  }

  void motion(const Point& at, const Rotation& rotation) {
    if (!at.empty()) {
      out_.key("at");
      point(at);
    }
    if (rotation.kind() == Rotation::Kind::none) return;
    out_.key("rotate").begin_object();
    if (rotation.kind() == Rotation::Kind::axes) {
      axes(rotation.axes());
    } else if (rotation.kind() == Rotation::Kind::cos_sin) {
      member("cos", rotation.cos());
      member("sin", rotation.sin());
    } else {
      member(rotation.kind() == Rotation::Kind::degrees ? "degrees" : "radians", rotation.angle());
    }
    out_.end();
  }

  void form(const Box& box, bool open_ended) {
    out_.key("box").begin_array();
    if (open_ended) out_.null();
    for (std::size_t i = open_ended ? 1 : 0; i < box.sides.size(); ++i) number(box.sides[i]);
    out_.end();
  }

  void form(const Ball& ball, bool /*open_ended*/) {
    if (ball.radius) {
      member("ball", *ball.radius);
    } else {
      out_.key("ball").string("free");
    }
  }

  void form(const Polygon& polygon, bool /*open_ended*/) {
    out_.key("polygon");
    ring(polygon.outer);
    if (polygon.holes.empty()) return;
    out_.key("holes").begin_array();
    for (const Ring& hole : polygon.holes) ring(hole);
    out_.end();
  }

  void form(const Regular& regular, bool /*open_ended*/) {
    out_.key("regular").integer(regular.corners);
    member(regular.measure == Regular::Measure::side ? "side" : "circumradius", regular.size);
  }

  void form(const Hull& hull, bool /*open_ended*/) {
    out_.key("hull").begin_array();
    for (const Point& vertex : hull.points) point(vertex);
    out_.end();
  }

  void shape(const Shape& given, bool open_ended = false) {
    out_.begin_object();
    std::visit([&](const auto& alternative) { form(alternative, open_ended); }, given.form);
    motion(given.at, given.rotation);
    out_.end();
  }

  void obstacle(const Obstacle& given) {
    const bool is_plain = !given.clearance && !given.quality;
    if (!is_plain) out_.begin_object().key("shape");
    shape(given.shape);
    if (given.clearance) member("clearance", *given.clearance);
    if (given.quality) out_.key("quality").integer(*given.quality);
    if (!is_plain) out_.end();
  }

  void container(const Container& given) {
    out_.begin_object().key("shape");
    shape(given.shape, given.walls == Walls::open_ended);
    if (given.walls == Walls::periodic) out_.key("periodic").boolean(true);
    if (given.quantity != 1) out_.key("quantity").integer(given.quantity);
    if (given.cost != 1) member("cost", given.cost);
    if (given.margin) member("margin", *given.margin);
    if (!given.obstacles.empty()) {
      out_.key("obstacles").begin_array();
      for (const Obstacle& entry : given.obstacles) obstacle(entry);
      out_.end();
    }
    out_.end();
  }

  void allowed_rotations(const AllowedRotations& allowed) {
    if (allowed.free) out_.key("rotation").string("free");
    if (allowed.free || allowed.is_fixed()) return;
    out_.key("rotation").begin_array();
    for (const AngleRange& range : allowed.degrees) {
      if (range.from == range.to) {
        number(range.from);
        continue;
      }
      out_.begin_object();
      member("from", range.from);
      member("to", range.to);
      out_.end();
    }
    for (const Axes& order : allowed.axes) {
      out_.begin_object();
      axes(order);
      out_.end();
    }
    out_.end();
  }

  void item(const Item& given, const std::string& id) {
    out_.begin_object().key("id").string(id).key("shape");
    if (given.parts.size() > 1) out_.begin_object().key("union").begin_array();
    for (const Shape& part : given.parts) shape(part);
    if (given.parts.size() > 1) out_.end().end();
    if (given.quantity != 1) out_.key("quantity").integer(given.quantity);
    if (given.min_quantity != 0) out_.key("min_quantity").integer(given.min_quantity);
    if (given.value != 1) member("value", given.value);
    allowed_rotations(given.rotations);
    if (given.mirror) out_.key("mirror").boolean(true);
    if (given.min_quality) out_.key("min_quality").integer(*given.min_quality);
    if (given.center_in) {
      out_.key("center_in").begin_array();
      point(given.center_in->low);
      point(given.center_in->high);
      out_.end();
    }
    out_.end();
  }

  void instance() {
    if (!instance_.name.empty()) out_.key("name").string(instance_.name);
    out_.key("goal").string(name_of(instance_.goal));
    if (instance_.dimension != 2) out_.key("dimension").integer(instance_.dimension);
    if (instance_.spacing != 0) member("spacing", instance_.spacing);
    if (instance_.margin != 0) member("margin", instance_.margin);
    out_.key("containers").begin_array(Layout::line_each);
    for (const Container& entry : instance_.containers) container(entry);
    out_.end().key("items").begin_array(Layout::line_each);
    for (std::size_t index = 0; index < ids_.size(); ++index) item(instance_.items[index], ids_[index]);
    out_.end();
  }

  void guides(const std::vector<Guide>& all) {
    out_.key("guides").begin_array(Layout::line_each);
    for (const Guide& guide : all) {
      out_.begin_object().key("kind").string(guide.kind).key("shape");
      shape(guide.shape);
      out_.end();
    }
    out_.end();
  }

  /// What is no item must not read back as one.
  std::string unknown_id(const std::string& name) const {
    std::string id = valid_utf8(name);
    while (taken_.has(id)) id += '?';
    return id;
  }

  void solution(const Solution& given) {
    if (given.claim) member("claim", given.claim->value);
    if (given.claim && given.claim->slack != 0) member("claim_slack", given.claim->slack);
    if (given.scale) member("scale", *given.scale);
    if (!given.guides.empty()) guides(given.guides);
    out_.key("placements").begin_array(Layout::line_each);
    for (std::size_t index = 0; index < given.placements.size(); ++index) {
      const Placement& placement = given.placements[index];
      const bool is_known = placement.item != Placement::unknown_item;
      out_.begin_object().key("item").string(is_known ? ids_[placement.item]
                                                      : unknown_id(given.unknown_items.at(index)));
      motion(placement.at, placement.rotation);
      if (placement.radius) member("radius", *placement.radius);
      if (placement.mirror) out_.key("mirror").boolean(true);
      if (placement.container != 0) out_.key("container").integer(placement.container);
      if (placement.sheet != 0) out_.key("sheet").integer(placement.sheet);
      out_.end();
    }
    out_.end();
  }

  JsonWriter& out_;
  const Packing& packing_;
  const Instance& instance_;
  std::shared_ptr<const Field> field_;
  std::vector<std::string> ids_;  ///< by item
  UniqueIds taken_;
};

}  // namespace

std::string write(std::span<const Packing> packings, std::vector<std::string>& lost) {
  JsonWriter out;
  const bool several = packings.size() != 1;
  if (several) out.begin_object().key("certipack").integer(version).key("packings").begin_array(Layout::line_each);
  for (const Packing& packing : packings) PackingWriter(out, packing, lost).write();
  if (several) out.end().end();
  return out.text() + "\n";
}

}  // namespace certipack::native
