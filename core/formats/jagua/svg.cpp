// The pictures of jagua-rs and sparrow: a group for the container, shapes `item_N` that <use> puts in place,
// quality zones, and a group of drawing aids. They hold every digit of a solution, and records are published only
// so.

#include <algorithm>

#include "core/formats/item_index.hpp"
#include "core/formats/jagua/jagua.hpp"
#include "core/formats/support/outline.hpp"
#include "core/formats/support/svg_syntax.hpp"
#include "core/formats/support/xml.hpp"
#include "core/io/text.hpp"
#include "core/numbers/spelling.hpp"

namespace certipack {
namespace jagua {
namespace {

using pugi::xml_node;

std::string_view id_of(xml_node node) { return node.attribute("id").value(); }

/// The N of `prefixN`.
std::optional<std::string> number_after(std::string_view prefix, std::string_view text) {
  if (!text.starts_with(prefix) || text.size() == prefix.size()) return std::nullopt;
  if (text.find_first_not_of("0123456789", prefix.size()) != std::string_view::npos) return std::nullopt;
  return std::string(text.substr(prefix.size()));
}

std::optional<std::string> container_number(xml_node group) {
  const auto number = number_after("container_", id_of(group));
  return number ? number : number_after("bin_", id_of(group));
}

/// The element whose children are the picture's groups; empty if this is no such picture.
xml_node picture_of(xml_node root) {
  const std::vector<xml_node> children = child_elements(root);
  if (children.size() == 1 && root.attribute("transform").empty()) return picture_of(children[0]);
  const auto holds_items = [](xml_node group) {
    return id_of(group) == "items" && !child_elements(group, "defs").empty();
  };
  const auto is_container = [](xml_node group) { return container_number(group).has_value(); };
  return std::ranges::count_if(children, holds_items) == 1 && std::ranges::count_if(children, is_container) == 1
             ? root
             : xml_node();
}

class PictureReader {
 public:
  PictureReader(const Source& source, const ReadContext& context)
      : xml_(source), source_(source), mode_(context.options.numbers), packing_{context.instance, Solution()} {}

  Packing read() {
    find_groups();
    const Shape outline = read_outline(container_);
    const bool stands_alone = !packing_.instance;
    if (stands_alone) packing_.instance = read_instance(outline);
    const Instance& instance = *packing_.instance;
    const ItemIndex items(instance);
    const bool is_numbered = !stands_alone && instance.goal != Goal::min_length;
    const auto container = is_numbered ? parse_literal(*container_number(container_)).integer() : 0;
    if (!container || *container >= std::ssize(instance.containers))
      xml_.fail(container_, "the instance has no such container");
    for (const xml_node use : child_elements(items_, "use")) {
      Placement& placement = items.place(*packing_.solution, item_number(use), xml_.line(use));
      placement.container = static_cast<std::uint32_t>(*container);
      xml_.located(use, [&] { read_motion(use, placement); });
    }
    if (instance.goal == Goal::min_length) read_length(outline);
    return std::move(packing_);
  }

 private:
  /// A transform anywhere but on a <use> would move things unseen.
  void require_unmoved(xml_node node) const {
    if (!node.attribute("transform").empty())
      xml_.fail(node, "the solver writes no transform here; try --format svg");
  }

  void find_groups() {
    const xml_node picture = picture_of(xml_.root());
    if (picture.empty())
      xml_.fail(xml_.root(), "expected the groups `items` and `container_0`, as jagua-rs draws them");
    for (const xml_node group : child_elements(picture)) {
      if (container_number(group)) {
        container_ = group;
      } else if (id_of(group) == "items" && items_.empty()) {
        items_ = group;
      } else if (id_of(group) == "quality_zones" && zones_.empty()) {
        zones_ = group;
      } else if (id_of(group) != "optionals" && local_name(group) != "text" && local_name(group) != "title") {
        add_note(packing_.unchecked, "<" + std::string(local_name(group)) + "> " + std::string(id_of(group)));
      }
    }
    for (const xml_node group : {items_, zones_}) require_unmoved(group);
    for (const xml_node child : child_elements(items_)) {
      if (local_name(child) != "use" && local_name(child) != "defs")
        xml_.fail(child, "the solver draws no such element here; try --format svg");
    }
  }

  Shape read_path(xml_node path) const {
    require_unmoved(path);
    auto subpaths = xml_.located(path, [&] { return svg::parse_path(xml_.attribute(path, "d"), mode_); });
    if (subpaths.empty() || !std::ranges::all_of(subpaths, &svg::Subpath::closed))
      xml_.fail(path, "the outline is not closed");
    Polygon polygon{std::move(subpaths[0].vertices), {}};
    for (std::size_t i = 1; i < subpaths.size(); ++i) polygon.holes.push_back(std::move(subpaths[i].vertices));
    return {std::move(polygon)};
  }

  Shape read_outline(xml_node group) const {
    require_unmoved(group);
    if (child_elements(group).size() != child_elements(group, "title").size() + 1)
      xml_.fail(group, "expected one <path> in this group");
    return read_path(xml_.child(group, "path"));
  }

  std::string item_number(xml_node use) const {
    const auto number =
        number_after("#item_", use.attribute("href").as_string(use.attribute("xlink:href").value()));
    if (!number) xml_.fail(use, "expected a reference such as #item_0");
    return *number;
  }

  void read_motion(xml_node use, Placement& placement) const {
    const auto operations = svg::parse_transform(use.attribute("transform").value(), mode_);
    auto next = operations.begin();
    const auto take = [&](std::string_view name, std::size_t count, const Point& otherwise) {
      return next != operations.end() && next->name == name && next->arguments.size() == count ? next++->arguments
                                                                                               : otherwise;
    };
    placement.at = take("translate", 2, {0, 0});
    const Number degrees = take("rotate", 1, Point(1))[0];
    const Point scale = take("scale", 2, {1, 1});
    if (next != operations.end() || abs(scale[0]) != 1 || abs(scale[1]) != 1 || !use.attribute("x").empty() ||
        !use.attribute("y").empty()) {
      throw BadValue("expected only translate(x y), rotate(degrees); try --format svg");
    }
    placement.mirror = scale[0] != scale[1];
    placement.rotation = Rotation::degrees(degrees + (scale[1] < 0 ? 180 : 0));
  }

  /// The picture does not say what quality an item needs, so only zones of quality 0, the holes, are certain.
  void read_zones(Container& container) {
    for (const xml_node path : child_elements(zones_)) {
      const std::string title = text_of(path.child("title"));
      if (title.empty() || title.ends_with("q: 0")) {
        container.obstacles.push_back({read_path(path), {}, {}});
      } else {
        add_note(packing_.unchecked, "quality_zones");
      }
    }
  }

  std::vector<Item> read_items() const {
    std::map<std::string, std::int64_t> copies;
    for (const xml_node use : child_elements(items_, "use")) ++copies[item_number(use)];
    std::vector<Item> items;
    for (const xml_node group : child_elements(xml_.child(items_, "defs"))) {
      const auto id = number_after("item_", id_of(group));
      if (!id) continue;
      items.push_back({.id = *id,
                       .parts = {read_outline(group)},
                       .quantity = copies[*id],
                       .rotations = {.free = true},
                       .line = xml_.line(group)});
    }
    return items;
  }

  std::shared_ptr<const Instance> read_instance(const Shape& outline) {
    auto instance = std::make_shared<Instance>();
    instance->file = source_.name();
    instance->items = read_items();
    const auto box = xml_.located(container_, [&] { return upright_box(outline, 2); });
    const bool is_strip = box && box->low == Point(2) && child_elements(zones_).empty();
    instance->goal = is_strip ? Goal::min_length : Goal::pack_all;
    Container& container = instance->containers.emplace_back(is_strip ? strip(box->high[1]) : Container{outline});
    container.line = xml_.line(container_);
    read_zones(container);
    packing_.warnings.emplace_back(
        "the picture states no demands or allowed rotations; give the instance to check those");
    return instance;
  }

  void read_length(const Shape& outline) {
    const Number length = xml_.located(container_, [&] { return bounds_of(outline, 2).high[0]; });
    packing_.solution->claim = length_claim(spell_decimal(length).value_or(""));
  }

  const XmlDocument xml_;
  const Source& source_;
  NumberMode mode_;
  Packing packing_;
  xml_node container_;
  xml_node items_;
  xml_node zones_;
};

bool detect(const Source& source) {
  return xml_root_name(source) == "svg" && source.text().find("item_") != std::string_view::npos &&
         !picture_of(XmlDocument(source).root()).empty();
}

Document read(const Source& source, const ReadContext& context) {
  return document_of(PictureReader(source, context).read());
}

}  // namespace
}  // namespace jagua

extern const Format jagua_svg_format = {.name = "jagua-svg",
                                        .detect = jagua::detect,
                                        .read = jagua::read,
                                        .write = jagua::write_picture,
                                        .takes_instance = true};

}  // namespace certipack
