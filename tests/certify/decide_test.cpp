#include "certify/feasibility/decide.hpp"

#include <boost/test/unit_test.hpp>
#include <random>

#include "certify/feasibility/placement.hpp"
#include "certify/feasibility/refute/refute.hpp"
#include "solvers/solve.hpp"
#include "tests/support/packings.hpp"
#include "tests/support/programs.hpp"

using namespace certipack;
using namespace certipack::test;
using Status = proofs::Outcome::Status;

namespace {

std::string instance_text(const std::string& container, const std::string& items,
                          const std::string& more = "'goal':'pack-all'") {
  return "{'certipack':1," + more + ",'containers':[{'shape':" + container + "}],'items':[" + items + "]}";
}

std::string balls(const std::string& radius, int copies, const std::string& id = "a",
                  const std::string& more = "") {
  return "{'id':'" + id + "','shape':{'ball':'" + radius + "'},'quantity':" + std::to_string(copies) + more + "}";
}

constexpr const char* square = "{'box':[1,1]}";

Answer decided(const std::string& text, unsigned threads = 1) {
  return decide(packing_from(text), {.threads = threads, .iterations = 200});
}

void expect(Verdict verdict, const std::string& text, unsigned threads = 1) {
  BOOST_TEST_CONTEXT(text) {
    const Answer answer = decided(text, threads);
    BOOST_TEST_REQUIRE(name_of(answer.verdict) == name_of(verdict));
    BOOST_TEST(checker_objection(answer) == "");
  }
}

void expect_rejected(const std::string& certificate, const std::string& cause) {
  const proofs::Outcome outcome = check_text(certificate);
  BOOST_TEST((outcome.status == Status::rejected), cause + " is not rejected: " + outcome.message);
  BOOST_TEST(contains(outcome.message, cause), outcome.message + " does not say " + cause);
}

/// A proof written out, about balls of radius 100.
std::string written(const std::string& container, const std::string& item, const std::string& proof,
                    int dimension = 2) {
  return "certipack-certificate 1\nparts 1\nnumbers decimal\ninstance pack-all dimension " +
         std::to_string(dimension) + " spacing 0 containers 1 items 1\n" +
         "container quantity 1 cost 1 margin 0 obstacles 0 " + container + "\nitem a " + item +
         " parts 1 ball 100\nclaim infeasible objective none bound none\nproof balls grid 1 " + proof + "end\n";
}

/// The proof holds, and each forgery of it (a text, its replacement, and the checker's objection) does not.
void expect_only_genuine(const std::string& proof, const std::vector<std::array<std::string, 3>>& forgeries) {
  BOOST_TEST(check_text(proof).message == "");
  for (const auto& [from, to, cause] : forgeries) expect_rejected(replaced(proof, from, to), cause);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(certify_decide)

BOOST_AUTO_TEST_CASE(known_optima_are_decided_on_both_sides) {
  struct Optimum {
    std::string container;
    int copies;
    std::string radius;
  };
  for (const auto& [container, copies, radius] :
       std::vector<Optimum>{{square, 2, "(2-sqrt(2))/2"},
                            {square, 5, "(sqrt(2)-1)/2"},
                            {square, 6, "(6*sqrt(13)-13)/46"},
                            {square, 7, "(4-sqrt(3))/13"},
                            {square, 9, "1/6"},
                            {"{'box':[1]}", 3, "1/6"},
                            {"{'box':[1,1,1]}", 4, "1-sqrt(2)/2"},
                            {"{'box':[1,1,1,1]}", 2, "1/3"},
                            {"{'ball':1}", 3, "2*sqrt(3)-3"},
                            {"{'ball':1,'at':[5,-7]}", 7, "1/3"},
                            {"{'ball':1,'at':[0,0,0]}", 4, "sqrt(6)-2"}}) {
    expect(Verdict::feasible, instance_text(container, balls("0.999999*(" + radius + ")", copies)));
    expect(Verdict::infeasible, instance_text(container, balls("1.000001*(" + radius + ")", copies)));
  }
}

BOOST_AUTO_TEST_CASE(spacing_margin_and_cells_count) {
  const auto row = [](const std::string& length) {
    return instance_text("{'box':[" + length + ",3]}", balls("1", 3),
                         "'goal':'max-value','spacing':1,'margin':0.5");
  };
  expect(Verdict::feasible, row("9"));
  expect(Verdict::infeasible, row("8.9999"));
  const auto cells = [](const std::string& end) {
    return instance_text("{'box':[9,9],'at':[1,1]}",
                         balls("1", 1, "a", ",'center_in':[[2,2],[2,2]]") + "," +
                             balls("1", 1, "b", ",'center_in':[[0,2],[" + end + ",2]]"));
  };
  expect(Verdict::feasible, cells("4"));
  expect(Verdict::infeasible, cells("3.9999"));
  expect(Verdict::infeasible, instance_text(square, balls("0.6", 1)));
  expect(Verdict::infeasible, instance_text(square, balls("0.001", 400000)));
}

BOOST_AUTO_TEST_CASE(a_tight_fit_is_found_whatever_the_goal_and_the_balls_origin) {
  for (const std::string goal : {"pack-all", "min-cost", "min-length", "max-radius", "max-sum-radii"}) {
    expect(Verdict::feasible,
           instance_text("{'ball':3}", "{'shape':{'ball':1,'at':[5,-2]},'quantity':7}", "'goal':'" + goal + "'"));
  }
}

BOOST_AUTO_TEST_CASE(no_items_always_fit) {
  expect(Verdict::feasible, instance_text(square, ""));
  expect(Verdict::feasible, instance_text(square, balls("2", 0)));
}

BOOST_AUTO_TEST_CASE(lengths_beyond_doubles_are_no_error) {
  for (const std::string unit : {"e400", "e-400"}) {
    const std::string container = "{'ball':2" + unit + "}";
    expect(Verdict::feasible, instance_text(container, balls("0.9" + unit, 2)));
    expect(Verdict::infeasible, instance_text(container, balls("1.1" + unit, 2)));
    BOOST_TEST(name_of(decided(instance_text(container, balls("1" + unit, 2))).verdict) != "infeasible");
  }
}

BOOST_AUTO_TEST_CASE(a_long_proof_from_several_threads_is_checked) {
  expect(Verdict::infeasible, instance_text(square, balls("0.1295", 14)), 4);
}

BOOST_AUTO_TEST_CASE(random_instances_are_never_both_packed_and_refuted) {
  std::mt19937 random(4);
  const std::array containers = {"{'box':[10,10]}",   "{'box':[13,8]}",          "{'ball':5.5}",
                                 "{'box':[8,8,7.5]}", "{'ball':5,'at':[1,2,3]}", "{'box':[19]}"};
  int packed = 0;
  int refuted = 0;
  for (int round = 0; round < 240; ++round) {
    std::string items;
    for (int item = 0, kinds = 2 + round / 6 % 2; item < kinds; ++item) {
      const std::string radius = std::to_string(160 + random() % 130) + "/100";
      const bool has_cell = round % 6 < 3 && random() % 5 == 0;
      items += (item == 0 ? "" : ",") + balls(radius, 1 + static_cast<int>(random() % 2), std::to_string(item),
                                              has_cell ? ",'center_in':[[-1,1],[4,7]]" : "");
    }
    const Packing packing = packing_from(instance_text(containers[round % 6], items));
    RefutationResult result = refute_balls(*packing.instance, std::nullopt, {.threads = 1, .nodes = 20000});
    const bool fits = find_ball_placement(packing, {.threads = 1, .rounds = 6}).has_value();
    BOOST_TEST(!(fits && result.refutation), items);
    packed += fits ? 1 : 0;
    refuted += result.refutation ? 1 : 0;
    if (result.refutation)
      BOOST_TEST(checker_objection({Verdict::infeasible, packing, {}, result.refutation}) == "");
    if (result.candidate) BOOST_TEST(certify(*packing.instance, *result.candidate).valid(), items);
  }
  BOOST_TEST(packed > 50);
  BOOST_TEST(refuted > 50);
  BOOST_TEST(packed + refuted > 225);
}

BOOST_AUTO_TEST_CASE(a_found_proof_does_not_survive_forgery) {
  const std::string proof =
      certificate_of(decided(instance_text(square, balls("0.175", 6) + "," + balls("0.175", 1, "b"))));
  BOOST_TEST_REQUIRE(contains(proof, "\nsymmetry"));
  // If the last ball alone is smaller, the symmetries and the order of the tiles no longer apply.
  expect_only_genuine(proof, {{"0.175\nclaim", "0.1\nclaim", "smaller than its group's"},
                              {"box 1 1", "box 1 1.1", "smaller than the container"}});
  expect_rejected(replaced(replaced(proof, "ball 0.175", "ball 0.174"), "ball 0.175", "ball 0.174"), "smaller");
  for (const char* rule : {"\nclash", "\nsymmetry", "\nsplit"}) {
    for (auto at = proof.find(rule); at != std::string::npos; at = proof.find(rule, at + 1))
      BOOST_TEST(
          (check_text(std::string(proof).erase(at, proof.find('\n', at + 1) - at)).status != Status::proved));
  }
}

BOOST_AUTO_TEST_CASE(the_checker_refuses_instances_that_the_rules_do_not_cover) {
  expect_only_genuine(written("box 300 300", "quantity 3 value 1",
                              "room 150 150 turned 0 groups 1\ngroup radius 100 tiles 1 1 item 0 3\nvolume\n"),
                      {{"item 0 3", "item 0 2", "no more volume"},
                       {"item 0 3", "item 0 3 item 0 1", "more copies"},
                       {"container quantity 1", "container quantity 2", "one container"},
                       {"box 300", "periodic box 300", "closed walls"},
                       {"box 300", "open-ended box 300", "closed walls"},
                       {"box 300 300", "box 300 300 degrees 10", "upright box"},
                       {"ball 100", "box 200 200", "needs balls"},
                       {"ball 100", "ball free", "needs a bound"},
                       {"pack-all", "min-scale", "positive bound"},
                       {"grid 1", "grid -1", "not positive"},
                       {"turned 0", "turned 1", "round room"},
                       {"tiles 1 1", "tiles 1 1 cell 0 0 1 1", "has no cell"}});
}

BOOST_AUTO_TEST_CASE(tiles_and_their_symmetries_are_checked) {
  const std::string pigeonhole =
      written("box 480 480", "quantity 5 value 1",
              "room 240 240 turned 0 groups 1\ngroup radius 100 tiles 2 2 item 0 5\nplace\n");
  expect_only_genuine(pigeonhole, {{"item 0 5", "item 0 4", "left open"}, {"240 240", "242 242", "left open"}});
  // Of the tiles (0, 1), (0, 2) and (1, 2), the last is the mirror image of the first.
  const std::string mirrored =
      written("box 320 320", "quantity 2 value 1 cell 100 100 220 220",
              "room 160 160 turned 0 groups 1\ngroup radius 100 tiles 3 1 cell -60 -60 60 60 item 0 2\n"
              "place\nplace\nclash 0 1\nclash 0 1\nplace\nsymmetry minus 0 1\n");
  expect_only_genuine(mirrored, {{"minus 0 1", "0 minus 1", "not come earlier"},
                                 {"minus 0 1", "1 0", "does not preserve"},
                                 {"minus 0 1", "minus 0 0", "twice"},
                                 {"-60 -60 60 60", "-59 -60 60 60", "not within"},
                                 {"-60 -60 60 60", "-60 -60 60 59", "not within"},
                                 {"clash 0 1", "clash 0 0", "itself"},
                                 {"clash 0 1", "clash 0 2", "not placed"},
                                 {"clash 0 1", "place", "no ball is left"}});
  expect_rejected(replaced(replaced(mirrored, "cell 100", "cell 110"), "cell -60", "cell -50"),
                  "does not preserve");
  expect_rejected(
      written("box 300 400", "quantity 1 value 1",
              "room 150 200 turned 0 groups 1\ngroup radius 100 tiles 2 2 item 0 1\nplace\nsymmetry 1 0\n"),
      "does not preserve");
}

BOOST_AUTO_TEST_CASE(cuts_and_splits_are_checked) {
  const std::string groups =
      " turned 0 groups 2\ngroup radius 100 tiles 1 1 item 0 1\n"
      "group radius 100 tiles 1 1 item 0 1\nplace\nplace\n";
  expect_only_genuine(
      written("box 380 200", "quantity 2 value 1",
              "room 190 100" + groups + "split 0 1 0 0\ncut 1 0 -1 0 -50\nclash 0 1\ncut 1 0 1 0 -91\nempty 1\n"),
      {{"cut 1 0 1 0 -91\n", "", "not empty"}, {"cut 1 0 1 0 -91\nempty 1\n", "", "left open"}});
  const std::string fits = "room 205 100" + groups;
  for (const char* step : {"cut 1 0 -1 0 -100\n", "clash 0 1\n", "split 0 1 0 -104\ncut 1 0 -1 0 -96\n"})
    expect_rejected(written("box 410 200", "quantity 2 value 1", fits + step), "need not overlap");
  for (const char* step : {"cut 1 0 0 -1 -95\n", "clash 0 1\n"}) {
    expect_rejected(
        written("box 410", "quantity 2 value 1",
                "room 205 turned 0 groups 1\ngroup radius 100 tiles 1 item 0 2\nplace\nplace\n" + std::string(step),
                1),
        "need not overlap");
  }
  expect_rejected(written("box 410 200", "quantity 2 value 1", fits + "wall 0 1 0 200\n"), "round wall");
}

BOOST_AUTO_TEST_CASE(walls_and_turns_are_checked) {
  const std::string proof = written(
      "ball 190", "quantity 2 value 1 cell -90 -90 90 90",
      "room 190 turned 1 groups 2\ngroup radius 100 tiles 1 1 item 0 1\ngroup radius 100 tiles 1 1 item 0 1\n"
      "place\nplace\nwall 1 -1 1 128\nwall 1 -1 -1 128\nclash 0 1\n");
  expect_only_genuine(proof, {{"-1 1 128", "-1 1 127", "round wall"},
                              {"-1 1 128", "-1 1 -128", "round wall"},
                              {"turned 1", "turned 0", "need not overlap"},
                              {"tiles 1 1", "tiles 1 1 cell -90 -90 90 90", "cannot be turned"},
                              {"groups 2\ngroup radius 100 tiles 1 1 item 0 1\ngroup radius 100 tiles 1 1 item 0 1",
                               "groups 1\ngroup radius 100 tiles 1 1 item 0 2", "single balls"}});
  // Of unequal balls, the first need not touch the wall.
  const std::string off_the_wall =
      replaced(proof, "wall 1 -1 1 128\nwall 1 -1 -1 128\nclash 0 1", "split 0 1 0 80\nempty 0\nvolume");
  expect_rejected(off_the_wall, "no more volume");
  expect_rejected(replaced(off_the_wall, "radius 100", "radius 99"), "not empty");
  expect_rejected(
      written("ball 190", "quantity 1 value 1",
              "room 190 turned 0 groups 1\ngroup radius 100 tiles 1 1 1 item 0 1\nplace\nwall 0 2 1 89\n", 3),
      "round wall");
}

BOOST_AUTO_TEST_CASE(solve_encloses_the_optimum) {
  const auto enclosed = [](const std::string& text, double optimum) {
    const Answer answer = solve(packing_from(text), {.threads = 1, .iterations = 20});
    BOOST_TEST_REQUIRE(answer.bound_text().has_value());
    BOOST_TEST(checker_objection(answer) == "");
    const double bound = answer.refutation->bound->to_double();
    BOOST_TEST((is_minimised(answer.packing.instance->goal) ? bound < optimum : bound > optimum));
    BOOST_TEST(bound == optimum, boost::test_tools::tolerance(1e-7));
    BOOST_TEST(answer.judgement->objective->value.to_double() == optimum, boost::test_tools::tolerance(1e-9));
    return std::pair(certificate_of(answer), "bound " + *answer.bound_text());
  };
  const auto [radius, above] =
      enclosed(instance_text(square, balls("free", 5), "'goal':'max-radius'"), (std::sqrt(2.0) - 1) / 2);
  expect_only_genuine(radius, {{above, "bound 0.2071", "smaller than its group's"}});
  const auto [scale, below] =
      enclosed(instance_text("{'ball':1}", balls("1", 3), "'goal':'min-scale'"), 1 + 2 / std::sqrt(3.0));
  expect_only_genuine(scale, {{below, "bound 2.155", "smaller than the container"}});
  const std::string cell = ",'center_in':[[0,0],[9,9]]";
  enclosed(instance_text("{'box':[1,1],'at':[1,1]}", balls("1", 2, "a", cell), "'goal':'min-scale'"),
           2 + std::sqrt(2.0));
  BOOST_TEST(name_of(solve(packing_from(instance_text(square, balls("0.3", 2))), {}).verdict) == "infeasible");
}

BOOST_AUTO_TEST_CASE(cells_bound_a_scale_only_in_a_box_that_grows_in_place) {
  const std::string ball = balls("1", 1, "a", ",'center_in':[[5,5],[6,6]]");
  const std::string proof = certificate_of(
      solve(packing_from(instance_text(square, ball, "'goal':'min-scale'")), {.threads = 1, .iterations = 5}));
  expect_only_genuine(proof, {{"box 1 1", "box 1 1 at 1/1" + std::string(40, '0') + " 0", "a point of its own"}});
}

BOOST_AUTO_TEST_CASE(the_command_reports_digits_limits_and_bad_input) {
  const Scratch scratch;
  const auto run = [&](std::string text, const std::string& options) {
    std::ranges::replace(text, '\'', '"');
    scratch.write("in.json", text);
    return scratch.run("certipack decide in.json " + options);
  };
  const std::string tight = instance_text(square, balls("(2-sqrt(2))/2", 2));
  BOOST_TEST(contains(run(tight, "--digits 25 --json -o out.json").out, "\"0.2928932188134524755991556\""));
  BOOST_TEST(scratch.run("certipack certify out.json").status == 0);
  BOOST_TEST(run(tight, "--digits many").status == 2);
  BOOST_TEST(run(instance_text(square, balls("0.3", 2)), "--certificate proof").status == 1);
  BOOST_TEST(scratch.run("certipack check proof --instance in.json").status == 0);
  BOOST_TEST(run(instance_text(square, balls("0.092", 30)), "--iterations 1").status == 3);
  BOOST_TEST(
      contains(run(instance_text(square, "{'id':'b','shape':{'regular':5,'side':1}}"), "").err, "is not a ball"));
}

BOOST_AUTO_TEST_SUITE_END()
