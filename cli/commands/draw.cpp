#include <iostream>

#include "cli/command.hpp"
#include "core/formats/load.hpp"
#include "core/io/atomic_file.hpp"
#include "tasks/picture/picture.hpp"
#include "tasks/report.hpp"
#include "tasks/tasks.hpp"

namespace certipack {
namespace {

ExitStatus run_draw(const Arguments& arguments) {
  if (!arguments.to.empty() && arguments.to != "svg") throw InputError("draw writes only svg");
  if (arguments.json && arguments.output.empty())
    throw InputError("with --json the report takes standard output; give -o FILE");
  const CertifyOptions options = arguments.certify_options();
  const std::vector<Answer> answers = tasks::judge_all(load(arguments.files, arguments.read), options);
  if (arguments.output.empty()) {
    std::cout << draw(answers);
  } else {
    write_file(arguments.output, draw(answers));
    std::cout << (arguments.json ? json_report(answers) : text_report(answers));
  }
  // The job is the picture, whatever it shows.
  return worst_verdict(answers) == Verdict::unknown ? ExitStatus::unknown : ExitStatus::yes;
}

}  // namespace

extern const Command draw_command = {.name = "draw",
                                     .summary = "Draw a packing as SVG, with its violations marked and magnified",
                                     .operands = "[INSTANCE] SOLUTION",
                                     .most_files = 2,
                                     .groups = Command::reading | Command::writing | Command::violations,
                                     .run = run_draw};

}  // namespace certipack
