#include "tasks/audit/record.hpp"

#include <filesystem>
#include <map>
#include <sstream>

#include "core/formats/native/native.hpp"
#include "core/io/text.hpp"
#include "core/numbers/expression.hpp"
#include "tasks/report.hpp"

namespace certipack::audit {
namespace {

/// Not by name: a solution that embeds an easier instance under the same name must not compete.
std::string key_of(const Instance& instance) {
  auto nameless = std::make_shared<Instance>(instance);
  nameless->name.clear();
  const Packing packing{nameless};
  std::vector<std::string> lost;
  std::ostringstream key;
  key << std::hex << std::hash<std::string>()(native::write({&packing, 1}, lost));
  return key.str();
}

void begin_record(JsonWriter& out, const Job& job, std::size_t index) {
  out.begin_object().key("solution").string(job.solution).key("instance");
  job.instance.empty() ? out.null() : out.string(job.instance);
  out.key("index").integer(job.read.index.value_or(index));
}

}  // namespace

Record::Record(std::string line) : json(std::move(line)) {
  const JsonDocument document("a record", json);
  const Json root = document.root();
  const auto text = [&](std::string_view key) { return root.has(key) ? root.at(key).string() : ""; };
  const auto list = [&](std::string_view key) {
    return root.has(key) ? root.at(key).elements() : std::vector<Json>();
  };
  solution = root.at("solution").string();
  verdict = root.at("verdict").string();
  index = root.at("index").integer(0);
  instance = text("instance");
  label = text("label");
  instance_name = text("instance_name");
  instance_key = text("instance_key");
  message = text("message");
  goal = text("goal");
  objective = text("objective");
  if (FieldTower tower; !objective.empty()) value = parse_expression(objective, NumberMode::decimal, tower);
  if (!is_any(verdict, {"valid", "invalid", "error", "unknown"}) || (value && !goal_named(goal)))
    root.fail("the verdict or the goal is unknown");
  if (const auto count = root.find("violation_count")) violation_count = count->integer(0);
  for (const Json violation : list("violations")) {
    add_note(kinds, violation.at("kind").string());
    if (message.empty()) message = violation.at("message").string();
    if (const auto own = violation.find("depth"))
      depth = std::max(depth.value_or(0), own->number(NumberMode::decimal));
  }
  for (const Json name : list("unchecked")) unchecked.push_back(name.string());
  for (const Json warning : list("warnings")) warnings.push_back(warning.string());
}

ExitStatus Record::status() const {
  if (verdict == "valid") return ExitStatus::yes;
  return verdict == "invalid" ? ExitStatus::no : verdict == "error" ? ExitStatus::error : ExitStatus::unknown;
}

std::vector<Record> records_of(const Job& job, std::span<const Answer> answers) {
  std::vector<Record> records;
  std::string key;
  for (std::size_t index = 0; index < answers.size(); ++index) {
    const auto& instance = answers[index].packing.instance;
    if (index == 0 || instance != answers[index - 1].packing.instance) key = key_of(*instance);
    JsonWriter out;
    begin_record(out, job, index);
    out.key("instance_name")
        .string(instance->name.empty() ? std::filesystem::path(instance->file).filename().string()
                                       : instance->name);
    write_report_members(out.key("instance_key").string(key), answers[index]);
    records.emplace_back(out.end().text());
  }
  return records;
}

Record failure_record(const Job& job, ExitStatus status, const std::string& message) {
  JsonWriter out;
  begin_record(out, job, 0);
  out.key("verdict").string(status == ExitStatus::unknown ? "unknown" : "error").key("message").string(message);
  return Record(out.key("objective").null().key("bound").null().end().text());
}

void mark_best(std::span<Record> records) {
  std::map<std::string, Record*> best;
  for (Record& record : records) {
    if (record.verdict != "valid" || !record.value) continue;
    Record*& leader = best[record.instance_key];
    const bool minimised = is_minimised(goal_named(record.goal).value());
    if (leader == nullptr || (minimised ? *record.value < *leader->value : *record.value > *leader->value))
      leader = &record;
  }
  for (const auto& [key, record] : best) record->is_best = true;
}

}  // namespace certipack::audit
