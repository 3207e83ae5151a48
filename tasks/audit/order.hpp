#pragma once

#include "tasks/audit/audit.hpp"
#include "tasks/request.hpp"

namespace certipack::audit {

/// An audit as a user asks for it. An empty string means "not given".
struct Order {
  std::vector<std::string> paths;
  std::string instance;
  std::string output;
  std::string certificate;  ///< not with a shard or a runner; written only if every file has a verdict
  Staffing staffing;
};

/// Audits the paths and writes the outputs; a shard writes only its journal. Throws InputError, or Undecided once
/// it is interrupted.
Audit carry_out(const Order& order, const tasks::Request& request);

}  // namespace certipack::audit
