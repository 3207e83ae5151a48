#include "tasks/report.hpp"

#include <algorithm>

#include "core/formats/format.hpp"
#include "core/io/text.hpp"
#include "core/numbers/spelling.hpp"

namespace certipack {
namespace {

using Layout = JsonWriter::Layout;

std::vector<std::string> spelled(const Point& point) {
  std::vector<std::string> coordinates;
  for (const Number& coordinate : point)
    coordinates.push_back(spell_decimal(coordinate).value_or(spell(coordinate)));
  return coordinates;
}

void write_optional(JsonWriter& out, std::string_view key, const std::optional<std::string>& text) {
  text ? out.key(key).string(*text) : out.key(key).null();
}

void write_violation(JsonWriter& out, const Violation& violation, const Packing& packing) {
  out.begin_object().key("kind").string(name_of(violation.kind)).key("placements").begin_array();
  for (const std::size_t index : violation.placements) out.integer(index);
  out.end().key("items").begin_array();
  if (violation.item) out.string(packing.instance->items[*violation.item].id);
  for (const std::size_t index : violation.item ? std::vector<std::size_t>() : violation.placements)
    out.string(item_name(packing, index));
  out.end();
  if (violation.obstacle) out.key("obstacle").integer(*violation.obstacle);
  if (const auto& witness = violation.witness) {
    out.key("witness").strings(spelled(witness->point));
    if (witness->other != witness->point) out.key("other_witness").strings(spelled(witness->other));
  }
  if (violation.depth) out.key("depth").string(spell_roughly(*violation.depth));
  out.key("message").string(violation.message).end();
}

std::string describe_violations(const Judgement& judgement) {
  std::string text;
  for (const Violation& violation : judgement.violations) {
    text.append("  ").append(name_of(violation.kind)).append(": ").append(violation.message);
    if (violation.depth && violation.kind != ViolationKind::claim)
      text += ", by " + spell_roughly(*violation.depth);
    if (violation.witness) text += ", at (" + joined(spelled(violation.witness->point), ", ") + ")";
    text += "\n";
  }
  const std::size_t unlisted = judgement.violation_count - judgement.violations.size();
  return unlisted == 0 ? text : text + "  and " + std::to_string(unlisted) + " more\n";
}

std::string describe(const Answer& answer) {
  std::string text(name_of(answer.verdict));
  if (!answer.message.empty()) text += ": " + answer.message;
  if (const auto& judgement = answer.judgement; judgement && !judgement->valid()) {
    text += (judgement->count_is_capped ? ", stopped counting at " : ", ") +
            std::to_string(judgement->violation_count) +
            (judgement->violation_count == 1 ? " violation" : " violations");
  }
  if (const auto objective = answer.objective_text()) {
    text += ", objective " + *objective;
    if (objective->find('/') != std::string::npos)
      text += " (about " + spell_roughly(answer.judgement->objective->value, 16) + ")";
  }
  if (const auto bound = answer.bound_text()) text += answer.is_optimal() ? ", optimal" : ", bound " + *bound;
  text += "\n";
  if (answer.judgement) text += describe_violations(*answer.judgement);
  for (const auto& [name, value] : answer.details) text += "  " + name + ": " + value + "\n";
  return text;
}

}  // namespace

std::optional<std::string> total_objective(std::span<const Answer> answers) {
  Objective total;
  for (const Answer& answer : answers) {
    if (answer.packing.instance->goal != Goal::min_square_score || !answer.objective_text()) return std::nullopt;
    total.value += answer.judgement->objective->value;
    total.exact &= answer.judgement->objective->exact;
  }
  if (!total.exact) total.value = round_to_digits(total.value, 40, Rounding::up);
  return total.text();
}

std::string printable(std::string text) {
  std::ranges::replace_if(
      text, [](char c) { return c != '\n' && static_cast<unsigned char>(c) < ' '; }, '?');
  return text;
}

Verdict worst_verdict(std::span<const Answer> answers) {
  return std::ranges::max_element(answers, {}, [](const Answer& answer) { return exit_status_of(answer.verdict); })
      ->verdict;
}

ExitStatus exit_status_of(Verdict verdict) {
  if (verdict == Verdict::unknown) return ExitStatus::unknown;
  return verdict == Verdict::valid || verdict == Verdict::feasible ? ExitStatus::yes : ExitStatus::no;
}

void write_report_members(JsonWriter& out, const Answer& answer) {
  static const Judgement none;
  const Judgement& judgement = answer.judgement ? *answer.judgement : none;
  if (!answer.packing.label.empty()) out.key("label").string(answer.packing.label);
  out.key("verdict").string(name_of(answer.verdict));
  if (!answer.message.empty()) out.key("message").string(answer.message);
  out.key("goal").string(name_of(answer.packing.instance->goal));
  write_optional(out, "objective", answer.objective_text());
  if (judgement.objective) out.key("objective_exact").boolean(judgement.objective->exact);
  if (judgement.objective && !judgement.objective->polynomial.empty()) {
    out.key("objective_polynomial").begin_array();
    for (const mpz_class& coefficient : judgement.objective->polynomial) out.raw(coefficient.get_str());
    out.end();
  }
  write_optional(out, "bound", answer.bound_text());
  out.key("optimal").boolean(answer.is_optimal()).key("numbers").string(name_of(answer.packing.numbers));
  if (answer.packing.solution) out.key("placement_count").integer(answer.packing.solution->placements.size());
  out.key("violation_count")
      .integer(judgement.violation_count)
      .key("violation_count_capped")
      .boolean(judgement.count_is_capped);
  out.key("violations").begin_array();
  for (const Violation& violation : judgement.violations) write_violation(out, violation, answer.packing);
  out.end().key("unchecked").strings(answer.packing.unchecked).key("warnings").strings(answer.packing.warnings);
  for (const auto& [name, value] : answer.details) out.key(name).raw(value);
}

const std::string& item_name(const Packing& packing, std::size_t index) {
  const std::uint32_t item = packing.solution->placements[index].item;
  return item == Placement::unknown_item ? packing.solution->unknown_items.at(index)
                                         : packing.instance->items[item].id;
}

std::size_t violations_in(std::span<const Answer> answers) {
  std::size_t count = 0;
  for (const Answer& answer : answers) count += answer.judgement ? answer.judgement->violation_count : 0;
  return count;
}

std::vector<std::string> gathered(std::span<const Answer> answers, std::vector<std::string> Packing::*notes) {
  std::vector<std::string> all;
  for (const Answer& answer : answers) {
    for (const std::string& note : answer.packing.*notes) add_note(all, note);
  }
  return all;
}

std::string failure_report(ExitStatus status, const std::string& message, bool as_json) {
  const std::string verdict = status == ExitStatus::unknown ? "unknown" : "error";
  if (!as_json) return verdict + ": " + printable(message) + "\n";
  JsonWriter out;
  out.begin_object().key("verdict").string(verdict).key("objective").null().key("bound").null();
  return out.key("message").string(message).end().text() + "\n";
}

std::string json_report(std::span<const Answer> answers) {
  JsonWriter out;
  out.begin_object(Layout::line_each);
  if (answers.size() == 1) {
    write_report_members(out, answers[0]);
    return out.end().text() + "\n";
  }
  out.key("verdict").string(name_of(worst_verdict(answers))).key("objective").null().key("bound").null();
  if (const auto total = total_objective(answers)) out.key("total_objective").string(*total);
  out.key("optimal").boolean(false).key("numbers").string(name_of(answers[0].packing.numbers));
  out.key("violation_count").integer(violations_in(answers)).key("violations").begin_array().end();
  out.key("unchecked")
      .strings(gathered(answers, &Packing::unchecked))
      .key("warnings")
      .strings(gathered(answers, &Packing::warnings));
  out.key("results").begin_array(Layout::line_each);
  for (const Answer& answer : answers) {
    write_report_members(out.begin_object(), answer);
    out.end();
  }
  return out.end().end().text() + "\n";
}

std::string text_report(std::span<const Answer> answers) {
  std::string text;
  for (std::size_t index = 0; index < answers.size(); ++index) {
    const std::string& label = answers[index].packing.label;
    if (answers.size() > 1) text += "[" + std::to_string(index) + "] " + (label.empty() ? "" : label + ": ");
    text += describe(answers[index]);
  }
  if (answers.size() > 1) {
    const Verdict worst = worst_verdict(answers);
    text += std::string(name_of(worst)) + ": " +
            std::to_string(std::ranges::count(answers, worst, &Answer::verdict)) + " of " +
            std::to_string(answers.size());
    if (const auto total = total_objective(answers)) text += ", total objective " + *total;
    text += "\n";
  }
  if (const NumberMode mode = answers[0].packing.numbers; mode != NumberMode::decimal)
    text.append("numbers: ").append(name_of(mode)) += "\n";
  if (const auto names = gathered(answers, &Packing::unchecked); !names.empty())
    text += "unchecked: " + joined(names, ", ") + "\n";
  for (const std::string& warning : gathered(answers, &Packing::warnings)) text += "warning: " + warning + "\n";
  return printable(std::move(text));
}

}  // namespace certipack
