#pragma once

#include "certify/answer.hpp"

namespace certipack {

/// What an approximation algorithm's result has earned.
enum class Guarantee {
  proved,      ///< the certificate's own bound shows the ratio
  by_theorem,  ///< the hypotheses hold, and the search ran to its end with the paper's parameters
  none,
};

/// Adds `guarantee` and `guarantee_reason` to the report.
void state_guarantee(Answer& answer, Guarantee guarantee, const std::string& reason);

/// The reason for `proved` where the value is at least this share of the bound.
std::string share_of_bound_reason(const Number& share);

}  // namespace certipack
