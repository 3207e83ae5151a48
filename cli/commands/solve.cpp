#include "cli/search.hpp"

namespace certipack {

extern const Command solve_command = {
    .name = "solve",
    .summary = "Find a packing, certify it, and bound the optimum",
    .operands = "INSTANCE",
    .groups = Command::reading | Command::writing | Command::certificate | Command::search | Command::solving,
    .run = [](const Arguments& arguments) { return run_search(tasks::solve, arguments); }};

}  // namespace certipack
