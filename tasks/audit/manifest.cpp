#include "tasks/audit/manifest.hpp"

#include <filesystem>
#include <fstream>

#include "core/error.hpp"
#include "core/formats/support/named_rows.hpp"

namespace certipack::audit {
namespace {

namespace fs = std::filesystem;

Job read_row(NamedRows& rows, const fs::path& folder, const ReadOptions& defaults) {
  const auto cell = [&](std::string_view column) { return std::string(rows.has(column) ? rows.text(column) : ""); };
  const auto file = [&](std::string_view column) {
    return cell(column).empty() ? "" : (folder / cell(column)).string();
  };
  Job job{file("solution"), file("instance"), defaults, true};
  if (job.solution.empty()) rows.fail("this row names no solution");
  for (const auto& [column, option] : {std::pair("format", &ReadOptions::format),
                                       {"container", &ReadOptions::container},
                                       {"radius", &ReadOptions::radius},
                                       {"columns", &ReadOptions::columns},
                                       {"spacing", &ReadOptions::spacing},
                                       {"margin", &ReadOptions::margin}}) {
    if (!cell(column).empty()) job.read.*option = cell(column);
  }
  if (!cell("index").empty()) job.read.index = rows.integer("index", 0);
  if (const std::string goal = cell("goal"); !goal.empty()) {
    job.read.goal = goal_named(goal);
    if (!job.read.goal) rows.fail("there is no goal " + in_quotes(goal) + "; the goals are " + goal_names());
  }
  if (const std::string numbers = cell("numbers"); !numbers.empty()) {
    const auto mode = number_mode_named(numbers);
    if (!mode) rows.fail("numbers is decimal, binary64 or binary32, not " + in_quotes(numbers));
    job.read.numbers = *mode;
  }
  return job;
}

}  // namespace

bool is_manifest(const std::string& path) {
  std::error_code error;
  if (!fs::is_regular_file(path, error)) return false;
  std::string start(4096, '\0');
  std::ifstream file(path, std::ios::binary);
  start.resize(file.read(start.data(), std::ssize(start)).gcount());
  try {
    const Source source(path, start);
    if (!NamedRows::has_header(source, {"solution"})) return false;
    // A table of balls may have the title "Solution".
    std::vector<std::string> titles;
    NamedRows rows(source, {"solution"}, titles);
    return rows.has("instance") || (rows.next() && !RowReader::is_numeric(rows.text("solution")));
  } catch (const InputError&) {
    return false;
  }
}

std::vector<Job> read_manifest(const std::string& path, const ReadOptions& defaults) {
  const Source source = Source::load(path);
  std::vector<std::string> titles;
  NamedRows rows(source, {"solution"}, titles);
  std::vector<Job> jobs;
  while (rows.next()) jobs.push_back(read_row(rows, fs::path(path).parent_path(), defaults));
  std::vector<std::string> unknown;
  rows.note_rest({"name", "comment", "note"}, unknown);
  if (!jobs.empty() && !unknown.empty()) source.fail(1, "a manifest has no column " + in_quotes(unknown[0]));
  return jobs;
}

}  // namespace certipack::audit
