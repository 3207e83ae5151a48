#pragma once

#include <fstream>
#include <map>
#include <mutex>

#include "tasks/audit/finding.hpp"

namespace certipack::audit {

/// The findings so far, a line for each, so that an interrupted audit can go on. For use by any thread.
class Journal {
 public:
  /// Reads the file and those of all its shards, and writes to that of `shard`, or else to the file itself. With an
  /// empty path it keeps nothing. Throws InputError if it cannot write.
  explicit Journal(const std::string& path, std::optional<std::size_t> shard = std::nullopt);

  /// Changes with the job's files and options, and with the program. Take it before the files are read.
  static std::string stamp_of(const Job& job, std::size_t listed_violations);

  std::optional<Finding> find(const std::string& stamp) const;
  /// Throws InputError if it cannot write.
  void add(const std::string& stamp, const Finding& finding);
  /// With all shards.
  void remove();

 private:
  void read(const std::string& path);

  std::string path_;
  std::string own_path_;
  std::map<std::string, Finding> earlier_;
  std::mutex mutex_;
  std::ofstream file_;
};

}  // namespace certipack::audit
