#include "tasks/audit/audit.hpp"

#include <algorithm>
#include <charconv>
#include <set>

#include "core/parallel.hpp"
#include "tasks/audit/pairing.hpp"

namespace certipack::audit {
namespace {

struct Task {
  Job job;
  Finding finding;
  bool is_resumed = false;
};

/// First every file is read alone, which shows the instances. Then the solutions that need one are paired.
class Auditor {
 public:
  Auditor(std::vector<Job> jobs, const Settings& settings, Journal& journal, const Staffing& staffing)
      : settings_(settings), journal_(journal), staffing_(staffing) {
    const Shard shard = staffing.shard.value_or(Shard());
    for (std::size_t index = 0; index < jobs.size(); ++index)
      (index % shard.count == shard.index ? tasks_ : of_other_shards_).push_back({std::move(jobs[index])});
  }

  std::vector<Task> run() {
    std::vector<Task*> waiting;
    for (Task& task : tasks_) waiting.push_back(&task);
    run_all(waiting);
    std::erase_if(waiting, [](const Task* task) { return !task->finding.wants_instance_named; });
    if (!waiting.empty()) run_all(paired(waiting, instances()));
    return std::move(tasks_);
  }

 private:
  bool is_interrupted() const { return settings_.interrupted != nullptr && *settings_.interrupted; }

  std::string stamp_of(const Task& task) const { return Journal::stamp_of(task.job, settings_.listed_violations); }

  void finish(Task& task, Finding finding) const {
    task.finding = std::move(finding);
    if (!task.finding.wants_instance_named && staffing_.progress) staffing_.progress(tasks_.size());
  }

  std::vector<InstanceFile> instances() {
    parallel_for(of_other_shards_.size(), settings_.threads, [&](std::size_t index, unsigned) {
      Task& task = of_other_shards_[index];
      if (is_interrupted()) return;
      const auto earlier = journal_.find(stamp_of(task));
      task.finding.is_instance_named = earlier ? earlier->is_instance_named : instance_name_in(task.job);
    });
    std::vector<InstanceFile> found;
    for (const std::vector<Task>* tasks : {&tasks_, &of_other_shards_}) {
      for (const Task& task : *tasks) {
        if (task.finding.is_instance_named) found.push_back({task.job.solution, *task.finding.is_instance_named});
      }
    }
    return found;
  }

  /// Those for which an instance is found.
  std::vector<Task*> paired(std::vector<Task*> tasks, std::span<const InstanceFile> instances) const {
    for (Task* task : tasks) {
      try {
        task->job.instance = instance_for(task->job.solution, *task->finding.wants_instance_named, instances);
      } catch (const InputError& error) {
        finish(*task, {{failure_record(task->job, ExitStatus::error, error.what())}});
      }
    }
    std::erase_if(tasks, [](const Task* task) { return task->job.instance.empty(); });
    return tasks;
  }

  void run_all(const std::vector<Task*>& tasks) {
    std::vector<std::pair<Task*, std::string>> open;
    std::vector<Job> jobs;
    for (Task* task : tasks) {
      std::string stamp = stamp_of(*task);
      if (auto earlier = settings_.keep_answers ? std::nullopt : journal_.find(stamp)) {
        task->is_resumed = !earlier->records.empty();
        finish(*task, std::move(*earlier));
      } else {
        open.emplace_back(task, std::move(stamp));
        jobs.push_back(task->job);
      }
    }
    const auto done = [&](std::size_t index, Finding finding) {
      const auto is_settled = [](const Record& record) { return record.status() < ExitStatus::error; };
      if (std::ranges::all_of(finding.records, is_settled)) journal_.add(open.at(index).second, finding);
      finish(*open.at(index).first, std::move(finding));
    };
    staffing_.runner ? staffing_.runner(jobs, done) : run_here(jobs, done);
    if (is_interrupted()) throw Undecided("the audit was interrupted");
  }

  void run_here(std::span<Job> jobs, const std::function<void(std::size_t, Finding)>& done) const {
    const bool is_few = jobs.size() < thread_count(settings_.threads);
    parallel_for(jobs.size(), is_few ? 1 : settings_.threads, [&](std::size_t index, unsigned) {
      jobs[index].read.threads = is_few ? settings_.threads : 1;
      if (!is_interrupted()) done(index, examine(jobs[index], settings_));
    });
  }

  const Settings& settings_;
  Journal& journal_;
  const Staffing& staffing_;
  std::vector<Task> tasks_;
  std::vector<Task> of_other_shards_;
};

}  // namespace

Shard Shard::from(std::string_view text) {
  const auto read = [](std::string_view digits, std::size_t& value) {
    const auto [end, error] = std::from_chars(digits.begin(), digits.end(), value);
    return error == std::errc() && end == digits.end();
  };
  const std::size_t slash = text.find('/');
  Shard shard;
  if (slash != std::string_view::npos && read(text.substr(0, slash), shard.index) &&
      read(text.substr(slash + 1), shard.count) && shard.index < shard.count) {
    return shard;
  }
  throw InputError("--shard is K/N with K from 0 to N - 1, not " + in_quotes(text));
}

ExitStatus Audit::status() const {
  ExitStatus worst = ExitStatus::yes;
  for (const Record& record : records) worst = std::max(worst, record.status());
  return worst;
}

std::size_t Audit::count(std::string_view verdict) const {
  return std::ranges::count(records, verdict, &Record::verdict);
}

Audit run(Plan plan, const Settings& settings, Journal& journal, const Staffing& staffing) {
  std::vector<Task> tasks = Auditor(std::move(plan.jobs), settings, journal, staffing).run();
  std::set<std::string> used_instances;
  for (const Task& task : tasks) used_instances.insert(task.job.instance);
  Audit audit{.skipped = std::move(plan.skipped)};
  for (auto& [job, finding, is_resumed] : tasks) {
    // Another shard may have the solutions.
    if (finding.is_instance_named && !used_instances.contains(job.solution) && !staffing.shard)
      audit.skipped.push_back({job.solution, "an instance for which no solution was found"});
    audit.jobs.insert(audit.jobs.end(), finding.records.size(), job);
    std::ranges::move(finding.records, std::back_inserter(audit.records));
    std::ranges::move(finding.answers, std::back_inserter(audit.answers));
    audit.resumed += is_resumed ? 1 : 0;
  }
  mark_best(audit.records);
  return audit;
}

}  // namespace certipack::audit
