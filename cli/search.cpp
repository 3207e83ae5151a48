#include "cli/search.hpp"

#include <unistd.h>

#include <iostream>
#include <mutex>

#include "cli/output.hpp"
#include "cli/process.hpp"
#include "core/formats/load.hpp"
#include "tasks/writing.hpp"

namespace certipack {
namespace {

/// Everything on a terminal; in a log, a line every few seconds at most.
void show_progress(const std::string& news) {
  constexpr double pause = 2;
  static std::mutex mutex;
  static Deadline next_line(pause);
  const std::lock_guard lock(mutex);
  if (isatty(STDERR_FILENO) == 0 && !next_line.passed()) return;
  next_line = Deadline(pause);
  std::cerr << news + "\n";
}

}  // namespace

ExitStatus run_search(tasks::Task task, Arguments arguments) {
  Document document = load(arguments.files, arguments.read);
  arguments.to = tasks::output_format(arguments.to, &document).name;
  arguments.interrupted = catch_interrupt();
  arguments.progress = show_progress;
  std::vector<Answer> answers = task(std::move(document), arguments);
  return deliver(answers, arguments);
}

}  // namespace certipack
