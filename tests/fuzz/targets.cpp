#include "tests/fuzz/targets.hpp"

#include "core/error.hpp"

namespace certipack::fuzz {

std::span<const Target> all_targets() {
  static const std::vector<Target> targets = {
      {"json",
       {"native", "cgshop", "jagua", "jagua-degrees", "jagua-radians", "packingsolver", "geojson", "directions",
        "d3-hierarchy", "json-table"},
       {{"json", read_json}, {"numbers", read_numbers}, {"chain", read_chain}, {"journal", read_journal}}},
      {"drawings", {"esicup", "jagua-svg", "svg", "dxf", "dxf-nested", "wkt"}},
      {"rows",
       {"table", "npy", "xyzd", "packomania", "pck", "pac", "santa", "rectangles", "packingsolver-csv",
        "or-library"},
       {{"rows", read_rows}, {"manifest", read_manifest}}},
      {"checker", {}, {{"certificate", check_certificate}}},
  };
  return targets;
}

std::string outcome_of(const Target& target, const Input& input) {
  try {
    for (const Parser& parser : target.parsers) {
      if (parser.name != input.files.back().name && !target.formats.empty()) continue;
      parser.read(input);
      return "accepted: " + std::string(parser.name);
    }
    return "accepted: " + read_format(input, target.formats);
  } catch (const InputError& error) {
    return std::string("refused: ") + error.what();
  } catch (const Undecided& error) {
    return std::string("undecided: ") + error.what();
  }
}

}  // namespace certipack::fuzz
