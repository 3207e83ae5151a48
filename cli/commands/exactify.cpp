#include "cli/search.hpp"

namespace certipack {

extern const Command exactify_command = {
    .name = "exactify",
    .summary = "Recover the algebraic packing that the digits approximate",
    .operands = "[INSTANCE] SOLUTION",
    .most_files = 2,
    .groups = Command::reading | Command::writing | Command::certificate,
    .run = [](const Arguments& arguments) { return run_search(tasks::exactify, arguments); }};

}  // namespace certipack
