#include "tasks/check.hpp"

#include <iostream>

#include "cli/command.hpp"

namespace certipack {
namespace {

ExitStatus run_check(const Arguments& arguments) {
  const tasks::Input instance{arguments.value_of("--instance")};
  const tasks::Input solution{arguments.value_of("--solution")};
  const proofs::Outcome outcome = tasks::check({arguments.files[0]}, instance.name.empty() ? nullptr : &instance,
                                               solution.name.empty() ? nullptr : &solution, arguments);
  const bool is_proved = outcome.status == proofs::Outcome::Status::proved;
  (arguments.json || is_proved ? std::cout : std::cerr) << describe(outcome, arguments.json);
  return static_cast<ExitStatus>(outcome.status);
}

}  // namespace

extern const Command check_command = {
    .name = "check",
    .summary = "Check a certificate, and that it is about your files",
    .operands = "CERTIFICATE",
    .groups = Command::reading,
    .options = {{"--instance", "FILE", "The instance that the certificate must be about"},
                {"--solution", "FILE", "The solution that it must be about"}},
    .run = run_check};

}  // namespace certipack
