#include "bindings.hpp"
#include "tasks/audit/order.hpp"
#include "tasks/audit/tables.hpp"
#include "tasks/options.hpp"
#include "tasks/report.hpp"

namespace certipack::python {
namespace {

using namespace nb::literals;
using Fields = std::vector<nb::bytes>;

constexpr unsigned groups = tasks::Option::reading | tasks::Option::violations;

std::vector<std::string> strings_of(const Fields& fields) {
  std::vector<std::string> strings;
  for (const nb::bytes& field : fields) strings.push_back(string_of(field));
  return strings;
}

/// `scatter` takes a list of jobs, and yields the position and the finding of each.
audit::Runner runner_of(nb::handle scatter) {
  return [scatter](std::span<const audit::Job> jobs, const std::function<void(std::size_t, audit::Finding)>& done) {
    const nb::gil_scoped_acquire gil;
    std::vector<Fields> fields(jobs.size());
    for (std::size_t index = 0; index < jobs.size(); ++index)
      std::ranges::transform(jobs[index].fields(), std::back_inserter(fields[index]), bytes_of);
    for (const nb::handle pair : scatter(fields)) {
      const auto text = nb::cast<std::string>(pair[1]);
      done(nb::cast<std::size_t>(pair[0]), audit::Finding::from(JsonDocument("a finding", text).root()));
    }
  };
}

nb::tuple carry_out(const Fields& paths, const nb::bytes& instance, const nb::bytes& output,
                    const nb::dict& options, nb::handle scatter, const Stop* stop) {
  audit::Order order{strings_of(paths), string_of(instance), string_of(output)};
  if (!scatter.is_none()) order.staffing.runner = runner_of(scatter);
  const tasks::Request request = request_of(options, groups, stop);
  const audit::Audit result = without_gil([&] { return audit::carry_out(order, request); });
  return nb::make_tuple(audit::json_summary(result), valid_utf8(audit::text_summary(result)));
}

std::string examine(const Fields& fields, const nb::dict& options) {
  audit::Job job = audit::Job::from(strings_of(fields));
  job.read.threads = 1;
  const tasks::Request request = request_of(options, groups, nullptr);
  return without_gil([&] {
    return audit::examine(job, {1, request.time_limit.value_or(Deadline::never), request.listed_violations}).json();
  });
}

std::string unknown_finding(const Fields& fields, const std::string& message) {
  return audit::Finding{{failure_record(audit::Job::from(strings_of(fields)), ExitStatus::unknown, message)}}
      .json();
}

}  // namespace

void bind_audit(nb::module_& module) {
  module.def("audit", carry_out, "paths"_a, "instance"_a, "output"_a, "options"_a, "scatter"_a.none(),
             "stop"_a.none());
  module.def("examine", examine);
  module.def("unknown_finding", unknown_finding);
}

}  // namespace certipack::python
