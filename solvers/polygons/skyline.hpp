#pragma once

#include "core/deadline.hpp"
#include "solvers/polygons/model.hpp"

namespace certipack::polygons {

/// How the skyline chooses.
struct Tastes {
  int gravity = 0;              ///< quarter turns from the first axis to the direction in which the heap grows
  double resolution = 32;       ///< columns across a typical item
  std::size_t choice = 60;      ///< how many stances are tried at one place
  double size_exponent = 0.85;  ///< waste is divided by this power of the area
  double size_bonus = 0.25;     ///< large items go first by this much
  double regret = 2.5;          ///< the weight of being worth less than the room taken
  double surplus = 0.3;         ///< and of being worth more
  double height = 0.15;         ///< the weight of resting high
  double roughness = 0.25;      ///< and of leaving steps
  double density = 0.87;        ///< expected, which sets the price of room

  Tastes mutated(Random& random, bool may_turn) const;
};

/// Drops items on a heap, each time the one that wastes least for its value among the lowest places. The heap is a
/// height for each narrow column, so the choice can be among thousands. Nothing overlaps.
/// Past the deadline it ends the heap with little choice, and soon after `last_call` it leaves it unfinished.
std::vector<Spot> heap_up(const Model& model, const Site& site, const Tastes& tastes, Random& random,
                          const Deadline& deadline, const Deadline& last_call);

}  // namespace certipack::polygons
