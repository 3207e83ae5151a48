#pragma once

#include "tasks/audit/jobs.hpp"

namespace certipack::audit {

/// Whether the file is a table with the column `solution`.
bool is_manifest(const std::string& path);

/// A job for each row. Its cells override `defaults`, and its paths start at the manifest's folder.
std::vector<Job> read_manifest(const std::string& path, const ReadOptions& defaults);

}  // namespace certipack::audit
