// `auto` beside the online rules as SimGrid runs them, and the rules that look ahead.

#include <fmt/format.h>

#include <regex>

#include "chromasim/simulation.hpp"
#include "core/policies/policy_table.hpp"
#include "tests/support/files.hpp"
#include "tests/support/problems.hpp"

namespace chromasim::test {
namespace {

double start_of(const Scenario& scenario, const std::string& policy, std::string_view job) {
  const Trace trace = simulate_online(scenario.problem, policy, scenario.environment).trace;
  return std::ranges::find(trace.slices, job_called(scenario.problem, job), &TraceSlice::job)->start;
}

}  // namespace

TEST_CASE("auto at its least effort is no worse than any online rule, and every rule is valid") {
  Random random(91);
  for (int round = 0; round < 45; ++round) {
    ProblemSpec spec = random_spec(random, {.most_jobs = 90, .longest = 12});
    std::erase_if(spec.conflicts, [&](auto) { return random.chance(0.85); });
    for (Job& job : std::span(spec.jobs).subspan(1)) job.weight *= round % 5 == 0 ? random.below(2) : 1;
    for (int bundle = 0; bundle < 8 && round % 3 > 0; ++bundle)
      spec.bundle_names.push_back(std::to_string(bundle));
    while (round % 3 > 0 && spec.bundle_of_job.size() < spec.jobs.size())
      spec.bundle_of_job.push_back(random.below(9) - 1);
    spec.objective = round % 3 == 2 ? Objective::bundles : Objective::jobs;
    const Analysis analysis{Problem(spec)};
    const Plan ours = plan(analysis.problem(), "auto", {.effort = 1});
    for (const PolicyDefinition& policy : policy_table()) {
      if (policy.plan != nullptr || objection_to(policy, analysis)) continue;
      INFO(policy.name << " in round " << round);
      const Verdict verdict =
          verify(analysis.problem(), simulate_online(analysis.problem(), policy.name).trace);
      INFO(first_violation(verdict) << " on " << text_of(spec).substr(0, 200));
      REQUIRE(verdict.valid);
      REQUIRE(static_cast<double>(ours.sum) <= verdict.metrics.sum_completion);
    }
  }
}

TEST_CASE("rolling starts a short job at the first chance, however many long ones wait") {
  const int crowd = GENERATE(40, 100, 500);
  const std::string keys = GENERATE("", "machines: 3\n", "model: co-scheduling\n", "max_wait: 10h\n");
  for (const std::string arrivals : {"every: 1, burst: 1000", "every: 0.001"}) {
    const Scenario scenario = Scratch().load(fmt::format(
        "kind: graph\n{}jobs:\n- {{id: long, length: 10, locks: x, arrivals: {{{}, count: {}}}}}\n"
        "- {{id: short, length: 0.01, locks: x, arrival: 1}}",
        keys, arrivals, crowd));
    INFO(keys << arrivals << ' ' << crowd);
    CHECK(start_of(scenario, "rolling", "short") == Approx(10).margin(0.01));
  }
}

TEST_CASE("bottleneck-first ranks bundles by their busiest resource, not by their jobs or their work") {
  // In all, `wide` has more work and longer jobs; but it is spread, and `deep` has it all on x.
  const std::string jobs = R"(jobs:
  - {id: deep, bundle: deep, length: 1, locks: x, arrivals: {every: 1, burst: 4, count: 4}}
  - {id: wide-x, bundle: wide, length: 3, locks: x, arrival: ARRIVAL}
  - {id: wide-y, bundle: wide, length: 3, locks: y, arrival: ARRIVAL})";
  const auto scenario = [&](const std::string& model, const std::string& arrival) {
    return Scratch().load(fmt::format("kind: graph\nmodel: {}\n{}", model,
                                      std::regex_replace(jobs, std::regex("ARRIVAL"), arrival)));
  };
  CHECK(start_of(scenario("non-preemptive", "0"), "bottleneck-first", "wide-x") == 0);
  CHECK(start_of(scenario("non-preemptive", "0.5"), "bottleneck-first", "wide-x") == 1);
  CHECK(start_of(scenario("preemptive", "0.5"), "bottleneck-first", "wide-x") == 0.5);
  CHECK(start_of(scenario("preemptive", "1.5"), "bottleneck-first", "wide-x") == 4);
}

}  // namespace chromasim::test
