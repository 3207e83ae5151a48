#pragma once

#include "tasks/audit/audit.hpp"

namespace certipack::audit {

std::string json_lines(const Audit& audit);
std::string csv_table(const Audit& audit);
/// For standard output.
std::string json_summary(const Audit& audit);
std::string text_summary(const Audit& audit);

/// "3 valid, 2 invalid, 1 unreadable"
std::string tally_of(const Audit& audit);

}  // namespace certipack::audit
