#include <map>

#include "cli/command.hpp"
#include "cli/manual/manual.hpp"
#include "core/formats/registry.hpp"
#include "solvers/solve.hpp"

namespace certipack::manual {
namespace {

/// The words that an option takes, with a blank before each; empty unless they can be listed.
std::string choices_of(const Flag& flag) {
  std::string words;
  if (flag.value == "FORMAT") {
    for (const Format* format : all_formats()) {
      if (flag.name != "--to" || format->write != nullptr) words.append(" ").append(format->name);
    }
  } else if (flag.value == "ALGORITHM") {
    for (const std::string_view name : algorithm_names()) words.append(" ").append(name);
  } else if (flag.value == "GOAL") {
    words = " " + goal_names();
    std::erase(words, ',');
  } else if (flag.value == "KIND") {
    words = " decimal binary64 binary32";
  }
  return words;
}

/// Without what a shell's quotes or zsh's specifications would take for syntax.
std::string plain(std::string_view help) {
  std::string text;
  for (const char c : help) {
    if (c != '\'') text += c == '[' ? '(' : c == ']' ? ')' : c;
  }
  return text;
}

}  // namespace

std::string bash_completion() {
  std::string names;
  std::string options;
  std::map<std::string_view, std::string> values;
  for (const Command* command : all_commands()) {
    names.append(" ").append(command->name);
    options.append("    ").append(command->name).append(") words='--help");
    for (const Flag& flag : command->flags()) {
      options.append(" ").append(flag.name);
      if (!flag.value.empty() && flag.value != "FILE") values[flag.name] = choices_of(flag);
    }
    options += "' ;;\n";
  }
  std::string text =
      "_certipack() {\n  local current=${COMP_WORDS[COMP_CWORD]} words=\n  case ${COMP_WORDS[1]} in\n" + options +
      "  esac\n  [[ $current == -* ]] || words=\n  case ${COMP_WORDS[COMP_CWORD-1]} in\n";
  for (const auto& [name, choices] : values) {
    text.append("    ").append(name).append(") words='").append(choices);
    text += "'; compopt +o default 2>/dev/null ;;\n";
  }
  return text + "  esac\n  ((COMP_CWORD > 1)) || words='--help --version" + names +
         "'\n  mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$current\")\n}\n"
         "complete -o default -F _certipack certipack\n";
}

std::string zsh_completion() {
  std::string summaries;
  std::string cases;
  for (const Command* command : all_commands()) {
    summaries.append(" '").append(command->name).append(":").append(plain(command->summary)).append("'");
    cases.append("  ").append(command->name).append(") _arguments '*:file:_files'");
    for (const Flag& flag : command->flags()) {
      const std::string choices = choices_of(flag);
      const std::string action = flag.value == "FILE" ? "_files" : choices.empty() ? " " : "(" + choices + ")";
      for (const std::string_view name : {flag.letter, flag.name}) {
        if (name.empty()) continue;
        cases.append(" \\\n    '").append(name).append("[").append(plain(flag.help)).append("]");
        cases += flag.value.empty() ? "'" : ":" + std::string(flag.value) + ":" + action + "'";
      }
    }
    cases += " ;;\n";
  }
  return "#compdef certipack\nlocal -a subcommands=(" + summaries +
         " )\nif ((CURRENT == 2)); then\n  _describe command subcommands\n  return\nfi\n"
         "shift words\n((CURRENT--))\ncase $words[1] in\n" +
         cases + "esac\n";
}

std::string fish_completion() {
  std::string text;
  for (const Command* command : all_commands()) {
    const std::string name(command->name);
    text +=
        "complete -c certipack -f -n __fish_use_subcommand -a " + name + " -d '" + plain(command->summary) + "'\n";
    for (const Flag& flag : command->flags()) {
      text += "complete -c certipack -n '__fish_seen_subcommand_from " + name + "' -l ";
      text.append(flag.name.substr(2));
      if (!flag.letter.empty()) text.append(" -s ").append(flag.letter.substr(1));
      if (!flag.value.empty()) text += flag.value == "FILE" ? " -r" : " -x -a '" + choices_of(flag) + "'";
      text += " -d '" + plain(flag.help) + "'\n";
    }
  }
  return text;
}

}  // namespace certipack::manual
