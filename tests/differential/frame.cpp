#include "tests/differential/frame.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <stdexcept>

#include "tests/differential/spelling.hpp"

namespace certipack::differential {
namespace {

/// Most rational contacts have a denominator that divides this, and so stay exact on a lattice this fine.
constexpr long smooth = 8L * 3 * 5 * 13;

double as_double(const mpq_class& value) {
  if (mpq_class(value.get_d()) != value) throw std::logic_error("a number of the binary64 tier is no double");
  return value.get_d();
}

}  // namespace

Frame::Frame(Dice& dice, Tier tier, std::size_t dimension, long extent, int radicand)
    : tier_(tier), shift_(dimension) {
  if (tier == Tier::small) {
    unit_ = dice.among({1, 10, smooth, smooth});
    step_ = 1 / unit_.rational();
    shift_by(dice, 1);
  } else if (tier == Tier::grid_edge) {
    choose_grid_edge(dice, extent);
  } else if (tier == Tier::decimal) {
    choose_decimal(dice);
  } else if (tier == Tier::binary64) {
    const mpz_class mantissa = smooth * dice.with_bits(dice.between(1, 32));
    unit_ = Quadratic(mpq_class(mantissa * raised(2, dice.between(-110, 30))));
    if (dice.one_in(2)) shift_by(dice, raised(2, dice.between(0, 40)));
  } else if (tier == Tier::magnitude) {
    choose_magnitude(dice);
  } else if (tier == Tier::rational) {
    const mpz_class numerator = dice.with_bits(dice.between(2, 200));
    unit_ = Quadratic(fraction(numerator, dice.with_bits(dice.between(2, 200))));
    step_ = fraction(1, dice.with_bits(dice.between(20, 300)));
    shift_by(dice, fraction(numerator, dice.with_bits(dice.between(2, 200))));
  } else {
    step_ = raised(10, -dice.between(6, 70));
    shift_by(dice, 1);
  }
  hair_ = Quadratic(step_);
  if (tier == Tier::field) choose_field(dice, radicand);
}

void Frame::shift_by(Dice& dice, const mpq_class& size) {
  for (Quadratic& coordinate : shift_) coordinate = Quadratic(mpq_class(size * dice.between(-3, 3)));
}

// Around the sizes at which a product leaves 64 bits, a double loses digits, and the word and the grid are full.
// They are reached by large shapes, or by small ones far out.
void Frame::choose_grid_edge(Dice& dice, long extent) {
  const mpz_class size =
      dice.with_bits(dice.among({31, 32, 33, 50, 51, 53, 54, 57, 58, 60, 61, 61, 62, 62, 63, 64}));
  const bool is_far_out = dice.one_in(3);
  const mpz_class unit = is_far_out ? mpz_class(smooth) : mpz_class((size / (extent * smooth) + 1) * smooth);
  unit_ = Quadratic(mpq_class(unit));
  step_ = fraction(1, unit);
  if (is_far_out) shift_by(dice, fraction(size / 3, unit));
}

void Frame::choose_decimal(Dice& dice) {
  const long places = dice.between(4, 18);
  unit_ = Quadratic(mpq_class(smooth * dice.with_bits(dice.between(1, 3 * places - 8)) * raised(10, -places)));
  step_ = raised(10, -places - dice.between(0, 18)) / unit_.rational();
  shift_by(dice, raised(10, dice.between(-3, 3)));
}

// Around the sizes at which fourth powers, squares and then the numbers themselves leave the range of a double.
void Frame::choose_magnitude(Dice& dice) {
  long exponent = dice.among({38, 77, 150, 154, 160, 300, 308, 324, 400});
  exponent += dice.between(-4, 4);
  unit_ = Quadratic(mpq_class(smooth * raised(10, dice.sign() * exponent - 3)));
  step_ = raised(10, -dice.between(0, 40)) / smooth;
  shift_by(dice, raised(10, dice.among({0, 0, 0, 17, 40})));
}

void Frame::choose_field(Dice& dice, int radicand) {
  static const std::vector<std::string> fields = {R"({"polynomial": [-2, 0, 0, 1], "root": [1, 2]})",
                                                  R"({"polynomial": [1, -9, 0, 7], "root": [0, 0.5]})",
                                                  R"({"polynomial": [-1, -1, 0, 0, 0, 1], "root": [1, 2]})"};
  if (dice.one_in(4)) {
    alpha_ = dice.element(fields);
    return;
  }
  times_root_of_five_ = dice.one_in(8);
  unit_ = Quadratic(dice.between(0, 3), 1, radicand);
  if (dice.one_in(2)) return;
  // A power of a unit of the field is tiny, though its coefficients are huge.
  const Quadratic small = radicand == 2 ? Quadratic(-1, 1, 2) : Quadratic(2, -1, 3);
  hair_ = 1;
  for (long power = dice.between(15, 60); power > 0; --power) hair_ *= small;
}

Quadratic Frame::fitted(const Quadratic& coordinate, bool exact, long hairs) const {
  if (tier_ == Tier::binary64) {
    const double value = mpq_class(coordinate.close() * unit_.rational()).get_d();
    const double size = std::max(std::abs(value), unit_.rough() * 0x1p-20);
    const double nudged = value + static_cast<double>(hairs) * std::ldexp(1, std::ilogb(size) - 52);
    return Quadratic(mpq_class(nudged)) / unit_;
  }
  const bool has_roots = tier_ >= Tier::degrees || (tier_ == Tier::field && alpha_.empty());
  const bool is_kept = exact && (coordinate.is_rational() ? tier_ >= Tier::rational : has_roots);
  const Quadratic start =
      is_kept ? coordinate : Quadratic(mpq_class(nearest_whole(coordinate.close() / step_) * step_));
  return start + hair_ * hairs;
}

std::string Frame::length(const Quadratic& value) const {
  const Quadratic enlarged = value * unit_;
  if (enlarged.sign() == 0) return "0";
  if (times_root_of_five_) return "\"(" + expression_of(enlarged) + ")*sqrt(5)\"";
  if (!alpha_.empty()) return R"({"alpha": [0, )" + spelled(enlarged) + "]}";
  if (tier_ != Tier::binary64) return spelled(enlarged);
  std::array<char, 32> digits{};
  return {digits.data(), std::to_chars(digits.begin(), digits.end(), as_double(enlarged.rational())).ptr};
}

std::string Frame::lengths(const Vector& values) const {
  return listed(values, [&](const Quadratic& value) { return length(value); });
}

std::string Frame::field() const { return alpha_.empty() ? "" : "\"field\": " + alpha_ + ", "; }

}  // namespace certipack::differential
