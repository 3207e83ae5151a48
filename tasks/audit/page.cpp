#include "tasks/audit/page.hpp"

#include <algorithm>

#include "core/io/text.hpp"
#include "core/numbers/spelling.hpp"
#include "tasks/audit/tables.hpp"
#include "tasks/picture/markup.hpp"

namespace certipack::audit {
namespace {

constexpr std::string_view page_style =
#include "page.css.inc"
    ;
constexpr std::string_view page_script =
#include "page.js.inc"
    ;

/// The page sorts by ranks, because objectives can differ past a double's digits.
class Ranks {
 public:
  Ranks(const Audit& audit, std::optional<Number> Record::*member) {
    for (const Record& record : audit.records) {
      if (record.*member) sorted_.push_back(*(record.*member));
    }
    std::ranges::sort(sorted_);
  }
  std::size_t of(const std::optional<Number>& value) const {
    return value ? 1 + std::ranges::lower_bound(sorted_, *value) - sorted_.begin() : 0;
  }

 private:
  std::vector<Number> sorted_;
};

std::string cell(const std::string& text, const std::string& attributes = "") {
  return "<td" + attributes + ">" + xml_escaped(text) + "</td>";
}

std::string number_cell(const std::string& text, std::size_t rank, const std::string& exact = "") {
  return cell(text, " class=\"number\"" + attribute("data-rank", std::to_string(rank)) +
                        (exact.empty() ? "" : attribute("title", exact)));
}

std::string table(const std::string& id, const std::vector<std::string>& columns, const std::string& rows) {
  std::string html = "<table" + attribute("id", id) + "><thead><tr>";
  for (const std::string& column : columns) html += "<th scope=\"col\"><button>" + column + "</button></th>";
  return html + "</tr></thead><tbody>\n" + rows + "</tbody></table>\n";
}

std::string name_of(const Record& record) {
  return record.solution + (record.label.empty() ? "" : " (" + record.label + ")");
}

/// The length of the folder that all solutions are in, which the tables leave out.
std::size_t common_folder(const Audit& audit) {
  std::string_view common = audit.records[0].solution;
  for (const Record& record : audit.records)
    common = common.substr(0, std::ranges::mismatch(common, record.solution).in1 - common.begin());
  return common.rfind('/') + 1;
}

std::string details_of(const Record& record, const std::string& picture) {
  std::string html = "<h2>" + xml_escaped(name_of(record)) + "</h2>";
  const auto add = [&](const std::string& label, const std::string& text) {
    if (!text.empty()) html += "<p><b>" + label + "</b> " + xml_escaped(text) + "</p>";
  };
  add("Instance:", record.instance);
  add("Objective:", record.objective);
  if (picture.empty()) add(record.verdict + ":", record.message);
  add("Unchecked:", joined(record.unchecked, ", "));
  for (const std::string& warning : record.warnings) add("Warning:", warning);
  if (picture.empty()) {
    return record.status() >= ExitStatus::error ? html
                                                : html + "<p>For its picture, run <code>certipack draw</code>.</p>";
  }
  return html + "<nav></nav>" + picture;
}

}  // namespace

std::string html_page(const Audit& audit, std::span<const std::string> pictures) {
  const Ranks objectives(audit, &Record::value);
  const Ranks depths(audit, &Record::depth);
  const std::size_t folder = common_folder(audit);
  std::string results;
  std::string best;
  std::string details;
  for (std::size_t index = 0; index < audit.records.size(); ++index) {
    const Record& record = audit.records[index];
    const std::string id = "record" + std::to_string(index);
    const std::string row = "<tr tabindex=\"0\"" + attribute("data-record", id) + ">";
    const std::string objective = number_cell(record.value ? spell_roughly(*record.value, 16) : "",
                                              objectives.of(record.value), record.objective);
    const std::string caveat = record.unchecked.empty() && record.warnings.empty() ? "" : "*";
    results += row + cell(name_of(record).substr(folder)) + cell(record.instance_name) +
               cell(record.verdict + caveat, attribute("class", record.verdict)) + objective +
               number_cell(record.violation_count > 0 ? std::to_string(record.violation_count) : "",
                           record.violation_count, joined(record.kinds, ", ")) +
               number_cell(record.depth ? spell_roughly(*record.depth) : "", depths.of(record.depth)) + "</tr>\n";
    if (record.is_best)
      best += row + cell(record.instance_name) + cell(record.goal) + objective +
              cell(name_of(record).substr(folder) + caveat) + "</tr>\n";
    details += "<template" + attribute("id", id) + ">" + details_of(record, pictures[index]) + "</template>\n";
  }
  std::string skipped;
  for (const auto& [file, reason] : audit.skipped) skipped += "<tr>" + cell(file) + cell(reason) + "</tr>\n";
  return "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">"
         "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">"
         "<meta http-equiv=\"Content-Security-Policy\" "
         "content=\"default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">"
         "<title>certipack audit</title><style>" +
         std::string(page_style) + "</style></head><body><main><h1>certipack audit</h1><p id=\"tally\">" +
         tally_of(audit) +
         "</p><h2>Results</h2><p><input id=\"filter\" type=\"search\" placeholder=\"Filter\" "
         "aria-label=\"Filter\"> "
         "Choose a row for its picture. * marks warnings or unchecked constraints.</p>" +
         table("results", {"Solution", "Instance", "Verdict", "Objective", "Violations", "Depth"}, results) +
         "<h2>Best valid result per instance</h2>" +
         table("best", {"Instance", "Goal", "Objective", "Solution"}, best) +
         (skipped.empty() ? "" : "<h2>Skipped files</h2>" + table("skipped", {"File", "Reason"}, skipped)) +
         "</main><aside id=\"details\"></aside>\n" + details + "<script>" + std::string(page_script) +
         "</script></body></html>\n";
}

}  // namespace certipack::audit
