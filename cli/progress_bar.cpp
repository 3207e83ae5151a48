#include "cli/progress_bar.hpp"

#include <unistd.h>

#include <iostream>
#include <string>

namespace certipack {

ProgressBar::ProgressBar() : is_terminal_(isatty(STDERR_FILENO) != 0) {}

ProgressBar::~ProgressBar() {
  if (is_terminal_ && done_ > 0) std::cerr << "\n";
}

void ProgressBar::advance(std::size_t total) {
  using namespace std::chrono_literals;
  constexpr std::size_t width = 30;
  const std::lock_guard lock(mutex_);
  ++done_;
  const auto now = std::chrono::steady_clock::now();
  const bool is_due = is_terminal_ ? done_ == 1 || done_ == total || now - shown_ > 100ms : now - shown_ > 10s;
  if (!is_due) return;
  shown_ = now;
  const std::size_t filled = width * done_ / total;
  std::cerr << (is_terminal_ ? "\r[" : "[") + std::string(filled, '#') + std::string(width - filled, '-') + "] " +
                   std::to_string(done_) + " of " + std::to_string(total) + (is_terminal_ ? " files" : " files\n");
}

}  // namespace certipack
