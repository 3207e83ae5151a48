#pragma once

#include <stdexcept>
#include <string>

namespace certipack::proofs {

/// The text is no certificate.
struct Unreadable : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The text is a certificate, but does not prove its claim.
struct Rejected : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The checker reached one of its own limits.
struct GaveUp : std::runtime_error {
  using std::runtime_error::runtime_error;
};

inline void require(bool holds, const char* otherwise) {
  if (!holds) throw Rejected(otherwise);
}

/// Safe to show on a terminal, and between the quotes of JSON.
inline std::string printable(std::string text) {
  for (char& c : text) {
    if (c < ' ' || c > '~' || c == '"' || c == '\\') c = '?';
  }
  return text;
}

}  // namespace certipack::proofs
