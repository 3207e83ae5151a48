#pragma once

#include <span>
#include <stdexcept>

#include "tests/fuzz/input.hpp"

namespace certipack::fuzz {

/// Of something that is no registered format. The name of an input's last file chooses it.
struct Parser {
  std::string_view name;
  /// Throws InputError to refuse the input.
  void (*read)(const Input& input);
};

/// A family of syntax. One without formats gives every input to its first parser.
struct Target {
  std::string_view name;
  std::vector<std::string_view> formats;
  std::vector<Parser> parsers;
};

std::span<const Target> all_targets();

/// "accepted: " and the format or parser, "refused: ..." or "undecided: ...". Any other exception escapes, and is a
/// finding.
std::string outcome_of(const Target& target, const Input& input);

/// For oracles.
inline void require(bool holds, const char* otherwise) {
  if (!holds) throw std::logic_error(otherwise);
}

/// Returns the name of the format, which must be one of these.
std::string read_format(const Input& input, std::span<const std::string_view> formats);

void read_json(const Input& input);
void read_numbers(const Input& input);
void read_rows(const Input& input);
void read_chain(const Input& input);
void read_journal(const Input& input);
void read_manifest(const Input& input);
void check_certificate(const Input& input);

}  // namespace certipack::fuzz
