#pragma once

#include <string>

#include "tests/differential/body.hpp"
#include "tests/differential/cell.hpp"
#include "tests/differential/dice.hpp"

namespace certipack::differential {

/// A rotation of the plane.
struct Turn {
  Quadratic cos = 1;
  Quadratic sin;
  bool exact = true;    ///< if not, these two are only close
  std::string written;  ///< in the native format; empty for none
  std::string written_backwards;
};

/// Exact where the field of √radicand allows.
Turn turn_by_degrees(const mpq_class& degrees, int radicand);

/// In the way of the tier: a quarter turn, where that has no way of its own.
Turn random_turn(Dice& dice, Tier tier, int radicand);

Body turned(Body body, const Turn& turn);

}  // namespace certipack::differential
