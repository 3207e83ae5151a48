#include "tasks/audit/order.hpp"

#include <filesystem>

#include "core/io/atomic_file.hpp"
#include "core/io/rows.hpp"
#include "tasks/audit/gallery.hpp"
#include "tasks/audit/page.hpp"
#include "tasks/audit/tables.hpp"
#include "tasks/writing.hpp"

namespace certipack::audit {
namespace {

namespace fs = std::filesystem;

/// An empty path is not written.
struct Outputs {
  std::string json_lines;
  std::string csv;
  std::string html;
  std::string journal;
};

Outputs outputs_named(const std::string& path) {
  if (path.empty()) return {};
  const std::string extension = lower_case(fs::path(path).extension().string());
  if (extension == ".jsonl") return {.json_lines = path, .journal = path + ".journal"};
  if (extension == ".csv") return {.csv = path, .journal = path + ".journal"};
  if (extension == ".html") return {.html = path, .journal = path + ".journal"};
  std::error_code error;
  if (extension != ".json") fs::create_directories(path, error);
  if (!fs::is_directory(path, error))
    throw InputError(path, 0, "-o names a folder, or a file that ends in .jsonl, .csv or .html");
  const fs::path folder(path);
  return {folder / "audit.jsonl", folder / "audit.csv", folder / "audit.html", folder / "audit.journal"};
}

/// The audit leaves its outputs out, so without this it would replace a solution unseen.
void refuse_to_replace_data(const std::string& csv) {
  std::string header;
  if (std::ifstream file(csv); std::getline(file, header) && !header.starts_with("solution,index,label,"))
    throw InputError(csv, 0, "this file is not an earlier audit's table; write to another");
}

Plan plan_of(const Order& order, const ReadOptions& read, const Outputs& outputs) {
  if (std::error_code error; !order.instance.empty() && !fs::is_regular_file(order.instance, error))
    throw InputError(order.instance, 0, "--instance names a file; give a folder of instances as one more PATH");
  Plan found = plan(order.paths, read,
                    std::array{outputs.json_lines, outputs.csv, outputs.html, outputs.journal, order.certificate,
                               order.instance});
  for (Job& job : found.jobs) {
    if (job.instance.empty()) job.instance = order.instance;
  }
  return found;
}

void write_outputs(const Audit& audit, const Outputs& outputs, const Settings& settings) {
  if (!outputs.json_lines.empty()) write_file(outputs.json_lines, json_lines(audit));
  if (!outputs.csv.empty()) write_file(outputs.csv, csv_table(audit));
  if (!outputs.html.empty()) write_file(outputs.html, html_page(audit, pictures_of(audit, settings)));
}

}  // namespace

Audit carry_out(const Order& order, const tasks::Request& request) {
  const std::optional<Shard>& shard = order.staffing.shard;
  if (shard && order.output.empty()) throw InputError("--shard needs -o, where the shards meet");
  if (!order.certificate.empty() && (shard || order.staffing.runner))
    throw InputError("one certificate for all files needs an audit in one process");
  const Outputs outputs = outputs_named(order.output);
  refuse_to_replace_data(outputs.csv);
  Plan plan = plan_of(order, request.read, outputs);
  const Settings settings{request.threads, request.time_limit.value_or(Deadline::never), request.listed_violations,
                          request.interrupted, !order.certificate.empty()};
  Journal journal(outputs.journal, shard ? std::optional(shard->index) : std::nullopt);
  Audit audit = run(std::move(plan), settings, journal, order.staffing);
  if (shard) return audit;
  if (audit.records.empty()) {
    journal.remove();
    throw InputError("no solution was found among the files");
  }
  write_outputs(audit, outputs, settings);
  if (!order.certificate.empty() && audit.status() < ExitStatus::error)
    tasks::write_certificate_file(audit.answers, order.certificate);
  journal.remove();
  return audit;
}

}  // namespace certipack::audit
