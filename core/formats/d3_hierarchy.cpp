// What d3.pack() leaves: circles `{x, y, r, children}` in one frame. Each parent is a packing of its children.

#include "core/formats/format.hpp"
#include "core/io/json.hpp"

namespace certipack {
namespace {

std::string label_of(Json node, std::size_t position) {
  const Json named = node.has("data") && node.at("data").is_object() ? node.at("data") : node;
  return named.has("name") && named.at("name").is_string() ? named.at("name").string() : std::to_string(position);
}

Point centre_of(Json node, NumberMode mode) { return {node.at("x").number(mode), node.at("y").number(mode)}; }

void add_packings(Json parent, const std::string& label, const Source& source, NumberMode mode,
                  Document& document) {
  if (!parent.has("children") || parent.at("children").size() == 0) return;
  const std::vector<Json> children = parent.at("children").elements();
  auto instance = std::make_shared<Instance>();
  instance->file = source.name();
  instance->goal = Goal::pack_all;
  instance->containers.push_back(
      {.shape = {Ball{parent.at("r").number(mode)}, centre_of(parent, mode)}, .line = parent.line()});
  instance->items.push_back({"ball", {Shape(Ball())}, std::ssize(children)});
  Solution solution;
  for (const Json child : children) {
    solution.placements.push_back(
        {.line = child.line(), .at = centre_of(child, mode), .radius = child.at("r").number(mode)});
  }
  document.packings.push_back({std::move(instance), std::move(solution), label});
  for (std::size_t index = 0; index < children.size(); ++index) {
    add_packings(children[index], label + "/" + label_of(children[index], index), source, mode, document);
  }
}

bool detect_d3_hierarchy(const Source& source) {
  return source.looks_like_json() && source.json().has("children") && source.json().has("r");
}

Document read_d3_hierarchy(const Source& source, const ReadContext& context) {
  Document document;
  add_packings(source.json(), label_of(source.json(), 0), source, context.options.numbers, document);
  return document;
}

}  // namespace

extern const Format d3_hierarchy_format = {
    .name = "d3-hierarchy", .detect = detect_d3_hierarchy, .read = read_d3_hierarchy};

}  // namespace certipack
