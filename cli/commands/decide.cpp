#include "cli/search.hpp"

namespace certipack {

extern const Command decide_command = {
    .name = "decide",
    .summary = "Prove that all the balls or boxes fit, or that they cannot",
    .operands = "INSTANCE",
    .groups = Command::reading | Command::writing | Command::certificate | Command::search | Command::deciding,
    .run = [](const Arguments& arguments) { return run_search(tasks::decide, arguments); }};

}  // namespace certipack
