#include <iostream>

#include "cli/process.hpp"
#include "cli/progress_bar.hpp"
#include "tasks/audit/order.hpp"
#include "tasks/audit/tables.hpp"

namespace certipack {
namespace {

ExitStatus run_audit(const Arguments& arguments) {
  if (!arguments.to.empty()) throw InputError("audit has no --to; the name after -o chooses what is written");
  audit::Order order{arguments.files, arguments.value_of("--instance"), arguments.output, arguments.certificate};
  if (const std::string shard = arguments.value_of("--shard"); !shard.empty())
    order.staffing.shard = audit::Shard::from(shard);
  tasks::Request request = arguments;
  request.interrupted = catch_interrupt();
  std::optional<ProgressBar> bar(std::in_place);
  order.staffing.progress = [&](std::size_t total) { bar->advance(total); };
  const audit::Audit result = audit::carry_out(order, request);
  bar.reset();
  if (!arguments.certificate.empty() && result.status() >= ExitStatus::error)
    std::cerr << "warning: no certificate was written, since some files have no verdict\n";
  std::cout << (arguments.json ? audit::json_summary(result) : audit::text_summary(result));
  return result.status();
}

}  // namespace

extern const Command audit_command = {
    .name = "audit",
    .summary = "Certify many solutions and tabulate them; -o FOLDER writes JSON lines, CSV and HTML",
    .operands = "PATH... (folders, files or manifests)",
    .most_files = -1,
    .groups = Command::reading | Command::writing | Command::certificate | Command::violations,
    .options = {{"--instance", "FILE", "Judge every solution against this instance"},
                {"--shard", "K/N", "Do the K-th of N shares, from 0, for a later run with the same -o to collect"}},
    .run = run_audit};

}  // namespace certipack
