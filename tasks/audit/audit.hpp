#pragma once

#include <functional>

#include "tasks/audit/journal.hpp"

namespace certipack::audit {

/// Every count-th job, from the index-th on.
struct Shard {
  /// From "K/N". Throws InputError.
  static Shard from(std::string_view text);

  std::size_t index = 0;
  std::size_t count = 1;
};

/// Has each job examined somewhere, and hands over the findings in any order, from any thread.
using Runner =
    std::function<void(std::span<const Job> jobs, const std::function<void(std::size_t, Finding)>& done)>;

/// Where the work is done.
struct Staffing {
  std::optional<Shard> shard;
  Runner runner;  ///< if empty, the threads of this process
  /// Called from any thread for each file that is done, with the number of files. May be empty.
  std::function<void(std::size_t)> progress;
};

struct Audit {
  ExitStatus status() const;
  std::size_t count(std::string_view verdict) const;

  std::vector<Record> records;
  std::vector<Job> jobs;  ///< for each record
  std::vector<Answer> answers;
  std::vector<Skipped> skipped;
  std::size_t resumed = 0;  ///< files whose results come from the journal
};

/// Goes on past bad files. Throws Undecided once it is interrupted, with all finished files in the journal.
Audit run(Plan plan, const Settings& settings, Journal& journal, const Staffing& staffing = {});

}  // namespace certipack::audit
