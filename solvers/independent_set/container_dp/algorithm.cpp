// Theorem 1 of Grandoni, Husić, Mari and Tinguely, "Approximating the Maximum Independent Set of Convex Polygons
// with a Bounded Number of Directions".

#include "core/numbers/literal.hpp"
#include "solvers/guarantee.hpp"
#include "solvers/independent_set/container_dp/program.hpp"
#include "solvers/independent_set/selection.hpp"
#include "solvers/scheme_options.hpp"
#include "solvers/search/budget.hpp"

namespace certipack {
namespace container_dp {
namespace {

constexpr std::size_t most_directions = 16;

struct Polygons {
  std::vector<std::uint32_t> items;
  std::vector<Ring> outlines;
};

/// Throws BadValue for an instance outside the theorem's class.
Polygons polygons_of(const Instance& instance) {
  if (instance.spacing > 0) throw BadValue("there is a spacing");
  Polygons polygons;
  for (std::uint32_t index = 0; index < instance.items.size(); ++index) {
    const Item& item = instance.items[index];
    if (item.quantity == 0 || item.value <= 0) continue;
    polygons.items.push_back(index);
    if (polygons.items.size() > most_polygons)
      throw BadValue("there are more than " + std::to_string(most_polygons) + " polygons");
    try {
      if (item.value != instance.items[polygons.items[0]].value) throw BadValue("differs in value from the first");
      polygons.outlines.push_back(convex_outline(item, instance.dimension));
    } catch (const BadValue& error) {
      throw BadValue("item " + in_quotes(item.id) + " " + error.what());
    }
  }
  if (edge_directions(polygons.outlines).size() > most_directions)
    throw BadValue("the edges have more than " + std::to_string(most_directions) + " directions");
  return polygons;
}

std::string objection(const Instance& instance) {
  if (std::string general = independent_set::objection(instance); !general.empty()) return general;
  try {
    polygons_of(instance);
  } catch (const BadValue& error) {
    return error.what();
  }
  return "";
}

struct Constants {
  int level = 1;
  int segments = 3;
};

Constants constants_from(const std::string& text, int directions) {
  if (text == "paper") return {2 * directions, 10 * directions + 10};
  if (text.empty()) return {};
  const std::vector<std::uint32_t> values = whole_numbers(text, 200);
  if (values.size() != 2 || values[1] == 0)
    throw InputError("--constants for container-dp is paper or LEVEL,SEGMENTS: from 0 and 1, up to 200");
  return {static_cast<int>(values[0]), static_cast<int>(values[1])};
}

void add_guides(const RecursivePartition& node, std::vector<Guide>& guides) {
  guides.push_back({node.children.empty() ? "leaf" : "parent", Shape(Polygon{node.container, {}})});
  for (const RecursivePartition& child : node.children) add_guides(child, guides);
}

/// Sets the items, and returns their partition once it is verified.
std::vector<Guide> choose(const Polygons& polygons, const Constants& constants, const Deadline& deadline,
                          std::vector<std::uint32_t>& items) {
  items.clear();
  if (polygons.items.empty()) return {};
  const Plan plan = run_program(Grid(polygons.outlines, constants.level, deadline), constants.segments, deadline);
  std::vector<Ring> chosen;
  for (std::size_t polygon = 0; polygon < polygons.items.size(); ++polygon) {
    if (!plan.chosen[polygon]) continue;
    items.push_back(polygons.items[polygon]);
    chosen.push_back(polygons.outlines[polygon]);
  }
  if (const std::string fault = partition_fault(plan.partition, chosen); !fault.empty())
    throw std::logic_error("the recursive partition is wrong: " + fault);
  std::vector<Guide> guides;
  add_guides(plan.partition, guides);
  return guides;
}

Answer run(Packing packing, const SearchOptions& options) {
  const Polygons polygons = polygons_of(*packing.instance);
  const auto directions = static_cast<int>(edge_directions(polygons.outlines).size());
  const Constants constants = constants_from(options.constants, directions);
  // The default solver lends its bound, and nothing else.

  independent_set::Selection selection = independent_set::select(packing.instance, with_share(options, 0.2));
  std::vector<Guide> guides = choose(polygons, constants, options.deadline, selection.items);
  const std::size_t containers = guides.size();
  Answer answer =
      independent_set::answer_for(std::move(packing), std::move(selection), options.threads, std::move(guides));
  answer.details.emplace_back("directions", std::to_string(directions));
  answer.details.emplace_back("containers", std::to_string(containers));
  const std::string ratio = "the bound is at most 8d/3 times the objective, for d = " + std::to_string(directions);
  if (answer.refutation->bound.value() * 3 <= answer.judgement->objective.value().value * 8 * directions) {
    state_guarantee(answer, Guarantee::proved, ratio);
  } else {
    state_guarantee(answer, Guarantee::none,
                    "not all of the paper's cuts were tried, and it is not shown that " + ratio);
  }
  return answer;
}

}  // namespace
}  // namespace container_dp

extern const Algorithm container_dp_algorithm = {"container-dp", container_dp::objection, container_dp::run};

}  // namespace certipack
