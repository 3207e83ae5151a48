#include "core/numbers/expression.hpp"
#include "tasks/check.hpp"
#include "tasks/options.hpp"

#include "access.hpp"

namespace certipack {
inline namespace v1 {
namespace {

tasks::Request request_of(const Options& options) {
  if (options.time_limit && !(*options.time_limit >= 0))
    throw InputError("time_limit is a number of seconds from 0");
  tasks::Request request{.read = {.format = options.format,
                                  .index = options.index,
                                  .container = options.container,
                                  .radius = options.radius,
                                  .columns = options.columns,
                                  .spacing = options.spacing,
                                  .margin = options.margin},
                         .to = options.to,
                         .time_limit = options.time_limit,
                         .listed_violations = std::max<std::size_t>(options.max_violations, 1),
                         .seed = options.seed,
                         .iterations = options.iterations,
                         .algorithm = options.algorithm,
                         .epsilon = options.epsilon,
                         .delta = options.delta,
                         .constants = options.constants,
                         .k = options.k,
                         .drop = options.drop,
                         .interrupted = options.interrupt,
                         .progress = options.progress};
  for (const auto& [name, text] : {std::pair("--numbers", options.numbers),
                                   {"--goal", options.goal},
                                   {"--threads", std::to_string(options.threads)}}) {
    if (!text.empty()) tasks::option_named(name)->set(request, text);
  }
  return request;
}

Result run(tasks::Task task, std::initializer_list<Input> inputs, const Options& options) {
  return Access::guarded([&] {
    std::vector<tasks::Input> inside;
    for (const Input& input : inputs) inside.push_back(Access::inside(input));
    return Access::result({task, inside, request_of(options)});
  });
}

Options without_algorithm(Options options) {
  options.algorithm = options.epsilon = options.delta = options.constants = "";
  options.k.reset();
  return options;
}

std::optional<Value> value_stated(const std::optional<std::string>& text) {
  FieldTower tower;
  return text ? std::optional(Access::value(parse_expression(*text, NumberMode::decimal, tower))) : std::nullopt;
}

}  // namespace

std::string version() { return CERTIPACK_VERSION; }

Result certify(const Input& solution, const Options& options) { return run(tasks::certify, {solution}, options); }
Result certify(const Input& instance, const Input& solution, const Options& options) {
  return run(tasks::certify, {instance, solution}, options);
}

Result solve(const Input& instance, const Options& options) { return run(tasks::solve, {instance}, options); }
Result decide(const Input& instance, const Options& options) {
  return run(tasks::decide, {instance}, without_algorithm(options));
}

Result repair(const Input& solution, const Options& options) {
  return run(tasks::repair, {solution}, without_algorithm(options));
}
Result repair(const Input& instance, const Input& solution, const Options& options) {
  return run(tasks::repair, {instance, solution}, without_algorithm(options));
}

Result exactify(const Input& solution, const Options& options) {
  return run(tasks::exactify, {solution}, without_algorithm(options));
}
Result exactify(const Input& instance, const Input& solution, const Options& options) {
  return run(tasks::exactify, {instance, solution}, without_algorithm(options));
}

std::vector<Claim> check(const Input& certificate, const std::optional<Input>& instance,
                         const std::optional<Input>& solution, const Options& options) {
  using Status = proofs::Outcome::Status;
  return Access::guarded([&] {
    const proofs::Outcome outcome =
        tasks::check(Access::inside(certificate), instance ? &Access::inside(*instance) : nullptr,
                     solution ? &Access::inside(*solution) : nullptr, request_of(options));
    if (outcome.status == Status::unreadable) throw InputError(outcome.message);
    if (outcome.status == Status::gave_up) throw Undecided(outcome.message);
    if (outcome.status != Status::proved) throw Rejected(outcome.message);
    std::vector<Claim> claims;
    for (const proofs::Proved& part : outcome.parts)
      claims.push_back({part.verdict, value_stated(part.objective), value_stated(part.bound), part.optimal});
    return claims;
  });
}

}  // namespace v1
}  // namespace certipack
