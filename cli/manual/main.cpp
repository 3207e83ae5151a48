// Run by the build: writes the man page and the shell completions into a folder.

#include <iostream>

#include "cli/manual/manual.hpp"
#include "core/io/atomic_file.hpp"

int main(int count, char** words) {
  using namespace certipack;
  try {
    const std::string folder = count == 2 ? words[1] : ".";
    write_file(folder + "/certipack.1", manual::man_page());
    write_file(folder + "/certipack.bash", manual::bash_completion());
    write_file(folder + "/_certipack", manual::zsh_completion());
    write_file(folder + "/certipack.fish", manual::fish_completion());
  } catch (const std::exception& error) {
    std::cerr << error.what() << "\n";
    return 1;
  }
}
