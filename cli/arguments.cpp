#include <CLI/CLI.hpp>

#include "cli/command.hpp"

namespace certipack {
namespace {

/// All values are taken as text: CLI11 would read "-1" as a huge unsigned number, and "010" as eight.
void add_flag(CLI::App& app, const Flag& flag, Arguments& arguments) {
  const std::string names = std::string(flag.letter) + (flag.letter.empty() ? "" : ",") + std::string(flag.name);
  if (flag.value.empty()) {
    app.add_flag_callback(
        names, [&arguments, flag] { flag.store(arguments, ""); }, std::string(flag.help));
    return;
  }
  const auto store = [&arguments, flag, names](const std::string& text) {
    if (text.empty()) throw InputError(names + " needs a value");
    flag.store(arguments, text);
  };
  app.add_option_function<std::string>(names, store, std::string(flag.help))->type_name(std::string(flag.value));
}

void add_command(CLI::App& parent, const Command& command, Arguments& arguments) {
  CLI::App& app = *parent.add_subcommand(std::string(command.name), std::string(command.summary));
  app.callback([&] { arguments.command = &command; });
  app.add_option("files", arguments.files, std::string(command.operands))->required()->type_name("");
  for (const Flag& flag : command.flags()) add_flag(app, flag, arguments);
}

}  // namespace

Arguments parse_arguments(std::vector<std::string> words) {
  Arguments arguments;
  CLI::App app(std::string(program_summary) + ".", "certipack");
  app.set_version_flag("--version", "certipack " CERTIPACK_VERSION);
  app.add_flag("--json", arguments.json, "One JSON report on standard output");
  app.footer(
      "Exit status: 0 valid or feasible, 1 the opposite, 2 unusable input, 3 unknown, 4 a fault of the program.");
  app.require_subcommand(1);
  std::string names;
  bool is_known = words.empty() || words[0].starts_with('-');
  for (const Command* command : all_commands()) {
    add_command(app, *command, arguments);
    names.append(names.empty() ? "" : ", ").append(command->name);
    is_known = is_known || words[0] == command->name;
  }
  if (!is_known) throw InputError("there is no command " + in_quotes(words[0]) + "; the commands are " + names);
  try {
    std::ranges::reverse(words);
    app.parse(words);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return {};
  } catch (const CLI::ParseError& error) {
    throw InputError(std::string(error.what()) + " (see certipack --help)");
  }
  const Command& command = *arguments.command;
  if (command.most_files >= 0 && std::ssize(arguments.files) > command.most_files) {
    throw InputError("too many files; usage: certipack " + std::string(command.name) + " " +
                     std::string(command.operands));
  }
  return arguments;
}

}  // namespace certipack
