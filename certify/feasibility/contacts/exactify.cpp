#include "certify/feasibility/contacts/exactify.hpp"

#include "certify/feasibility/contacts/descent.hpp"
#include "certify/feasibility/contacts/newton.hpp"
#include "certify/feasibility/contacts/recognition.hpp"
#include "certify/feasibility/contacts/rounding.hpp"
#include "core/model/packing_field.hpp"
#include "core/numbers/nearby.hpp"

namespace certipack::contacts {
namespace {

/// Enough for fields of degree 74.
constexpr long most_recognition_bits = 16384;

Number simple_fraction(const mpq_class& value, const mpq_class& tolerance) {
  return Number(simplest_between(value - tolerance, value + tolerance));
}

/// Turns all centres about the container's, in the plane of two axes, until the ball has no offset along `from`.
void turn_onto(const BallSystem& system, State& state, std::size_t ball, std::size_t onto, std::size_t from) {
  const State& centre = system.sizes.centre;
  const auto offset = [&](std::size_t of, std::size_t axis) {
    return state[of * system.dimension + axis] - centre[axis];
  };
  const double angle = std::atan2(offset(ball, from), offset(ball, onto));
  for (std::size_t other = 0; other < system.balls; ++other) {
    const double x = offset(other, onto);
    const double y = offset(other, from);
    state[other * system.dimension + onto] = centre[onto] + x * std::cos(angle) + y * std::sin(angle);
    state[other * system.dimension + from] = centre[from] - x * std::sin(angle) + y * std::cos(angle);
  }
}

/// Puts a ball that touches a round wall on the first axis, another in the first plane, and so on, which adds
/// little to the degree. Returns the coordinates that this fixes.
std::vector<std::size_t> fix_rotation(const BallSystem& system, State& state) {
  std::vector<std::size_t> pinned;
  const auto has_cell = [](const Item& item) { return item.center_in.has_value(); };
  if (system.room != BallSystem::Room::ball || std::ranges::any_of(system.packing.instance->items, has_cell))
    return pinned;
  std::size_t onto = 0;
  for (const Gap& gap : system.gaps_below(state, 1e-9 * system.unit)) {
    if (gap.kind != Gap::Kind::round_wall) continue;
    double aside = 0;
    for (std::size_t axis = onto; axis < system.dimension; ++axis)
      aside += std::abs(system.offset(gap, axis, state, system.sizes));
    if (aside < 1e-3 * system.unit) continue;
    for (std::size_t from = onto + 1; from < system.dimension; ++from) {
      turn_onto(system, state, gap.ball, onto, from);
      pinned.push_back(gap.ball * system.dimension + from);
    }
    ++onto;
  }
  return pinned;
}

}  // namespace

std::optional<CertifiedPacking> exact_packing(const BallSystem& system, State state, long most_bits,
                                              const CertifyOptions& options) {
  if (system.unknowns > ContactEquations::most_unknowns) return std::nullopt;
  polish(system, state, options.deadline);
  if (system.aim == Aim::growth && std::abs(state.back()) > 1e-9 * system.unit) return std::nullopt;
  std::vector<std::size_t> pinned = fix_rotation(system, state);
  std::vector<Number> values;
  for (const double value : state) values.push_back(simple_fraction(value, 1e-8 * system.unit));
  for (const std::size_t slot : pinned) values[slot] = system.exact.centre[slot % system.dimension];
  if (system.aim == Aim::growth) pinned.push_back(system.first_parameter());
  const ContactEquations equations(system, state, pinned);
  const auto base = field_of(*system.packing.instance, &*system.packing.solution);
  for (long bits = 256; bits <= most_bits; bits *= 2) {
    auto solved = equations.solve(values, bits, options.deadline);
    if (!solved) break;
    // The parameters come first, so that the objective generates the field where it can.
    std::ranges::reverse(*solved);
    auto numbers = recognise(std::move(*solved), bits, base, options.deadline);
    if (!numbers) continue;
    std::ranges::reverse(*numbers);
    return certified(system.packing_at(*numbers), options);
  }
  return std::nullopt;
}

std::optional<CertifiedPacking> exactify(const Packing& packing, const CertifyOptions& options) {
  const auto system = BallSystem::of(packing);
  if (!system) return std::nullopt;
  if (system->aim == Aim::growth) {
    if (auto loose = separated(*system, system->given_state(), options)) return loose;
    if (system->room == BallSystem::Room::space) return std::nullopt;
  }
  return exact_packing(*system, system->given_state(), most_recognition_bits, options);
}

}  // namespace certipack::contacts
