#include "tests/differential/turn.hpp"

#include <mpfr.h>

#include "tests/differential/spelling.hpp"

namespace certipack::differential {
namespace {

Turn close_turn(const mpq_class& angle, bool in_degrees) {
  constexpr long bits = close_bits + 64;
  MPFR_DECL_INIT(radians, bits);
  MPFR_DECL_INIT(cos, close_bits);
  MPFR_DECL_INIT(sin, close_bits);
  if (in_degrees) {
    mpfr_const_pi(radians, MPFR_RNDN);
    mpfr_mul_q(radians, radians, mpq_class(angle / 180).get_mpq_t(), MPFR_RNDN);
  } else {
    mpfr_set_q(radians, angle.get_mpq_t(), MPFR_RNDN);
  }
  mpfr_sin_cos(sin, cos, radians, MPFR_RNDN);
  const auto value_of = [](mpfr_ptr number) {
    mpq_class value;
    mpfr_get_q(value.get_mpq_t(), number);
    return Quadratic(value);
  };
  return {value_of(cos), value_of(sin), false};
}

Turn with_angle(Turn turn, const std::string& unit, const mpq_class& angle) {
  turn.written = "{\"" + unit + "\": " + spelled(Quadratic(angle)) + "}";
  turn.written_backwards = "{\"" + unit + "\": " + spelled(-Quadratic(angle)) + "}";
  return turn;
}

Turn by_cos_sin(const Quadratic& cos, const Quadratic& sin) {
  const std::string start = "{\"cos\": " + spelled(cos) + ", \"sin\": ";
  return {cos, sin, true, start + spelled(sin) + "}", start + spelled(-sin) + "}"};
}

/// From the tangent of half the angle, which may be long or tiny.
Turn random_rational_turn(Dice& dice) {
  const mpz_class rise = dice.with_bits(dice.among({1, 2, 2, 3, 30}));
  Quadratic tangent(fraction(rise, dice.with_bits(dice.among({2, 2, 3, 3, 30, 60}))));
  tangent *= dice.sign();
  const Quadratic square = tangent * tangent;
  return by_cos_sin((1 - square) / (1 + square), 2 * tangent / (1 + square));
}

/// Within `most`, or many times around, or next to a multiple of `landmark`.
mpq_class random_angle(Dice& dice, long most, const mpq_class& landmark) {
  if (dice.one_in(5)) {
    const mpq_class near = landmark * dice.between(-4, 4);
    return near + raised(10, -dice.between(6, 18));
  }
  const long scale = dice.among({1, 10, 1000, 1'000'000'000'000});
  const long laps = dice.one_in(10) ? 1000 : 1;
  return fraction(dice.between(-most * scale * laps, most * scale * laps), scale);
}

}  // namespace

Turn turn_by_degrees(const mpq_class& degrees, int radicand) {
  const long step = radicand == 2 ? 45 : 30;
  const mpq_class steps = degrees / step;
  if (steps.get_den() != 1) return with_angle(close_turn(degrees, true), "degrees", degrees);
  const Quadratic cos(0, mpq_class(1, 2), radicand);
  const Quadratic sin = radicand == 2 ? cos : Quadratic(mpq_class(1, 2));
  const auto within_lap = static_cast<long>(mpz_fdiv_ui(degrees.get_num_mpz_t(), 360));
  Turn turn;
  for (long done = 0; done < within_lap % 90; done += step)
    turn = {turn.cos * cos - turn.sin * sin, turn.cos * sin + turn.sin * cos};
  for (long quarter = 0; quarter < within_lap / 90; ++quarter) turn = {-turn.sin, turn.cos};
  return with_angle(turn, "degrees", degrees);
}

Turn random_turn(Dice& dice, Tier tier, int radicand) {
  const long step = radicand == 2 ? 45 : 30;
  if (tier == Tier::cos_sin) return random_rational_turn(dice);
  if (tier == Tier::radians) {
    const mpq_class angle = random_angle(dice, 7, fraction(15'707'963'267'948'966, 10'000'000'000'000'000));
    return with_angle(close_turn(angle, false), "radians", angle);
  }
  if (tier == Tier::degrees)
    return turn_by_degrees(dice.one_in(2) ? step * dice.between(-12, 12) : random_angle(dice, 360, 90), radicand);
  const Turn turn = turn_by_degrees((tier == Tier::field ? step : 90) * dice.between(-6, 6), radicand);
  return tier == Tier::field || dice.one_in(4) ? by_cos_sin(turn.cos, turn.sin) : turn;
}

Body turned(Body body, const Turn& turn) {
  if (body.kind == Body::Kind::ball || turn.written.empty()) return body;
  for (Vector& at : body.vertices) at = {at[0] * turn.cos - at[1] * turn.sin, at[0] * turn.sin + at[1] * turn.cos};
  body.exact &= turn.exact;
  return body;
}

}  // namespace certipack::differential
