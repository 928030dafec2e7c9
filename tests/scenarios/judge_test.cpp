#include "scenarios/judge.hpp"
#include "scenarios/schedule_file.hpp"
#include "tests/support/files.hpp"
#include "tests/support/problems.hpp"

namespace chromasim::test {
namespace {

FileVerdict check_file(const std::string& yaml, const std::string& csv) {
  const Scratch scratch;
  Scenario scenario = scratch.load("kind: graph\n" + yaml);
  const ScheduleFile file = read_schedule_file(scratch.write("s.csv", csv), scenario);
  scenario.problem = file.problem;
  return judge_rows(scenario, file.rows);
}

std::set<Rule> rules_of_file(const std::string& yaml, const std::string& rows) {
  return broken_rules(check_file(yaml, "job,start,end,machine\n" + rows).verdict);
}

}  // namespace

TEST_CASE("a row off the ticks loosens no other row") {
  const std::string jobs =
      "jobs: [{id: a, length: 2ns, locks: x}, {id: b, length: 2ns, locks: x}, {id: c, length: 1}]";
  CHECK(rules_of_file(jobs, "a,0,2ns\nb,1ns,3ns\nc,0.5000000000001,1.5000000000001\n") ==
        std::set{Rule::overlap});
}

TEST_CASE("a coarse tick changes no limit that a schedule is held to") {
  const std::string yaml =
      "tick: 10\nmax_wait: 4\nresources: [{id: x, handover: 1}]\n"
      "jobs: [{id: a, length: 3, locks: x}, {id: b, length: 3, arrival: 1, locks: x}]";
  CHECK(rules_of_file(yaml, "a,0,3\nb,4,7\n").empty());
  CHECK(rules_of_file(yaml, "a,0,3\nb,3.5,6.5\n") == std::set{Rule::handover});
  CHECK(rules_of_file(yaml, "a,0,3\nb,5.5,8.5\n") == std::set{Rule::max_wait});
  CHECK(rules_of_file(yaml, "a,0,2.5\nb,4,7\n") == std::set{Rule::unfinished});
}

TEST_CASE("a file's machines are the scenario's by name, in whatever order they appear") {
  const std::string yaml =
      "machines: 2\noutages: [{machine: m1, start: 0, end: 2}]\njobs: [{id: a, length: 1}, {id: b, length: "
      "1}]";
  CHECK(rules_of_file(yaml, "a,0,1,m2\nb,2,3,m1\n").empty());
  CHECK(rules_of_file(yaml, "a,2,3,m2\nb,0,1,m1\n") == std::set{Rule::outage});
  CHECK(rules_of_file(yaml, "a,0,1\nb,1,2\n").empty());
  CHECK(rules_of_file(yaml, "a,0,1\nb,0,1\n") == std::set{Rule::outage});
}

TEST_CASE("slices are judged at the machines' speeds, with a hint where they seem to leave those out") {
  const std::string yaml = "machines: [{name: fast, speed: 2}]\njobs: [{id: a, length: 4}]";
  const FileVerdict executed = check_file(yaml, "job,start,end,machine\na,0,2,fast\n");
  CHECK(executed.verdict.valid);
  CHECK(executed.warnings.empty());
  const FileVerdict planned = check_file(yaml, "job,start,end,machine\na,0,4,fast\n");
  CHECK_FALSE(planned.verdict.valid);
  CHECK_THAT(planned.warnings.at(0), Catch::Contains("speeds"));
  CHECK(rules_of_file(yaml, "a,0,1,fast\n") == std::set{Rule::unfinished});
}

}  // namespace chromasim::test
