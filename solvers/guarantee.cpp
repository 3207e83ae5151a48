#include "solvers/guarantee.hpp"

#include <array>

#include "core/io/json_writer.hpp"
#include "core/numbers/spelling.hpp"

namespace certipack {

void state_guarantee(Answer& answer, Guarantee guarantee, const std::string& reason) {
  constexpr std::array names = {"proved", "by theorem", "none"};
  answer.details.emplace_back("guarantee", json_string(names.at(static_cast<std::size_t>(guarantee))));
  answer.details.emplace_back("guarantee_reason", json_string(reason));
}

std::string share_of_bound_reason(const Number& share) {
  return "the value is at least " + (share == 1 ? "" : spell(share) + " of ") + "the bound";
}

}  // namespace certipack
