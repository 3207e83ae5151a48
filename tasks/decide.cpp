#include "certify/feasibility/decide.hpp"
#include "core/formats/load.hpp"
#include "core/io/json_writer.hpp"
#include "core/numbers/spelling.hpp"
#include "tasks/tasks.hpp"

namespace certipack::tasks {
namespace {

/// Off by less than a unit in the last place.
std::string to_places(const Number& value, long places) {
  const auto whole_bits = static_cast<long>(mpz_sizeinbase(floor(approximate(value, 8)).get_mpz_t(), 2));
  const mpq_class near = approximate(value, whole_bits + 4 * places + 32);
  std::string text = spell_decimal(round_to_places(near, places, Rounding::nearest)).value();
  if (places == 0) return text;
  if (text.find('.') == std::string::npos) text += '.';
  text.resize(text.find('.') + 1 + places, '0');
  return text;
}

std::string centres_json(const Packing& packing, long places) {
  JsonWriter out;
  out.begin_array();
  for (const Placement& placement : packing.solution->placements) {
    const Item& item = packing.instance->items[placement.item];
    const Point& own = item.parts[0].at;
    std::vector<std::string> centre;
    for (std::size_t axis = 0; axis < placement.at.size(); ++axis)
      centre.push_back(to_places(placement.at[axis] + (own.empty() ? 0 : own[axis]), places));
    out.begin_object().key("item").string(item.id).key("center").strings(centre).end();
  }
  return out.end().text();
}

}  // namespace

std::vector<Answer> decide(Document document, const Request& request) {
  if (!request.algorithm.empty() || !request.epsilon.empty() || request.k)
    throw InputError("decide takes no --algorithm, --epsilon or --k");
  keep_instances(document);
  std::vector<Answer> answers;
  for (Packing& packing : document.packings) {
    const SearchOptions search = request.search_options(60);
    const auto is_ball = [](const Item& item) { return item.ball() != nullptr; };
    if (request.digits && !std::ranges::all_of(packing.instance->items, is_ball))
      throw InputError(packing.instance->file, 0, "--digits reports the centres of balls, but an item is no ball");
    Answer answer =
        certipack::decide(std::move(packing), {search.deadline, search.threads, search.seed, search.iterations});
    if (request.digits && answer.verdict == Verdict::feasible)
      answer.details.emplace_back("centers", centres_json(answer.packing, *request.digits));
    answers.push_back(std::move(answer));
  }
  return answers;
}

}  // namespace certipack::tasks
