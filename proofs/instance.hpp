#pragma once

#include "shape.hpp"

namespace certipack::proofs {

struct Obstacle {
  Value clearance;
  std::optional<long> quality;
  Shape shape;
};

struct Container {
  long quantity = 0;
  Value cost;
  Value margin;
  bool open_ended = false;
  bool periodic = false;
  Shape shape;
  std::vector<Obstacle> obstacles;
};

struct Item {
  long quantity = 0;
  long least = 0;  ///< the quantity itself where the goal needs all items
  Value value;
  bool mirror = false;
  std::optional<long> quality;
  bool turns_freely = false;
  std::vector<std::pair<mpq_class, mpq_class>> degrees;  ///< closed ranges
  std::vector<Indices> orders;                           ///< of the axes
  std::vector<Value> cell;                               ///< for a ball's centre: the low corner, then the high one
  std::vector<Shape> parts;

  bool allows(long copies) const { return least <= copies && copies <= quantity; }
  bool is_ball() const { return parts.size() == 1 && parts[0].kind == Shape::Kind::ball; }
  bool avoids(const Obstacle& obstacle) const {
    return !obstacle.quality || !quality || *obstacle.quality < *quality;
  }
};

struct Instance {
  std::string goal;
  std::size_t dimension = 2;
  Value spacing;
  std::vector<Container> containers;  ///< none: all of space
  std::vector<Item> items;

  bool is_minimised() const { return goal.starts_with("min-"); }
};

/// From after the word `instance` to the end of the last item.
Instance read_instance(Reader& reader);

}  // namespace certipack::proofs
