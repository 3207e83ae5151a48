#include "tasks/audit/finding.hpp"

#include "core/formats/missing_instance.hpp"
#include "core/io/json_writer.hpp"
#include "tasks/tasks.hpp"

namespace certipack::audit {
namespace {

std::optional<std::string> instance_name_of(const Document& document, const Job& job) {
  if (job.is_from_manifest || document.packings[0].solution) return std::nullopt;
  return document.packings[0].instance->name;
}

Finding certified(const Job& job, const Settings& settings) {
  const Deadline deadline(settings.seconds_per_file, settings.interrupted);
  Document document = load_job(job);
  if (auto name = instance_name_of(document, job)) return {.is_instance_named = std::move(name)};
  std::vector<Answer> answers = tasks::judge_all(
      std::move(document), {job.read.threads, deadline, settings.listed_violations, settings.keep_answers});
  Finding finding{records_of(job, answers)};
  if (settings.keep_answers) finding.answers = std::move(answers);
  return finding;
}

}  // namespace

Finding Finding::from(Json json) {
  Finding finding;
  for (const Json record : json.at("records")) finding.records.emplace_back(record.string());
  if (const auto name = json.find("is_instance")) finding.is_instance_named = name->string();
  if (const auto name = json.find("wants_instance")) finding.wants_instance_named = name->string();
  if (finding.records.empty() && !finding.is_instance_named && !finding.wants_instance_named)
    json.fail("the finding is empty");
  return finding;
}

std::string Finding::json() const {
  JsonWriter out;
  out.begin_object().key("records").begin_array();
  for (const Record& record : records) out.string(record.json);
  out.end();
  if (is_instance_named) out.key("is_instance").string(*is_instance_named);
  if (wants_instance_named) out.key("wants_instance").string(*wants_instance_named);
  return out.end().text();
}

Finding examine(const Job& job, const Settings& settings) {
  const auto failure = [&](ExitStatus status, const std::string& message) {
    return Finding{{failure_record(job, status, message)}};
  };
  try {
    return certified(job, settings);
  } catch (const MissingInstance& missing) {
    if (!job.instance.empty() || job.is_from_manifest) return failure(ExitStatus::error, missing.what());
    return {.wants_instance_named = missing.name};
  } catch (const InputError& error) {
    return failure(ExitStatus::error, error.what());
  } catch (const Undecided& limit) {
    return failure(ExitStatus::unknown, limit.what());
  } catch (const std::bad_alloc&) {
    return failure(ExitStatus::unknown, "out of memory");
  } catch (const std::exception& fault) {
    return failure(ExitStatus::error, std::string("a fault of certipack, please report it: ") + fault.what());
  }
}

std::optional<std::string> instance_name_in(const Job& job) {
  try {
    return instance_name_of(load_job(job), job);
  } catch (const std::exception&) {
    return std::nullopt;  // whoever examines the file reports it
  }
}

}  // namespace certipack::audit
