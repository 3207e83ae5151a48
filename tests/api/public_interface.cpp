// Programs written against the released header must keep compiling and working, so tests are only added here.

#define BOOST_TEST_MODULE api
#include <boost/test/unit_test.hpp>
#include <certipack/certipack.hpp>
#include <cfenv>
#include <cmath>
#include <future>

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

using namespace certipack;

namespace {

Input example(const std::string& name) { return Input::file(EXAMPLES + name); }

Input squares(const std::string& box, int count) {
  return Input::text(R"({"certipack": 1, "containers": [{"shape": {"box": )" + box +
                     R"(}}], "items": [{"id": "a", "shape": {"box": [1, 1]}, "rotation": "free", "quantity": )" +
                     std::to_string(count) + "}]}");
}

template <class Error, class Call>
std::string message_of(const Call& call) {
  try {
    call();
  } catch (const Error& error) {
    return error.what();
  }
  return "nothing was thrown";
}

const Options unit_square = {.container = "box:1,1", .goal = "max-sum-radii"};

}  // namespace

BOOST_AUTO_TEST_CASE(a_file_is_judged_and_its_certificate_is_checked) {
  const Result result = certify(example("overlap.json"));
  BOOST_CHECK(result.verdict() == Verdict::invalid && !result.ok());
  BOOST_CHECK_EQUAL(result.violation_count(), 2);
  const Violation overlap = result.violations().at(0);
  BOOST_CHECK_EQUAL(overlap.kind, "overlap");
  BOOST_CHECK(overlap.placements == std::vector<std::size_t>({1, 2}));
  BOOST_CHECK_EQUAL(overlap.witness.at(1).rational, "3");
  BOOST_CHECK_CLOSE(overlap.depth->approximate, 9.2e-17, 1);
  BOOST_CHECK(result.svg().starts_with("<svg") && result.summary().starts_with("invalid, 2 violations"));

  const Input certificate = Input::text(result.certificate());
  BOOST_CHECK_EQUAL(check(certificate, {}, example("overlap.json")).at(0).verdict, "invalid");
  BOOST_CHECK_THROW(check(certificate, example("knapsack.json")), Rejected);
  BOOST_CHECK_THROW(check(Input::text("no certificate\n")), InputError);
  BOOST_CHECK_THROW(check(certificate, {}, {}, {.time_limit = 0}), Undecided);
}

BOOST_AUTO_TEST_CASE(doubles_mean_what_they_hold) {
  const auto pair = [](double x) { return Input::balls({0.25, 0.5, 0.25, x, 0.5, 0.25}, 3); };
  const Result touching = certify(pair(0.75), unit_square);
  BOOST_CHECK(touching.ok() && touching.objective()->exact);
  BOOST_CHECK_EQUAL(touching.objective()->rational, "1/2");
  BOOST_CHECK_EQUAL(certify(pair(std::nextafter(0.75, 0)), unit_square).violations().at(0).kind, "overlap");
  BOOST_CHECK_EQUAL(certify(pair(std::nextafter(0.75, 1)), unit_square).violations().at(0).kind, "outside");
  BOOST_CHECK_EQUAL(message_of<InputError>([&] { certify(pair(NAN), unit_square); }),
                    "balls: row 1: NaN is not a number");
  BOOST_CHECK_THROW(Input::balls({1, 2, 3, 4}, 3), InputError);
}

BOOST_AUTO_TEST_CASE(moves_are_judged_against_an_instance) {
  const Input instance = squares("[2, 1]", 2);
  const Result turned =
      certify(instance, Input::moves({{"a", {0, 0}}, {.item = "a", .at = {2, 0}, .degrees = 90}}));
  BOOST_CHECK(turned.ok());
  const Placement second = turned.placements().at(1);
  BOOST_CHECK(second.item == "a" && second.at.at(0).rational == "2" && second.sin.rational == "1");
  // No double is a quarter turn in radians.
  const Result nearly = certify(instance, Input::moves({{.item = "a", .at = {2, 0}, .radians = M_PI / 2}}));
  BOOST_CHECK(nearly.verdict() == Verdict::invalid && !nearly.placements().at(0).cos.exact);
  BOOST_CHECK_EQUAL(message_of<InputError>([] {
                      Input::moves({{"a", {0, INFINITY}}});
                    }),
                    "move 0: infinity is not a finite number");
}

BOOST_AUTO_TEST_CASE(searches_give_checked_answers) {
  const Result solved = solve(example("rectangles.json"), {.iterations = 1000});
  BOOST_CHECK(solved.ok() && solved.optimal() && solved.bound()->rational == solved.objective()->rational);
  BOOST_CHECK(check(Input::text(solved.certificate()), example("rectangles.json")).at(0).optimal);
  BOOST_CHECK(certify(Input::text(solved.solution())).ok());

  const Result refuted = decide(Input::text(
      R"({"certipack": 1, "containers": [{"shape": {"box": [3, 3]}}], "items": [{"shape": {"ball": 1}, "quantity": 2}]})"));
  BOOST_CHECK(refuted.verdict() == Verdict::infeasible && refuted.placements().empty());
  BOOST_CHECK_EQUAL(check(Input::text(refuted.certificate())).at(0).verdict, "infeasible");
  BOOST_CHECK_THROW(refuted.solution(), InputError);

  const Result exact =
      exactify(Input::balls({0.2928932188134524, 0.2928932188134524, 0.7071067811865476, 0.7071067811865476}, 2),
               {.container = "box:1,1"});
  BOOST_CHECK(exact.ok() && !exact.objective()->exact);
  BOOST_CHECK_CLOSE(exact.objective()->approximate, 1 - std::sqrt(0.5), 1e-12);
  BOOST_CHECK(repair(example("overlap.json")).ok());
}

BOOST_AUTO_TEST_CASE(a_limit_is_no_verdict) {
  const std::atomic<bool> raised = true;
  const Result result = certify(example("touching.json"), {.interrupt = &raised});
  BOOST_CHECK(result.verdict() == Verdict::unknown && !result.ok() && !result.message().empty());
  BOOST_CHECK_THROW(result.certificate(), InputError);
  BOOST_CHECK_THROW(certify(example("touching.json"), {.time_limit = NAN}), InputError);
  BOOST_CHECK_THROW(certify(example("touching.json"), {.numbers = "binary16"}), InputError);
}

BOOST_AUTO_TEST_CASE(several_packings_give_a_result_each) {
  const std::string both = R"({"certipack": 1, "packings": [)" + certify(example("touching.json")).solution() +
                           ", " + certify(example("overlap.json")).solution() + "]}";
  const Result result = certify(Input::text(both));
  BOOST_CHECK(result.verdict() == Verdict::invalid && !result.objective());
  BOOST_CHECK(result.results().at(0).ok() && !result.results().at(1).ok());
  BOOST_CHECK_EQUAL(check(Input::text(result.certificate())).size(), 2);
}

BOOST_AUTO_TEST_CASE(the_callers_floating_point_environment_changes_nothing) {
  const double tiny = std::numeric_limits<double>::denorm_min();
  const Input instance = squares("[1, 1]", 1);
  const std::string expected = solve(example("knapsack.json"), {.iterations = 1}).solution();
  std::fesetround(FE_UPWARD);
#ifdef __SSE2__
  constexpr unsigned subnormals_are_zero = 0x8040;
  _mm_setcsr(_mm_getcsr() | subnormals_are_zero);
#endif
  const Verdict verdict = certify(instance, Input::moves({{"a", {tiny, 0}}})).verdict();
  const std::string found = solve(example("knapsack.json"), {.iterations = 1}).solution();
  const int rounding = std::fegetround();
  std::fesetenv(FE_DFL_ENV);
  BOOST_CHECK(verdict == Verdict::invalid && found == expected && rounding == FE_UPWARD);
}

BOOST_AUTO_TEST_CASE(threads_get_the_same_answers) {
  const auto work = [] { return solve(example("knapsack.json"), {.threads = 1, .iterations = 1}).solution(); };
  auto other = std::async(std::launch::async, work);
  const std::string own = work();
  BOOST_CHECK_EQUAL(own, other.get());
}
