#include "certify/feasibility/contacts/rounding.hpp"

#include "certify/feasibility/contacts/descent.hpp"
#include "certify/feasibility/contacts/newton.hpp"
#include "core/numbers/spelling.hpp"

namespace certipack::contacts {
namespace {

std::vector<Number> numbers_of(const State& state) {
  std::vector<Number> values(state.size());
  std::ranges::transform(state, values.begin(), &Number::from_double);
  return values;
}

double noise_of(const BallSystem& system, const State& state) {
  double largest = system.unit;
  for (const double value : state) largest = std::max(largest, std::abs(value));
  return 1e-15 * largest;
}

/// To decimals that are off by a small share of the allowance.
Packing rounded(const BallSystem& system, std::vector<Number> values, double allowance) {
  const long places = std::max(0L, 2 - std::lround(std::floor(std::log10(allowance))));
  const auto round = [&](Number& value) {
    value = round_to_places(approximate(value, 256), places, Rounding::nearest);
  };
  std::ranges::for_each(values, round);
  Packing packing = system.packing_at(values);
  if (auto& scale = packing.solution->scale; system.aim == Aim::scale && scale) {
    const double reach = std::max(1.0, values.back().to_double());
    scale = round_to_digits(*scale, places + 2 + std::lround(std::log10(reach)), Rounding::up);
  }
  return packing;
}

void spread(const BallSystem& system, std::vector<Number>& values, double allowance) {
  const double closest = std::max(std::ranges::min(system.sizes.radii), 1e-6 * system.unit);
  const Number factor = 1 + Number::from_double(allowance / closest);
  for (std::size_t slot = 0; slot < system.first_parameter(); ++slot) {
    const Number centre = system.exact.centre.empty() ? Number() : system.exact.centre[slot % system.dimension];
    values[slot] = centre + (values[slot] - centre) * factor;
  }
  values.back() = system.aim == Aim::scale ? values.back() * factor : Number();
}

/// Opens every gap by the allowance, and rounds.
std::optional<CertifiedPacking> eased(const BallSystem& system, std::vector<Number> values, double allowance,
                                      const CertifyOptions& options) {
  if (system.aim == Aim::scale || system.room == BallSystem::Room::space) {
    spread(system, values, allowance);
  } else {
    for (std::size_t slot = system.first_parameter(); slot < values.size(); ++slot)
      values[slot] -= Number::from_double(allowance);
  }
  return certified(rounded(system, std::move(values), allowance), options);
}

}  // namespace

std::optional<CertifiedPacking> certified(Packing packing, const CertifyOptions& options) {
  if (packing.solution->scale && packing.solution->scale->sign() <= 0) return std::nullopt;
  for (const Placement& placement : packing.solution->placements) {
    if (placement.radius && placement.radius->sign() <= 0) return std::nullopt;
  }
  try {
    return CertifiedPacking::of(std::move(packing), options);
  } catch (const Undecided&) {
    return std::nullopt;
  }
}

void polish(const BallSystem& system, State& state, const Deadline& deadline) {
  press(system, state, {.tolerance = 1e-8}, deadline);
  press(system, state, {.softness = 1e-2, .tolerance = 1e-8, .loosen = true}, deadline.share(0.3));
  press(system, state, {}, deadline);
}

std::optional<CertifiedPacking> rounded_safely(const BallSystem& system, const State& state,
                                               const CertifyOptions& options) {
  // Two balls share an overlap; a ball and a wall do not.
  double allowance = 0.52 * system.worst_overlap(state) + noise_of(system, state);
  for (int attempt = 0; attempt < 4; ++attempt, allowance *= 2) {
    if (auto result = eased(system, numbers_of(state), allowance, options)) return result;
  }
  return std::nullopt;
}

std::optional<CertifiedPacking> rounded_finely(const BallSystem& system, const State& state,
                                               const CertifyOptions& options) {
  auto rough_result = rounded_safely(system, state, options);
  if (system.unknowns > ContactEquations::most_unknowns) return rough_result;
  const auto solved = ContactEquations(system, state, {}).solve(numbers_of(state), 192, options.deadline);
  if (!solved) return rough_result;
  std::vector<Number> values;
  for (const Enclosure& value : *solved) values.emplace_back(value.middle());
  return better_of(std::move(rough_result), eased(system, std::move(values), 1e-24 * system.unit, options));
}

std::optional<CertifiedPacking> separated(const BallSystem& system, State state, const CertifyOptions& options) {
  const double growth = 100 * noise_of(system, state);
  state.back() = growth;
  relax(system, state, options.deadline.share(0.5));
  if (system.worst_overlap(state) > growth / 2) return std::nullopt;
  state.back() = 0;
  return certified(rounded(system, numbers_of(state), growth), options);
}

std::optional<CertifiedPacking> better_of(std::optional<CertifiedPacking> first,
                                          std::optional<CertifiedPacking> second) {
  if (!first) return second;
  if (!second) return first;
  const auto& old_value = first->judgement().objective;
  const auto& new_value = second->judgement().objective;
  if (!old_value || !new_value) return first;
  const int gain = (new_value->value - old_value->value).sign();
  return gain == (is_minimised(first->packing().instance->goal) ? -1 : 1) ? std::move(second) : std::move(first);
}

}  // namespace certipack::contacts
