#pragma once

#include "certify/answer.hpp"
#include "core/io/json.hpp"
#include "tasks/audit/jobs.hpp"
#include "tasks/exit_status.hpp"

namespace certipack::audit {

/// The result for one packing, or for a file that gave none. Its line of JSON is all that a journal keeps.
struct Record {
  /// Throws InputError if the line is no record.
  explicit Record(std::string line);

  ExitStatus status() const;

  std::string json;
  std::string solution;
  std::string instance;  ///< its file; empty if the solution's holds it
  std::size_t index = 0;
  std::string label;
  std::string instance_name;
  std::string instance_key;  ///< equal for equal instances, whatever their names
  std::string verdict;
  std::string message;  ///< why there is no verdict, or the first violation
  std::string goal;
  std::string objective;
  std::optional<Number> value;
  std::size_t violation_count = 0;
  std::vector<std::string> kinds;
  std::optional<Number> depth;  ///< the largest listed
  std::vector<std::string> unchecked;
  std::vector<std::string> warnings;
  bool is_best = false;
};

std::vector<Record> records_of(const Job& job, std::span<const Answer> answers);
Record failure_record(const Job& job, ExitStatus status, const std::string& message);

/// Marks the best valid result of each instance; of equals, the first.
void mark_best(std::span<Record> records);

}  // namespace certipack::audit
