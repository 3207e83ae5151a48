#pragma once

#include "tests/differential/body.hpp"
#include "tests/differential/dice.hpp"

namespace certipack::differential {

/// A move that brings the second of two bodies to just the clearance from the first.
struct Contact {
  Vector offset;
  Vector away;  ///< a direction that parts them
  bool exact;   ///< if not, it is within about 2^-120 of such a move
};

/// Brings random features of the two together. Nothing if the bodies then collide elsewhere, several times over.
std::optional<Contact> random_contact(Dice& dice, const Body& first, const Body& second, const Quadratic& clearance,
                                      int radicand);

}  // namespace certipack::differential
