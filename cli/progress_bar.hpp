#pragma once

#include <chrono>
#include <mutex>

namespace certipack {

/// On standard error: redrawn in place on a terminal, and a line every ten seconds in a log.
class ProgressBar {
 public:
  ProgressBar();
  ProgressBar(const ProgressBar&) = delete;
  ~ProgressBar();

  /// From any thread.
  void advance(std::size_t total);

 private:
  std::size_t done_ = 0;
  bool is_terminal_;
  std::chrono::steady_clock::time_point shown_ = std::chrono::steady_clock::now();
  std::mutex mutex_;
};

}  // namespace certipack
