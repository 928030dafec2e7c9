#include "chromasim/simulation.hpp"
#include "tests/support/files.hpp"
#include "tests/support/problems.hpp"
#include "tests/support/scenarios.hpp"

namespace chromasim::test {

TEST_CASE("on identical machines every slice runs as planned, for every kind and model") {
  const Scratch scratch;
  Random random(5);
  for (int round = 0; round < 240; ++round) {
    const std::string text = random_scenario(random, all_kinds.at(round % 4));
    INFO(text);
    const Scenario scenario = scratch.load(text);
    const Problem& problem = scenario.problem;
    const Plan planned =
        plan(problem, problem.model() == Model::preemptive ? "p-greedy" : "auto", {.effort = 1});
    const Trace trace = simulate(problem, planned.schedule, scenario.environment,
                                 round % 8 < 4 ? Dispatch::order : Dispatch::clock)
                            .trace;

    const Verdict verdict = verify(problem, trace);
    REQUIRE(first_violation(verdict).empty());
    REQUIRE(verdict.metrics.sum_completion == verify(problem, planned.schedule).metrics.sum_completion);
    REQUIRE(trace.slices.size() == planned.schedule.size());
    for (const Slice& slice : planned.schedule) {
      REQUIRE(std::ranges::any_of(trace.slices, [&](const TraceSlice& ran) {
        return ran.job == slice.job && ran.machine == slice.machine &&
               std::abs(ran.start - problem.units().seconds(slice.start)) < 1e-10 &&
               std::abs(ran.end - problem.units().seconds(slice.end)) < 1e-10;
      }));
    }
  }
}

TEST_CASE("a wrong plan is caught from its trace when run by the clock, and made safe when run in order") {
  const Problem problem(spec_of({4, 3}, {{0, 1}}));
  const Schedule wrong{{0, 0, 4}, {1, 2, 5}};
  const Verdict by_clock = verify(problem, simulate(problem, wrong, {}, Dispatch::clock).trace);
  CHECK(first_violation(by_clock) == "'a' and 'b' conflict, but both run from 2 s to 4 s");
  const Verdict in_order = verify(problem, simulate(problem, wrong).trace);
  CHECK(in_order.valid);
  CHECK(in_order.metrics.makespan == 7);
}

TEST_CASE("the trace is what SimGrid did, whatever the plan says") {
  const Problem problem(spec_of({4, 3}, {{0, 1}}));
  const Schedule planned{{0, 0, 4, 0}, {1, 4, 7, 1}};
  const Trace trace = simulate(problem, planned, {.speeds = {0.5, 3}}).trace;
  CHECK(trace.slices == std::vector<TraceSlice>{{0, 0, 8, 0}, {1, 8, 9, 1}});
  CHECK(verify(problem, trace).valid);
}

TEST_CASE("a preempted job resumes with the work that it has left, also on another machine") {
  ProblemSpec spec = spec_of({5, 1}, {{0, 1}}, Model::preemptive);
  const Trace trace =
      simulate(Problem(spec), {{0, 0, 1, 0}, {1, 1, 2, 0}, {0, 2, 6, 1}}, {.speeds = {1, 2}}).trace;
  CHECK(trace.slices == std::vector<TraceSlice>{{0, 0, 1, 0}, {1, 1, 2, 0}, {0, 2, 4, 1}});
}

TEST_CASE("sessions that are wrongly run together really share their link") {
  const Scenario scenario = Scratch().load(
      "kind: lan\nlinks: [{from: a, to: b, bandwidth: 8Mbps}]\n"
      "sessions: [{from: a, to: b, size: 1MB}, {from: a, to: b, size: 3MB}]");
  const Trace trace =
      simulate(scenario.problem, {{0, 0, 1}, {1, 0, 3}}, scenario.environment, Dispatch::clock).trace;
  CHECK(trace.slices.at(0).end == Approx(2));
  CHECK(trace.slices.at(1).end == Approx(4));
  CHECK(broken_rules(verify(scenario.problem, trace)) == std::set{Rule::overlap});
}

TEST_CASE("an overrun holds back the handover, and in co-scheduling the whole next round") {
  ProblemSpec spec = spec_of({2, 2, 2}, {}, Model::co_scheduling);
  spec.resources = {{"r", 1}};
  spec.claims = {{0, 0}, {1, 0}};
  const Trace trace = simulate(Problem(spec), {{0, 0, 2}, {1, 3, 5}, {2, 3, 5}}, {.work = {4, 2, 2}}).trace;
  CHECK(trace.slices.at(1).start == 5);
  CHECK(trace.slices.at(2).start == 5);
}

TEST_CASE("rounding does not add up over a long chain of fractional jobs") {
  ProblemSpec spec = spec_of(std::vector<Ticks>(20'000, 100));
  spec.machine_cap = 1;
  spec.units.tick_nanoseconds = 1'000'000;
  const Problem problem(spec);
  CHECK(simulate(problem, plan(problem, "np-greedy").schedule).trace.slices.back().end == 2000);
}

TEST_CASE("too many jobs at once are refused, with the ways out") {
  const Problem problem(spec_of(std::vector<Ticks>(most_jobs_at_once + 1, 1)));
  CHECK_THROWS_WITH(simulate(problem, plan(problem, "np-greedy").schedule),
                    Catch::Contains("--machines") && Catch::Contains("`plan`"));
}

}  // namespace chromasim::test
