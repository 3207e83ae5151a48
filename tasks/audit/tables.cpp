#include "tasks/audit/tables.hpp"

#include "core/io/text.hpp"
#include "core/numbers/spelling.hpp"
#include "tasks/report.hpp"

namespace certipack::audit {
namespace {

std::string json_of(const Record& record) {
  return record.json.substr(0, record.json.size() - 1) +
         (record.is_best ? ", \"best\": true}" : ", \"best\": false}");
}

/// An apostrophe keeps a spreadsheet from running a name as a formula.
std::string csv_text(const std::string& text) {
  const std::size_t start = text.find_first_not_of(" \t\r\n");
  const bool may_run =
      start != std::string::npos && std::string_view("=+-@").find(text[start]) != std::string::npos;
  std::string cell = may_run ? "\"'" : "\"";
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '"') cell += '"';
    cell += static_cast<unsigned char>(text[i]) < ' ' ? ' ' : text[i];
    // Where semicolons separate cells, what follows one would start a cell.
    if (text[i] == ';' && text.find_first_of("=+-@", i) == text.find_first_not_of(" \"", i + 1)) cell += '\'';
  }
  return text.empty() ? "" : cell + "\"";
}

}  // namespace

std::string tally_of(const Audit& audit) {
  std::string text =
      std::to_string(audit.count("valid")) + " valid, " + std::to_string(audit.count("invalid")) + " invalid";
  if (const std::size_t count = audit.count("unknown")) text += ", " + std::to_string(count) + " unknown";
  if (const std::size_t count = audit.count("error")) text += ", " + std::to_string(count) + " unusable";
  if (!audit.skipped.empty()) text += ", " + std::to_string(audit.skipped.size()) + " skipped";
  return text;
}

std::string json_lines(const Audit& audit) {
  std::string text;
  for (const Record& record : audit.records) text += json_of(record) + "\n";
  return text;
}

std::string csv_table(const Audit& audit) {
  std::string text =
      "solution,index,label,instance,instance_name,instance_key,verdict,goal,objective,objective_rounded,best,"
      "violation_count,kinds,depth,unchecked,warnings,message\r\n";
  for (const Record& row : audit.records) {
    text += joined(std::vector<std::string>{csv_text(row.solution), std::to_string(row.index), csv_text(row.label),
                                            csv_text(row.instance), csv_text(row.instance_name), row.instance_key,
                                            row.verdict, row.goal, row.objective,
                                            row.value ? spell_roughly(*row.value, 15) : "",
                                            row.is_best ? "true" : "false", std::to_string(row.violation_count),
                                            joined(row.kinds, " "), row.depth ? spell_roughly(*row.depth) : "",
                                            csv_text(joined(row.unchecked, " | ")),
                                            csv_text(joined(row.warnings, " | ")), csv_text(row.message)},
                   ",") +
            "\r\n";
  }
  return text;
}

std::string json_summary(const Audit& audit) {
  using Layout = JsonWriter::Layout;
  constexpr std::array verdicts = {"valid", "invalid", "error", "unknown"};
  JsonWriter out;
  out.begin_object(Layout::line_each).key("verdict").string(verdicts.at(static_cast<std::size_t>(audit.status())));
  if (audit.status() >= ExitStatus::error) {
    out.key("message").string(std::ranges::find(audit.records, audit.status(), &Record::status)->message);
  }
  // As for a file: a single packing's objective is the report's.
  const bool has_objective = audit.records.size() == 1 && audit.records[0].value;
  has_objective ? out.key("objective").string(audit.records[0].objective) : out.key("objective").null();
  out.key("bound").null().key("optimal").boolean(false).key("counts").begin_object();
  for (const char* verdict : verdicts) out.key(verdict).integer(audit.count(verdict));
  std::size_t violations = 0;
  std::vector<std::string> unchecked;
  for (const Record& record : audit.records) {
    violations += record.violation_count;
    for (const std::string& name : record.unchecked) add_note(unchecked, name);
  }
  out.end().key("violation_count").integer(violations).key("violations").begin_array().end();
  out.key("unchecked").strings(unchecked).key("resumed").integer(audit.resumed);
  out.key("skipped").begin_array(Layout::line_each);
  for (const auto& [file, reason] : audit.skipped)
    out.begin_object().key("file").string(file).key("reason").string(reason).end();
  out.end().key("results").begin_array(Layout::line_each);
  for (const Record& record : audit.records) out.raw(json_of(record));
  return out.end().end().text() + "\n";
}

std::string text_summary(const Audit& audit) {
  std::string text;
  for (const Record& record : audit.records) {
    text += record.verdict + std::string(9 - record.verdict.size(), ' ');
    if (!record.message.starts_with(record.solution + ": "))
      text += record.solution + (record.label.empty() ? "" : " (" + record.label + ")") + ": ";
    if (record.verdict == "valid") {
      text += record.value ? "objective " + record.objective + (record.is_best ? ", best" : "") : "no objective";
    }
    text += record.message;
    if (record.violation_count > 1) text += ", and " + std::to_string(record.violation_count - 1) + " more";
    if (!record.unchecked.empty()) text += "; unchecked: " + joined(record.unchecked, ", ");
    if (!record.warnings.empty()) text += "; warning: " + joined(record.warnings, "; ");
    text += "\n";
  }
  for (const auto& [file, reason] : audit.skipped) text += "skipped  " + file + ": " + reason + "\n";
  if (audit.resumed > 0) text += "resumed after " + std::to_string(audit.resumed) + " files\n";
  return printable(text + tally_of(audit) + "\n");
}

}  // namespace certipack::audit
