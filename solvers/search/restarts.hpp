#pragma once

#include <atomic>
#include <cmath>
#include <mutex>
#include <optional>

#include "core/parallel.hpp"
#include "solvers/search_options.hpp"

namespace certipack {

/// Runs search(0), search(1), ... on all threads, one for each iteration, and keeps the result of greatest `merit`;
/// of equals, the earliest. A run depends on its number alone, so the threads do not change the result. The first
/// result to reach `enough` ends the search. `describe` words a new best for the progress line.
template <class Search, class Describe>
auto best_of_restarts(const SearchOptions& options, double enough, Search search, Describe describe) {
  decltype(search(0)) best;
  std::uint64_t best_run = 0;
  std::mutex mutex;
  std::atomic<std::uint64_t> next = 0;
  std::atomic<std::uint64_t> runs = std::max<std::uint64_t>(options.iterations.value_or(UINT64_MAX), 1);
  const auto take_runs = [&] {
    for (std::uint64_t run = next++; run < runs && (run == 0 || !options.deadline.passed()); run = next++) {
      auto result = search(run);
      if (!result) continue;
      const std::lock_guard lock(mutex);
      if (result->merit >= enough) runs = std::min<std::uint64_t>(runs, run);
      const double merit = std::min(result->merit, enough);
      const double record = best ? std::min(best->merit, enough) : -HUGE_VAL;
      if (merit < record || (best && merit == record && run > best_run)) continue;
      if (merit > record + 1e-9 * std::abs(merit)) options.progress(describe(*result));
      best = std::move(result);
      best_run = run;
    }
  };
  parallel_for(thread_count(options.threads), options.threads, [&](std::size_t, unsigned) {
    try {
      take_runs();
    } catch (...) {
      // Or the other threads would hold the error back until the deadline.
      const std::lock_guard lock(mutex);
      runs = 0;
      throw;
    }
  });
  return best;
}

}  // namespace certipack
