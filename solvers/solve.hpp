#pragma once

#include "certify/answer.hpp"
#include "solvers/search_options.hpp"

namespace certipack {

/// One way to solve instances. To add one, define it in a file of its own and list it in solve.cpp.
struct Algorithm {
  std::string_view name;
  /// Why the instance is outside the algorithm's class; empty if it is inside.
  std::string (*objection)(const Instance& instance);
  /// A packing in the answer comes from answer_of(CertifiedPacking).
  Answer (*run)(Packing packing, const SearchOptions& options);
};

/// By the algorithm that the options name, or else by the first that takes the instance. Throws InputError if none
/// does.
Answer solve(Packing packing, const SearchOptions& options);

std::vector<std::string_view> algorithm_names();

}  // namespace certipack
