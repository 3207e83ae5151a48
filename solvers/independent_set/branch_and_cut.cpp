#include "solvers/independent_set/branch_and_cut.hpp"

#include <cmath>
#include <tuple>

#include "solvers/independent_set/local_search.hpp"
#include "solvers/independent_set/relaxation.hpp"
#include "solvers/independent_set/separation.hpp"

namespace certipack::independent_set {
namespace {

constexpr int most_depth = 900;                       // the checker follows 1000
constexpr std::size_t most_multipliers = 30'000'000;  // in all leaves, which are held in memory

class Search {
 public:
  Search(const Graph& graph, Vertices& best, Proof& proof, const Deadline& deadline, std::uint64_t most_branches,
         std::uint64_t seed)
      : graph_(graph),
        best_(best),
        record_(graph.weight_of(best)),
        proof_(proof),
        deadline_(deadline),
        branches_left_(most_branches),
        seed_(seed),
        relaxation_(graph, proof.rows),
        choices_(graph.size()),
        losses_(graph.size()) {}

  void run() {
    for (std::uint32_t row = 0; row < proof_.rows.size(); ++row) relaxation_.activate(row);
    Multipliers root = std::move(proof_.tree[0].multipliers);
    proof_.tree.clear();
    proof_.bound = explore(std::move(root), 0);
  }

 private:
  /// The best leaf that is known for a node.
  struct Leaf {
    Multipliers multipliers;
    Weight bound;
  };

  Weight bound_by(const Multipliers& multipliers) const {
    return leaf_bound(graph_, proof_.rows, multipliers, choices_);
  }
  double cutoff() const { return static_cast<double>(record_) + 0.98; }

  /// Adds the node's tree to the proof, and returns its bound.
  Weight explore(Multipliers inherited, int depth) {
    Leaf leaf{std::move(inherited), 0};
    leaf.bound = bound_by(leaf.multipliers);
    const bool may_branch =
        tighten(leaf, depth) && branches_left_ > 0 && depth < most_depth && stored_ < most_multipliers;
    const std::size_t first_node = proof_.tree.size();
    if (const auto v = may_branch ? branching_vertex() : std::nullopt) {
      --branches_left_;
      proof_.tree.push_back({v});
      Weight bound = 0;
      for (const Choice choice : {Choice::taken, Choice::dropped}) {
        relaxation_.fix(*v, choices_[*v] = choice);
        bound = std::max(bound, explore(leaf.multipliers, depth + 1));
      }
      relaxation_.fix(*v, choices_[*v] = Choice::open);
      if (bound < leaf.bound) return bound;
      proof_.tree.resize(first_node);
    }
    stored_ += leaf.multipliers.size();
    proof_.tree.push_back({std::nullopt, std::move(leaf.multipliers)});
    return leaf.bound;
  }

  /// Solves and cuts while that pays. True if the node is still open, and `shares_` is its solution.
  bool tighten(Leaf& leaf, int depth) {
    std::vector<double> values;
    for (int round = 0; leaf.bound > record_ && relaxation_.solve(cutoff(), deadline_); ++round) {
      Multipliers multipliers = relaxation_.multipliers();
      if (const Weight bound = bound_by(multipliers); bound <= leaf.bound) leaf = {std::move(multipliers), bound};
      if (leaf.bound <= record_) break;
      shares_ = relaxation_.shares();
      value_ = relaxation_.value();
      std::vector<Row> cuts = violated_cliques(graph_, shares_, deadline_);
      if (cuts.size() <= graph_.size() / 50 || round > 30) {
        const bool is_thorough = depth == 0 && values.size() % 4 == 3;
        round_shares(leaf.bound, is_thorough ? 15 * std::size_t{graph_.size()} : graph_.size() / 4 + 20);
        values.push_back(value_);
        if (has_stalled(values, depth)) return leaf.bound > record_;
        for (Row& cut : violated_halves(proof_.rows, relaxation_.active(), shares_, deadline_))
          cuts.push_back(std::move(cut));
        if (cuts.empty()) return leaf.bound > record_;
      }
      relaxation_.retire_slack_rows();
      for (Row& cut : cuts) {
        proof_.rows.push_back(std::move(cut));
        relaxation_.activate(proof_.rows.size() - 1);
      }
    }
    return false;
  }

  bool has_stalled(const std::vector<double>& values, int depth) const {
    const std::size_t window = depth == 0 ? 5 : 1;
    if (values.size() <= window) return false;
    return values[values.size() - 1 - window] - value_ <=
           (depth == 0 ? 0.04 : 0.1) * std::max(value_ - cutoff(), 0.01);
  }

  /// Local search from the rounded solution, in turn among the vertices that it uses and among all.
  void round_shares(Weight enough, std::size_t sweeps) {
    Vertices candidates;
    ++seed_;
    for (Vertex v = 0; v < graph_.size(); ++v) {
      if (shares_[v] > negligible || seed_ % 5 == 0) candidates.push_back(v);
    }
    Vertices found = anneal(graph_, greedy_set(graph_, shares_), candidates, {sweeps, enough, seed_, deadline_});
    if (graph_.weight_of(found) <= record_) return;
    best_ = std::move(found);
    record_ = graph_.weight_of(best_);
  }

  /// Probes the most promising fractional vertices, and takes that whose two branches lose most.
  std::optional<Vertex> branching_vertex() {
    std::vector<std::pair<double, Vertex>> candidates;
    for (Vertex v = 0; v < graph_.size(); ++v) {
      const double doubt = std::min(shares_[v], 1 - shares_[v]);
      const auto is_taken = [&](Vertex other) { return choices_[other] == Choice::taken; };
      if (doubt < negligible || choices_[v] != Choice::open || std::ranges::any_of(graph_.neighbours(v), is_taken))
        continue;
      candidates.emplace_back(doubt * (losses_[v] > 0 ? losses_[v] : 1.5 * mean_loss_), v);
    }
    std::ranges::sort(candidates, std::greater<>());
    candidates.resize(std::min<std::size_t>(candidates.size(), 8));
    std::optional<Vertex> chosen;
    double most = 0;
    for (const auto& [promise, v] : candidates) {
      if (deadline_.passed()) break;
      const auto loss_by = [&, vertex = v](Choice choice) {
        return std::max(value_ - relaxation_.probe(vertex, choice, cutoff()), 1e-4);
      };
      const double loss = losses_[v] = std::sqrt(loss_by(Choice::taken) * loss_by(Choice::dropped));
      mean_loss_ += (loss - mean_loss_) / static_cast<double>(++probes_);
      if (loss > most) std::tie(chosen, most) = std::pair(v, loss);
    }
    return chosen;
  }

  const Graph& graph_;
  Vertices& best_;
  Weight record_;
  Proof& proof_;
  const Deadline& deadline_;
  std::uint64_t branches_left_;
  std::uint64_t seed_;
  Relaxation relaxation_;
  std::vector<Choice> choices_;
  std::vector<double> shares_;
  double value_ = 0;
  std::vector<double> losses_;  ///< by vertex, at its last probe
  double mean_loss_ = 1;
  std::size_t probes_ = 0;
  std::size_t stored_ = 0;
};

}  // namespace

void branch_and_cut(const Graph& graph, Vertices& best, Proof& proof, const Deadline& deadline,
                    std::uint64_t most_branches, std::uint64_t seed) {
  Search(graph, best, proof, deadline, most_branches, seed).run();
}

}  // namespace certipack::independent_set
