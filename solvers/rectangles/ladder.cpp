#include "solvers/rectangles/ladder.hpp"

namespace certipack::rectangles {
namespace {

constexpr std::size_t most_cases = 200;

}  // namespace

/// A turn of 0 tries only the scales.
Ladder::Result Ladder::try_stock(const Stock& stock, Effort::Work turn) {
  auto& [search, proof] = cases_[stock];
  if (proof) return Result::refuted;
  if (!search) search = std::make_unique<ExactSearch>(grid_->job, stock, session_.options.seed, session_.effort);
  const ExactSearch::Outcome outcome = turn == 0 ? search->bound_by_scales() : search->attempt(-1, turn);
  is_promising_ = is_promising_ || (outcome.threshold >= 0 && search->is_promising());
  if (outcome.threshold < 0) proof = outcome.proof;
  if (proof || outcome.layout || turn == 0) search.reset();
  if (outcome.layout) record_.offer(*grid_, *outcome.layout);
  return proof ? Result::refuted : outcome.layout ? Result::packed : Result::open;
}

Ladder::Result Ladder::try_rung(std::int64_t rung, Effort::Work turn) {
  const std::optional<std::vector<Stock>> stocks = rungs_.stocks_below(rung);
  if (!stocks) return Result::open;
  if (cases_.size() > most_cases) cases_.clear();
  std::vector<CaseProof> proofs;
  for (const Stock& stock : *stocks) {
    if (session_.effort.is_late() && stocks->size() > 1) return Result::open;
    const Result result = try_stock(stock, turn);
    if (result == Result::packed) top_ = rung - 1;
    if (result != Result::refuted) return result;
    proofs.push_back(cases_[stock].proof);
  }
  proved_ = rung;
  const Number bound = rungs_.first + rungs_.step * rung;
  if (grid_->is_relaxation && bound.is_rational()) record_.offer(refutation_of(grid_, bound, std::move(proofs)));
  return Result::refuted;
}

void Ladder::lower_top() { top_ = std::min(top_, round_down((*record_.objective() - rungs_.first) / rungs_.step)); }

void Ladder::advance(Effort::Work turn) {
  if (record_.objective() == nullptr) return;
  lower_top();
  if (!std::exchange(has_tried_scales_, true)) {
    // On a fine grid, a millionth of the objective is close enough.
    for (std::int64_t open = top_ + 1; open - proved_ > 1 + (open >> 20);) {
      const std::int64_t rung = proved_ + (open - proved_) / 2;
      if (try_rung(rung, 0) != Result::refuted) open = rung;
    }
  }
  while (is_promising_ && proved_ < top_ && session_.effort.remains() && try_rung(top_, turn) == Result::packed)
    lower_top();
  for (int caution = 2; is_promising_ && proved_ + 1 < top_ && session_.effort.remains(); lower_top()) {
    const std::int64_t rung = proved_ + std::max<std::int64_t>(1, (top_ - proved_) / caution);
    if (try_rung(rung, turn / 4) != Result::open) continue;
    caution *= 4;
    if (rung == proved_ + 1 || caution > 32) break;
  }
}

}  // namespace certipack::rectangles
