#pragma once

#include <boost/test/unit_test.hpp>

#include "solvers/solve.hpp"
#include "tests/support/packings.hpp"

namespace certipack::test {

/// Solves, and checks that the independent checker proves what the answer says.
inline Answer checked_solve(const Packing& packing, const SearchOptions& options) {
  Answer answer = solve(packing, options);
  BOOST_REQUIRE_MESSAGE(answer.verdict != Verdict::unknown, answer.message);
  BOOST_CHECK_EQUAL(checker_objection(answer), "");
  return answer;
}

/// The goal and the container's shape may each be followed by more keys.
inline Packing instance_of(const std::string& goal, const std::string& container, const std::string& items) {
  return packing_from("{'certipack': 1, 'goal': " + goal + ", 'containers': [{'shape': " + container +
                      "}], 'items': [" + items + "]}");
}

inline std::string copies(int count, const std::string& shape, const std::string& more = "") {
  return "{'quantity': " + std::to_string(count) + ", 'shape': " + shape + (more.empty() ? "" : ", " + more) + "}";
}

/// As JSON.
inline std::string detail(const Answer& answer, const std::string& name) {
  const auto found = std::ranges::find(answer.details, name, [](const auto& entry) { return entry.first; });
  return found == answer.details.end() ? "absent" : found->second;
}

inline Number value_of(const Answer& answer) { return answer.judgement.value().objective.value().value; }
inline double objective(const Answer& answer) { return value_of(answer).to_double(); }
inline std::string optimum(const Answer& answer) {
  return answer.is_optimal() ? answer.objective_text().value() : "open";
}

}  // namespace certipack::test
