#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "tasks/exit_status.hpp"
#include "tasks/options.hpp"

namespace certipack {

struct Command;

struct Arguments : tasks::Request {
  const Command* command = nullptr;
  std::vector<std::string> files;
  bool json = false;
  std::string certificate;
  std::string output;
  /// Those of the command's own options that were given, by name.
  std::map<std::string, std::string, std::less<>> own;

  /// Of an option of the command's own; empty if it was not given.
  std::string value_of(std::string_view option) const;
};

/// An option as a user sees it, and what it does.
struct Flag {
  std::string_view name;   ///< with its dashes
  std::string_view value;  ///< what to call the value; empty if it takes none
  std::string_view help;
  std::string_view letter;  ///< a short name, with its dash
  /// May throw InputError.
  std::function<void(Arguments&, const std::string&)> store;
};

/// cli/commands/NAME.cpp defines `extern const Command NAME_command`, and the build lists them.
struct Command {
  using enum tasks::Option::Group;
  /// One more group, of --certificate alone. `writing` also brings -o.
  static constexpr unsigned certificate = 1U << 16;

  std::string_view name;
  std::string_view summary;
  std::string_view operands;
  int most_files = 1;         ///< -1 for any number
  unsigned groups = 0;        ///< of shared options, besides the general ones
  std::vector<Flag> options;  ///< of its own, whose values go to Arguments::own
  ExitStatus (*run)(const Arguments&) = nullptr;

  /// Every option that it takes.
  std::vector<Flag> flags() const;
};

std::span<const Command* const> all_commands();

inline constexpr const char* program_summary = "Proves geometric packings right or wrong";

/// Throws InputError for bad usage. After --help or --version, which it prints, the command is null.
Arguments parse_arguments(std::vector<std::string> words);

}  // namespace certipack
