// Mari, Picavet and Pilipczuk's scheme for wide rectangles, between an instance and an answer.

#include <algorithm>

#include "certify/certify.hpp"
#include "core/geometry/figure.hpp"
#include "core/numbers/grid.hpp"
#include "solvers/guarantee.hpp"
#include "solvers/scheme_options.hpp"
#include "solvers/solve.hpp"
#include "solvers/total_value_bound.hpp"
#include "solvers/wide_rectangles/scheme.hpp"

namespace certipack {

extern const Algorithm rectangles_algorithm;

namespace wide {
namespace {

constexpr std::uint64_t largest_k = 2000;
constexpr std::uint64_t steps_per_iteration = 10'000;

struct Upright {
  Point2 low;
  Point2 sides;
};

std::optional<Upright> upright_of(const Shape& shape) {
  const Figure figure = figure_of(shape, 2);
  if (figure.kind != Figure::Kind::polygon || figure.vertex_count() != 4 || !figure.hole_starts.empty())
    return std::nullopt;
  for (std::size_t i = 0; i < 4; ++i) {
    const auto from = figure.vertex(i);
    const auto to = figure.vertex((i + 1) % 4);
    if (from[0] != to[0] && from[1] != to[1]) return std::nullopt;
  }
  const auto a = figure.vertex(0);
  const auto b = figure.vertex(2);
  const Upright upright{{std::min(a[0], b[0]), std::min(a[1], b[1])}, {abs(a[0] - b[0]), abs(a[1] - b[1])}};
  const auto other = figure.vertex(3);
  const bool has_area = upright.sides.x > 0 && upright.sides.y > 0 && !std::ranges::equal(figure.vertex(1), other);
  return has_area ? std::optional(upright) : std::nullopt;
}

/// Whether the item may stand as it is, and no allowed turn gives it other sides.
bool keeps_its_sides(const AllowedRotations& rotations, const Point2& sides) {
  const auto changes_nothing = [&](const AngleRange& range) {
    return range.from == range.to && (range.from / (sides.x == sides.y ? 90 : 180)).rational().get_den() == 1;
  };
  return !rotations.free && rotations.allows(Rotation()) && std::ranges::all_of(rotations.degrees, changes_nothing);
}

Grid grid_of(const Instance& instance) {
  Grid grid;
  const auto include = [&](const Shape& shape) {
    const Point2 sides = upright_of(shape).value().sides;
    grid.include(sides.x);
    grid.include(sides.y);
  };
  include(instance.containers[0].shape);
  for (const Item& item : instance.items) include(item.parts[0]);
  return grid;
}

std::string item_objection(const Instance& instance, const Item& item) {
  const auto upright = item.parts.size() == 1 ? upright_of(item.parts[0]) : std::nullopt;
  if (!upright) return "is no axis-parallel rectangle";
  if (upright->sides.x < upright->sides.y) return "is not wide: it is higher than its width";
  if (!keeps_its_sides(item.rotations, upright->sides))
    return "may turn, but the theorem is for items without rotation";
  if (item.value <= 0 || item.value != instance.items[0].value)
    return "has a value of its own, but the theorem counts items, so all need one positive value";
  return item.min_quantity > 0 ? "is required, but the theorem chooses freely" : "";
}

std::string objection(const Instance& instance) {
  if (instance.goal != Goal::max_value || instance.dimension != 2)
    return "the goal must be max-value, in the plane";
  const Container* box = instance.containers.size() == 1 ? instance.containers.data() : nullptr;
  if (box == nullptr || box->quantity != 1 || box->walls != Walls::closed || !box->obstacles.empty() ||
      !upright_of(box->shape))
    return "the container must be one closed axis-parallel box without obstacles";
  if (instance.spacing != 0 || instance.margin_of(*box) != 0) return "there must be no spacing and no margin";
  for (const Item& item : instance.items) {
    if (const std::string cause = item_objection(instance, item); !cause.empty())
      return "item " + in_quotes(item.id) + " " + cause;
  }
  return grid_of(instance).holds_below(60) ? ""
                                           : "the sides must be whole numbers below 2^60 in a common rational unit";
}

Question question_of(const Instance& instance, const Grid& grid, const SearchOptions& options) {
  if (!options.k || *options.k < 1 || *options.k > largest_k)
    throw InputError("wide-rectangles needs --k, the number of items sought, from 1 to " +
                     std::to_string(largest_k));
  if (!epsilon_of(options))
    throw InputError("wide-rectangles needs --epsilon, a rational number above 0 and below 1");
  const auto size_of = [&](const Shape& shape) {
    const Point2 sides = upright_of(shape).value().sides;
    return Size{grid.scaled(sides.x), grid.scaled(sides.y)};
  };
  Question question{size_of(instance.containers[0].shape),
                    {},
                    static_cast<std::uint32_t>(*options.k),
                    options.epsilon->rational()};
  for (const Item& item : instance.items) question.kinds.push_back({size_of(item.parts[0]), item.quantity});
  return question;
}

std::optional<Structure> structure_of(const std::string& text, const Question& question) {
  if (text.empty()) return std::nullopt;
  if (text == "paper") return papers_structure(question);
  const std::vector<std::uint32_t> values = whole_numbers(text, UINT32_MAX);
  if (values.size() != 3 || std::ranges::min(values) == 0)
    throw InputError("--constants is `paper`, or three positive whole numbers SEGMENTS,LIGHT,WIDTHS, not " +
                     in_quotes(text));
  return Structure{values[0], values[1], values[2]};
}

Solution solution_of(const Instance& instance, const Grid& grid, const Outcome& outcome) {
  const Point2 origin = upright_of(instance.containers[0].shape).value().low;
  Solution solution;
  for (const auto& [item, corner] : outcome.placed) {
    const Point2 own = upright_of(instance.items[item].parts[0]).value().low;
    solution.placements.emplace_back(Placement{static_cast<std::uint32_t>(item)}).at = {
        origin.x - own.x + Number(corner.x) / grid.denominator(),
        origin.y - own.y + Number(corner.y) / grid.denominator()};
  }
  return solution;
}

/// The scheme's own conclusions come without a proof, so a bound is sought from the solver that writes them.
void seek_bound(Answer& answer, Packing packing, const SearchOptions& options) {
  if (!rectangles_algorithm.objection(*packing.instance).empty()) return;
  const Answer other = rectangles_algorithm.run(
      std::move(packing), {options.deadline, options.threads, options.seed, options.iterations});
  if (other.refutation && other.refutation->bound && *other.refutation->bound < *answer.refutation->bound)
    answer.refutation = other.refutation;
}

bool bound_rules_out(const Answer& answer, std::uint32_t count) {
  const std::vector<Item>& items = answer.packing.instance->items;
  return items.empty() || *answer.refutation->bound < items[0].value * count;
}

void add_details(Answer& answer, const Question& question, const Outcome& outcome, bool ran_out) {
  const bool fit = outcome.placed.size() >= question.k;
  const bool refuted = bound_rules_out(answer, question.k);
  if (outcome.placed.size() >= question.promised()) {
    state_guarantee(answer, Guarantee::proved, "the packing has at least (1 - epsilon) k items");
  } else if (refuted) {
    state_guarantee(answer, Guarantee::proved, "the bound shows that k items do not fit");
  } else if (outcome.k_do_not_fit) {
    state_guarantee(answer, Guarantee::by_theorem,
                    "k items do not fit, by a complete search that comes without a proof");
  } else {
    state_guarantee(answer, Guarantee::none,
                    ran_out ? "a limit was reached first" : "the search was not as wide as the paper's");
  }
  auto& details = answer.details;
  details.emplace_back("k_fit", fit ? "true" : refuted || outcome.k_do_not_fit ? "false" : "null");
  details.emplace_back("k_fit_checked", fit || refuted ? "true" : "false");
  details.emplace_back("regions", std::to_string(outcome.regions));
  details.emplace_back("rounded_regions", std::to_string(outcome.rounded_regions));
  details.emplace_back("thin_items", std::to_string(outcome.thin_items));
}

Answer run(Packing packing, const SearchOptions& options) {
  const Instance& instance = *packing.instance;
  const Grid grid = grid_of(instance);
  const Question question = question_of(instance, grid, options);
  Budget budget{options.deadline.share(0.7)};
  if (options.iterations)
    budget.steps =
        std::clamp<std::uint64_t>(*options.iterations, 1, UINT64_MAX / steps_per_iteration) * steps_per_iteration;
  const Outcome outcome =
      pack_wide_rectangles(question, structure_of(options.constants, question), options.seed, budget);
  Packing solved = packing;
  solved.solution = solution_of(instance, grid, outcome);
  const auto certified = CertifiedPacking::of(std::move(solved), {options.threads});
  if (!certified) throw std::logic_error("the packing of wide rectangles is invalid");
  Answer answer = answer_of(*certified);
  answer.refutation = total_value_bound(instance);
  if (outcome.placed.size() < question.promised() && !bound_rules_out(answer, question.k))
    seek_bound(answer, std::move(packing), options);
  add_details(answer, question, outcome, budget.ran_out);
  return answer;
}

}  // namespace
}  // namespace wide

extern const Algorithm wide_rectangles_algorithm = {"wide-rectangles", wide::objection, wide::run};

}  // namespace certipack
