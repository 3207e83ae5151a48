#pragma once

#include <boost/test/unit_test.hpp>
#include <set>

#include "certify/certify.hpp"
#include "core/error.hpp"
#include "core/formats/load.hpp"
#include "core/formats/registry.hpp"
#include "core/io/text.hpp"
#include "core/numbers/spelling.hpp"

namespace certipack::samples {

/// A file, perhaps with its instance, as the command line would be given it.
struct Sample {
  std::string text;
  ReadOptions options;
  std::string name = "sample";
  std::string instance;
  std::string instance_name = "instance";
};

inline Document read_all(const Sample& sample) {
  FieldTower tower;
  const Source instance(sample.instance_name, sample.instance);
  return load(Source(sample.name, sample.text), sample.instance.empty() ? nullptr : &instance, sample.options,
              tower);
}

inline Packing read(const Sample& sample) { return read_all(sample).packings.at(0); }

using certipack::joined;
inline std::string joined(const std::vector<std::string>& texts) { return joined(texts, "; "); }

/// "valid" and the objective, or the kinds of violation in alphabetical order.
inline std::string verdict(const Packing& packing) {
  const Judgement judgement = certify(*packing.instance, packing.solution.value(), {.threads = 1});
  if (judgement.valid()) return "valid " + judgement.objective.value().text();
  std::set<std::string_view> kinds;
  for (const Violation& violation : judgement.violations) kinds.insert(name_of(violation.kind));
  return joined(kinds, " ");
}
inline std::string verdict(const Sample& sample) { return verdict(read(sample)); }

/// Each placement as `x y ...`, then any `rRADIUS`, `ANGLEdeg` or `ANGLErad`, and `mirrored`.
inline std::string places(const Packing& packing) {
  std::vector<std::string> rows;
  for (const Placement& placement : packing.solution.value().placements) {
    std::vector<std::string> cells;
    const auto add = [&](const char* before, const Number& value, const char* after) {
      cells.push_back(before + spell_decimal(value).value_or(spell(value)) + after);
    };
    for (const Number& coordinate : placement.at) add("", coordinate, "");
    if (placement.radius) add("r", *placement.radius, "");
    if (placement.rotation.kind() == Rotation::Kind::degrees) add("", placement.rotation.angle(), "deg");
    if (placement.rotation.kind() == Rotation::Kind::radians) add("", placement.rotation.angle(), "rad");
    if (placement.mirror) cells.emplace_back("mirrored");
    rows.push_back(joined(cells, " "));
  }
  return joined(rows);
}
inline std::string places(const Sample& sample) { return places(read(sample)); }

/// Checks that reading fails at this place, such as "sample: line 3", and that the message names the cause.
inline void check_refused(const Sample& sample, const std::string& place, const std::string& cause) {
  std::string message = "no error";
  try {
    read_all(sample);
  } catch (const InputError& error) {
    message = error.what();
  }
  BOOST_CHECK_MESSAGE(message.starts_with(place + ": ") && message.find(cause) != std::string::npos,
                      "expected " << place << " and " << cause << ", got: " << message);
}

struct Written {
  std::string text;
  std::string lost;
};

inline Written write(const Document& document, std::string_view format) {
  std::vector<std::string> lost;
  std::string text = format_named(format).write(document.packings, lost);
  return {std::move(text), joined(lost)};
}

/// Checks that a sample keeps its placements and verdict, and loses nothing, in this format and in the native one.
inline void check_round_trip(const Sample& sample, std::string_view format) {
  const Document original = read_all(sample);
  for (const std::string_view name : {format, std::string_view("native")}) {
    const Written written = write(original, name);
    BOOST_CHECK_EQUAL(written.lost, "");
    const Document copy = read_all({written.text, {}, "copy", sample.instance, sample.instance_name});
    BOOST_CHECK_EQUAL(copy.format->name, name);
    BOOST_REQUIRE_EQUAL(copy.packings.size(), original.packings.size());
    for (std::size_t i = 0; i < copy.packings.size(); ++i) {
      BOOST_CHECK_EQUAL(places(copy.packings[i]), places(original.packings[i]));
      BOOST_CHECK_EQUAL(verdict(copy.packings[i]), verdict(original.packings[i]));
    }
  }
}

/// The text with the first `old_text` in it replaced.
inline std::string with(std::string text, std::string_view old_text, std::string_view new_text) {
  return text.replace(text.find(old_text), old_text.size(), new_text);
}

}  // namespace certipack::samples
