#include "tasks/audit/audit.hpp"

#include <boost/test/unit_test.hpp>

#include "tasks/audit/pairing.hpp"
#include "tests/support/packings.hpp"
#include "tests/support/programs.hpp"

using namespace certipack;
using namespace certipack::test;

namespace {

std::string row_of_squares(int length, const std::string& name = "row") {
  return R"({"certipack": 1, "name": ")" + name + R"(", "goal": "max-value", "containers": [{"shape": {"box": [)" +
         std::to_string(length) + R"(, 1]}}], "items": [{"id": "a", "quantity": 9, "shape": {"box": [1, 1]}}]})";
}

std::string squares_at(std::initializer_list<const char*> positions, const std::string& instance = "") {
  std::string list;
  for (const std::string x : positions)
    list += (list.empty() ? "" : ", ") + (R"({"item": "a", "at": [)" + x + ", 0]}");
  return R"({"certipack": 1, )" + (instance.empty() ? "" : R"("instance": )" + instance + ", ") +
         R"("placements": [)" + list + "]}";
}

struct Folder : Scratch {
  Folder() {
    write("runs/instances/row3.json", row_of_squares(3));
    write("runs/instances/row30.json", row_of_squares(30));
    write("runs/a/row3_seed1.json", squares_at({"0", "1"}));
    write("runs/a/row3_seed2.json", squares_at({"0", "1", "2"}));
    write("runs/b/row3.solution.json", squares_at({"0", "1", "1.99999999999999999999"}));
    write("runs/b/cheat.json", squares_at({"0", "1", "2", "3"}, row_of_squares(4)));
    write("runs/README.md", "# Results\n");
  }

  /// Each result as "file verdict", with a star for the best.
  std::string outcome(const std::string& arguments, int status) const {
    const Run done = run("certipack audit --json " + arguments);
    BOOST_CHECK_MESSAGE(done.status == status, done.out << done.err);
    const JsonDocument report("report", done.out);
    std::string text;
    for (const Json result : report.root().at("results")) {
      text += (text.empty() ? "" : ", ") + std::filesystem::path(result.at("solution").string()).stem().string() +
              " " + result.at("verdict").string() + (result.at("best").boolean() ? "*" : "");
    }
    return text;
  }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(cli_audit, Folder)

BOOST_AUTO_TEST_CASE(folders_are_paired_and_bad_files_do_not_stop_it) {
  // The cheat's instance has the same name, but is another instance.
  const std::string good = "row3_seed1 valid, row3_seed2 valid*, cheat valid*, row3.solution invalid";
  BOOST_CHECK_EQUAL(outcome("runs --certificate all.cert", 1), good);
  BOOST_CHECK(contains(run("certipack-check all.cert --json").out, R"({"verdict": "invalid")"));
  write("runs/c/cut.json", squares_at({"0"}).substr(0, 30));
  write("runs/c/orphan.json", squares_at({"0"}));
  BOOST_CHECK_EQUAL(outcome("runs runs/a --threads 3", 2), good + ", cut error, orphan error");
  BOOST_CHECK(contains(run("certipack audit runs").out, "row30.json: an instance for which no solution was found"));
  BOOST_CHECK_EQUAL(outcome("runs/b --instance runs/instances/row3.json", 1),
                    "cheat invalid, row3.solution invalid");
  BOOST_CHECK_EQUAL(run("certipack audit runs/instances").status, 2);
  BOOST_CHECK_EQUAL(run("certipack audit absent").status, 2);
}

BOOST_AUTO_TEST_CASE(pairing_never_guesses_between_equals) {
  const std::vector<audit::InstanceFile> instances = {
      {"x/fu.json", "one"}, {"y/fu.json", "two"}, {"y/fu_2.json", ""}, {"z/items.csv", ""}};
  BOOST_CHECK_EQUAL(audit::instance_for("out/best.json", "two", instances), "y/fu.json");
  BOOST_CHECK_EQUAL(audit::instance_for("x/run/FU-solution.json", "", instances), "x/fu.json");
  BOOST_CHECK_EQUAL(audit::instance_for("out/fu_2_final.json", "", instances), "y/fu_2.json");
  BOOST_CHECK_EQUAL(audit::instance_for("out/fu_2/seed7.json", "", instances), "y/fu_2.json");
  BOOST_CHECK_EQUAL(audit::instance_for("z/solution.csv", "", instances), "z/items.csv");
  BOOST_CHECK_THROW(audit::instance_for("out/fu.json", "", instances), InputError);
  BOOST_CHECK_THROW(audit::instance_for("out/fun.json", "", instances), InputError);
  BOOST_CHECK_THROW(audit::instance_for("x/best.json", "three", instances), InputError);
}

BOOST_AUTO_TEST_CASE(a_manifest_gives_pairs_and_options) {
  write("runs/balls.txt", "Solution\n0.25 0.5 0.25\n0.75 0.5 0.25\n");
  write("runs/list.csv",
        "solution,instance,container\na/row3_seed2.json,instances/"
        "row30.json,\nballs.txt,,\"box:1,1\"\nlost.json,,\n");
  BOOST_CHECK_EQUAL(outcome("runs/list.csv", 2), "row3_seed2 valid*, balls valid*, lost error");
  BOOST_CHECK_EQUAL(outcome("runs/balls.txt runs/b/cheat.json --container box:0.9,1", 1),
                    "balls invalid, cheat valid*");
  write("runs/typo.csv", "solution,spaceing\nballs.txt,1\n");
  BOOST_CHECK(contains(run("certipack audit runs/typo.csv").err, "no column 'spaceing'"));
}

BOOST_AUTO_TEST_CASE(it_resumes_but_trusts_no_stale_result) {
  const std::string journal_path = path("journal");
  const auto audited = [&](const std::atomic<bool>* interrupted = nullptr, const ReadOptions& read = {}) {
    audit::Journal journal(journal_path);
    return audit::run(audit::plan(std::array{path("runs").string()}, read, {}), {.interrupted = interrupted},
                      journal);
  };
  const audit::Audit first = audited();
  const std::atomic<bool> raised = true;
  BOOST_CHECK_THROW(audited(&raised), Undecided);
  const audit::Audit again = audited();
  BOOST_CHECK_EQUAL(again.resumed, 4);
  for (std::size_t i = 0; i < 4; ++i) BOOST_CHECK_EQUAL(again.records.at(i).json, first.records.at(i).json);

  const std::string whole = read("journal");
  write("journal", whole.substr(0, whole.find_last_not_of('\n') - 40));
  BOOST_CHECK_EQUAL(audited().resumed, 3);
  write("journal", replaced(whole, "max-value", "max-va1ue"));
  BOOST_CHECK_EQUAL(audited().resumed, 3);
  BOOST_CHECK_EQUAL(audited(nullptr, {.spacing = "1"}).count("valid"), 0);
  write("runs/instances/row3.json", row_of_squares(2) + "\n");
  const audit::Audit changed = audited();
  BOOST_CHECK_EQUAL(changed.resumed, 1);
  BOOST_CHECK_EQUAL(changed.count("invalid"), 2);
}

BOOST_AUTO_TEST_CASE(shards_add_up_to_the_whole_even_if_one_is_lost) {
  write("runs/b/broken.json", "{");
  BOOST_REQUIRE_EQUAL(run("certipack audit runs -o whole").status, 2);
  for (const auto& [shards, resumed] : {std::pair("0 1 2", 4), {"1 2", 2}}) {
    const Run shared =
        run("for k in " + std::string(shards) + "; do certipack audit runs -o parts --shard $k/3; done");
    BOOST_CHECK(!contains(shared.out, "is not among the files"));
    const Run collected = run("certipack audit runs -o parts --json");
    BOOST_CHECK_EQUAL(JsonDocument("report", collected.out).root().at("resumed").integer(), resumed);
    BOOST_CHECK_EQUAL(run("diff -r whole parts && rm -r parts").status, 0);
  }
  for (const std::string usage :
       {"--shard 3/3 -o x", "--shard 1 -o x", "--shard 0/2", "--shard 0/2 -o x --certificate c"})
    BOOST_CHECK_MESSAGE(contains(run("certipack audit runs/b/cheat.json " + usage).err, "error: "), usage);
}

BOOST_AUTO_TEST_CASE(names_stay_text) {
  write("odd/=cmd.json",
        replaced(squares_at({"0", "0.5"}, row_of_squares(3, "@SUM(1);+2<script>alert(1)</script>")),
                 R"("item": "a")", R"("item": "</template><img src=x>")"));
  BOOST_CHECK_EQUAL(run("cd odd && certipack audit =cmd.json -o ../out/").status, 1);
  const std::string csv = read("out/audit.csv");
  BOOST_CHECK(contains(csv, "\"'=cmd.json\"") && contains(csv, "\"'@SUM(1);'+2"));
  const std::string html = read("out/audit.html");
  BOOST_CHECK(!contains(html, "<script>alert") && !contains(html, "<img") && contains(html, "&#60;img src=x"));
  BOOST_CHECK(contains(read("out/audit.jsonl"), R"("kind": "unknown-item")"));
  BOOST_CHECK(!std::filesystem::exists(path("out/audit.journal")));
}

BOOST_AUTO_TEST_CASE(outputs_are_not_inputs) {
  const std::string first = outcome("runs -o runs", 1);
  BOOST_CHECK_EQUAL(outcome("runs -o runs", 1), first);
  write("runs/centres.csv", "x,y\n1,2\n");
  BOOST_CHECK_EQUAL(run("certipack audit runs -o runs/centres.csv").status, 2);
  BOOST_CHECK_EQUAL(read("runs/centres.csv"), "x,y\n1,2\n");
}

BOOST_AUTO_TEST_SUITE_END()
