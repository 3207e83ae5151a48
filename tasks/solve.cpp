#include "solvers/solve.hpp"
#include "core/formats/load.hpp"
#include "core/numbers/spelling.hpp"
#include "tasks/tasks.hpp"
#include "tasks/writing.hpp"

namespace certipack::tasks {
namespace {

/// The distance from the objective to the bound, as a share of the larger.
void add_gap(Answer& answer) {
  if (!answer.objective_text() || !answer.bound_text() || answer.is_optimal()) return;
  const Number& objective = answer.judgement->objective->value;
  const Number& bound = *answer.refutation->bound;
  const Number gap = abs(bound - objective) / std::max(abs(bound), abs(objective));
  answer.details.emplace_back("gap", spell_decimal(round_to_digits(gap, 3, Rounding::up)).value());
}

}  // namespace

std::vector<Answer> solve(Document document, const Request& request) {
  const bool whole_positions =
      document.format->name == "cgshop" || output_format(request.to, &document).name == "cgshop";
  keep_instances(document);
  std::vector<Answer> answers;
  for (Packing& packing : document.packings) {
    SearchOptions options = request.search_options(10);
    options.whole_positions = whole_positions;
    add_gap(answers.emplace_back(certipack::solve(std::move(packing), options)));
  }
  return answers;
}

}  // namespace certipack::tasks
