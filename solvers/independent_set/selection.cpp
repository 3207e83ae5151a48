#include "solvers/independent_set/selection.hpp"

#include <numeric>

#include "certify/certify.hpp"
#include "core/numbers/literal.hpp"
#include "solvers/independent_set/branch_and_cut.hpp"
#include "solvers/independent_set/clique_cover.hpp"
#include "solvers/independent_set/local_search.hpp"
#include "solvers/independent_set/proof_text.hpp"
#include "solvers/lp/glpk_problem.hpp"

namespace certipack {
namespace independent_set {
namespace {

constexpr std::size_t most_pairs = 40'000'000;  // 16 bytes each
constexpr Vertex most_for_simplex = 12'000;

/// A component, with the best that is known about it.
struct Task {
  BoundedPart part;
  Vertices best;

  const Graph& graph() const { return part.component.graph; }
  bool is_open() const { return graph().weight_of(best) < part.proof.bound; }
};

void improve_locally(Task& task, std::size_t sweeps, std::uint64_t seed, const Deadline& deadline) {
  Vertices all(task.graph().size());
  std::iota(all.begin(), all.end(), 0);
  task.best = anneal(task.graph(), std::move(task.best), all, {sweeps, task.part.proof.bound, seed, deadline});
}

void estimate(Task& task, std::uint64_t seed, const Deadline& deadline) {
  const Graph& graph = task.graph();
  if (graph.size() == 1) {
    task.best = {0};
    task.part.proof = {{}, {{}}, graph.weights[0]};
    return;
  }
  CliqueCover cover = cover_by_cliques(graph, deadline.share(0.6));
  task.part.proof = std::move(cover.proof);
  task.best = greedy_set(graph, cover.shares);
  improve_locally(task, std::min<std::size_t>(2 * std::size_t{graph.size()}, 3000), seed, deadline);
}

/// Small components go first. Each gets its share, by size, of the time that is left, times the generosity.
template <class Work>
void share_time(std::vector<Task*>& tasks, const Deadline& deadline, double generosity, const Work& work) {
  std::ranges::stable_sort(tasks, {}, [](const Task* task) { return task->graph().size(); });
  double left = 0;
  for (const Task* task : tasks) left += task->graph().size();
  for (Task* task : tasks) {
    const double share = task->graph().size() / left;
    work(*task, deadline.share(std::max(share, std::min(0.5, generosity * share))));
    left -= task->graph().size();
  }
}

class Selector {
 public:
  Selector(const Labels& labels, const SearchOptions& options) : labels_(labels), options_(options) {}

  /// Chooses among these labels, and adds parts that bound them.
  Vertices choose(std::span<const Vertex> members, const Deadline& deadline,
                  std::vector<BoundedPart>& parts) const {
    const std::size_t allowed =
        deadline.passed() ? std::min(most_pairs, 50 * members.size() + 1'000'000) : most_pairs;
    if (const auto graph = labels_.conflicts(members, members.size() <= 64 ? SIZE_MAX : allowed))
      return choose_in(reduce(*graph, deadline.share(0.2)), members, deadline, parts);
    // Too crowded to hold: the halves are bounded apart, and their choices compete.
    Vertices both = choose(members.first(members.size() / 2), deadline.share(0.4), parts);
    for (const Vertex label : choose(members.subspan(members.size() / 2), deadline.share(0.7), parts))
      both.push_back(label);
    std::vector<BoundedPart> unused;
    return choose_in(reduce(labels_.conflicts(both, SIZE_MAX).value(), deadline), both, deadline, unused);
  }

 private:
  Vertices choose_in(std::vector<Component> components, std::span<const Vertex> members, const Deadline& deadline,
                     std::vector<BoundedPart>& parts) const {
    std::vector<Task> tasks;
    tasks.reserve(components.size());
    for (Component& component : components) tasks.push_back({{std::move(component)}});
    work_on(tasks, deadline);
    Vertices chosen;
    for (Task& task : tasks) {
      for (Vertices& group : task.part.component.groups) {
        for (Vertex& member : group) member = members[member];
      }
      for (const Vertex v : task.best) chosen.push_back(task.part.component.groups[v][0]);
      parts.push_back(std::move(task.part));
    }
    return chosen;
  }

  void work_on(std::vector<Task>& tasks, const Deadline& deadline) const {
    std::vector<Task*> open;
    for (Task& task : tasks) open.push_back(&task);
    share_time(open, deadline, 3, [&](Task& task, const Deadline& own) { estimate(task, options_.seed, own); });
    // A second round hands the time that the easy components left over to the hard ones.
    for (const double generosity : {20.0, 1.0}) {
      std::erase_if(open, [](const Task* task) { return !task->is_open(); });
      share_time(open, deadline, generosity, [&](Task& task, const Deadline& own) { close_gap(task, own); });
      if (options_.iterations) break;
    }
  }

  void close_gap(Task& task, const Deadline& deadline) const {
    if (deadline.passed()) return;
    if (task.graph().size() > most_for_simplex)
      return improve_locally(task, options_.iterations.value_or(100'000), options_.seed + 1, deadline);
    Proof proof =
        task.part.proof.tree.size() == 1 ? task.part.proof : cover_by_cliques(task.graph(), deadline).proof;
    try {
      branch_and_cut(task.graph(), task.best, proof, deadline, options_.iterations.value_or(UINT64_MAX),
                     options_.seed);
    } catch (const lp::GlpkFailure&) {
      return;  // The earlier proof stands.
    }
    drop_unused_rows(proof);
    if (proof.bound <= task.part.proof.bound) task.part.proof = std::move(proof);
  }

  const Labels& labels_;
  const SearchOptions& options_;
};

bool may_stay_unturned(const AllowedRotations& allowed) {
  const auto holds_full_turn = [](const AngleRange& range) {
    return Number(mpq_class(floor(mpq_class(range.to.rational() / 360)) * 360)) >= range.from;
  };
  return allowed.free || (allowed.degrees.empty() && allowed.axes.empty()) ||
         std::ranges::any_of(allowed.degrees, holds_full_turn) ||
         std::ranges::any_of(allowed.axes, [](const Axes& order) { return std::ranges::is_sorted(order); });
}

Answer run(Packing packing, const SearchOptions& options) {
  Selection selection = select(packing.instance, options);
  return answer_for(std::move(packing), std::move(selection), options.threads);
}

}  // namespace

std::string objection(const Instance& instance) {
  if (instance.goal != Goal::independent_set) return "the goal is not independent-set";
  for (const Item& item : instance.items) {
    if (item.min_quantity > 0) return "item " + in_quotes(item.id) + " must be chosen";
    if (!may_stay_unturned(item.rotations)) return "item " + in_quotes(item.id) + " must be turned";
    if (item.center_in) return "item " + in_quotes(item.id) + " has `center_in`";
  }
  return "";
}

Selection select(const std::shared_ptr<const Instance>& instance, const SearchOptions& options) {
  const auto labels = std::make_shared<const Labels>(instance, options.threads);
  const auto parts = std::make_shared<std::vector<BoundedPart>>();
  Vertices all(labels->size());
  std::iota(all.begin(), all.end(), 0);
  Selection selection;
  for (const Vertex label : Selector(*labels, options).choose(all, options.deadline, *parts))
    selection.items.push_back(labels->item(label));
  Number weight;
  for (const BoundedPart& part : *parts) weight += part.proof.bound;
  selection.bound = {weight * labels->unit(),
                     [labels, parts](CertificateWriter& out) { write_proof(out, *labels, *parts); }};
  return selection;
}

Answer answer_for(Packing packing, Selection selection, unsigned threads, std::vector<Guide> guides) {
  Solution& solution = packing.solution.emplace();
  std::ranges::sort(selection.items);
  for (const std::uint32_t item : selection.items) solution.placements.push_back({.item = item});
  solution.guides = std::move(guides);
  const auto certified = CertifiedPacking::of(std::move(packing), {.threads = threads});
  if (!certified) throw std::logic_error("the chosen items are not independent");
  Answer answer = answer_of(*certified);
  answer.refutation = std::move(selection.bound);
  return answer;
}

}  // namespace independent_set

extern const Algorithm independent_set_algorithm = {"independent-set", independent_set::objection,
                                                    independent_set::run};

}  // namespace certipack
