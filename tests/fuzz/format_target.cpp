#include <algorithm>

#include "certify/weak_simplicity/chain_file.hpp"
#include "core/error.hpp"
#include "core/formats/load.hpp"
#include "core/formats/registry.hpp"
#include "core/geometry/figure.hpp"
#include "tests/fuzz/round_trip.hpp"
#include "tests/fuzz/targets.hpp"

namespace certipack::fuzz {
namespace {

/// Writers are given only shapes that have a figure.
void require_figures(const Instance& instance) {
  for (const Item& item : instance.items) {
    for (const Shape& part : item.parts) figure_of(part, instance.dimension);
  }
  for (const Container& container : instance.containers) {
    figure_of(container.shape, instance.dimension);
    for (const Obstacle& obstacle : container.obstacles) figure_of(obstacle.shape, instance.dimension);
  }
}

void convert(const Document& document, const Format& format) {
  if (format.write == nullptr) throw InputError("this format is only read");
  for (const Packing& packing : document.packings) require_figures(*packing.instance);
  std::vector<std::string> lost;
  format.write(document.packings, lost);
}

}  // namespace

std::string read_format(const Input& input, std::span<const std::string_view> formats) {
  const Source source = input.files.back().source();
  ReadOptions options = input.options;
  if (options.format.empty()) options.format = detect_format(source).name;
  if (std::ranges::count(formats, options.format) == 0) throw InputError("this is for another target");
  const Source instance = input.files[0].source();
  FieldTower tower;
  const Document document = load(source, input.files.size() > 1 ? &instance : nullptr, options, tower);
  require_round_trip(document);
  if (!input.to.empty()) convert(document, format_named(input.to));
  return options.format;
}

void read_chain(const Input& input) {
  FieldTower tower;
  for (const NamedChain& chain : read_chains(input.files.back().source(), input.options, tower))
    require(!chain.polygon.outer.empty(), "a chain has no vertex");
}

}  // namespace certipack::fuzz
