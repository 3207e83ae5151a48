// Runs the targets on their seeds, which must be accepted, and on past findings, which state their right outcome:
//   certipack-fuzz-replay FOLDER

#include <filesystem>
#include <iostream>
#include <set>

#include "core/formats/registry.hpp"
#include "tests/fuzz/targets.hpp"

namespace {

using namespace certipack;
namespace fs = std::filesystem;

std::string outcome_or_fault(const fuzz::Target& target, const fuzz::Input& input) {
  try {
    return outcome_of(target, input);
  } catch (const std::exception& error) {
    return std::string("fault: ") + error.what();
  }
}

/// Returns the outcomes.
std::set<std::string> replay(const fuzz::Target& target, const fs::path& folder, std::vector<std::string>& faults) {
  std::set<std::string> outcomes;
  if (!fs::exists(folder)) return outcomes;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    const fuzz::Input input(Source::load(entry.path().string()).bytes());
    const std::string outcome = outcome_or_fault(target, input);
    const std::string expected = input.expected.empty() ? "accepted: " : input.expected;
    if (outcome.starts_with("fault: ") || outcome.find(expected) == std::string::npos)
      faults.push_back(entry.path().string() + ": expected '" + expected + "', got " + outcome);
    outcomes.insert(outcome);
  }
  return outcomes;
}

}  // namespace

int main(int count, char** arguments) {
  const fs::path folder = count > 1 ? arguments[1] : ".";
  std::vector<std::string> faults;
  std::vector<std::string_view> wanted;
  for (const Format* format : all_formats()) wanted.push_back(format->name);
  std::set<std::string> reached;
  for (const fuzz::Target& target : fuzz::all_targets()) {
    reached.merge(replay(target, folder / "seeds" / target.name, faults));
    for (const fuzz::Parser& parser : target.parsers) wanted.push_back(parser.name);
    replay(target, folder / "findings" / target.name, faults);
  }
  for (const std::string_view name : wanted) {
    if (!reached.contains("accepted: " + std::string(name)))
      faults.push_back(std::string(name) + " needs a target, and a seed that is accepted");
  }
  for (const std::string& fault : faults) std::cerr << fault << "\n";
  return faults.empty() ? 0 : 1;
}
