#pragma once

#include <cfenv>

#include "core/numbers/flint.hpp"

namespace certipack::tasks {

/// Held while we run on another program's thread.
///
/// That program may have changed the rounding mode, or be flushing subnormal numbers to zero because some library
/// was linked with fast-math. The error bounds of the filters hold only in the default environment.
class Guest {
 public:
  Guest() {
    thread_local const FlintCaches caches;
    std::fegetenv(&hosts_);
    std::fesetenv(FE_DFL_ENV);
  }
  Guest(const Guest&) = delete;
  Guest& operator=(const Guest&) = delete;
  ~Guest() { std::fesetenv(&hosts_); }

 private:
  struct FlintCaches {
    ~FlintCaches() { flint_cleanup(); }
  };

  std::fenv_t hosts_{};
};

}  // namespace certipack::tasks
