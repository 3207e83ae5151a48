#include "tasks/audit/journal.hpp"

#include <dlfcn.h>
#include <sys/stat.h>

#include <filesystem>

#include "core/io/json_writer.hpp"

namespace certipack::audit {
namespace {

namespace fs = std::filesystem;

/// The shard's number follows. The file is hidden, so that all shards list the same files whenever they start.
fs::path shard_prefix(const fs::path& journal) {
  return journal.parent_path() / ("." + journal.filename().string() + ".shard-");
}

/// Unlike the time of modification, the time of change cannot be set back.
std::string state_of(const std::string& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) return "absent";
  return std::to_string(status.st_ino) + ":" + std::to_string(status.st_size) + ":" +
         std::to_string(status.st_ctim.tv_sec) + ":" + std::to_string(status.st_ctim.tv_nsec);
}

/// Of the file that this code is in: the program, or the module that Python has loaded.
const std::string& state_of_program() {
  static const std::string state = [] {
    static const char anchor = 0;
    Dl_info info{};
    const bool is_module = dladdr(&anchor, &info) != 0 && std::string_view(info.dli_fname).ends_with(".so");
    return state_of(is_module ? info.dli_fname : "/proc/self/exe");
  }();
  return state;
}

/// The journal and its shards, as far as they exist.
std::vector<std::string> files_of(const std::string& path) {
  if (path.empty()) return {};
  const std::string name = fs::path(path).filename();
  std::vector<std::string> files;
  std::error_code error;
  for (fs::directory_iterator entry(fs::absolute(path).parent_path(), error); !error && entry != end(entry);
       entry.increment(error)) {
    const std::string found = entry->path().filename();
    if (found == name || found.starts_with(shard_prefix(name).string())) files.push_back(entry->path());
  }
  return files;
}

}  // namespace

Journal::Journal(const std::string& path, std::optional<std::size_t> shard)
    : path_(path), own_path_(shard ? shard_prefix(path).string() + std::to_string(*shard) : path) {
  if (path_.empty()) return;
  for (const std::string& file : files_of(path_)) read(file);
  file_.open(own_path_, std::ios::binary | std::ios::app);
  if (!(file_ << std::endl)) throw InputError(own_path_, 0, "cannot be written");
}

void Journal::read(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  for (std::string line; std::getline(file, line);) {
    try {
      const JsonDocument document(path, line);
      earlier_.insert_or_assign(document.root().at("stamp").string(), Finding::from(document.root().at("finding")));
    } catch (const InputError&) {
      continue;  // cut off by the interruption, so its file is audited again
    }
  }
}

std::string Journal::stamp_of(const Job& job, std::size_t listed_violations) {
  std::vector<std::string> facts = job.fields();
  facts.insert(facts.end(), {state_of(job.solution), state_of(job.instance), state_of_program(),
                             std::to_string(listed_violations)});
  for (const std::string& companion : companions_of(job.instance)) facts.push_back(state_of(companion));
  return JsonWriter().strings(facts).text();
}

std::optional<Finding> Journal::find(const std::string& stamp) const {
  const auto entry = earlier_.find(stamp);
  return entry == earlier_.end() ? std::nullopt : std::optional(entry->second);
}

void Journal::add(const std::string& stamp, const Finding& finding) {
  if (path_.empty()) return;
  JsonWriter out;
  out.begin_object().key("stamp").string(stamp).key("finding").raw(finding.json()).end();
  const std::lock_guard lock(mutex_);
  if (!(file_ << out.text() << std::endl)) throw InputError(own_path_, 0, "cannot be written");
}

void Journal::remove() {
  std::error_code ignored;
  for (const std::string& file : files_of(path_)) fs::remove(file, ignored);
}

}  // namespace certipack::audit
