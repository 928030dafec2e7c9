#include <fmt/format.h>

#include "chromasim/simulation.hpp"
#include "core/dispatch/rules/signal_plan.hpp"
#include "core/policies/policy_table.hpp"
#include "tests/support/files.hpp"
#include "tests/support/problems.hpp"
#include "tests/support/scenarios.hpp"

namespace chromasim::test {
namespace {

/// "a 0-2, b 2-3".
std::string story(const std::string& keys, std::string_view policy, const OnlineOptions& options = {}) {
  const Scenario scenario = Scratch().load(keys.starts_with("kind") ? keys : "kind: graph\n" + keys);
  const Trace trace = simulate_online(scenario.problem, policy, scenario.environment, options).trace;
  std::vector<std::string> slices;
  for (const TraceSlice& slice : trace.slices) {
    slices.push_back(fmt::format("{} {:.6g}-{:.6g}{}", scenario.problem.job(slice.job).id, slice.start,
                                 slice.end, slice.lost ? " lost" : ""));
  }
  return fmt::format("{}", fmt::join(slices, ", "));
}

Execution execute(const Scenario& scenario, const PolicyDefinition& policy) {
  if (policy.plan == nullptr) return simulate_online(scenario.problem, policy.name, scenario.environment);
  return simulate(scenario.problem, plan(scenario.problem, policy.name, {.effort = 1, .threads = 1}).schedule,
                  scenario.environment);
}

/// Small jobs on two locks, and a wide one that needs both.
const std::string wide_job = R"(jobs:
  - {id: a, length: 2, locks: x}
  - {id: wide, length: 1, arrival: 0.5, locks: [x, y]}
  - {id: b, length: 3, arrival: 1, locks: y})";

}  // namespace

// In two halves, which CTest runs side by side: each simulation is a process, and there are over 10,000.
TEMPLATE_TEST_CASE_SIG(
    "under noise and outages every policy keeps exclusion, and every job finishes exactly once",
    "[disturbed]", ((int Half), Half), 0, 1) {
  const Scratch scratch;
  Random random(2200 + Half);
  int interruptions = 0;
  for (int round = 0; round < 500; ++round) {
    const std::string text = with_disturbances(random, random_scenario(random, all_kinds.at(round % 4)));
    const Scenario scenario = scratch.load(text);
    const Analysis analysis(scenario.problem, scenario.environment.network.has_value());
    for (const PolicyDefinition& policy : policy_table()) {
      if (objection_to(policy, analysis)) continue;
      INFO(policy.name << " on\n" << text);
      const Execution execution = execute(scenario, policy);
      const Verdict verdict = verify(scenario.problem, execution.trace);
      REQUIRE(execution.stuck.empty());
      REQUIRE(verdict.no_starvation);
      if (policy.keeps_exclusion) REQUIRE(first_violation(verdict).empty());
      interruptions += execution.interruptions;
    }
  }
  CHECK(interruptions > 2500);
}

TEST_CASE("the online policies cope with a long queue, with pins and groups and all") {
  Random random(23);
  for (int round = 0; round < 24; ++round) {
    ProblemSpec spec = random_spec(random, {.most_jobs = 200, .longest = 30});
    std::erase_if(spec.conflicts, [&](auto) { return random.chance(0.97); });
    const Analysis analysis{Problem(spec)};
    Environment environment;
    if (spec.machine_cap) environment.outages = {{Outage::Of::machine, 0, 20.5, 90}};
    for (const PolicyDefinition& policy : policy_table()) {
      if (policy.plan != nullptr || objection_to(policy, analysis)) continue;
      INFO(policy.name << " in round " << round);
      REQUIRE(first_violation(verify(analysis.problem(),
                                     simulate_online(analysis.problem(), policy.name, environment).trace))
                  .empty());
    }
  }
}

TEST_CASE("what arrives later changes nothing that an online policy did before") {
  Random random(24);
  for (int round = 0; round < 40; ++round) {
    ProblemSpec spec = random_spec(random, {.most_jobs = 20, .longest = 6});
    for (Job& job : spec.jobs) job.arrival = random.below(30);
    ProblemSpec other = spec;
    for (Job& job : other.jobs) {
      if (job.arrival > 15)
        job = {job.id, random.between(1, 50), random.between(16, 40), random.between(1, 9), job.machine};
    }
    for (const char* policy : {"fifo", "first-fit", "sjf", "aging", "max-pressure", "rolling"}) {
      const auto early_starts = [&](const ProblemSpec& one) {
        std::vector<std::pair<JobIndex, double>> starts;
        for (const TraceSlice& slice : simulate_online(Problem(one), policy).trace.slices) {
          if (slice.start < 15.5) starts.emplace_back(slice.job, slice.start);
        }
        return starts;
      };
      INFO(policy << " on " << text_of(spec));
      REQUIRE(early_starts(spec) == early_starts(other));
    }
  }
}

TEST_CASE("fifo never overtakes, and first-fit does") {
  CHECK(story(wide_job, "fifo") == "a 0-2, wide 2-3, b 3-6");
  CHECK(story(wide_job, "first-fit") == "a 0-2, b 1-4, wide 4-5");
}

TEST_CASE("sjf takes the shortest, and with preemption the least remaining") {
  const std::string jobs =
      "jobs: [{id: a, length: 5, locks: x}, {id: b, length: 3, arrival: 1, locks: x}, {id: c, length: 2, "
      "arrival: 3, locks: x}]";
  CHECK(story(jobs, "sjf") == "a 0-5, c 5-7, b 7-10");
  CHECK(story(jobs + "\nmodel: preemptive", "sjf") == "a 0-1, b 1-4, c 4-6, a 6-10");
  CHECK(story("model: preemptive\nmachines: 1\njobs: [{id: a, length: 5}, {id: b, length: 1, arrival: 1}]",
              "sjf") == "a 0-1, b 1-2, a 2-6");
}

TEST_CASE("round-robin takes turns of one quantum, and only while somebody waits") {
  CHECK(story("model: preemptive\njobs: [{id: a, length: 7, locks: x}, {id: b, length: 3, locks: x}]",
              "round-robin", {.quantum = 2}) == "a 0-2, b 2-4, a 4-6, b 6-7, a 7-10");
}

TEST_CASE("a run of endless turns is refused, with the way out") {
  CHECK_THROWS_WITH(
      story("model: preemptive\njobs: [{id: a, length: 1e9, locks: x}, {id: b, length: 1e9, locks: x}]",
            "round-robin", {.quantum = 1}),
      Catch::Contains("preempted more than 1,000,040 times") && Catch::Contains("--quantum"));
}

TEST_CASE("max-pressure serves the compatible set with the most weight, not the heaviest job") {
  CHECK(story("jobs: [{id: hub, length: 1, weight: 3}, {id: a, length: 1, weight: 2}, {id: b, length: 1, "
              "weight: 2}]\nconflicts: [[hub, a], [hub, b]]",
              "max-pressure") == "a 0-1, b 0-1, hub 1-2");
}

TEST_CASE("rolling plans what waits: it idles for a handover that pays, where sjf does not") {
  const std::string jobs =
      "resources: [{id: x, handover: 2}]\njobs: [{id: r1, length: 1, reads: x}, {id: r2, length: 20, "
      "arrival: 1, reads: x},"
      " {id: w, length: 1, arrival: 0.5, locks: x}]";
  CHECK(story(jobs, "sjf") == "r1 0-1, r2 1-21, w 23-24");
  CHECK(story(jobs, "rolling") == "r1 0-1, w 3-4, r2 6-26");
}

TEST_CASE("fixed-time has greens of whole cars, near Webster's cycle and splits") {
  // Flow ratios 0.4 and 0.2 with 10 s lost give a cycle of (1.5 x 10 + 5) / (1 - 0.6) = 50 s.
  const Problem problem = Scratch()
                              .load(
                                  "kind: intersection\nclearance: 5\ntick: 1ms\nduration: 10h\nplatoons:\n"
                                  "- {id: n, movement: NBT, arrivals: {every: 5}}\n- {id: e, movement: EBT, "
                                  "arrivals: {every: 10}}")
                              .problem;
  const SignalPlan signal = signal_plan_for(problem);
  REQUIRE(signal.phases.size() == 2);
  CHECK(signal.cycle == Approx(50'000).epsilon(0.25));
  const auto phase_of = [&](JobIndex job) {
    return signal.phases[signal.phases[0].is_green[signal.group_of_job[job]] ? 0 : 1];
  };
  const Ticks north = phase_of(0).end - phase_of(0).start;
  const Ticks east = signal.cycle - 10'000 - north;
  CHECK(static_cast<double>(north) / static_cast<double>(east) == Approx(2).epsilon(0.2));
  CHECK((north % 2000 == 0 && east % 2000 == 0));
  for (const TraceSlice& slice : simulate_online(problem, "fixed-time").trace.slices) {
    const SignalPhase phase = phase_of(slice.job);
    const Ticks start = std::llround(slice.start * 1000) % signal.cycle;
    REQUIRE((start >= phase.start && start + 2000 <= phase.end));
  }
}

TEST_CASE("an outage just as a planned slice ends leaves no empty slice behind") {
  const Scenario scenario = Scratch().load(
      "kind: graph\nmodel: preemptive\nmachines: 2\noutages: [{machine: m1, start: 1, duration: 9}]\n"
      "jobs: [{id: a, length: 1, locks: x}, {id: b, length: 2, locks: x}]");
  const Schedule schedule = {{.job = 1, .start = 0, .end = 1, .machine = 0},
                             {.job = 0, .start = 1, .end = 2, .machine = 0},
                             {.job = 1, .start = 2, .end = 3, .machine = 0}};
  const Trace trace = simulate(scenario.problem, schedule, scenario.environment).trace;
  CHECK(trace.slices.size() == 3);
  CHECK(first_violation(verify(scenario.problem, trace)).empty());
}

TEST_CASE("shared starts all sessions at once, and they slow each other") {
  CHECK(story("kind: lan\nlinks: [{from: a, to: b, bandwidth: 8Mbps}]\nsessions: [{from: a, to: b, size: "
              "1MB}, {from: a, to: b, size: 3MB}]",
              "shared") == "s1 0-2, s2 0-4");
}

TEST_CASE("an interrupted job resumes or restarts, as its model implies") {
  const std::string jobs =
      "machines: 1\noutages: [{machine: m1, start: 2, duration: 3}]\njobs: [{id: a, length: 4}]";
  CHECK(story(jobs, "fifo") == "a 0-2 lost, a 5-9");
  CHECK(story(jobs + "\nmodel: preemptive", "fifo") == "a 0-2, a 5-7");
}

TEST_CASE("a planned job moves to another machine when its own is down") {
  const Scenario scenario = Scratch().load(
      "kind: graph\nmachines: 2\noutages: [{machine: m1, start: 1}]\njobs: [{id: a, length: 4}, {id: b, "
      "length: 2}]");
  CHECK(execute(scenario, find_policy("np-greedy")).trace.slices.back() == TraceSlice{0, 2, 6, 1});
}

TEST_CASE("a stuck run says who waits for what") {
  const Scenario scenario = Scratch().load(R"(kind: lan
links: [{from: a, to: b}, {from: b, to: c}]
outages: [{link: b-a, start: 1}]
sessions:
  - {id: far, from: a, to: c, length: 2}
  - {id: next, from: b, to: c, length: 1, after: far})");
  for (const char* policy : {"auto", "fifo", "rolling"}) {
    const Execution execution = execute(scenario, find_policy(policy));
    CHECK(execution.stuck == std::vector<std::string>{"'far' waits for link 'a-b', which is down for good",
                                                      "'next' waits for 'far' to finish"});
    CHECK_FALSE(verify(scenario.problem, execution.trace).no_starvation);
  }
}

}  // namespace chromasim::test
