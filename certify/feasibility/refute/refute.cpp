#include "certify/feasibility/refute/refute.hpp"

#include "certify/certificate/writer.hpp"
#include "certify/feasibility/refute/search.hpp"
#include "core/numbers/literal.hpp"
#include "core/numbers/spelling.hpp"

namespace certipack {
namespace {

using refute::Problem;

/// A short decimal by the grid's point, moved back within the walls and the cell, which the grid has widened.
Number coordinate_of(double on_grid, const Problem& problem, const Instance& instance, const Item& item,
                     std::size_t axis) {
  const mpq_class near = mpq_class(on_grid) / problem.grid;
  Number offset = round_to_places(near, std::max(0L, decimal_exponent(problem.grid) + 1), Rounding::nearest);
  const Container& container = instance.containers[0];
  if (const Box* box = container.shape.as<Box>()) {
    const Number reach = half(box->sides[axis]) - instance.margin_of(container) - *item.ball()->radius;
    offset = std::max(-reach, std::min(offset, reach));
  }
  Number centre = problem.origin[axis] + offset;
  if (!item.center_in) return centre;
  return std::max(item.center_in->low[axis], std::min(centre, item.center_in->high[axis]));
}

Solution solution_at(const std::vector<double>& centres, const Problem& problem, const Instance& instance) {
  Solution solution;
  auto next = centres.begin();
  for (const refute::Group& group : problem.groups) {
    for (const auto& [index, copies] : group.members) {
      const Item& item = instance.items[index];
      const Point& own = item.parts[0].at;
      for (std::int64_t copy = 0; copy < copies; ++copy) {
        Placement& placement = solution.placements.emplace_back();
        placement.item = static_cast<std::uint32_t>(index);
        for (std::size_t axis = 0; axis < problem.dimension; ++axis)
          placement.at.push_back(coordinate_of(*next++, problem, instance, item, axis) -
                                 (own.empty() ? 0 : own[axis]));
      }
    }
  }
  return solution;
}

}  // namespace

std::string ball_refutation_objection(const Instance& instance) {
  for (const Item& item : instance.items) {
    if (item.ball() == nullptr) return "item " + in_quotes(item.id) + " is not a ball";
  }
  if (instance.containers.size() != 1 || instance.containers[0].quantity != 1)
    return "there must be exactly one container, with quantity 1";
  const Container& container = instance.containers[0];
  if (container.walls != Walls::closed) return "the container is periodic or open-ended";
  if (container.shape.as<Ball>() != nullptr) return "";
  if (container.shape.as<Box>() == nullptr) return "the container is neither a box nor a ball";
  return container.shape.rotation.kind() == Rotation::Kind::none ? "" : "the box is turned";
}

RefutationResult refute_balls(const Instance& instance, const std::optional<Number>& bound,
                              const RefutationSearch& search) {
  const auto problem = std::make_shared<const Problem>(refute::relax(instance, bound));
  const auto spool = std::make_shared<refute::Spool>();
  refute::TreeResult tree;
  if (refute::exceeds_volume(*problem)) {
    tree.proof.emplace().prepend("volume\n");
  } else {
    tree = refute::search_tree(*problem, search, *spool);
  }
  RefutationResult result{.is_hopeless = tree.is_stuck};
  if (!bound && (!tree.centres.empty() || problem->groups.empty()))
    result.candidate = solution_at(tree.centres, *problem, instance);
  if (!tree.proof) return result;
  const auto proof = std::make_shared<const refute::ProofText>(std::move(*tree.proof));
  result.refutation = {bound, [problem, spool, proof](CertificateWriter& out) {
                         refute::write_problem(out, *problem);
                         proof->for_each_piece(*spool, [&](std::string_view lines) { out.lines(lines); });
                       }};
  return result;
}

}  // namespace certipack
