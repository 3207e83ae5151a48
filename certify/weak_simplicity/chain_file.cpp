#include "certify/weak_simplicity/chain_file.hpp"

#include <algorithm>

#include "core/formats/load.hpp"
#include "core/formats/native/values.hpp"
#include "core/formats/support/outline.hpp"
#include "core/model/validate.hpp"

namespace certipack {
namespace {

Polygon closed_rings(const Instance& instance, const Container& container) {
  const Shape& shape = container.shape;
  if (instance.dimension != 2 || shape.as<Ball>() != nullptr || container.walls != Walls::closed)
    throw BadValue("it is no closed polygon in the plane");
  Polygon polygon = rings_of(shape);
  if (polygon.outer.empty() || std::ranges::any_of(polygon.holes, &Ring::empty))
    throw BadValue("a ring needs a vertex");
  return polygon;
}

void add_containers(const Instance& instance, const std::string& prefix, std::vector<NamedChain>& chains) {
  if (instance.containers.empty()) throw InputError(instance.file, 0, "the instance has no container");
  for (std::size_t index = 0; index < instance.containers.size(); ++index) {
    const Container& container = instance.containers[index];
    try {
      chains.push_back(
          {prefix + "container " + std::to_string(index), container.shape, closed_rings(instance, container)});
    } catch (const BadValue& error) {
      throw InputError(instance.file, container.line, std::string("container: ") + error.what());
    }
  }
}

bool is_shape_file(const Source& source) {
  const auto has = [&](const char* key) { return source.json().has(key); };
  return source.looks_like_json() &&
         std::ranges::any_of(std::array{"polygon", "box", "regular", "hull", "ball"}, has);
}

}  // namespace

std::vector<NamedChain> read_chains(const std::string& path, const ReadOptions& options, FieldTower& tower) {
  return read_chains(Source::load(path), options, tower);
}

std::vector<NamedChain> read_chains(const Source& source, const ReadOptions& options, FieldTower& tower) {
  std::vector<NamedChain> chains;
  if ((options.format.empty() || options.format == "native") && is_shape_file(source)) {
    if (options.index.value_or(0) != 0) source.fail(0, "--index is out of range: the file holds one shape");
    Instance instance;
    instance.file = source.name();
    instance.containers.push_back({native::ValueReader(options.numbers, tower).shape(source.json())});
    instance.containers[0].line = source.json().line();
    instance.dimension = dimension_of(instance.containers[0].shape).value_or(2);
    validate(instance);
    add_containers(instance, "", chains);
    return chains;
  }
  Document document = load(source, nullptr, options, tower);
  keep_instances(document);
  for (std::size_t index = 0; index < document.packings.size(); ++index) {
    add_containers(*document.packings[index].instance,
                   document.packings.size() > 1 ? "instance " + std::to_string(index) + ", " : "", chains);
  }
  return chains;
}

}  // namespace certipack
