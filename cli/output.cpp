#include "cli/output.hpp"

#include <filesystem>
#include <iostream>

#include "core/io/atomic_file.hpp"
#include "tasks/report.hpp"
#include "tasks/writing.hpp"

namespace certipack {
namespace {

namespace fs = std::filesystem;

bool is_same_file(const std::string& a, const std::string& b) {
  std::error_code error;
  if (fs::exists(a, error)) return fs::is_regular_file(a, error) && fs::equivalent(a, b, error);
  return fs::weakly_canonical(fs::absolute(a), error) == fs::weakly_canonical(fs::absolute(b), error);
}

void write_solutions(std::span<Answer> answers, const Arguments& arguments) {
  std::vector<std::string> lost;
  const auto text =
      tasks::solutions_text(answers, tasks::output_format(arguments.to), arguments.output, arguments.threads, lost);
  if (text) write_file(arguments.output, *text);
  for (const std::string& loss : lost)
    answers[0].packing.warnings.push_back(arguments.output + " does not hold " + loss);
}

}  // namespace

void check_outputs(const Arguments& arguments) {
  for (const std::string* output : {&arguments.output, &arguments.certificate}) {
    if (output->empty()) continue;
    for (const std::string& input : arguments.files) {
      if (is_same_file(*output, input)) throw InputError(*output, 0, "this is an input; write to another file");
    }
    std::error_code error;
    const fs::path path = fs::absolute(*output);
    if (!fs::is_directory((path.has_filename() ? path : path.parent_path()).parent_path(), error))
      throw InputError(*output, 0, "cannot be written: its folder does not exist");
  }
  if (!arguments.output.empty() && !arguments.certificate.empty() &&
      is_same_file(arguments.output, arguments.certificate)) {
    throw InputError("-o and --certificate name the same file");
  }
}

ExitStatus deliver(std::span<Answer> answers, const Arguments& arguments) {
  const Verdict verdict = worst_verdict(answers);
  if (!arguments.output.empty()) write_solutions(answers, arguments);
  if (!arguments.certificate.empty() && verdict == Verdict::unknown) {
    answers[0].packing.warnings.emplace_back("no certificate was written, since the verdict is unknown");
  } else if (!arguments.certificate.empty()) {
    tasks::write_certificate_file(answers, arguments.certificate);
  }
  std::cout << (arguments.json ? json_report(answers) : text_report(answers));
  return exit_status_of(verdict);
}

}  // namespace certipack
