#include "core/formats/load.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "core/formats/registry.hpp"
#include "core/model/validate.hpp"
#include "core/numbers/expression.hpp"

namespace certipack {
namespace {

Document read(const Source& source, const Format& format, const ReadContext& context) {
  if (context.instance && !format.takes_instance) {
    source.fail(0, "a file in the " + std::string(format.name) + " format holds its own instance; give it alone");
  }
  Document document;
  try {
    document = format.read(source, context);
  } catch (const BadValue& error) {
    source.fail(0, error.what());
  }
  document.format = &format;
  if (document.packings.empty()) source.fail(0, "the file holds no instance and no packing");
  for (Packing& packing : document.packings) {
    if (packing.numbers == NumberMode::decimal) packing.numbers = context.options.numbers;
    if (packing.solution) packing.solution->file = source.name();
  }
  return document;
}

void select(Document& document, std::size_t index, const Source& source) {
  if (index >= document.packings.size()) {
    source.fail(0, "--index " + std::to_string(index) + " is out of range: the file holds " +
                       std::to_string(document.packings.size()) + ", counted from 0");
  }
  std::swap(document.packings[0], document.packings[index]);
  document.packings.resize(1);
}

/// `format` is that of the file which gives the instance.
void refuse_unused_options(const ReadOptions& options, const Format& format, const Source& source) {
  const bool given = !options.container.empty() || !options.radius.empty() || !options.columns.empty() ||
                     (options.goal && !format.takes_goal);
  if (given && !format.takes_table_options) {
    source.fail(0, "--container, --radius, --goal and --columns describe tables; a file in the " +
                       std::string(format.name) + " format states these itself");
  }
}

Number distance_option(const std::string& name, const std::string& text, NumberMode mode, FieldTower& tower) {
  try {
    Number value = text.empty() ? Number() : parse_expression(text, mode, tower);
    if (value < 0) throw BadValue("a distance cannot be negative");
    return value;
  } catch (const BadValue& error) {
    throw InputError(name + " " + in_quotes(text) + ": " + error.what());
  }
}

/// --spacing and --margin add a rule to any instance, or tighten one.
void apply_clearances(Document& document, const ReadOptions& options, FieldTower& tower) {
  if (options.spacing.empty() && options.margin.empty()) return;
  const Number spacing = distance_option("--spacing", options.spacing, options.numbers, tower);
  const Number margin = distance_option("--margin", options.margin, options.numbers, tower);
  std::shared_ptr<const Instance> original;
  std::shared_ptr<Instance> tightened;
  for (Packing& packing : document.packings) {
    if (packing.instance != original) {
      original = packing.instance;
      tightened = std::make_shared<Instance>(*original);
      tightened->spacing = std::max(tightened->spacing, spacing);
      tightened->margin = std::max(tightened->margin, margin);
      for (Container& container : tightened->containers) {
        if (container.margin) container.margin = std::max(*container.margin, margin);
      }
    }
    packing.instance = tightened;
  }
}

void validate(const Document& document, const Instance* validated) {
  for (const Packing& packing : document.packings) {
    if (packing.instance.get() != validated) validate(*(validated = packing.instance.get()));
    if (packing.solution) validate(*packing.instance, *packing.solution);
  }
}

/// Uses up the options that describe it, and options.index if the file holds several instances.
Packing read_instance(const Source& source, ReadOptions& options, FieldTower& tower) {
  const Format& format = detect_format(source);
  ReadOptions own = options;
  own.columns.clear();  // they name the solution's
  refuse_unused_options(own, format, source);
  Document document = read(source, format, {own, tower, nullptr});
  options.container = options.radius = {};
  options.goal.reset();
  keep_instances(document);
  if (document.packings.size() > 1) {
    if (!options.index) source.fail(0, "the file holds several instances; choose one with --index");
    select(document, *options.index, source);
    options.index.reset();
  }
  validate(*document.packings[0].instance);  // the reader of the solution relies on it
  return std::move(document.packings[0]);
}

}  // namespace

Document load(const Source& source, const Source* instance_source, const ReadOptions& options, FieldTower& tower) {
  ReadOptions remaining = options;
  const Packing given = instance_source != nullptr ? read_instance(*instance_source, remaining, tower) : Packing();
  const Format& format = options.format.empty() ? detect_format(source) : format_named(options.format);
  refuse_unused_options(remaining, format, source);
  Document document = read(source, format, {remaining, tower, given.instance});
  if (remaining.index) select(document, *remaining.index, source);
  for (Packing& packing : document.packings) {
    if (given.instance && !packing.solution) source.fail(0, "the file holds no solution");
    for (const std::string& name : given.unchecked) add_note(packing.unchecked, name);
    for (const std::string& warning : given.warnings) add_note(packing.warnings, warning);
  }
  apply_clearances(document, options, tower);
  validate(document, given.instance.get());
  return document;
}

Document load(std::span<const std::string> paths, const ReadOptions& options, FieldTower& tower) {
  if (paths.size() == 1) return load(Source::load(paths[0]), nullptr, options, tower);
  if (paths.size() != 2) throw InputError("give one file, or an instance and a solution");
  const Source instance = Source::load(paths[0]);
  return load(Source::load(paths[1]), &instance, options, tower);
}

Document load(std::span<const std::string> paths, const ReadOptions& options) {
  FieldTower tower;
  return load(paths, options, tower);
}

void require_solutions(const Document& document) {
  for (const Packing& packing : document.packings) {
    if (!packing.solution)
      throw InputError(packing.instance->file, 0, "the file holds an instance, but no solution");
  }
}

void keep_instances(Document& document) {
  const auto repeats = std::ranges::unique(document.packings, {}, &Packing::instance);
  document.packings.erase(repeats.begin(), repeats.end());
  for (Packing& packing : document.packings) packing.solution.reset();
}

}  // namespace certipack
