#pragma once

#include "tests/solvers/answers.hpp"

// What the tests of the default solver for balls and for polygons share.
namespace certipack::test::default_solver {

inline Answer solved(const std::string& goal, const std::string& container, const std::string& items,
                     const SearchOptions& options = {.iterations = 4}) {
  return checked_solve(instance_of(goal, container, items), options);
}

inline const std::string unit_square = "{'box': [1, 1]}";
inline const std::string triangle = "{'polygon': [[0, 0], [4, 0], [0, 3]]}";
inline const std::string corner = "{'polygon': [[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]}";

}  // namespace certipack::test::default_solver
