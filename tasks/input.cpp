#include "tasks/input.hpp"

#include <bit>

#include "core/error.hpp"
#include "core/formats/container_option.hpp"
#include "core/formats/load.hpp"

namespace certipack::tasks {
namespace {

/// Of the balls in a table. Where nothing fixes it, the last column is the radius unless the options give none.
std::size_t dimension_of_rows(const Source& table, std::size_t columns, const Source* instance,
                              ReadOptions options) {
  FieldTower tower;
  if (instance != nullptr) {
    options.format.clear();
    return certipack::load(*instance, nullptr, options, tower).packings[0].instance->dimension;
  }
  const auto container = container_option(table, {options, tower, nullptr});
  const bool is_bare = !options.radius.empty() || columns <= 2;
  return (container ? dimension_of(container->shape) : std::nullopt).value_or(is_bare ? columns : columns - 1);
}

std::string column_names(const Source& table, std::size_t columns, std::size_t dimension) {
  if (columns != dimension && columns != dimension + 1) {
    table.fail(0, "rows have " + std::to_string(columns) + " columns, which does not fit dimension " +
                      std::to_string(dimension) + "; name them with --columns");
  }
  std::string names = "x0";
  for (std::size_t axis = 1; axis < dimension; ++axis) names.append(",x").append(std::to_string(axis));
  return columns > dimension ? names + ",r" : names;
}

}  // namespace

Input Input::table(std::string name, std::span<const double> cells, std::size_t columns) {
  if (cells.empty()) throw InputError(name, 0, "the table has no rows of numbers");
  constexpr char order = std::endian::native == std::endian::little ? '<' : '>';
  const std::string header = std::string("{'descr': '") + order + "f8', 'fortran_order': False, 'shape': (" +
                             std::to_string(cells.size() / columns) + ", " + std::to_string(columns) + ")}";
  std::string npy;
  npy.reserve(10 + header.size() + cells.size_bytes());
  npy.append("\x93NUMPY\1").append({'\0', static_cast<char>(header.size()), '\0'}).append(header);
  npy.append(reinterpret_cast<const char*>(cells.data()), cells.size_bytes());
  return {std::move(name), std::move(npy), columns, "npy"};
}

Source Input::source() const { return content ? Source(name, *content) : Source::load(name); }

Document load(std::span<const Input> inputs, ReadOptions options, FieldTower& tower) {
  if (inputs.empty() || inputs.size() > 2) throw InputError("give one file, or an instance and a solution");
  const std::optional<Source> given = inputs.size() == 2 ? std::optional(inputs[0].source()) : std::nullopt;
  const Source* instance = given ? &*given : nullptr;
  const Input& last = inputs.back();
  const Source source = last.source();
  if (options.format.empty()) options.format = last.format;
  if (last.columns > 0 && options.columns.empty())
    options.columns =
        column_names(source, last.columns, dimension_of_rows(source, last.columns, instance, options));
  return certipack::load(source, instance, options, tower);
}

}  // namespace certipack::tasks
