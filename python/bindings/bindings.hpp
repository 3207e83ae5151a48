#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "tasks/guest.hpp"
#include "tasks/request.hpp"

/// The module certipack._core, which only the package itself uses. Paths and contents cross as bytes. Whatever can
/// take long runs without the GIL.
namespace certipack::python {

namespace nb = nanobind;

/// Raised by one thread to end the calls of others.
struct Stop {
  std::atomic<bool> is_set = false;
};

inline const std::atomic<bool>* flag_of(const Stop* stop) { return stop == nullptr ? nullptr : &stop->is_set; }
inline std::string string_of(const nb::bytes& bytes) { return {bytes.c_str(), bytes.size()}; }
inline nb::bytes bytes_of(const std::string& text) { return nb::bytes(text.data(), text.size()); }

/// From options by their Python names, as text. Raises TypeError for a name outside these groups.
tasks::Request request_of(const nb::dict& options, unsigned groups, const Stop* stop);

template <class Call>
auto without_gil(const Call& call) {
  const nb::gil_scoped_release released;
  const tasks::Guest guest;
  return call();
}

void bind_audit(nb::module_& module);

}  // namespace certipack::python
