#include <catch2/catch.hpp>

#include "scenarios/details.hpp"
#include "tests/support/files.hpp"

namespace chromasim::test {
namespace {

double running_time_of(const Scenario& scenario, std::string_view id) {
  return scenario.problem.units().seconds(scenario.problem.job(job_called(scenario.problem, id)).length);
}

}  // namespace

TEST_CASE("a blocking call is a wait only if a child ended it") {
  const auto [lines, seconds] = GENERATE(table<std::string, double>({
      {"10 101.00 read(3, \"\", 128) = 0 <3.99>\n", 2.01},
      {"10 101.00 poll([{fd=3}], 1, -1) = 1 <2.00>\n11 102.99 write(1, \"x\", 1) = 1 <0.00>\n", 4},
      {"10 101.00 futex(0x1, FUTEX_WAIT_BITSET_PRIVATE, 0, NULL) = 0 <4.00>\n", 2},
      {"10 101.00 read(0, \"y\", 1) = 1 <2.00>\n", 6},
      {"10 101.00 poll([{fd=3}], 1, 4000) = 0 (Timeout) <4.00>\n", 6},
      {"10 101.00 nanosleep({tv_sec=4}, NULL) = 0 <4.00>\n", 6},
      {"10 101.00 read(3, \"\", 1) = 0 <0.00>\n10 105.00 --- SIGCHLD {si_pid=11} ---\n10 105.00 wait4(-1, "
       "NULL, 0, NULL) = 11 <0.00>\n",
       6},
      {"10 105.00 --- SIGCHLD {si_pid=11} ---\n10 105.00 wait4(-1, NULL, WNOHANG, NULL) = 11 <0.00>\n", 1},
  }));
  INFO(lines);
  const Scenario scenario =
      Scratch().load("10 100.00 clone(flags=SIGCHLD) = 11 <0.00>\n" + lines +
                     "11 105.00 +++ exited with 0 +++\n10 106.00 +++ exited with 0 +++\n");
  CHECK(running_time_of(scenario, "10") == Approx(seconds));
  CHECK(running_time_of(scenario, "11") == 5);
}

TEST_CASE("on standard error, lines survive the program's output, and the last task alive has no number") {
  const Scenario scenario = Scratch().load(
      "1700000000.000 execve(\"/bin/top\", [\"top\"], 0x1) = 0\n"
      "1700000001.000 write(2, \"a = b\\n\", 6a = b\n) = 6\n"
      "50%1700000002.000 clone(flags=SIGCHLDstrace: Process 8 attached\n, child_tidptr=0x1) = 8\n"
      "note(s) = 3\n"
      "75%[pid     7] 1700000003.000 +++ exited with 0 +++\n"
      "1700000004.000 execve(\"/bin/daemon\", [\"daemon\"], 0x1) = 0\n"
      "1700000009.000 +++ exited with 0 +++\n");
  REQUIRE(scenario.problem.job_count() == 2);
  CHECK(scenario.problem.edge_count() == 1);
  CHECK(running_time_of(scenario, "7") == 3);
  CHECK(running_time_of(scenario, "8") == 7);
  CHECK(details_of<ForkTreeDetails>(scenario)->commands == std::vector<std::string>{"top", "daemon"});
}

TEST_CASE("what strace's options add changes nothing") {
  const Scenario scenario = Scratch().load(
      "7<Web Content> 09:00:00.0 (+ 0.0) [ 56] [00007f01] clone(flags=SIGCHLD) = 2 /* 8 in strace's PID NS "
      "*/\n"
      " > /usr/lib/libc.so.6(fork+0x10) [0x1]\n"
      "8<sh> 09:00:02.0 (+ 2.0) [231] [????????] +++ exited with 0 +++\n"
      "7<Web Content> 09:00:03.0 (+ 1.0) [231] [????????] +++ killed by SIGKILL +++\n"
      "% time     seconds  usecs/call     calls    errors syscall\n100.00    0.000001    1   1   total\n");
  CHECK(running_time_of(scenario, "7") == 3);
  CHECK(running_time_of(scenario, "8") == 2);
  CHECK(scenario.warnings.empty());
}

TEST_CASE("the files of -ff with relative times are refused") {
  const Scratch scratch;
  scratch.write("t.7", "     0.000000 vfork() = 8\n     1.000000 +++ exited with 0 +++\n");
  scratch.write("t.8", "     0.500000 +++ exited with 0 +++\n");
  CHECK_THROWS_WITH(load_scenario(scratch.path()), Catch::Contains("-ttt"));
}

TEST_CASE("ps may draw a forest, have a command with spaces in the middle, and date its starts") {
  const Scenario scenario = Scratch().load(
      "  PID COMMAND          PPID                  STARTED     TIME OOM\n"
      "    1 init                0 Sat Jan 31 23:59:00 2026 00:00:05   0\n"
      "    2  |   \\_ Web Content 2 1 Sun Feb  1 00:01:00 2026 1-00:00:00 0\n",
      {.import = {.arrivals = true}});
  CHECK(scenario.problem.edge_count() == 1);
  CHECK(running_time_of(scenario, "2") == 86'400);
  CHECK(scenario.problem.job(1).arrival == 120);
  CHECK(details_of<ForkTreeDetails>(scenario)->commands.at(1) == "Web");
  CHECK_THAT(warnings_of(scenario), Catch::Contains("ignoring the column 'OOM'"));
}

}  // namespace chromasim::test
