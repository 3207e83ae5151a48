#include <set>

#include "cli/command.hpp"
#include "cli/manual/manual.hpp"

namespace certipack::manual {
namespace {

constexpr std::string_view description = R"(.SH SYNOPSIS
.B certipack
.I command
.RI [ options ] " files"
.SH DESCRIPTION
.B certipack
judges a packing in exact arithmetic, with no tolerance, and writes a certificate that
.BR certipack\-check (1)
verifies.
It also repairs nearly valid packings, finds packings, and proves bounds on the optimum.
Formats are detected by content, and one file is enough when it holds both the instance and the solution.
A file appears under its name only when it is whole.
)";

constexpr std::string_view ending = R"(.SH EXIT STATUS
.TP
.B 0
Valid, feasible or weakly simple.
.TP
.B 1
The opposite.
.TP
.B 2
Unusable input or usage.
.TP
.B 3
Unknown: a limit was reached first.
.TP
.B 4
A fault of the program.
.SH EXAMPLES
.nf
certipack certify instance.json solution.json \-\-certificate result.cert
certipack check result.cert \-\-instance instance.json
certipack certify circles.txt \-\-container box:1,1 \-\-goal max\-sum\-radii
.fi
.SH SEE ALSO
.BR certipack\-check (1),
and the manual in
.IR share/doc/certipack .
)";

std::string roff(std::string_view text) {
  std::string escaped;
  for (const char c : text) escaped += c == '-' ? std::string("\\-") : std::string(1, c);
  return escaped;
}

std::string entry(const Flag& flag) {
  return ".TP\n\\fB" + (flag.letter.empty() ? "" : roff(flag.letter) + ", ") + roff(flag.name) + "\\fR \\fI" +
         roff(flag.value) + "\\fR\n" + roff(flag.help) + ".\n";
}

}  // namespace

std::string man_page() {
  std::string commands;
  std::string shared;
  std::set<std::string_view> described;
  for (const Command* command : all_commands()) {
    commands += ".TP\n\\fB" + roff(command->name) + "\\fR \\fI" + roff(command->operands) + "\\fR\n" +
                roff(command->summary) + ".\n.RS\n.PP\n.na\n.nh\nTakes";
    const std::vector<Flag> flags = command->flags();
    for (const Flag& flag : std::span(flags).first(flags.size() - command->options.size())) {
      commands += " " + roff(flag.name);
      if (described.insert(flag.name).second) shared += entry(flag);
    }
    commands += ".\n.hy\n.ad\n";
    for (const Flag& flag : command->options) commands += entry(flag);
    commands += ".RE\n";
  }
  return ".TH CERTIPACK 1 \"\" \"certipack " CERTIPACK_VERSION "\"\n.SH NAME\ncertipack \\- " +
         std::string(program_summary) + "\n" + std::string(description) + ".SH COMMANDS\n" + commands +
         ".SH OPTIONS\n" + shared + std::string(ending);
}

}  // namespace certipack::manual
