#include "unit_propagation.hpp"

#include <algorithm>

#include "errors.hpp"

namespace certipack::proofs {
namespace {

constexpr std::size_t most_literals = std::size_t{1} << 29;

/// Forgetting the wrong clause does no harm, so a hash that ignores the order stands for the clause.
std::uint64_t hash_of(const std::vector<int>& literals) {
  std::uint64_t sum = 0;
  for (const int literal : literals) {
    const std::uint64_t mixed = static_cast<std::uint64_t>(literal) * 0x9E3779B97F4A7C15;
    sum += (mixed ^ mixed >> 32) * 0xD6E8FEB86659FD93;
  }
  return sum;
}

}  // namespace

int Formula::new_variables(std::size_t count) {
  const std::size_t first = values_.size() / 2;
  values_.resize(2 * (first + count));
  watches_.resize(values_.size());
  return static_cast<int>(first);
}

void Formula::assign(int literal) {
  values_[slot(literal)] = 1;
  values_[slot(-literal)] = -1;
  trail_.push_back(literal);
}

void Formula::unassign_after(std::size_t kept) {
  for (; trail_.size() > kept; trail_.pop_back()) values_[slot(trail_.back())] = values_[slot(-trail_.back())] = 0;
}

void Formula::add(std::vector<int> literals) {
  if (is_contradictory_ || std::ranges::any_of(literals, [&](int literal) { return value(literal) > 0; })) return;
  std::erase_if(literals, [&](int literal) { return value(literal) < 0; });
  std::ranges::sort(literals);
  literals.erase(std::unique(literals.begin(), literals.end()), literals.end());
  if (literals.size() < 2) {
    if (!literals.empty()) assign(literals[0]);
    is_contradictory_ = literals.empty() || !propagate(trail_.size() - 1);
    return;
  }
  if (literals_.size() > most_literals) throw GaveUp("there are too many clauses");
  const auto clause = static_cast<std::uint32_t>(literals_.size());
  by_hash_.emplace(hash_of(literals), clause);
  watches_[slot(literals[0])].push_back({clause, literals[1]});
  watches_[slot(literals[1])].push_back({clause, literals[0]});
  literals_.insert(literals_.end(), literals.begin(), literals.end());
  literals_.push_back(0);
}

void Formula::forget(const std::vector<int>& literals) {
  const auto found = by_hash_.find(hash_of(literals));
  if (found == by_hash_.end()) return;
  literals_[found->second] = 0;
  by_hash_.erase(found);
}

bool Formula::visit_watches(int falsified) {
  std::vector<Watch>& watches = watches_[slot(falsified)];
  for (std::size_t i = watches.size(); i-- > 0;) {
    if (value(watches[i].blocker) > 0) continue;
    int* clause = &literals_[watches[i].clause];
    if (clause[0] != 0) {
      if (clause[0] == falsified) std::swap(clause[0], clause[1]);
      watches[i].blocker = clause[0];
      if (value(clause[0]) > 0) continue;
      int* other = clause + 2;
      while (*other != 0 && value(*other) < 0) ++other;
      if (*other == 0) {
        if (value(clause[0]) < 0) return false;
        assign(clause[0]);
        continue;
      }
      std::swap(clause[1], *other);
      watches_[slot(clause[1])].push_back(watches[i]);
    }
    watches[i] = watches.back();
    watches.pop_back();
  }
  return true;
}

bool Formula::propagate(std::size_t next) {
  for (; next < trail_.size(); ++next) {
    if (!visit_watches(-trail_[next])) return false;
  }
  return true;
}

bool Formula::is_implied(const std::vector<int>& literals) {
  const std::size_t settled = trail_.size();
  bool conflicts = is_contradictory_;
  for (const int literal : literals) {
    conflicts = conflicts || value(literal) > 0;
    if (value(literal) == 0) assign(-literal);
  }
  conflicts = conflicts || !propagate(settled);
  unassign_after(settled);
  return conflicts;
}

void Formula::check_refutation(Reader& reader) {
  const long variables = std::ssize(values_) / 2 - 1;
  for (std::vector<int> literals;; literals.clear()) {
    const std::string_view rule = reader.line();
    if (rule != "learn" && rule != "forget") reader.fail("expected a clause");
    while (reader.has_more()) {
      if (literals.emplace_back(reader.integer(-variables, variables)) == 0) reader.fail("0 is no literal");
    }
    if (rule == "forget") {
      forget(literals);
      continue;
    }
    require(is_implied(literals), "a clause does not follow by unit propagation");
    if (literals.empty()) return;
    add(literals);
  }
}

}  // namespace certipack::proofs
