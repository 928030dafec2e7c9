#include "scenarios/judge.hpp"
#include "scenarios/schedule_file.hpp"
#include "tests/support/files.hpp"
#include "tests/support/problems.hpp"
#include "tests/support/scenarios.hpp"

namespace chromasim::test {
namespace {

/// Beyond noise and outages: speeds, a limit on waiting, a tick of another size, and outages without end.
std::string harder(std::string yaml, Random& random) {
  const std::string three = "machines: 3\n";
  if (const std::size_t at = yaml.find(three); at != std::string::npos)
    yaml.replace(at, three.size(), "machines: [{speed: 0.3}, {speed: 1}, {speed: 1.7}]\n");
  if (yaml.find("machines:") != std::string::npos && random.chance(0.5))
    yaml += random.chance(0.3) ? "  - {machine: m1, start: 9}\n"
                               : "  - {machine: all, mean_up: 3, mean_down: 9}\n";
  if (random.chance(0.3)) yaml += "max_wait: 6.1\n";
  return yaml + random.pick(std::array{"", "", "tick: 1ns\n", "tick: 0.7\n"});
}

Execution some_execution(const Scenario& scenario, Random& random) {
  const Problem& problem = scenario.problem;
  const bool may_share = scenario.kind == "lan" && problem.model() != Model::co_scheduling;
  if (may_share && random.chance(0.3)) return simulate_online(problem, "shared", scenario.environment);
  if (problem.model() == Model::preemptive && random.chance(0.5))
    return simulate_online(problem, "round-robin", scenario.environment, {.quantum = 1.0 / 3});
  if (random.chance(0.5)) return simulate_online(problem, "sjf", scenario.environment);
  return simulate(problem, plan(problem, "co-greedy").schedule, scenario.environment,
                  random.chance(0.5) ? Dispatch::order : Dispatch::clock);
}

}  // namespace

TEST_CASE("a trace read back from its file gets the verdict that its run got") {
  constexpr int runs = 200;
  Random random(33);
  const Scratch scratch;
  int valid = 0;
  for (int run = 0; run < runs; ++run) {
    const std::string yaml =
        harder(with_disturbances(random, random_scenario(random, all_kinds.at(run % 4))), random);
    INFO(yaml);
    const Scenario scenario = scratch.load(yaml);
    const Trace trace = some_execution(scenario, random).trace;
    const Verdict of_run = judge_trace(scenario, trace);
    const std::string csv = trace_csv(scenario, trace, of_run);
    INFO(csv);
    const ScheduleFile file = read_schedule_file(scratch.write("trace.csv", csv), scenario);
    const Verdict of_file = judge_rows(scenario, file.rows).verdict;
    REQUIRE(broken_rules(of_file) == broken_rules(of_run));
    REQUIRE(of_file.violation_count == of_run.violation_count);
    REQUIRE(of_file.metrics.sum_completion == Approx(of_run.metrics.sum_completion));
    REQUIRE_FALSE(broken_rules(of_run).contains(Rule::outage));
    valid += of_run.valid ? 1 : 0;
  }
  CHECK(valid > runs / 3);
  CHECK(valid < runs * 9 / 10);
}

TEST_CASE("one very long job does not blur the early events of a run") {
  const Scenario scenario = Scratch().load(
      "kind: graph\njobs: [{id: long, length: 1e9}, {id: a, length: 1}, {id: b, length: 1.0000001}]");
  const Trace trace = simulate_online(scenario.problem, "first-fit").trace;
  CHECK(first_violation(judge_trace(scenario, trace)).empty());
  CHECK(trace.slices.at(2).end == Approx(1.0000001).epsilon(1e-12));
}

}  // namespace chromasim::test
