#pragma once

#include "core/formats/format.hpp"

namespace certipack::audit {

/// One file to audit.
struct Job {
  /// All but the threads, as text that another process can make the job from.
  std::vector<std::string> fields() const;
  static Job from(const std::vector<std::string>& fields);

  std::string solution;
  std::string instance;  ///< empty while none is known or needed
  ReadOptions read;

  bool is_from_manifest = false;
};

struct Skipped {
  std::string file;
  std::string reason;
};

struct Plan {
  std::vector<Job> jobs;
  std::vector<Skipped> skipped;
};

/// Lists the files in and under these paths, and the rows of manifests, leaving out `outputs`. Throws InputError
/// for a path that does not exist and for a bad manifest.
Plan plan(std::span<const std::string> paths, const ReadOptions& read, std::span<const std::string> outputs);

/// Options that describe tables apply only to the tables among the files.
Document load_job(const Job& job);

/// The tables beside a PackingSolver items file that belong to it.
std::vector<std::string> companions_of(const std::string& instance);

}  // namespace certipack::audit
