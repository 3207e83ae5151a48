#pragma once

#include <chrono>

#include "solvers/search_options.hpp"

namespace certipack {

/// The same options, with this share of the time that is left.
inline SearchOptions with_share(SearchOptions options, double share) {
  options.deadline = options.deadline.share(share);
  return options;
}

/// For a last step that is worth some seconds even when time is short. A longer one still answers Ctrl-C.
inline Deadline with_grace(const Deadline& deadline, double seconds) {
  return deadline.seconds_left() >= seconds ? deadline : Deadline(seconds);
}

/// Threads race for a refutation's nodes, so under a budget of iterations, which is to be repeatable, it gets one.
inline unsigned threads_for_refuting(const SearchOptions& options) {
  return options.iterations ? 1 : options.threads;
}

class Stopwatch {
 public:
  double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

 private:
  using Clock = std::chrono::steady_clock;

  Clock::time_point start_ = Clock::now();
};

}  // namespace certipack
