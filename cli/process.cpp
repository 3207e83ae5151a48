#include "cli/process.hpp"

#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <bit>
#include <csignal>
#include <cstdlib>
#include <iostream>

#include "core/numbers/flint.hpp"
#include "tasks/report.hpp"

namespace certipack {
namespace {

bool reports_json = false;
std::atomic<bool> interrupted = false;

void* or_give_up(void* memory) {
  if (memory != nullptr) return memory;
  const std::string_view text =
      reports_json ? R"({"verdict": "unknown", "objective": null, "bound": null, "message": "out of memory"})"
                     "\n"
                   : "unknown: out of memory\n";
  [[maybe_unused]] const auto written =
      write(reports_json ? STDOUT_FILENO : STDERR_FILENO, text.data(), text.size());
  std::_Exit(static_cast<int>(ExitStatus::unknown));
}

void* allocate(std::size_t size) { return or_give_up(std::malloc(std::max<std::size_t>(size, 1))); }
void* reallocate(void* old, std::size_t size) {
  return or_give_up(std::realloc(old, std::max<std::size_t>(size, 1)));
}

/// Page faults are a quarter of a short run. One large block, marked for huge pages and freed at once, becomes the
/// heap that later allocations are cut from. It is only address space, so it is not taken where that is limited.
void prefer_huge_pages() {
#ifdef __GLIBC__
  constexpr std::size_t size = std::size_t{1} << 30;
  constexpr std::size_t huge_page = std::size_t{1} << 21;
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    if (rlimit limit{}; getrlimit(resource, &limit) != 0 || limit.rlim_cur != RLIM_INFINITY) return;
  }
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, INT32_MAX);
  char* block = static_cast<char*>(std::malloc(size));
  if (block != nullptr)
    madvise(block + huge_page - std::bit_cast<std::uintptr_t>(block) % huge_page, size - huge_page, MADV_HUGEPAGE);
  std::free(block);
#endif
}

}  // namespace

void prepare_process(bool json) {
  reports_json = json;
  prefer_huge_pages();
  mp_set_memory_functions(
      allocate, [](void* old, std::size_t, std::size_t size) { return reallocate(old, size); }, nullptr);
  __flint_set_memory_functions(
      allocate,
      [](std::size_t count, std::size_t size) {
        return or_give_up(std::calloc(std::max<std::size_t>(count, 1), size));
      },
      reallocate, std::free);
  // A closed pipe or a full quota is then an error of the write, and drafts are cleaned up.
  static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
}

ExitStatus report_failure(ExitStatus status, const std::string& message, bool json) {
  (json ? std::cout : std::cerr) << failure_report(status, message, json);
  return status;
}

const std::atomic<bool>* catch_interrupt() {
  static_cast<void>(std::signal(SIGINT, [](int) {
    interrupted = true;
    static_cast<void>(std::signal(SIGINT, SIG_DFL));
  }));
  return &interrupted;
}

void leave(ExitStatus status) {
  if (!std::cout.flush()) status = report_failure(ExitStatus::error, "the report cannot be written", false);
  std::_Exit(static_cast<int>(status));
}

}  // namespace certipack
