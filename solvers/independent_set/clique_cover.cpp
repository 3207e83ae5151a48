// With an entropy term the program's dual is smooth: a vertex has the share exp(uncovered weight / temperature),
// and the best multiplier of one clique is that which scales its shares to a sum of 1. The temperature falls in
// stages, and overfull cliques join on the way.

#include "solvers/independent_set/clique_cover.hpp"

#include <cmath>
#include <utility>

#include "solvers/independent_set/separation.hpp"

namespace certipack::independent_set {
namespace {

class Cover {
 public:
  explicit Cover(const Graph& graph)
      : graph_(graph), uncovered_(graph.weights.begin(), graph.weights.end()), shares_(graph.size()) {}

  CliqueCover run(const Deadline& deadline) {
    cover_greedily();
    for (Vertex v = 0; v < graph_.size(); ++v)
      shares_[v] = static_cast<double>(graph_.weights[v]) / static_cast<double>(graph_.neighbours(v).size() + 1);
    CliqueCover rough = result();
    if (deadline.passed()) return rough;
    cool(deadline);
    for (int round = 0; round < 3; ++round) descend();
    CliqueCover fine = result();
    if (rough.proof.bound < fine.proof.bound) fine.proof = std::move(rough.proof);
    return fine;
  }

 private:
  std::span<const Vertex> members(std::size_t clique) const {
    return std::span(members_).subspan(starts_[clique], starts_[clique + 1] - starts_[clique]);
  }

  void add(std::span<const Vertex> clique, double multiplier) {
    members_.insert(members_.end(), clique.begin(), clique.end());
    starts_.push_back(members_.size());
    multipliers_.push_back(multiplier);
  }

  void cover_greedily() {
    for (Vertex v = 0; v < graph_.size(); ++v) {
      const double rest = uncovered_[v];
      if (rest <= 0) continue;
      const Vertices clique = greedy_clique(graph_, v, uncovered_);
      for (const Vertex member : clique) uncovered_[member] -= rest;
      add(clique, rest);
    }
  }

  void cool(const Deadline& deadline) {
    const int stages = graph_.size() < 30 ? 8 : 40;
    double mean = 0;
    for (const Weight weight : graph_.weights) mean += static_cast<double>(weight) / graph_.size();
    const double seconds = deadline.seconds_left();
    for (int stage = 0; stage <= stages && !deadline.passed(); ++stage) {
      const double progress = std::max(1.0 * stage / stages, 1.1 * (1 - deadline.seconds_left() / seconds));
      temperature_ = 0.25 * mean * std::pow(0.02, progress);
      for (Vertex v = 0; v < graph_.size(); ++v)
        shares_[v] = std::exp(std::clamp(uncovered_[v] / temperature_, -100.0, 100.0));
      for (int sweep = 0; sweep < 12 && !deadline.passed(); ++sweep) {
        for (std::size_t clique = 0; clique < multipliers_.size(); ++clique) balance(clique);
      }
      if ((stage < 4 || stage % 3 == 0) && !deadline.passed()) renew_cliques();
      recount();
    }
  }

  void balance(std::size_t clique) {
    double sum = 1e-30;
    for (const Vertex v : members(clique)) sum += shares_[v];
    double& multiplier = multipliers_[clique];
    if (multiplier == 0 && sum <= 1) return;
    const double wanted = multiplier + temperature_ * std::log(sum);
    const double factor = wanted > 0 ? 1 / sum : std::exp(multiplier / temperature_);
    multiplier = std::max(wanted, 0.0);
    for (const Vertex v : members(clique)) shares_[v] *= factor;
  }

  /// Drops the idle cliques and adds overfull ones.
  void renew_cliques() {
    const auto old_members = std::exchange(members_, {});
    const auto old_starts = std::exchange(starts_, {0});
    const auto old_multipliers = std::exchange(multipliers_, {});
    for (std::size_t i = 0; i < old_multipliers.size(); ++i) {
      if (old_multipliers[i] > 0)
        add(std::span(old_members).subspan(old_starts[i], old_starts[i + 1] - old_starts[i]), old_multipliers[i]);
    }
    for (Vertex v = 0; v < graph_.size(); ++v) {
      if (shares_[v] < 0.02) continue;
      const Vertices clique = greedy_clique(graph_, v, shares_);
      if (sum_of(clique, shares_) < 1.05) continue;
      add(clique, 0);
      balance(multipliers_.size() - 1);
    }
  }

  void recount() {
    uncovered_.assign(graph_.weights.begin(), graph_.weights.end());
    for (std::size_t clique = 0; clique < multipliers_.size(); ++clique) {
      for (const Vertex v : members(clique)) uncovered_[v] -= multipliers_[clique];
    }
  }

  /// At temperature 0 a multiplier is best between the two largest weights that only this clique is left to cover.
  void descend() {
    for (std::size_t clique = 0; clique < multipliers_.size(); ++clique) {
      double first = 0;
      double second = 0;
      for (const Vertex v : members(clique)) {
        const double rest = uncovered_[v] + multipliers_[clique];
        second = std::max(second, std::min(first, rest));
        first = std::max(first, rest);
      }
      const double change = (first + second) / 2 - multipliers_[clique];
      multipliers_[clique] += change;
      for (const Vertex v : members(clique)) uncovered_[v] -= change;
    }
  }

  CliqueCover result() const {
    Proof proof;
    Multipliers& leaf = proof.tree.emplace_back().multipliers;
    for (std::size_t clique = 0; clique < multipliers_.size(); ++clique) {
      add_multiplier(leaf, proof.rows.size(), multipliers_[clique]);
      if (leaf.size() > proof.rows.size()) proof.rows.push_back({{members(clique).begin(), members(clique).end()}});
    }
    proof.bound = leaf_bound(graph_, proof.rows, leaf);
    return {std::move(proof), shares_};
  }

  const Graph& graph_;
  std::vector<double> uncovered_;
  std::vector<double> shares_;
  Vertices members_;
  std::vector<std::size_t> starts_{0};
  std::vector<double> multipliers_;
  double temperature_ = 1;
};

}  // namespace

CliqueCover cover_by_cliques(const Graph& graph, const Deadline& deadline) { return Cover(graph).run(deadline); }

}  // namespace certipack::independent_set
