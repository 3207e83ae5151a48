#pragma once

#include "solvers/independent_set/proof.hpp"

namespace certipack::independent_set {

/// A share of a vertex that counts as 0.
inline constexpr double negligible = 1e-6;

inline double sum_of(const Vertices& members, const std::vector<double>& shares) {
  double sum = 0;
  for (const Vertex v : members) sum += shares[v];
  return sum;
}

/// A maximal clique through a vertex, grown by descending share.
Vertices greedy_clique(const Graph& graph, Vertex first, const std::vector<double>& shares);

/// Maximal cliques whose shares add up to more than 1.
std::vector<Row> violated_cliques(const Graph& graph, const std::vector<double>& shares, const Deadline& deadline);

/// Halved sums of the active rows that the shares violate, the best first. An odd cycle of cliques is such a sum.
std::vector<Row> violated_halves(const std::vector<Row>& rows, const std::vector<std::uint32_t>& active,
                                 const std::vector<double>& shares, const Deadline& deadline);

}  // namespace certipack::independent_set
