#include "tasks/audit/pairing.hpp"

#include <algorithm>
#include <filesystem>
#include <vector>

#include "core/error.hpp"
#include "core/io/rows.hpp"

namespace certipack::audit {
namespace {

namespace fs = std::filesystem;

using Words = std::vector<std::string>;

/// Without those that only say what kind of file it is.
Words words_of(const std::string& name) {
  Words words(1);
  for (const char c : lower_case(name)) {
    std::string_view("_-. ").find(c) == std::string_view::npos ? words.back() += c : words.emplace_back();
  }
  std::erase_if(words, [](const std::string& word) {
    return is_any(word, {"", "instance", "input", "items", "problem", "solution", "sol", "output", "result"});
  });
  return words;
}

std::ptrdiff_t shared_folders(const fs::path& a, const fs::path& b) {
  return std::distance(a.begin(), std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first);
}

/// Larger is better, and a first entry of 0 is no match.
using Match = std::array<std::ptrdiff_t, 4>;

Match match(const fs::path& solution, const std::string& stated_name, const InstanceFile& instance) {
  const fs::path path = fs::absolute(instance.path).lexically_normal();
  const Words own = words_of(solution.stem().string());
  const Words theirs = words_of(path.stem().string());
  const bool is_beside = path.parent_path() == solution.parent_path();
  const bool is_in_name = !theirs.empty() && !std::ranges::search(own, theirs).empty();
  const bool names_folder = !theirs.empty() && words_of(solution.parent_path().filename().string()) == theirs;
  const bool is_stated = !stated_name.empty() && (stated_name == instance.name || stated_name == path.stem());
  // A neighbour with another name is not the instance that the solution states.
  const bool may_be_neighbour = is_beside && (stated_name.empty() || instance.name.empty());
  const std::ptrdiff_t rule = is_stated ? 4 : is_in_name ? 3 : names_folder ? 2 : may_be_neighbour ? 1 : 0;
  return {rule, is_in_name ? std::ssize(theirs) : 0, shared_folders(path.parent_path(), solution.parent_path()),
          is_beside ? 1 : 0};
}

}  // namespace

std::string instance_for(const std::string& solution, const std::string& stated_name,
                         std::span<const InstanceFile> instances) {
  const fs::path path = fs::absolute(solution).lexically_normal();
  Match best{1, -1, 0, 0};
  std::vector<std::string> found;
  for (const InstanceFile& instance : instances) {
    const Match next = match(path, stated_name, instance);
    if (next > best) found.clear();
    if (next >= best) found.push_back(instance.path);
    best = std::max(best, next);
  }
  if (found.size() == 1) return found[0];
  const std::string advice = "; pair them in a manifest, or give --instance";
  if (!found.empty())
    throw InputError(solution, 0, "its instance could be " + found[0] + " or " + found[1] + advice);
  throw InputError(solution, 0,
                   "its instance" + (stated_name.empty() ? "" : " " + in_quotes(stated_name)) +
                       " is not among the files" + advice + " (for a table, --container)");
}

}  // namespace certipack::audit
