#pragma once

#include "cli/command.hpp"
#include "tasks/tasks.hpp"

namespace certipack {

/// A whole command around a task that searches: Ctrl-C ends the search, and progress goes to standard error.
ExitStatus run_search(tasks::Task task, Arguments arguments);

}  // namespace certipack
