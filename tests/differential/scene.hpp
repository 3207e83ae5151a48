#pragma once

#include "tests/differential/form.hpp"

namespace certipack::differential {

/// A form that is mirrored, then turned or has its axes permuted, then moved.
struct Posed {
  Form form;
  bool mirror = false;
  Turn turn;
  std::vector<std::size_t> axes;  ///< empty, unless it is a box outside the plane
  Vector offset;
};

/// Two shapes, in the oracle's small numbers. The first may be mirrored if it is an item, and has no other pose.
struct Scene {
  Role role = Role::item;
  Posed first;
  Posed second;
  long clearance = 0;
  long extent = 0;  ///< both shapes, grown by the clearance, have smaller coordinates
};

/// A native solution with its instance. Where the format has several ways to say a thing, it takes one at random.
std::string native_text(Dice& dice, const Scene& scene, const Frame& frame);

}  // namespace certipack::differential
