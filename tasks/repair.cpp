#include "solvers/repair/repair.hpp"
#include "core/formats/load.hpp"
#include "core/parallel.hpp"
#include "tasks/tasks.hpp"
#include "tasks/writing.hpp"

namespace certipack::tasks {
namespace {

using certipack::repair::Lattice;

/// The numbers that the output holds exactly, as its readers will take them.
Lattice lattice_for(const Format& format, NumberMode numbers) {
  if (format.name == "native") return Lattice::rational;
  if (format.name == "cgshop") return Lattice::integer;
  const bool holds_floats = format.name == "npy" || format.name == "xyzd";
  if (numbers == NumberMode::decimal) return holds_floats ? Lattice::binary64 : Lattice::decimal;
  return numbers == NumberMode::binary64 ? Lattice::binary64 : Lattice::binary32;
}

}  // namespace

std::vector<Answer> repair(Document document, const Request& request) {
  require_solutions(document);
  const Format& format = output_format(request.to, &document);
  const std::size_t count = document.packings.size();
  std::vector<Answer> answers(count);
  parallel_for(count, request.threads, [&](std::size_t task, unsigned) {
    const Packing& packing = document.packings[count - 1 - task];
    answers[count - 1 - task] =
        repair_packing(packing, {request.search_options(60).deadline, count > 1 ? 1 : request.threads,
                                 lattice_for(format, packing.numbers), request.drop});
  });
  return answers;
}

}  // namespace certipack::tasks
