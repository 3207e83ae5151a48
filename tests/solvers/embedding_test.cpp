// What a program that calls the solvers relies on, for every algorithm.

#include <cfenv>
#include <future>

#include "tests/solvers/answers.hpp"

using namespace certipack;
using namespace certipack::test;

namespace {

struct Job {
  std::string algorithm;
  Packing packing;
  std::string constants;

  SearchOptions options(unsigned threads) const {
    SearchOptions made{
        .threads = threads, .seed = 7, .iterations = 2, .algorithm = algorithm, .constants = constants};
    if (algorithm == "wide-rectangles") std::tie(made.k, made.epsilon) = std::pair(8, Number(1) / 4);
    return made;
  }
};

/// Rings of five boxes, whose bounds need the linear program.
Packing odd_cycles() {
  std::string items;
  for (const char* shift : {"0", "9"}) {
    for (const char* box : {"[3, 1], 'at': [0, '0+", "[3, 1], 'at': [2, '0+", "[1, 5], 'at': [4, '0+",
                            "[5, 1], 'at': [0, '4+", "[1, 5], 'at': [0, '0+"})
      items.append(items.empty() ? "" : ", ").append("{'shape': {'box': ").append(box).append(shift).append("']}}");
  }
  return packing_from("{'certipack': 1, 'goal': 'independent-set', 'items': [" + items + "]}");
}

std::vector<Job> jobs() {
  const std::string square = "{'box': [11, 11]}";
  const std::string triangle = "{'polygon': [[0, 0], [4, 0], [0, 3]]}";
  const auto knapsack = [&](const std::string& items) { return instance_of("'max-value'", square, items); };
  const Packing discs = knapsack(copies(30, "{'ball': 1.3}", "'value': 3") + ", " + copies(9, "{'ball': 0.7}"));
  const Packing hexagons = knapsack(copies(9, "{'polygon': [[0,2],[1,0],[3,0],[4,2],[3,4],[1,4]]}"));
  const Packing boxes = knapsack(copies(9, "{'box': [4, 3]}") + ", " + copies(3, "{'box': [5, 2]}"));
  const Packing slivers = knapsack(copies(9, "{'polygon': [[0, 0], [13, 0], [9, 1]]}", "'rotation': 'free'"));
  const Packing free_discs = instance_of("'max-radius'", square, copies(6, "{'ball': 'free'}"));
  return {{"independent-set", odd_cycles()},
          {"container-dp", odd_cycles()},
          {"ball-search", discs},
          {"ball-search", instance_of("'max-sum-radii'", square, copies(7, "{'ball': 'free'}"))},
          {"ball-search", instance_of("'max-radius'", triangle, copies(3, "{'ball': 'free'}"))},
          {"ball-decision", instance_of("'pack-all'", square, copies(5, "{'ball': 2.2}"))},
          {"ball-interval", free_discs},
          {"rectangles", boxes},
          {"polygon-search", knapsack(copies(30, triangle, "'rotation': [0, 90, 180]"))},
          {"polygon-search",
           instance_of("'min-length'", "{'box': [null, 7]}", copies(5, triangle, "'rotation': 'free'"))},
          {"greedy", hexagons},
          {"fat-augmented", hexagons},
          {"small-fat", discs},
          {"sphere-ptas", knapsack(copies(9, "{'ball': 2.6}")), "9"},
          {"polygon-ptas", hexagons, "9"},
          {"convex-approx", slivers, "2,2,9,1"},
          {"triangle-approx", slivers, "2,2,9,1"},
          {"convex-augmented", slivers, "2,2,9,1"},
          {"convex-augmented-optimal", slivers, "32,4,9,1"},
          {"wide-rectangles", boxes}};
}

}  // namespace

BOOST_AUTO_TEST_SUITE(solvers_embedding)

BOOST_AUTO_TEST_CASE(neither_threads_nor_other_solves_change_a_certificate) {
  const std::vector<Job> all = jobs();
  std::vector<std::future<std::string>> at_once;
  for (const Job& job : all)
    at_once.push_back(
        std::async(std::launch::async, [&job] { return certificate_of(solve(job.packing, job.options(3))); }));
  for (std::size_t i = 0; i < all.size(); ++i) {
    BOOST_TEST_CONTEXT(all[i].algorithm) {
      BOOST_CHECK(certificate_of(checked_solve(all[i].packing, all[i].options(1))) == at_once[i].get());
      BOOST_CHECK_EQUAL(std::fegetround(), FE_TONEAREST);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_flag_alone_ends_every_search) {
  const std::atomic<bool> interrupted = true;
  for (const Job& job : jobs()) {
    SearchOptions options = job.options(2);
    options.iterations.reset();
    options.deadline = Deadline(Deadline::never, &interrupted);
    const Answer answer = solve(job.packing, options);
    BOOST_TEST_CONTEXT(job.algorithm) {
      BOOST_CHECK_EQUAL(answer.verdict == Verdict::unknown ? "" : checker_objection(answer), "");
    }
  }
}

BOOST_AUTO_TEST_CASE(an_error_on_one_thread_ends_the_restarts_on_all) {
  std::atomic<bool> has_thrown = false;
  const SearchOptions endless{.threads = 3, .algorithm = "greedy", .progress = [&](const std::string&) {
                                if (!has_thrown.exchange(true))
                                  throw std::range_error("the listener has had enough");
                              }};
  BOOST_CHECK_THROW(solve(instance_of("'max-value'", "{'box': [5, 5]}", copies(99, "{'ball': 1}")), endless),
                    std::range_error);
}

BOOST_AUTO_TEST_SUITE_END()
