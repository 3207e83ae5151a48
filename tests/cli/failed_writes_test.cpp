// Whatever stops a write, the final name holds the old file or the whole new one.

#include <sys/wait.h>
#include <unistd.h>

#include <boost/test/unit_test.hpp>
#include <csignal>

#include "core/io/atomic_file.hpp"
#include "tests/support/programs.hpp"

using namespace certipack;
using namespace certipack::test;

namespace {

struct Outputs : Scratch {
  /// Every output of this packing is larger than a pipe's buffer.
  Outputs() {
    std::string rows = "x y r\n";
    for (int i = 0; i < 4000; ++i)
      rows += std::to_string(2 * i + 1) + ".000000000001 1.000000000001 0.999999999999\n";
    write("balls.txt", rows);
  }

  const std::string input = " balls.txt --container box:9000,3 ";
  const std::vector<std::string> writers = {"certify" + input + "-o", "certify" + input + "--certificate",
                                            "convert" + input + "-o", "draw" + input + "-o",
                                            "repair" + input + "-o",  "audit" + input + "--certificate"};
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(cli_failed_writes, Outputs)

BOOST_AUTO_TEST_CASE(a_disk_that_fills_up_keeps_the_old_file) {
  for (const std::string& writer : writers) {
    write("out/old", "kept");
    for (const std::string name : {"old", "new"}) {
      const Run done = run("ulimit -f 16; certipack " + writer + " out/" + name);
      BOOST_CHECK_MESSAGE(done.status == 2 && contains(done.err, name + ": cannot be written"), writer << done.err);
      BOOST_CHECK(!contains(done.out, "valid"));
    }
    BOOST_CHECK_EQUAL(read("out/old"), "kept");
    BOOST_CHECK_EQUAL(run("ls -A out").out, "old\n");
    const Run full = run("certipack " + writer + " /dev/full");
    BOOST_CHECK_MESSAGE(full.status == 2 && contains(full.err, "No space left"), writer << full.err);
  }
}

BOOST_AUTO_TEST_CASE(a_closed_pipe_is_an_error) {
  for (const std::string& writer : writers) {
    const Run done = run("{ certipack " + writer + " /dev/stdout; echo $? > status; } | head -c 1");
    BOOST_CHECK_MESSAGE(read("status") == "2\n", writer << done.err);
  }
}

BOOST_AUTO_TEST_CASE(a_report_that_is_lost_is_an_error_but_the_files_are_whole) {
  BOOST_CHECK_EQUAL(run("certipack certify" + input + "--certificate all.cert > /dev/full").status, 2);
  BOOST_CHECK_EQUAL(run("certipack check all.cert --solution" + input).status, 0);
  BOOST_CHECK_EQUAL(run("certipack-check all.cert > /dev/full").status, 2);
}

BOOST_AUTO_TEST_CASE(a_kill_keeps_the_old_file) {
  write("out/old", "kept");
  const pid_t writer = fork();
  if (writer == 0) {
    AtomicFile replacing(path("out/old"));
    AtomicFile creating(path("out/new"));
    for (AtomicFile* file : {&replacing, &creating}) file->write(std::string(std::size_t{1} << 20, 'x'));
    kill(getpid(), SIGKILL);
  }
  int status = 0;
  waitpid(writer, &status, 0);
  BOOST_REQUIRE(WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL);
  BOOST_CHECK_EQUAL(read("out/old"), "kept");
  BOOST_CHECK_EQUAL(run("ls out").out, "old\n");
}

BOOST_AUTO_TEST_CASE(links_modes_and_long_names_survive) {
  BOOST_REQUIRE_EQUAL(run("mkdir out && ln -s out/target link").status, 0);
  write_file(path("link"), "first");
  BOOST_REQUIRE_EQUAL(run("chmod 666 out/target").status, 0);
  write_file(path("link"), "second");
  BOOST_CHECK_EQUAL(run("test -L link && stat -c %a out/target && cat out/target").out, "666\nsecond");
  write_file(path(std::string(255, 'n')), "long");
  BOOST_CHECK_EQUAL(read(std::string(255, 'n')), "long");
}

BOOST_AUTO_TEST_SUITE_END()
