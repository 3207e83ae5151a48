// The differential campaign; docs/differential.md describes it.

#include <charconv>
#include <iostream>
#include <mutex>

#include "core/parallel.hpp"
#include "tests/differential/counts.hpp"

namespace certipack::differential {
namespace {

constexpr std::string_view usage =
    "usage: certipack-differential [--seed S] [--rounds R] [--check-every K] [--threads T]\n"
    "       certipack-differential [--seed S] --case N\n";

struct Options {
  std::uint64_t seed = 1;
  std::uint64_t rounds = 1;
  std::uint64_t check_every = 1;  ///< of the rounds
  std::uint64_t threads = 1;
  std::optional<std::uint64_t> only;
};

std::optional<Options> options_from(const std::vector<std::string_view>& words) {
  Options options;
  for (std::size_t i = 0; i < words.size(); i += 2) {
    std::uint64_t* value = words[i] == "--seed"          ? &options.seed
                           : words[i] == "--rounds"      ? &options.rounds
                           : words[i] == "--check-every" ? &options.check_every
                           : words[i] == "--threads"     ? &options.threads
                           : words[i] == "--case"        ? &options.only.emplace()
                                                         : nullptr;
    if (value == nullptr || i + 1 == words.size()) return std::nullopt;
    const std::string_view digits = words[i + 1];
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), *value);
    if (error != std::errc() || end != digits.data() + digits.size()) return std::nullopt;
  }
  return options.rounds > 0 && options.check_every > 0 && options.threads <= 1024 ? std::optional(options)
                                                                                  : std::nullopt;
}

/// A file that `certipack certify` takes, since the native format allows comments.
void print_case(const Options& options, std::uint64_t number, const Case& sample) {
  constexpr std::array relations = {"overlapping", "too close", "touching", "apart"};
  std::cout << "// --seed " << options.seed << " --case " << number << ": " << name_of(sample.cell)
            << "\n// The oracle says: " << relations[index_of(sample.expected)] << "\n"
            << (sample.cell.tier == Tier::binary64 ? "// Read with --numbers binary64\n" : "") << sample.text
            << std::flush;
}

int status_of(const Counts& counts) { return counts.disagreements > 0 ? 1 : counts.unknown > 0 ? 3 : 0; }

int replay(const Options& options, std::uint64_t number) {
  const Case sample = make_case(options.seed, number);
  print_case(options, number, sample);
  const Finding finding = try_case(sample, true);
  std::cout << "// " << (finding.message.empty() ? "The certifier agrees." : finding.message) << "\n";
  Summary summary;
  summary.add(sample, true, finding);
  return status_of(summary.total());
}

int run(const Options& options) {
  const std::uint64_t round = all_cells().size();
  Summary summary;
  std::mutex mutex;
  parallel_for(options.rounds * round, static_cast<unsigned>(options.threads), [&](std::size_t number, unsigned) {
    const Case sample = make_case(options.seed, number);
    const bool in_full = number / round % options.check_every == 0;
    const Finding finding = try_case(sample, in_full);
    const std::lock_guard lock(mutex);
    summary.add(sample, in_full, finding);
    if (summary.total().cases % 50'000 == 0) std::cerr << summary.total().cases << " cases\n";
    if (finding.kind == Finding::Kind::agreement) return;
    print_case(options, number, sample);
    std::cout << "// " << finding.message << "\n\n" << std::flush;
  });
  summary.print(std::cout);
  return status_of(summary.total());
}

}  // namespace
}  // namespace certipack::differential

int main(int count, char** words) try {
  using namespace certipack::differential;
  if (const auto options = options_from({words + 1, words + count}))
    return options->only ? replay(*options, *options->only) : run(*options);
  std::cerr << usage;
  return 2;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
