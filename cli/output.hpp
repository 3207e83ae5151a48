#pragma once

#include "certify/answer.hpp"
#include "cli/command.hpp"

namespace certipack {

/// Before any work is done: throws InputError if an output would replace an input or the other output, or if its
/// folder does not exist.
void check_outputs(const Arguments& arguments);

/// Ends a command that gives verdicts: writes the certificate and the solutions, and prints the report. A valid
/// packing is written in a foreign format only if it is still valid when it is read back.
ExitStatus deliver(std::span<Answer> answers, const Arguments& arguments);

}  // namespace certipack
