#include "cli/command.hpp"

namespace certipack {

#define CERTIPACK_COMMAND(name) extern const Command name##_command;
#include "command_list.inc"
#undef CERTIPACK_COMMAND

std::span<const Command* const> all_commands() {
  static const std::vector<const Command*> commands = {
#define CERTIPACK_COMMAND(name) &name##_command,
#include "command_list.inc"
  };
  return commands;
}

std::string Arguments::value_of(std::string_view option) const {
  const auto given = own.find(option);
  return given == own.end() ? "" : given->second;
}

std::vector<Flag> Command::flags() const {
  using Text = const std::string&;
  std::vector<Flag> flags = {{"--json", "", "One JSON report on standard output", "",
                              [](Arguments& arguments, Text) { arguments.json = true; }}};
  if ((groups & certificate) != 0) {
    flags.push_back({"--certificate", "FILE", "Write the certificate", "",
                     [](Arguments& arguments, Text path) { arguments.certificate = path; }});
  }
  if ((groups & writing) != 0) {
    flags.push_back({"--output", "FILE", "Write the result", "-o",
                     [](Arguments& arguments, Text path) { arguments.output = path; }});
  }
  for (const tasks::Option& option : tasks::all_options()) {
    if ((option.group & (groups | general)) == 0) continue;
    flags.push_back({option.name, option.value, option.help, "",
                     [&option](Arguments& arguments, Text text) { option.set(arguments, text); }});
  }
  for (const Flag& option : options) {
    flags.push_back(option);
    flags.back().store = [&option](Arguments& arguments, Text text) {
      arguments.own[std::string(option.name)] = text;
    };
  }
  return flags;
}

}  // namespace certipack
