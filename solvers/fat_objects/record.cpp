#include "solvers/fat_objects/record.hpp"

#include "core/numbers/spelling.hpp"
#include "solvers/bounds/ball_subsets.hpp"
#include "solvers/bounds/volume_bound.hpp"
#include "solvers/search/budget.hpp"

namespace certipack::fat_objects {
namespace {

std::optional<CertifiedPacking> certified(Packing packing, Solution solution, unsigned threads) {
  packing.solution = std::move(solution);
  return CertifiedPacking::of(std::move(packing), {threads});
}

}  // namespace

Record::Record(Packing packing, const SearchOptions& options, const Constants& constants)
    : packing_(std::move(packing)),
      options_(options),
      ratio_(1 - Number(constants.epsilon)),
      bound_(volume_bound(*packing_.instance).value()),
      best_(certified(packing_, {}, options.threads).value()) {}

bool Record::is_proved() const { return value() >= ratio_ * *bound_.bound; }

void Record::leave_if_done() const {
  if (is_proved() && value() >= aim_) throw Proved();
}

void Record::conduct(const std::function<void()>& search) {
  try {
    search();
  } catch (const Proved&) {
    return;
  } catch (const Undecided& limit) {
    interruption_ = limit.what();
  }
}

void Record::begin_iteration() {
  leave_if_done();
  options_.deadline.enforce();
  if (iterations_++ == options_.iterations) throw Undecided("the limit on iterations was reached");
}

void Record::offer(Draft draft) {
  if (draft.value <= draft_value_ * (1 + 1e-12)) return;
  auto packing = certified(packing_, std::move(draft.solution), options_.threads);
  if (!packing) {
    ++rejected_drafts_;
    return;
  }
  best_ = std::move(*packing);
  draft_value_ = draft.value;
  options_.progress("value " + spell_roughly(value(), 8) + ", bound " + spell_roughly(*bound_.bound, 8));
  leave_if_done();
}

void Record::tighten_bound() {
  constexpr std::size_t most_balls = 24;
  constexpr std::uint64_t nodes = 4000;
  constexpr std::size_t failures = 20;
  constexpr double seconds = 2;
  if (is_proved() || !interruption_.empty() || !best_.judgement().objective->exact ||
      best_.packing().solution->placements.size() > most_balls)
    return;
  BallSubsets subsets(*packing_.instance);
  const double share = seconds / std::max(options_.deadline.seconds_left(), seconds);
  // A budget of iterations is to be repeatable, so a count takes the place of the clock.
  auto tighter = options_.iterations ? subsets.bound(answer_of(best_), {nodes, failures}, options_)
                                     : subsets.bound(answer_of(best_), {nodes}, with_share(options_, share));
  if (tighter && *tighter->bound < *bound_.bound) bound_ = std::move(*tighter);
}

Answer Record::answer(Guarantee otherwise, const std::string& reason, const std::string& remark) const {
  Answer answer = answer_of(best_);
  answer.refutation = bound_;
  if (rejected_drafts_ > 0)
    answer.packing.warnings.push_back("packings that the certifier rejected: " + std::to_string(rejected_drafts_));
  if (is_proved()) {
    state_guarantee(answer, Guarantee::proved, share_of_bound_reason(ratio_) + remark);
  } else if (!interruption_.empty()) {
    state_guarantee(answer, Guarantee::none, interruption_ + remark);
  } else {
    state_guarantee(answer, otherwise, reason + remark);
  }
  return answer;
}

}  // namespace certipack::fat_objects
