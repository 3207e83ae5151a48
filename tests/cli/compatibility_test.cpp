// Files of released formats. They are never changed: every later release must accept them as they are.
// claims.txt gives the last line that the checker prints for each.

#include <boost/test/unit_test.hpp>
#include <fstream>

#include "tests/support/programs.hpp"

using namespace certipack::test;

BOOST_FIXTURE_TEST_SUITE(cli_compatibility, Scratch)

BOOST_AUTO_TEST_CASE(stored_files_keep_their_meaning) {
  BOOST_REQUIRE_EQUAL(run("cp $EXAMPLES/../tests/compatibility/1/* .").status, 0);
  std::ifstream claims(path("claims.txt"));
  int count = 0;
  for (std::string name, claim; claims >> name >> std::ws && std::getline(claims, claim); ++count) {
    const std::string stored = read(name + ".json");
    const std::string certificate = read(name + ".cert");
    const std::string numbers = certificate.substr(certificate.find("numbers ") + 8, 8);
    const std::string file = name + ".json" + (numbers.starts_with("binary") ? " --numbers " + numbers : "");
    const bool has_solution = contains(stored, "\"placements\"");
    const std::string about = stored.empty() ? "" : (has_solution ? "--solution " : "--instance ") + file;
    const Run checked = run("certipack check " + name + ".cert " + about);
    BOOST_CHECK_MESSAGE(checked.status == 0 && checked.out.ends_with(claim + "\n"),
                        name << ": " << checked.out << checked.err);
    if (has_solution)
      BOOST_CHECK_EQUAL(run("certipack certify " + file).status, contains(claim, "invalid") ? 1 : 0);
  }
  BOOST_CHECK_EQUAL(run("ls *.cert | wc -l").out, std::to_string(count) + "\n");
}

BOOST_AUTO_TEST_SUITE_END()
