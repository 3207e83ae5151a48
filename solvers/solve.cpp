#include "solvers/solve.hpp"

#include "certify/certify.hpp"
#include "core/io/text.hpp"
#include "core/numbers/not_finite.hpp"

// The first of these that takes an instance is its default.
#define CERTIPACK_DEFAULT_ALGORITHMS(X) \
  X(independent_set_algorithm)          \
  X(ball_search_algorithm)              \
  X(ball_decision_algorithm)            \
  X(ball_interval_algorithm)            \
  X(rectangles_algorithm)               \
  X(polygon_search_algorithm)           \
  X(greedy_algorithm)

// These run only when they are named.
#define CERTIPACK_OTHER_ALGORITHMS(X)   \
  X(polygon_ptas_algorithm)             \
  X(sphere_ptas_algorithm)              \
  X(small_fat_algorithm)                \
  X(fat_augmented_algorithm)            \
  X(container_dp_algorithm)             \
  X(triangle_approx_algorithm)          \
  X(convex_approx_algorithm)            \
  X(convex_augmented_optimal_algorithm) \
  X(convex_augmented_algorithm)         \
  X(wide_rectangles_algorithm)

namespace certipack {

#define CERTIPACK_DECLARE(algorithm) extern const Algorithm algorithm;
CERTIPACK_DEFAULT_ALGORITHMS(CERTIPACK_DECLARE)
CERTIPACK_OTHER_ALGORITHMS(CERTIPACK_DECLARE)

namespace {

bool may_lie_askew(const Instance& instance) {
  const auto is_askew = [](const AngleRange& range) {
    return range.from != range.to || !Rotation::degrees(range.from).quarter_turns();
  };
  return std::ranges::any_of(instance.items, [&](const Item& item) {
    return item.rotations.free || std::ranges::any_of(item.rotations.degrees, is_askew);
  });
}

}  // namespace

Answer solve(Packing packing, const SearchOptions& options) {
#define CERTIPACK_ADDRESS(algorithm) &(algorithm),
  std::vector<const Algorithm*> algorithms = {CERTIPACK_DEFAULT_ALGORITHMS(CERTIPACK_ADDRESS)};
  if (!options.algorithm.empty())
    algorithms.insert(algorithms.end(), {CERTIPACK_OTHER_ALGORITHMS(CERTIPACK_ADDRESS)});
  check_shapes(*packing.instance, options.threads);
  std::vector<std::string> objections;
  for (const Algorithm* algorithm : algorithms) {
    if (!options.algorithm.empty() && options.algorithm != algorithm->name) continue;
    const std::string objection = algorithm->objection(*packing.instance);
    // The solver for rectangles only turns them upright, and the polygon search starts from its result.
    const bool is_second_best = algorithm == &rectangles_algorithm && options.algorithm.empty() &&
                                may_lie_askew(*packing.instance) &&
                                polygon_search_algorithm.objection(*packing.instance).empty();
    if (is_second_best) continue;
    if (objection.empty()) return within_doubles([&] { return algorithm->run(std::move(packing), options); });
    objections.push_back(std::string(algorithm->name) + ": " + objection);
  }
  if (objections.empty())
    throw InputError("there is no algorithm " + in_quotes(options.algorithm) +
                     "; there are: " + joined(algorithm_names(), ", "));
  throw InputError(packing.instance->file, 0,
                   "no algorithm takes this instance (" + joined(objections, "; ") + ")");
}

std::vector<std::string_view> algorithm_names() {
#define CERTIPACK_NAME(algorithm) (algorithm).name,
  return {CERTIPACK_DEFAULT_ALGORITHMS(CERTIPACK_NAME) CERTIPACK_OTHER_ALGORITHMS(CERTIPACK_NAME)};
}

}  // namespace certipack
