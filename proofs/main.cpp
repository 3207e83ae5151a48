// certipack-check: exits 0 if the certificate proves its claim, 1 if not, 2 if it cannot be read, 3 at a limit.

#include <gmp.h>

#include <cstdlib>
#include <fstream>
#include <iostream>

#include "check.hpp"

namespace {

using certipack::proofs::Outcome;

// A build by hand has no release number.
#ifdef CERTIPACK_VERSION
constexpr const char* name = "certipack-check " CERTIPACK_VERSION;
#else
constexpr const char* name = "certipack-check";
#endif

/// GMP cannot recover from a failed allocation, and would abort.
void* or_give_up(void* memory) {
  if (memory != nullptr) return memory;
  std::cerr << "unknown: out of memory\n";
  std::_Exit(3);
}

int run(const std::vector<std::string>& arguments) {
  constexpr const char* usage = "usage: certipack-check [--json] CERTIFICATE";
  std::vector<std::string> files = arguments;
  const bool as_json = std::erase(files, "--json") > 0;
  if (files.size() == 1 && (files[0] == "--help" || files[0] == "-h")) {
    std::cout << usage
              << "\n       certipack-check --version\nExit status: 0 proved, 1 rejected, 2 unreadable, 3 a limit "
                 "was reached.\n";
    return 0;
  }
  if (files.size() == 1 && files[0] == "--version") {
    std::cout << name << " (certificate format 1)\n";
    return 0;
  }
  Outcome outcome{Outcome::Status::unreadable, usage, {}};
  if (files.size() == 1) {
    std::ifstream file(files[0], std::ios::binary);
    outcome.message = "cannot be opened";
    if (file) outcome = certipack::proofs::check(file);
    outcome.message = files[0] + ": " + outcome.message;
  }
  std::ostream& output = as_json || outcome.status == Outcome::Status::proved ? std::cout : std::cerr;
  output << describe(outcome, as_json) << std::flush;
  return output ? static_cast<int>(outcome.status) : 2;
}

}  // namespace

int main(int count, char** arguments) {
  mp_set_memory_functions(
      [](std::size_t size) { return or_give_up(std::malloc(size)); },
      [](void* old, std::size_t, std::size_t size) { return or_give_up(std::realloc(old, size)); }, nullptr);
  try {
    return run({arguments + 1, arguments + count});
  } catch (const std::exception& error) {
    std::cerr << "fault: " << error.what() << "\n";
    return 4;
  }
}
