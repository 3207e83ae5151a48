#include "certify/feasibility/contacts/exactify.hpp"
#include "core/formats/load.hpp"
#include "tasks/tasks.hpp"

namespace certipack::tasks {
namespace {

Answer exactified(Packing packing, const Request& request) {
  if (!contacts::BallSystem::handles(*packing.instance)) {
    throw InputError(packing.instance->file, 0,
                     "exactify takes balls in one box or ball without obstacles, with the goal max-radius, "
                     "min-scale, max-sum-radii, pack-all or max-value");
  }
  const CertifyOptions options{.threads = request.threads, .deadline = request.search_options(300).deadline};
  if (const auto exact = contacts::exactify(packing, options)) return answer_of(*exact);
  packing.solution.reset();
  return {.packing = std::move(packing),
          .message = options.deadline.passed() ? "the time limit was reached"
                                               : "no valid algebraic packing was recognised near these digits"};
}

}  // namespace

std::vector<Answer> exactify(Document document, const Request& request) {
  require_solutions(document);
  std::vector<Answer> answers;
  answers.reserve(document.packings.size());
  for (Packing& packing : document.packings) answers.push_back(exactified(std::move(packing), request));
  return answers;
}

}  // namespace certipack::tasks
