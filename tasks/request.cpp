#include "tasks/request.hpp"

#include "core/numbers/expression.hpp"

namespace certipack::tasks {
namespace {

std::optional<Number> number_if_given(const std::string& text) {
  FieldTower tower;
  return text.empty() ? std::nullopt : std::optional(parse_expression(text, NumberMode::decimal, tower));
}

}  // namespace

CertifyOptions Request::certify_options() const {
  return {threads, Deadline(time_limit.value_or(Deadline::never), interrupted), listed_violations};
}

SearchOptions Request::search_options(double default_seconds) const {
  if (!constants.empty() && algorithm.empty()) throw InputError("--constants needs --algorithm");
  if (!delta.empty() && !algorithm.starts_with("convex-augmented"))
    throw InputError("--delta needs --algorithm convex-augmented or convex-augmented-optimal");
  SearchOptions options;
  // A budget of iterations is meant to be repeatable, so no clock cuts it short unless one is asked for.
  options.deadline = Deadline(time_limit.value_or(iterations ? Deadline::never : default_seconds), interrupted);
  options.threads = threads;
  options.seed = seed;
  options.iterations = iterations;
  options.algorithm = algorithm;
  options.epsilon = number_if_given(epsilon);
  options.delta = number_if_given(delta);
  options.k = k;
  options.constants = constants;
  if (progress) options.progress = progress;
  return options;
}

}  // namespace certipack::tasks
