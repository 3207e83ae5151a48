#pragma once

#include "tasks/request.hpp"

namespace certipack::tasks {

/// A part of a request that is given by name and as text.
struct Option {
  /// Each task takes some of these.
  enum Group : unsigned {
    general = 1,
    reading = 2,
    writing = 4,
    violations = 8,
    search = 16,
    solving = 32,
    deciding = 64,
    repairing = 128,
  };

  std::string_view name;   ///< with its dashes
  std::string_view value;  ///< what to call the value; empty for a flag
  std::string_view help;
  Group group;
  void (*store)(Request& request, const std::string& text);

  /// Throws InputError for a bad value.
  void set(Request& request, const std::string& text) const;
};

std::span<const Option> all_options();

/// Null if there is none.
const Option* option_named(std::string_view name);

}  // namespace certipack::tasks
