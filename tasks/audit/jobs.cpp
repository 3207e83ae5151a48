#include "tasks/audit/jobs.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

#include "core/error.hpp"
#include "core/formats/load.hpp"
#include "core/formats/registry.hpp"
#include "core/io/rows.hpp"
#include "tasks/audit/manifest.hpp"

namespace certipack::audit {
namespace {

namespace fs = std::filesystem;

/// A path without a link or a detour, so that a file that is named twice is seen once.
fs::path identity(const fs::path& path) {
  std::error_code error;
  const fs::path resolved = fs::weakly_canonical(fs::absolute(path), error);
  return error ? path : resolved;
}

bool is_surely_no_packing(const fs::path& file) {
  const std::string stem = lower_case(file.stem().string());
  return is_any(stem, {"readme", "license", "licence", "copying", "makefile", "cmakelists", "requirements"}) ||
         is_any(lower_case(file.extension().string()),
                {".md",   ".rst",   ".html", ".pdf", ".png", ".jpg", ".jpeg", ".gif",  ".py",   ".ipynb",
                 ".sh",   ".cpp",   ".hpp",  ".c",   ".h",   ".rs",  ".toml", ".yaml", ".yml",  ".log",
                 ".cert", ".jsonl", ".zip",  ".gz",  ".xz",  ".tar", ".nfo",  ".xlsx", ".docx", ".journal"});
}

class Planner {
 public:
  Planner(const ReadOptions& read, std::span<const std::string> outputs) : read_(read) {
    for (const std::string& output : outputs) {
      if (!output.empty()) seen_.insert(identity(output));
    }
  }

  void add(const std::string& path) {
    std::error_code error;
    if (fs::is_directory(path, error)) return add_folder(path);
    if (!fs::exists(path, error)) throw InputError(path, 0, "there is no such file or folder");
    if (is_manifest(path)) {
      std::ranges::move(read_manifest(path, read_), std::back_inserter(plan_.jobs));
    } else if (seen_.insert(identity(path)).second) {
      plan_.jobs.push_back({path, {}, read_});
    }
  }

  Plan take() { return std::move(plan_); }

 private:
  void add_folder(const fs::path& folder) {
    if (!folders_.insert(identity(folder)).second) return;
    std::error_code error;
    std::vector<fs::path> entries;
    for (fs::directory_iterator entry(folder, error); !error && entry != end(entry); entry.increment(error))
      entries.push_back(entry->path());
    // Reading it as a file gives it its row, with the cause.
    if (error) plan_.jobs.push_back({folder.string(), {}, read_});
    std::ranges::sort(entries);
    std::set<std::string> companions;
    for (const fs::path& entry : entries) {
      for (const std::string& companion : companions_of(entry.string())) companions.insert(companion);
    }
    for (const fs::path& entry : entries) {
      if (entry.filename().string().starts_with('.') || companions.contains(entry.string())) continue;
      fs::is_directory(entry, error) ? add_folder(entry) : add_found(entry);
    }
  }

  void add_found(const fs::path& file) {
    if (!seen_.insert(identity(file)).second) return;
    std::error_code error;
    if (fs::is_other(file, error)) return plan_.skipped.push_back({file.string(), "not a regular file"});
    if (is_surely_no_packing(file)) return plan_.skipped.push_back({file.string(), "by its name, not a packing"});
    if (is_manifest(file.string()))
      return plan_.skipped.push_back({file.string(), "a manifest; name it to use it"});
    plan_.jobs.push_back({file.string(), {}, read_});
  }

  const ReadOptions& read_;
  Plan plan_;
  std::set<fs::path> seen_;
  std::set<fs::path> folders_;
};

}  // namespace

std::vector<std::string> Job::fields() const {
  return {solution,
          instance,
          read.format,
          read.container,
          read.radius,
          read.columns,
          read.spacing,
          read.margin,
          std::string(name_of(read.numbers)),
          read.index ? std::to_string(*read.index) : "",
          std::string(read.goal ? name_of(*read.goal) : ""),
          is_from_manifest ? "manifest" : ""};
}

Job Job::from(const std::vector<std::string>& fields) {
  Job job;
  ReadOptions& read = job.read;
  std::size_t next = 0;
  for (std::string* text : {&job.solution, &job.instance, &read.format, &read.container, &read.radius,
                            &read.columns, &read.spacing, &read.margin}) {
    *text = fields.at(next++);
  }
  read.numbers = number_mode_named(fields.at(next++)).value();
  if (const std::string& index = fields.at(next++); !index.empty()) read.index = std::stoull(index);
  read.goal = goal_named(fields.at(next++));
  job.is_from_manifest = !fields.at(next).empty();
  return job;
}

Plan plan(std::span<const std::string> paths, const ReadOptions& read, std::span<const std::string> outputs) {
  Planner planner(read, outputs);
  for (const std::string& path : paths) planner.add(path);
  return planner.take();
}

Document load_job(const Job& job) {
  const std::optional<Source> instance =
      job.instance.empty() ? std::nullopt : std::optional(Source::load(job.instance));
  const Source solution = Source::load(job.solution);
  ReadOptions read = job.read;
  const Format& own = read.format.empty() ? detect_format(solution) : format_named(read.format);
  const Format& of_instance = instance ? detect_format(*instance) : own;
  if (!own.takes_table_options) read.columns.clear();
  if (!of_instance.takes_table_options) read.container = read.radius = {};
  if (!of_instance.takes_table_options && !of_instance.takes_goal) read.goal.reset();
  FieldTower tower;
  return load(solution, instance ? &*instance : nullptr, read, tower);
}

std::vector<std::string> companions_of(const std::string& instance) {
  const fs::path path(instance);
  const std::string name = path.filename().string();
  const std::size_t at = lower_case(name).rfind("items");
  if (at == std::string::npos || !lower_case(name).ends_with(".csv")) return {};
  std::vector<std::string> companions;
  for (const std::string role : {"bins", "defects", "parameters"}) {
    companions.push_back(fs::path(path).replace_filename(std::string(name).replace(at, 5, role)).string());
    companions.push_back(fs::path(path).replace_filename(role + ".csv").string());
  }
  return companions;
}

}  // namespace certipack::audit
