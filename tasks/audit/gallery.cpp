#include "tasks/audit/gallery.hpp"

#include <algorithm>

#include "certify/certify.hpp"
#include "core/parallel.hpp"
#include "tasks/picture/picture.hpp"

namespace certipack::audit {
namespace {

constexpr std::size_t most_bytes = 40'000'000;
constexpr std::size_t most_placements = 3000;
/// Files are drawn in rounds of a fixed size, so that the page does not depend on the threads.
constexpr std::size_t files_per_round = 16;

int urgency(const Record& record) { return record.verdict == "invalid" ? 0 : record.is_best ? 1 : 2; }

/// The records of one job, which are adjacent, that have this urgency.
std::vector<std::vector<std::size_t>> by_file(const Audit& audit, int wanted) {
  std::vector<std::vector<std::size_t>> files;
  bool is_open = false;
  for (std::size_t index = 0; index < audit.records.size(); ++index) {
    const Record& record = audit.records[index];
    if (record.index == 0 || audit.jobs[index].read.index) is_open = false;
    if (record.status() >= ExitStatus::error || urgency(record) != wanted) continue;
    if (!std::exchange(is_open, true)) files.emplace_back();
    files.back().push_back(index);
  }
  return files;
}

void draw_file(const Audit& audit, const std::vector<std::size_t>& indices, const Settings& settings,
               std::vector<std::string>& pictures) {
  const Job& job = audit.jobs[indices[0]];
  const Deadline deadline(settings.seconds_per_file, settings.interrupted);
  try {
    const Document document = load_job(job);
    for (const std::size_t index : indices) {
      const Record& record = audit.records[index];
      const Answer answer =
          judge(document.packings.at(job.read.index ? 0 : record.index), {1, deadline, settings.listed_violations});
      const bool is_unchanged =
          name_of(answer.verdict) == record.verdict && answer.objective_text().value_or("") == record.objective;
      if (is_unchanged) pictures[index] = draw({&answer, 1}, {760, most_placements, "r" + std::to_string(index)});
    }
  } catch (const std::exception&) {
    return;  // The file has changed since. Its results stand, without pictures.
  }
}

}  // namespace

std::vector<std::string> pictures_of(const Audit& audit, const Settings& settings) {
  std::vector<std::vector<std::size_t>> files;
  for (const int wanted : {0, 1, 2}) std::ranges::move(by_file(audit, wanted), std::back_inserter(files));
  std::vector<std::string> pictures(audit.records.size());
  std::size_t bytes = 0;
  for (std::size_t first = 0; first < files.size() && bytes < most_bytes; first += files_per_round) {
    const auto round = std::span(files).subspan(first, std::min(files_per_round, files.size() - first));
    parallel_for(round.size(), settings.threads,
                 [&](std::size_t file, unsigned) { draw_file(audit, round[file], settings, pictures); });
    for (const auto& file : round) {
      for (const std::size_t index : file) {
        bytes += pictures[index].size();
        if (bytes > most_bytes) pictures[index] = {};
      }
    }
  }
  return pictures;
}

}  // namespace certipack::audit
