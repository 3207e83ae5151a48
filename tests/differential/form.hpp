#pragma once

#include <functional>

#include "tests/differential/frame.hpp"

namespace certipack::differential {

/// A random shape at the origin, written with small whole numbers.
struct Form {
  Body body;
  /// The keys of its JSON object.
  std::function<std::string(const Frame&)> write;
};

struct FormOptions {
  std::size_t dimension = 2;
  long scale = 1;
  int radicand = 2;
  bool rings_may_touch = true;
};

Form random_form(Dice& dice, Family family, const FormOptions& options);

}  // namespace certipack::differential
