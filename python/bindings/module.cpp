#include <nanobind/ndarray.h>

#include "bindings.hpp"
#include "core/io/atomic_file.hpp"
#include "core/io/json_writer.hpp"
#include "tasks/check.hpp"
#include "tasks/options.hpp"
#include "tasks/report.hpp"
#include "tasks/result.hpp"

namespace certipack::python {
namespace {

using namespace nb::literals;
using tasks::Input;
using tasks::Option;
using tasks::Result;

template <std::size_t axes>
using Floats = nb::ndarray<const double, nb::ndim<axes>, nb::device::cpu>;

void raise(const char* name, const char* message) {
  PyErr_SetString(nb::module_::import_("certipack._errors").attr(name).ptr(), valid_utf8(message).c_str());
}

void translate(const std::exception_ptr& thrown, void*) {
  try {
    std::rethrow_exception(thrown);
  } catch (const InputError& error) {
    raise("InputError", error.what());
  } catch (const Undecided& limit) {
    raise("Undecided", limit.what());
  }
}

Input table_of(const std::string& name, const Floats<2>& rows, const std::optional<Floats<1>>& radii) {
  if (radii && radii->shape(0) != rows.shape(0))
    throw InputError(name, 0, "the centres and the radii differ in number");
  const std::size_t columns = rows.shape(1) + (radii ? 1 : 0);
  std::vector<double> cells;
  cells.reserve(rows.shape(0) * columns);
  for (std::size_t row = 0; row < rows.shape(0); ++row) {
    for (std::size_t column = 0; column < rows.shape(1); ++column) cells.push_back(rows(row, column));
    if (radii) cells.push_back((*radii)(row));
  }
  return Input::table(name, cells, columns);
}

/// Locating a violation costs as much as judging a small packing.
std::vector<Answer> count_violations(Document document, const tasks::Request& request) {
  CertifyOptions options = request.certify_options();
  options.listed_violations = 0;
  return tasks::judge_all(std::move(document), options);
}

void bind_task(nb::module_& module, const char* name, tasks::Task task, unsigned groups) {
  const auto run = [task, groups](const std::vector<Input>& inputs, const nb::dict& options, const Stop* stop) {
    const tasks::Request request = request_of(options, groups | Option::reading, stop);
    return without_gil([&] { return Result(task, inputs, request); });
  };
  module.def(name, run, "inputs"_a, "options"_a, "stop"_a.none());
}

nb::tuple check(const Input& certificate, const Input* instance, const Input* solution, const nb::dict& options,
                const Stop* stop) {
  const tasks::Request request = request_of(options, Option::reading, stop);
  const proofs::Outcome outcome =
      without_gil([&] { return tasks::check(certificate, instance, solution, request); });
  return nb::make_tuple(static_cast<int>(outcome.status), valid_utf8(outcome.message), describe(outcome, true));
}

/// The numerator and the denominator, or None.
nb::object objective_of(const Result& result) {
  const Answer* answer = result.answer();
  if (answer == nullptr || !answer->judgement || !answer->judgement->objective) return nb::none();
  const auto whole = [](const mpz_class& value) {
    return nb::steal(PyLong_FromString(value.get_str(16).c_str(), nullptr, 16));
  };
  const mpq_class value = answer->judgement->objective->value.rational();
  return nb::make_tuple(whole(value.get_num()), whole(value.get_den()));
}

void bind_result(nb::module_& module) {
  const auto text = [](std::string (Result::*member)() const) {
    return [member](const Result& result) { return valid_utf8(without_gil([&] { return (result.*member)(); })); };
  };
  nb::class_<Result>(module, "Result")
      .def("verdict", [](const Result& result) { return std::string(name_of(result.verdict())); })
      .def("objective", objective_of)
      .def("has_unchecked",
           [](const Result& result) {
             return std::ranges::any_of(result.answers(),
                                        [](const Answer& one) { return !one.packing.unchecked.empty(); });
           })
      .def("violation_count", [](const Result& result) { return violations_in(result.answers()); })
      .def("format", [](const Result& result) { return std::string(result.format_name()); })
      .def("parts", &Result::parts)
      .def("report", text(&Result::report))
      .def("summary", text(&Result::summary))
      .def("picture", text(&Result::picture))
      .def("solution",
           [](const Result& result, const std::string& format) {
             std::vector<std::string> lost;
             const std::string content = without_gil([&] { return result.solution(format, lost); });
             for (std::string& loss : lost) loss = valid_utf8(loss);
             return nb::make_tuple(bytes_of(content), lost);
           })
      .def(
          "certificate",
          [](const Result& result, const Stop* stop) {
            return bytes_of(without_gil([&] { return result.certificate(flag_of(stop)); }));
          },
          "stop"_a.none());
}

}  // namespace

tasks::Request request_of(const nb::dict& options, unsigned groups, const Stop* stop) {
  tasks::Request request{.interrupted = flag_of(stop)};
  for (const auto [key, value] : options) {
    const auto name = nb::cast<std::string>(key);
    std::string dashed = "--" + name;
    std::ranges::replace(dashed, '_', '-');
    const Option* option = tasks::option_named(dashed);
    if (option == nullptr || (option->group & (groups | Option::general)) == 0)
      throw nb::type_error(("got an unexpected keyword argument " + in_quotes(name)).c_str());
    option->set(request, nb::cast<std::string>(value));
  }
  return request;
}

}  // namespace certipack::python

NB_MODULE(_core, module) {  // NOLINT(performance-unnecessary-value-param)
  using namespace certipack;
  using namespace certipack::python;
  // Results that are alive at exit are no leak.
  nb::set_leak_warnings(false);
  nb::register_exception_translator(translate);
  module.attr("version") = CERTIPACK_VERSION;
  nb::class_<Stop>(module, "Stop")
      .def(nb::init<>())
      .def("set", [](Stop& stop) { stop.is_set = true; })
      .def("is_set", [](const Stop& stop) { return stop.is_set.load(); });
  nb::class_<Input>(module, "Input").doc() = "Made by file, content or table.";
  module.def("file", [](const nb::bytes& path) { return Input{string_of(path)}; });
  module.def("content", [](const std::string& name, const nb::bytes& content, std::size_t columns) {
    return Input{name, string_of(content), columns};
  });
  module.def("table", table_of, "name"_a, "rows"_a, "radii"_a.none());
  module.def("write_file", [](const nb::bytes& path, const nb::bytes& content) {
    const std::string name = string_of(path);
    const std::string_view text(content.c_str(), content.size());
    without_gil([&] { write_file(name, text); });
  });
  bind_result(module);
  bind_task(module, "certify", tasks::certify, Option::violations);
  bind_task(module, "count_violations", count_violations, Option::violations);
  bind_task(module, "solve", tasks::solve, Option::writing | Option::search | Option::solving);
  bind_task(module, "decide", tasks::decide, Option::search);
  bind_task(module, "repair", tasks::repair, Option::writing | Option::repairing);
  bind_task(module, "exactify", tasks::exactify, 0);
  module.def("check", check, "certificate"_a, "instance"_a.none(), "solution"_a.none(), "options"_a,
             "stop"_a.none());
  bind_audit(module);
}
