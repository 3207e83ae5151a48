#pragma once

#include <functional>

#include "certify/answer.hpp"

namespace certipack {

/// The point that stays in place when the goal min-scale scales this container.
Point centre_of_growth(const Shape& container, std::size_t dimension);

/// Runs `solve` on the instance with its one upright box enlarged about the low corner, and says so in the answer.
Answer with_enlarged_container(Packing packing, const Number& factor, const std::function<Answer(Packing)>& solve);

}  // namespace certipack
