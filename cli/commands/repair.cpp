#include "cli/search.hpp"

namespace certipack {

extern const Command repair_command = {
    .name = "repair",
    .summary = "Turn a nearly valid packing into a valid one, losing as little as possible",
    .operands = "[INSTANCE] SOLUTION",
    .most_files = 2,
    .groups = Command::reading | Command::writing | Command::certificate | Command::repairing,
    .options = {{"--seed", "N", "Changes nothing: a repair makes no random choice"}},
    .run = [](const Arguments& arguments) { return run_search(tasks::repair, arguments); }};

}  // namespace certipack
