#include <iostream>

#include "cli/command.hpp"
#include "core/formats/load.hpp"
#include "core/io/atomic_file.hpp"
#include "core/io/json_writer.hpp"
#include "tasks/writing.hpp"

namespace certipack {
namespace {

ExitStatus run_convert(const Arguments& arguments) {
  if (arguments.json && arguments.output.empty())
    throw InputError("with --json the report takes standard output; give -o FILE");
  const Format& format = tasks::output_format(arguments.to);
  const Document document = load(arguments.files, arguments.read);
  std::vector<std::string> lost;
  std::vector<std::string> unchecked;
  std::vector<std::string> warnings;
  const Instance* checked = nullptr;
  for (const Packing& packing : document.packings) {
    if (packing.instance.get() != checked) check_shapes(*(checked = packing.instance.get()), arguments.threads);
    for (const std::string& name : packing.unchecked) add_note(unchecked, name);
    for (const std::string& warning : packing.warnings) add_note(warnings, warning);
  }
  const std::string text = format.write(document.packings, lost);
  // The native format keeps their names.
  for (const std::string& name : unchecked) {
    if (format.name != "native") add_note(lost, "the unchecked " + name);
  }
  if (arguments.output.empty()) {
    std::cout << text;
  } else {
    write_file(arguments.output, text);
  }
  if (arguments.json) {
    JsonWriter out;
    out.begin_object()
        .key("from")
        .string(document.format->name)
        .key("to")
        .string(format.name)
        .key("lost")
        .strings(lost);
    std::cout << out.key("unchecked").strings(unchecked).key("warnings").strings(warnings).end().text() << "\n";
    return ExitStatus::yes;
  }
  for (const std::string& loss : lost) std::cerr << "lost: " << loss << "\n";
  for (const std::string& name : unchecked) std::cerr << "unchecked: " << name << "\n";
  for (const std::string& warning : warnings) std::cerr << "warning: " << warning << "\n";
  return ExitStatus::yes;
}

}  // namespace

extern const Command convert_command = {.name = "convert",
                                        .summary = "Write an instance or a packing in another format",
                                        .operands = "[INSTANCE] FILE",
                                        .most_files = 2,
                                        .groups = Command::reading | Command::writing,
                                        .run = run_convert};

}  // namespace certipack
