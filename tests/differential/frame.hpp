#pragma once

#include <string>

#include "tests/differential/turn.hpp"

namespace certipack::differential {

/// How a scene of small numbers is carried into a tier: turned, shifted, then enlarged. None of that changes the
/// answer, so the oracle never meets the hard numbers.
class Frame {
 public:
  /// `extent` bounds the scene's coordinates.
  Frame(Dice& dice, Tier tier, std::size_t dimension, long extent, int radicand);
  void add_turn(Dice& dice, int radicand) { turn_ = random_turn(dice, tier_, radicand); }

  /// The coordinate itself if it is exact and the tier can write it, and else the nearest that it can; moved on by
  /// some hairs.
  Quadratic fitted(const Quadratic& coordinate, bool exact, long hairs) const;

  /// JSON for a length or a coordinate of the scene, enlarged.
  std::string length(const Quadratic& value) const;
  std::string lengths(const Vector& values) const;
  /// The file's "field" and a comma, if it needs one.
  std::string field() const;

  const Turn& turn() const { return turn_; }
  const Vector& shift() const { return shift_; }
  bool is_whole() const { return tier_ <= Tier::grid_edge; }
  /// Whether the shift can be added to a fitted coordinate.
  bool adds_exactly() const { return tier_ != Tier::binary64; }

 private:
  void choose_grid_edge(Dice& dice, long extent);
  void choose_decimal(Dice& dice);
  void choose_magnitude(Dice& dice);
  void choose_field(Dice& dice, int radicand);
  void shift_by(Dice& dice, const mpq_class& size);

  Tier tier_;
  Turn turn_;
  Vector shift_;
  Quadratic unit_ = 1;
  /// Further factors of the unit, which the oracle could not hold.
  bool times_root_of_five_ = false;
  std::string alpha_;
  mpq_class step_;  ///< of the lattice that coordinates are rounded to
  Quadratic hair_;
};

}  // namespace certipack::differential
