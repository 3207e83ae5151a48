#include "solvers/container_growth.hpp"

#include "core/formats/support/outline.hpp"
#include "core/geometry/vectors.hpp"
#include "core/io/json_writer.hpp"
#include "core/numbers/spelling.hpp"

namespace certipack {

Point centre_of_growth(const Shape& container, std::size_t dimension) {
  const bool has_own_centre = container.as<Ball>() != nullptr || container.as<Regular>() != nullptr;
  return has_own_centre && !container.at.empty() ? container.at : Point(dimension);
}

Answer with_enlarged_container(Packing packing, const Number& factor, const std::function<Answer(Packing)>& solve) {
  Instance instance = *packing.instance;
  Shape& box = instance.containers[0].shape;
  const auto [low, high] = bounds_of(box, instance.dimension);
  box = box_between({low, between(low, high, factor)});
  packing.instance = std::make_shared<const Instance>(std::move(instance));
  packing.warnings.push_back("the packing and the bound are for the container enlarged by a factor of " +
                             spell(factor));
  Answer answer = solve(std::move(packing));
  answer.details.emplace_back("enlarged_by", json_string(spell(factor)));
  return answer;
}

}  // namespace certipack
