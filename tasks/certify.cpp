#include "core/formats/load.hpp"
#include "core/parallel.hpp"
#include "tasks/tasks.hpp"

namespace certipack::tasks {

std::vector<Answer> judge_all(Document document, CertifyOptions options) {
  require_solutions(document);
  const std::size_t count = document.packings.size();
  const unsigned threads = count >= thread_count(options.threads) ? std::exchange(options.threads, 1) : 1;
  std::vector<Answer> answers(count);
  // Files list their largest packings last, and those should start first.
  parallel_for(count, threads, [&](std::size_t task, unsigned) {
    answers[count - 1 - task] = judge(std::move(document.packings[count - 1 - task]), options);
  });
  return answers;
}

std::vector<Answer> certify(Document document, const Request& request) {
  return judge_all(std::move(document), request.certify_options());
}

}  // namespace certipack::tasks
