#pragma once

#include "core/deadline.hpp"
#include "tasks/audit/record.hpp"

namespace certipack::audit {

struct Settings {
  unsigned threads = 0;
  double seconds_per_file = Deadline::never;
  std::size_t listed_violations = 25;
  const std::atomic<bool>* interrupted = nullptr;
  /// Keeps every answer with its evidence, for a certificate.
  bool keep_answers = false;
};

/// What one job shows: results, or that its file is an instance, or that it needs one.
struct Finding {
  /// Throws InputError if the JSON is no finding.
  static Finding from(Json json);
  /// Without the answers.
  std::string json() const;

  std::vector<Record> records;
  std::vector<Answer> answers;
  std::optional<std::string> is_instance_named;
  std::optional<std::string> wants_instance_named;
};

/// Bad files and limits become records. It depends on nothing but the files, so any machine can do it.
Finding examine(const Job& job, const Settings& settings);

/// The name that the file gives itself, if it is an instance without a solution. Nothing is certified.
std::optional<std::string> instance_name_in(const Job& job);

}  // namespace certipack::audit
