#include "solvers/independent_set/branch_and_cut.hpp"
#include "solvers/independent_set/clique_cover.hpp"
#include "tests/solvers/labels.hpp"
#include "tests/support/programs.hpp"

using namespace certipack;
using namespace test::selections;
using test::contains;
using test::value_of;

namespace {

std::string random_shape(Random& random, int dimension, int kinds) {
  const auto point = [&](int least, int most) {
    std::vector<int> numbers(dimension);
    for (int& number : numbers) number = between(random, least, most);
    return list_of(numbers);
  };
  const std::string at = ", 'at': " + point(0, dimension == 2 ? 10 : 5) + "}";
  const int kind = between(random, 0, kinds - 1);
  if (kind == 0) return "{'box': " + point(1, 6) + at;
  if (kind == 1) return "{'ball': " + std::to_string(between(random, 1, 3)) + at;
  if (dimension == 3) return "{'hull': [[0, 0, 0], [4, 0, 0], [0, 5, 1], [1, 1, 4]]" + at;
  if (kind == 2) return "{'polygon': [[0, 0], [6, 0], [6, 1], [1, 1], [1, 6], [0, 6]]" + at;
  if (kind == 3)
    return "{'polygon': [[0, 0], [7, 0], [7, 7], [0, 7]], 'holes': [[[1, 1], [6, 1], [6, 6], [1, 6]]]" + at;
  return "{'box': [9, 1], 'rotate': {'degrees': " + std::to_string(30 * between(random, 0, 11)) + "}" + at;
}

/// What the checker says of a proof for the empty selection.
std::string verdict_on(const Packing& instance, const std::string& bound, const std::string& proof) {
  Packing packing = instance;
  packing.solution.emplace();
  std::string text = test::replaced(test::certificate_of(test::judged(packing)), "bound none", "bound " + bound);
  text = test::replaced(text, "\nend\n", "\nproof independent-set " + proof + "\nend\n");
  const auto outcome = test::check_text(text);
  return outcome.status == proofs::Outcome::Status::proved ? "proved" : outcome.message;
}

/// A proof, and forgeries of it.
struct Forge {
  Packing packing;
  std::string bound;
  std::string proof;

  const Forge& holds() const {
    BOOST_CHECK_EQUAL(verdict_on(packing, bound, proof), "proved");
    return *this;
  }
  const Forge& fails(const std::string& from, const std::string& to, const std::string& cause) const {
    const std::string verdict = verdict_on(packing, bound, test::replaced(proof, from, to));
    BOOST_CHECK_MESSAGE(contains(verdict, cause), from + " -> " + to + ": " + verdict);
    return *this;
  }
};

const std::string cycle_rows =
    "unit 1 parts 1\ngroup 1 of 0\ngroup 1 of 1\ngroup 1 of 2\ngroup 1 of 3\ngroup 1 of 4\n"
    "clique 0 1\nclique 1 2\nclique 2 3\nclique 3 4\nclique 0 4\n";

}  // namespace

BOOST_AUTO_TEST_SUITE(solvers_independent_set)

BOOST_AUTO_TEST_CASE(any_shapes_match_brute_force) {
  Random random(1);
  for (int round = 0; round < 90; ++round) {
    const int dimension = round % 9 == 8 ? 3 : 2;
    std::string items;
    for (int i = 0; i < (dimension == 2 ? 16 : 9); ++i) {
      items += (i == 0 ? "{'shape': " : ", {'shape': ") + random_shape(random, dimension, 1 + round % 5);
      if (round % 2 == 1) items += ", 'value': '" + std::to_string(between(random, -1, 12)) + "/3'";
      items += i % 5 == 0 ? ", 'quantity': 2}" : "}";
    }
    const Packing packing = labels(items, round % 4 >= 2 ? "'spacing': 1, " : "");
    const Answer answer = solved(packing);
    BOOST_CHECK_MESSAGE(value_of(answer) == brute_force(*packing.instance) && answer.is_optimal(), items);
  }
}

BOOST_AUTO_TEST_CASE(the_checker_follows_halves_and_branches) {
  // Each edge of a random graph is a spot at which both its items have a part.
  Random random(2);
  Instance instance{.goal = Goal::independent_set};
  for (int a = 0; a < 55; ++a) {
    instance.items.push_back({.id = std::to_string(a), .value = between(random, 20, 29)});
    for (int b = 0; b <= a; ++b) {
      if (b == a) instance.items[a].parts.emplace_back(Ball{1}, Point{3 * a, -2});
      if (b == a || random() % 3 != 0) continue;
      for (const int end : {a, b}) instance.items[end].parts.emplace_back(Box{{1, 1}}, Point{2 * a, 2 * b});
    }
  }
  const Packing packing{std::make_shared<Instance>(instance)};
  const Answer answer = solved(packing);
  BOOST_CHECK(answer.is_optimal());
  BOOST_CHECK(contains(test::certificate_of(answer), "\nhalf ") &&
              contains(test::certificate_of(answer), "\nbranch "));
  for (const SearchOptions& hurry : {SearchOptions{.deadline = Deadline(0)}, SearchOptions{.iterations = 1}}) {
    const Answer hurried = solve(packing, hurry);
    BOOST_CHECK_EQUAL(test::checker_objection(hurried), "");
    BOOST_CHECK(value_of(hurried) > 0 && hurried.refutation.value().bound >= value_of(answer));
  }
}

BOOST_AUTO_TEST_CASE(a_crowd_is_bounded_in_halves) {
  std::string items = "{'shape': {'box': [2, 2]}}";
  for (int i = 1; i < 1600; ++i) items += ", {'shape': {'box': [2, 2]}}";
  const Answer answer = solve(labels(items), {.deadline = Deadline(0)});
  BOOST_CHECK_EQUAL(test::checker_objection(answer), "");
  BOOST_CHECK(value_of(answer) == 1 && answer.refutation.value().bound == 2);
}

BOOST_AUTO_TEST_CASE(the_tree_is_sound_on_dense_graphs) {
  using namespace independent_set;
  Random random(3);
  std::size_t branches = 0;
  for (int round = 0; round < 4; ++round) {
    constexpr Vertex size = 60;
    std::vector<std::uint64_t> around(size);
    Graph graph;
    for (Vertex a = 0; a < size; ++a) {
      for (Vertex b = 0; b < size; ++b) {
        if (b > a ? random() % 3 != 0 : (around[b] >> a & 1U) == 0) continue;
        around[a] |= std::uint64_t{1} << b;
        graph.ends.push_back(b);
      }
      graph.starts.push_back(graph.ends.size());
      graph.weights.push_back(between(random, 20, 29));
    }
    const std::function<Weight(std::uint64_t)> optimum = [&](std::uint64_t set) -> Weight {
      if (set == 0) return 0;
      const int first = std::countr_zero(set);
      set &= set - 1;
      return std::max(optimum(set), graph.weights[first] + optimum(set & ~around[first]));
    };
    Vertices best;
    Proof proof = cover_by_cliques(graph, {}).proof;
    branch_and_cut(graph, best, proof, {}, UINT64_MAX, 1);
    BOOST_CHECK_EQUAL(proof.bound, optimum((std::uint64_t{1} << size) - 1));
    BOOST_CHECK_EQUAL(graph.weight_of(best), proof.bound);
    branches += proof.tree.size() / 2;
  }
  BOOST_CHECK(branches > 0);
}

BOOST_AUTO_TEST_CASE(odd_values_and_empty_choices) {
  BOOST_CHECK(
      solved(labels("{'shape': {'ball': 1}, 'value': -1}, {'shape': {'ball': 1}, 'quantity': 0}")).is_optimal());
  const Answer root =
      solved(labels("{'shape': {'ball': 1}, 'value': 'sqrt(2)'}, {'shape': {'ball': 1}, 'value': 1e-30}"));
  BOOST_CHECK(value_of(root) > 1 && root.refutation.value().bound < Number::decimal(14143, 4));
  BOOST_CHECK_THROW(solved(labels("{'shape': {'box': [1, 2]}, 'rotation': [90]}")), InputError);
}

BOOST_AUTO_TEST_CASE(forged_rows_and_leaves_are_rejected) {
  Forge{labels(five_cycle), "2", cycle_rows + "half 0 1 2 3 4\nleaf 1 5 16777216"}
      .holds()
      .fails("clique 0 1", "clique 0 2", "clique are not shown")
      .fails("clique 0 1", "clique 0 0 1", "do not ascend")
      .fails("clique 0 1", "clique 0 5", "not a whole number")
      .fails("half 0 1 2 3 4", "half 0 1 2 3", "bound is below")
      .fails("half 0 1 2 3 4", "half 5", "not a whole number")
      .fails("5 16777216", "5 8388608", "bound is below")
      .fails("5 16777216", "5 -1", "not a whole number")
      .fails("group 1 of 4", "group 0 of 4", "worth more")
      .fails("group 1 of 4", "group 1 of 3", "two groups")
      .fails("group 1 of 0", "group 1 of 0 2", "group are not shown")
      .fails("unit 1", "unit 0", "not positive")
      .fails("unit 1", "unit 1/2", "worth more");
  BOOST_CHECK(contains(verdict_on(labels(five_cycle), "4", "unit 1 parts 0"), "bound is below"));
  BOOST_CHECK(contains(
      verdict_on(test::packing_from("{'certipack': 1, 'containers': [{'shape': {'box': [9, 9]}}], 'items': [" +
                                    five_cycle + "]}"),
                 "5", "unit 1 parts 0"),
      "only an independent set"));
}

BOOST_AUTO_TEST_CASE(forged_trees_are_rejected) {
  const std::string taken = "leaf 3 0 16777216 4 16777216 2 16777216\n";
  Forge{labels(five_cycle), "2", cycle_rows + "branch 0\n" + taken + "leaf 2 1 16777216 3 16777216"}
      .holds()
      .fails("branch 0", "branch 1", "bound is below")
      .fails(taken, "leaf 0\n", "bound is below")
      .fails("leaf 2 1 16777216 3 16777216", "leaf 0", "bound is below")
      .fails(taken, "", "no line of a proof")
      .fails(taken, "branch 0\n" + taken + taken, "twice")
      .fails(taken, "group 1 of 0\n" + taken, "follows a branch");
}

BOOST_AUTO_TEST_CASE(forged_conflicts_are_rejected) {
  const std::string one = "group 1 of 0 1\nleaf 0";
  const std::string triangles =
      "{'shape': {'polygon': [[0, 0], [4, 0], [0, 4]]}}, {'shape': {'polygon': [[1, 1], [5, 1], [1, 5]]}}";
  Forge{labels(triangles), "1", "unit 1 parts 1\nshared 1.5 1.5 in 0 1\n" + one}
      .holds()
      .fails("1.5 1.5", "2 2", "not in its item")
      .fails("1.5 1.5", "0.5 0.5", "not in its item")
      .fails("in 0 1", "in 0\nshared 1.5 1.5 in 1", "not shown");
  const std::string apart =
      "{'shape': {'polygon': [[0, 0], [1, 0], [0, 1]]}}, {'shape': {'box': [1, 1], 'at': [1.5, 0]}}";
  Forge{labels(apart, "'spacing': 1, "), "1",
        "unit 1 parts 1\nconflict 0 point 0.8 0.1 and 1 point 1.6 0.1\n" + one}
      .holds()
      .fails("1.6", "1.8", "too far apart")
      .fails("1.6", "1.5", "not interior");
  const auto pair = [&](const std::string& a, const std::string& b, const std::string& more = "") {
    return verdict_on(labels("{'shape': " + a + "}, {'shape': " + b + "}", more), "1", "unit 1 parts 1\n" + one);
  };
  BOOST_CHECK(contains(pair("{'box': [0.3, 1]}", "{'box': [1, 1], 'at': [0.3, 0]}"), "not shown"));
  BOOST_CHECK_EQUAL(pair("{'box': [0.3, 1]}", "{'box': [1, 1], 'at': [0.29999999999999999999999, 0]}"), "proved");
  BOOST_CHECK(contains(pair("{'ball': 2}", "{'ball': 3, 'at': [3, 4]}"), "not shown"));
  BOOST_CHECK(contains(pair("{'ball': 4}", "{'box': [1, 1], 'at': [3, 4]}", "'spacing': 1, "), "not shown"));
  BOOST_CHECK_EQUAL(pair("{'ball': 4}", "{'box': [1, 1], 'at': [3, 4]}", "'spacing': 1.001, "), "proved");
  BOOST_CHECK(contains(pair("{'box': [2, 2], 'rotate': {'degrees': 180}}", "{'box': [1, 1]}"), "not shown"));
  BOOST_CHECK(contains(verdict_on(labels("{'shape': {'polygon': [[0, 0], [1, 0], [0, 1]]}, 'quantity': 2}"), "1",
                                  "unit 1 parts 1\ngroup 1 of 0\nleaf 0"),
                       "not shown"));
}

BOOST_AUTO_TEST_CASE(a_selection_is_written_in_the_format_of_the_input) {
  const test::Scratch scratch;
  scratch.write("a.csv", "name,x,y,width,height,weight\n\"Bern, BE\",0,0,2,1,2\nThun,1,0,2,1,3\nBiel,2,0,2,1,2\n");
  scratch.write(
      "a.json",
      R"({"directions": [[0, 1], [-1, 0]], "polygons": [{"offsets": [2, 1, 0, 0], "value": 3}, [3, 1, -1, 0], [4, 1, -2, 0]]})");
  scratch.write("a.wkt", "POLYGON((0 0,2 0,2 1,0 0))\nPOLYGON((1 0,3 0,3 1,1 0))\nPOLYGON((2 0,4 0,4 1,2 0))\n");
  for (const std::string type : {"csv", "json", "wkt"}) {
    BOOST_CHECK_EQUAL(scratch.run("certipack certify --goal independent-set a." + type).status, 1);
    BOOST_CHECK_EQUAL(
        scratch.run("certipack solve --goal independent-set --to input a." + type + " -o b." + type).status, 0);
    BOOST_CHECK_EQUAL(scratch.run("certipack certify --goal independent-set b." + type).status, 0);
  }
  BOOST_CHECK_EQUAL(scratch.read("b.csv"),
                    "xmin,ymin,xmax,ymax,value,id\n0,0,2,1,2,\"Bern, BE\"\n2,0,4,1,2,Biel\n");
  BOOST_CHECK(contains(scratch.read("b.json"), "[4, 1, -2, 0]") && !contains(scratch.read("b.json"), "-1, 0]}"));
  BOOST_CHECK(contains(scratch.read("b.wkt"), "POLYGON"));
  scratch.write("bad.csv", "xmin,ymin,xmax,ymax\n0,0,1,1\n3,0,2,1\n");
  BOOST_CHECK(contains(scratch.run("certipack solve bad.csv --json").out, "line 3"));
}

BOOST_AUTO_TEST_SUITE_END()
