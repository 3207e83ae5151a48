#pragma once

#include <string>
#include <vector>

#include "tests/differential/quadratic.hpp"

namespace certipack::differential {

/// As an expression of the native format, without quotes.
std::string expression_of(const Quadratic& value);

/// As a JSON value: a literal where one is exact, and else an expression.
std::string spelled(const Quadratic& value);

/// As a JSON list, with spell(entry) for each.
template <class T, class Spell>
std::string listed(const std::vector<T>& entries, const Spell& spell) {
  std::string text;
  for (const T& entry : entries) text += (text.empty() ? "" : ", ") + spell(entry);
  return "[" + text + "]";
}

}  // namespace certipack::differential
