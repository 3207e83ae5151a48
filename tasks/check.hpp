#pragma once

#include "proofs/check.hpp"
#include "tasks/input.hpp"
#include "tasks/request.hpp"

namespace certipack::tasks {

/// Runs the checker, and rejects a certificate that is not about the given instance and solution. Either may be
/// null. Throws InputError for a file that cannot be used.
proofs::Outcome check(const Input& certificate, const Input* instance, const Input* solution,
                      const Request& request);

}  // namespace certipack::tasks
