#pragma once

#include <functional>

#include "instance.hpp"

namespace certipack::proofs::rectangles {

/// No length, volume or total value on the grid is larger, which keeps every product within a Wide.
inline constexpr long largest = 1L << 60;
/// Deeper trees are given up on, before the stack overflows.
inline constexpr int deepest = 5000;

/// Interchangeable boxes. Only a pinned one can have a side of 0.
struct Kind {
  std::vector<Integers> shapes;  ///< the sides in each orientation that fits the room
  long volume = 0;
  long least = 0;
  long most = 0;
  long value = 0;
  Integers pin;  ///< the low corner, if it cannot move
};

/// Asks for boxes at whole coordinates in the room, with a total value above the threshold.
struct Problem {
  Integers room;
  long volume = 0;
  std::vector<Kind> kinds;
  long threshold = -1;
};

/// Copies that no solution holds together, as pairs of a kind and a number.
using Core = std::vector<std::pair<std::size_t, long>>;

/// Reads how the instance is put on a grid, and calls `refute` for problems of which one has a solution if the
/// instance has a packing that the proof denies.
void for_each_problem(Reader& reader, const Instance& instance, const std::optional<mpq_class>& bound,
                      const std::function<void(const Problem&)>& refute);

}  // namespace certipack::proofs::rectangles
