#include <algorithm>
#include <iostream>

#include "certify/certificate/chain.hpp"
#include "certify/weak_simplicity/picture.hpp"
#include "cli/command.hpp"
#include "core/io/atomic_file.hpp"
#include "core/io/json_writer.hpp"
#include "core/numbers/spelling.hpp"

namespace certipack {
namespace {

using Layout = JsonWriter::Layout;

void write_verdict(JsonWriter& out, const WeakSimplicity& verdict) {
  out.key("verdict").string(name_of(verdict)).key("objective").null().key("bound").null();
}

void write_obstruction(JsonWriter& out, const Obstruction& obstruction) {
  constexpr std::array kinds{"edges-cross", "stretches-cross", "repeated-loop"};
  out.key("message").string(obstruction.message());
  out.key("reason").string(kinds.at(static_cast<std::size_t>(obstruction.kind))).key("places").begin_array();
  const auto spelled = [](const Number& value) {
    return value.is_rational() ? spell(value) : spell_roughly(value, 30);
  };
  for (const Point2& place : obstruction.places) out.strings({spelled(place.x), spelled(place.y)});
  out.end().key("stretches").begin_array();
  for (const auto [from, to] : obstruction.stretches) out.begin_array().integer(from).integer(to).end();
  out.end();
}

std::string chains_as_json(const std::vector<NamedChain>& chains, const std::vector<WeakSimplicity>& verdicts,
                           std::size_t worst, const std::vector<std::string>& warnings, NumberMode numbers) {
  JsonWriter out;
  write_verdict(out.begin_object(Layout::line_each), verdicts[worst]);
  if (verdicts[worst].obstruction) write_obstruction(out, *verdicts[worst].obstruction);
  out.key("numbers").string(name_of(numbers)).key("warnings").strings(warnings);
  if (chains.size() == 1) return out.end().text() + "\n";
  out.key("results").begin_array(Layout::line_each);
  for (std::size_t i = 0; i < chains.size(); ++i) {
    write_verdict(out.begin_object().key("label").string(chains[i].label), verdicts[i]);
    if (verdicts[i].obstruction) write_obstruction(out, *verdicts[i].obstruction);
    out.end();
  }
  return out.end().end().text() + "\n";
}

std::string chains_as_text(const std::vector<NamedChain>& chains, const std::vector<WeakSimplicity>& verdicts,
                           const std::vector<std::string>& warnings) {
  std::string text;
  for (std::size_t i = 0; i < chains.size(); ++i) {
    text.append(chains.size() > 1 ? chains[i].label + ": " : "").append(name_of(verdicts[i]));
    text.append(verdicts[i] ? "" : ": " + verdicts[i].obstruction->message()).append("\n");
  }
  for (const std::string& warning : warnings) text.append("warning: ").append(warning).append("\n");
  return text;
}

ExitStatus run_container(const Arguments& arguments) {
  if (!arguments.to.empty() && arguments.to != "svg") throw InputError("container writes its picture only as svg");
  const Deadline deadline = arguments.certify_options().deadline;
  FieldTower tower;
  const std::vector<NamedChain> chains = read_chains(arguments.files[0], arguments.read, tower);
  std::vector<WeakSimplicity> verdicts;
  for (const NamedChain& chain : chains) verdicts.push_back(decide_weak_simplicity(chain.polygon, deadline));
  const auto failed = std::ranges::find_if(verdicts, [](const WeakSimplicity& verdict) { return !verdict; });
  const std::size_t worst = failed == verdicts.end() ? 0 : failed - verdicts.begin();
  if (!arguments.output.empty())
    write_file(arguments.output, chain_picture(chains[worst].polygon, verdicts[worst]));
  std::vector<std::string> warnings;
  if (!arguments.certificate.empty()) {
    if (const auto text = chain_certificate(chains, verdicts, arguments.read.numbers, deadline)) {
      write_file(arguments.certificate, *text);
    } else {
      warnings.emplace_back("no certificate was written, since no proof that the checker knows was found");
    }
  }
  std::cout << (arguments.json ? chains_as_json(chains, verdicts, worst, warnings, arguments.read.numbers)
                               : chains_as_text(chains, verdicts, warnings));
  return verdicts[worst] ? ExitStatus::yes : ExitStatus::no;
}

}  // namespace

extern const Command container_command = {
    .name = "container",
    .summary = "Decide whether a polygon, or an instance's container, is weakly simple; -o draws it",
    .operands = "FILE",
    .groups = Command::reading | Command::writing | Command::certificate,
    .run = run_container};

}  // namespace certipack
