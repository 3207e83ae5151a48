#pragma once

#include <cstdint>

#include "tests/differential/cell.hpp"
#include "tests/differential/oracle.hpp"

namespace certipack::differential {

struct Case {
  Cell cell;
  std::string text;  ///< in the native format
  Relation expected;
  bool is_near;  ///< within a hair of touching
  bool has_clearance;
  bool is_mirrored;
};

/// It depends on nothing but these two numbers. Its cell is all_cells()[number % all_cells().size()].
Case make_case(std::uint64_t seed, std::uint64_t number);

}  // namespace certipack::differential
