#pragma once

#include "core/formats/format.hpp"

namespace certipack::tasks {

/// A file, or what a program holds in its place.
struct Input {
  /// Rows of floats, one after the other, each a ball.
  static Input table(std::string name, std::span<const double> cells, std::size_t columns);

  std::string name;                    ///< a path, unless there is content
  std::optional<std::string> content;  ///< in any format
  /// Not 0 for a program's table of balls. That has no column of row numbers, so none is guessed.
  std::size_t columns = 0;
  std::string_view format;  ///< if it is known

  Source source() const;
};

/// As load() reads files: one input, or an instance and a solution.
Document load(std::span<const Input> inputs, ReadOptions options, FieldTower& tower);

}  // namespace certipack::tasks
