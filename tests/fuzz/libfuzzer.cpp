// The entry points of libFuzzer, which leaves arguments with two dashes to us: --target=NAME [--words=FILE].

#include <ctime>
#include <fstream>
#include <iostream>

#include "tests/fuzz/mutator.hpp"
#include "tests/fuzz/targets.hpp"

namespace {

const certipack::fuzz::Target* chosen_target = nullptr;
std::vector<std::string> known_words;

}  // namespace

extern "C" {

std::size_t LLVMFuzzerMutate(char* data, std::size_t size, std::size_t room);

int LLVMFuzzerInitialize(const int* count, char*** arguments) {
  for (const std::string argument : std::span(*arguments, *count)) {
    for (const auto& target : certipack::fuzz::all_targets()) {
      if (argument == "--target=" + std::string(target.name)) chosen_target = &target;
    }
    if (!argument.starts_with("--words=")) continue;
    std::ifstream file(argument.substr(argument.find('=') + 1));
    for (std::string word; std::getline(file, word);) known_words.push_back(word);
  }
  if (chosen_target != nullptr) return 0;
  for (const auto& target : certipack::fuzz::all_targets()) std::cout << "--target=" << target.name << "\n";
  std::exit(2);
}

int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  const std::clock_t start = std::clock();
  outcome_of(*chosen_target, certipack::fuzz::Input({data, size}));
  // A slow input stays out of the corpus, where its offspring would take all the time.
  return std::clock() - start > CLOCKS_PER_SEC / 20 ? -1 : 0;
}

std::size_t LLVMFuzzerCustomMutator(char* data, std::size_t size, std::size_t room, unsigned seed) {
  if (seed % 3 == 0) return LLVMFuzzerMutate(data, size, room);
  return certipack::fuzz::mutated({data, size}, known_words, seed).copy(data, room);
}
}
