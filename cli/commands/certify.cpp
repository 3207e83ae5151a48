#include "cli/output.hpp"
#include "cli/process.hpp"
#include "core/formats/load.hpp"
#include "tasks/tasks.hpp"

namespace certipack {
namespace {

ExitStatus run_certify(const Arguments& arguments) {
  CertifyOptions options = arguments.certify_options();
  options.keep_evidence = !arguments.certificate.empty();
  std::vector<Answer> answers = tasks::judge_all(load(arguments.files, arguments.read), options);
  leave(deliver(answers, arguments));
}

}  // namespace

extern const Command certify_command = {
    .name = "certify",
    .summary = "Judge a packing exactly",
    .operands = "[INSTANCE] SOLUTION",
    .most_files = 2,
    .groups = Command::reading | Command::writing | Command::certificate | Command::violations,
    .run = run_certify};

}  // namespace certipack
