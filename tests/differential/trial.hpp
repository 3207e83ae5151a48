#pragma once

#include "tests/differential/case.hpp"

namespace certipack::differential {

struct Finding {
  enum class Kind { agreement, unknown, disagreement };
  Kind kind = Kind::agreement;
  std::string message;
};

/// Reads and certifies a case, and compares the verdict with the oracle's. With `in_full`, the kind of a violation
/// must agree too, and the checker must accept the certificate. An exception is a disagreement.
Finding try_case(const Case& sample, bool in_full);

}  // namespace certipack::differential
