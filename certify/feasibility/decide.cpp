#include "certify/feasibility/decide.hpp"

#include "certify/feasibility/placement.hpp"
#include "certify/feasibility/rectangles/decision.hpp"
#include "certify/feasibility/refute/refute.hpp"
#include "core/geometry/vectors.hpp"

namespace certipack {
namespace {

/// The same question as the search for a placement takes it: with the goal pack-all, and balls about their origins.
Packing plainly_stated(Packing packing) {
  Instance plain = *packing.instance;
  plain.goal = Goal::pack_all;
  for (Item& item : plain.items) item.parts[0].at.clear();
  packing.instance = std::make_shared<const Instance>(std::move(plain));
  return packing;
}

std::optional<CertifiedPacking> restated(const CertifiedPacking& plain, Packing packing, unsigned threads) {
  packing.solution = plain.packing().solution;
  for (Placement& placement : packing.solution.value().placements) {
    const Point& centre = packing.instance->items[placement.item].parts[0].at;
    if (!centre.empty()) placement.at = minus(placement.at, centre);
  }
  return CertifiedPacking::of(std::move(packing), {.threads = threads});
}

/// Searches for a placement in turns that grow, each followed by a longer one for the refutation.
class PlacementTurns {
 public:
  PlacementTurns(const Packing& packing, const DecideOptions& options)
      : packing_(packing),
        plain_(plainly_stated(packing)),
        options_(options),
        rounds_left_(options.iterations.value_or(UINT64_MAX)) {}

  bool can_go_on() const { return !found && rounds_left_ > 0 && !options_.deadline.passed(); }

  void take_turn() {
    const Deadline stopwatch(day);
    const std::uint64_t rounds = std::min(rounds_, rounds_left_);
    const PlacementSearch search{options_.deadline, options_.threads, options_.seed + turns_++, rounds};
    if (const auto plain = find_ball_placement(plain_, search))
      found = restated(*plain, packing_, options_.threads);
    rounds_left_ -= rounds;
    rounds_ += rounds_ / 2;
    next_turn_ = Deadline(3 * (day - stopwatch.seconds_left()));
  }

  /// Whether there is a placement. A budget of iterations is to be repeatable, so no clock hands out its turns.
  bool take_turn_if_due() {
    if (!options_.iterations && next_turn_.passed() && can_go_on()) take_turn();
    return found.has_value();
  }

  std::optional<CertifiedPacking> found;

 private:
  static constexpr double day = 86400;

  const Packing& packing_;
  Packing plain_;
  const DecideOptions& options_;
  std::uint64_t rounds_left_;
  std::uint64_t rounds_ = 4;
  std::uint64_t turns_ = 0;
  Deadline next_turn_{0.02};
};

/// A container that may grow holds anything, so the question is about the one that is stated.
void fix_scale(Packing& packing) {
  if (packing.instance->goal != Goal::min_scale) return;
  Instance fixed = *packing.instance;
  fixed.goal = Goal::pack_all;
  packing.instance = std::make_shared<const Instance>(std::move(fixed));
  packing.warnings.emplace_back("the answer is about the container at scale 1, with the goal pack-all");
}

Answer decide_balls(Packing packing, const DecideOptions& options) {
  PlacementTurns placement(packing, options);
  RefutationResult result = refute_balls(*packing.instance, std::nullopt,
                                         {options.deadline, options.threads, nodes_for(options.iterations),
                                          [&] { return placement.take_turn_if_due(); }});
  if (result.refutation) return {Verdict::infeasible, std::move(packing), {}, std::move(result.refutation)};
  if (!placement.found && result.candidate) {
    Packing candidate = packing;
    candidate.solution = std::move(result.candidate);
    placement.found = CertifiedPacking::of(std::move(candidate), {.threads = options.threads});
  }
  while (placement.can_go_on()) placement.take_turn();
  if (!placement.found) {
    const std::string cause = options.deadline.passed() ? "the time limit was reached"
                              : options.iterations      ? "the limit on iterations was reached"
                                                        : "the search for a placement cannot take this instance";
    throw Undecided(cause + (result.is_hopeless ? "; the refutation cannot settle this instance" : ""));
  }
  Answer answer = answer_of(*placement.found);
  answer.verdict = Verdict::feasible;
  return answer;
}

}  // namespace

std::string ball_decision_objection(const Instance& instance) {
  const auto free = std::ranges::find_if(instance.items, &Item::has_free_radius);
  if (free != instance.items.end()) return "item " + in_quotes(free->id) + " has no radius";
  return ball_refutation_objection(instance);
}

Answer decide(Packing packing, const DecideOptions& options) {
  const std::string not_balls = ball_decision_objection(*packing.instance);
  if (!not_balls.empty()) {
    check_shapes(*packing.instance, options.threads);
    if (const std::string not_boxes = rectangles::objection(*packing.instance); !not_boxes.empty()) {
      throw InputError(packing.instance->file, 0,
                       "decide takes balls of given radii in one box or ball, but " + not_balls +
                           "; or upright boxes in rectilinear containers, but " + not_boxes);
    }
  }
  packing.solution.reset();
  fix_scale(packing);
  try {
    if (not_balls.empty()) return decide_balls(packing, options);
    rectangles::Session session(packing, options);
    return rectangles::decide(session);
  } catch (const Undecided& limit) {
    return {Verdict::unknown, std::move(packing), {}, {}, limit.what()};
  }
}

}  // namespace certipack
