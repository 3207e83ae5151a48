#include <set>
#include <tuple>

#include "solvers/independent_set/separation.hpp"

namespace certipack::independent_set {
namespace {

/// Adds common neighbours by descending share while there are any.
Vertices completed(const Graph& graph, Vertices clique, const std::vector<double>& shares) {
  const auto around = graph.neighbours(clique[0]);
  Vertices common(around.begin(), around.end());
  for (std::size_t next = 1; !common.empty(); ++next) {
    if (next == clique.size()) clique.push_back(std::ranges::max(common, {}, [&](Vertex v) { return shares[v]; }));
    const auto others = graph.neighbours(clique[next]);
    auto other = others.begin();
    std::erase_if(common, [&](Vertex v) {
      while (other != others.end() && *other < v) ++other;
      return other == others.end() || *other != v;
    });
  }
  std::ranges::sort(clique);
  return clique;
}

/// A search of bounded length for the clique with the largest share.
struct CliqueSearch {
  const Graph& graph;
  const std::vector<double>& shares;
  Vertices clique;
  Vertices best;
  double record = 1.001;
  int steps = 300;

  void grow(const Vertices& candidates, double share) {
    if (share > record) std::tie(best, record) = std::pair(clique, share);
    double rest = sum_of(candidates, shares);
    for (std::size_t i = 0; i < candidates.size() && share + rest > record && --steps > 0; ++i) {
      const Vertex v = clique.emplace_back(candidates[i]);
      Vertices common;
      for (const Vertex other : std::span(candidates).subspan(i + 1)) {
        if (graph.adjacent(v, other)) common.push_back(other);
      }
      grow(common, share + shares[v]);
      clique.pop_back();
      rest -= shares[v];
    }
  }
};

}  // namespace

Vertices greedy_clique(const Graph& graph, Vertex first, const std::vector<double>& shares) {
  return completed(graph, {first}, shares);
}

std::vector<Row> violated_cliques(const Graph& graph, const std::vector<double>& shares, const Deadline& deadline) {
  std::set<Vertices> found;
  for (Vertex v = 0; v < graph.size() && !deadline.passed(); ++v) {
    if (shares[v] <= negligible) continue;
    Vertices candidates;
    for (const Vertex other : graph.neighbours(v)) {
      if (shares[other] > negligible) candidates.push_back(other);
    }
    std::ranges::stable_sort(candidates, std::greater<>(), [&](Vertex other) { return shares[other]; });
    CliqueSearch search{graph, shares, {v}};
    search.grow(candidates, shares[v]);
    if (search.best.size() > 1) found.insert(completed(graph, search.best, shares));
  }
  std::vector<Row> rows;
  for (const Vertices& clique : found) rows.push_back({clique});
  return rows;
}

}  // namespace certipack::independent_set
