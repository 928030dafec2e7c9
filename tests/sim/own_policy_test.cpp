// A user's rule or planner, through the public headers alone.

#include <cmath>
#include <functional>

#include "chromasim/simulation.hpp"
#include "tests/support/files.hpp"
#include "tests/support/problems.hpp"
#include "tests/support/scenarios.hpp"

namespace chromasim::test {
namespace {

class OldestFirst : public OnlineRule {
 public:
  void on_start() override {
    waiting_.clear();
    ++runs;
  }
  void on_ready(JobIndex job) override { waiting_.emplace(problem().job(job).arrival, job); }
  void on_finish(JobIndex /*job*/) override { ++finished; }
  void choose() override {
    for (const auto& entry : std::set(waiting_)) {
      if (!can_start(entry.second)) continue;
      start(entry.second);
      waiting_.erase(entry);
    }
  }

  int runs = 0;
  int finished = 0;

 private:
  std::set<std::pair<Ticks, JobIndex>> waiting_;
};

/// Does what the test says at each decision.
class Scripted : public OnlineRule {
 public:
  explicit Scripted(std::function<void(Scripted&)> script) : script_(std::move(script)) {}

  void on_ready(JobIndex job) override {
    if (starts_when_ready) start(job);
  }
  void choose() override { script_(*this); }
  using OnlineRule::blockers, OnlineRule::can_start, OnlineRule::free_machines, OnlineRule::now,
      OnlineRule::preempt, OnlineRule::start, OnlineRule::wake_at;

  bool starts_when_ready = false;

 private:
  std::function<void(Scripted&)> script_;
};

Execution run_script(const ProblemSpec& spec, std::function<void(Scripted&)> script,
                     const Environment& environment = {}) {
  return simulate_online(Problem(spec), Policy("mine", std::make_shared<Scripted>(std::move(script))),
                         environment);
}

Policy planner_of(Schedule schedule) {
  return {"mine", [schedule = std::move(schedule)](const Problem&, const PlanOptions&) { return schedule; }};
}

}  // namespace

TEST_CASE("a user's oldest-first rule gives the very trace of first-fit, and keeps its state") {
  const auto rule = std::make_shared<OldestFirst>();
  Random random(25);
  int jobs = 0;
  for (int round = 0; round < 200; ++round) {
    const std::string text = with_disturbances(random, random_scenario(random, all_kinds.at(round % 4)));
    INFO(text);
    const Scenario scenario = Scratch().load(text);
    const Trace ours = simulate_online(scenario.problem, "first-fit", scenario.environment).trace;
    const Trace theirs = simulate_online(scenario.problem, Policy("mine", rule), scenario.environment).trace;
    REQUIRE(theirs.slices.size() == ours.slices.size());
    for (std::size_t at = 0; at < ours.slices.size(); ++at) {
      REQUIRE(theirs.slices[at].job == ours.slices[at].job);
      REQUIRE(theirs.slices[at].end == Approx(ours.slices[at].end).epsilon(1e-12));
    }
    jobs += scenario.problem.job_count();
  }
  CHECK(rule->runs == 200);
  CHECK(rule->finished == jobs);
}

TEST_CASE("thousands of jobs can start and end at one instant under a user's rule") {
  const Problem problem(spec_of(std::vector<Ticks>(3000, 2)));
  const Verdict verdict =
      verify(problem, simulate_online(problem, Policy("mine", std::make_shared<OldestFirst>())).trace);
  CHECK(verdict.valid);
  CHECK(verdict.metrics.sum_completion == 6000);
}

TEST_CASE("a rule's exception reaches the caller as itself, and the rule can run again") {
  struct Mine {
    int code;
  };
  const auto rule = std::make_shared<Scripted>([](Scripted&) { throw Mine{7}; });
  for (int attempt = 0; attempt < 2; ++attempt)
    CHECK_THROWS_AS(simulate_online(Problem(spec_of({1})), Policy("mine", rule)), Mine);
  CHECK_THROWS_WITH(rule->now(), Catch::Contains("only during a run"));
}

TEST_CASE("a request that cannot be carried out is an error that names its cause") {
  ProblemSpec spec = spec_of({1, 1, 1, 1, 1});
  spec.machine_cap = 2;
  spec.jobs[3].arrival = 5;
  spec.after = {{0, 4}};
  using Script = std::function<void(Scripted&)>;
  const auto [script, cause] = GENERATE(table<Script, std::string>({
      {[](Scripted& rule) { rule.start(0, 2); }, "job 'a' at 0 s, on machine 2, which does not exist"},
      {[](Scripted& rule) { rule.start(0, -7); }, "does not exist"},
      {[](Scripted& rule) { rule.start(5); }, "job 5, but the jobs are 0 to 4"},
      {[](Scripted& rule) { rule.can_start(-1); }, "job -1"},
      {[](Scripted& rule) { rule.blockers(99); }, "job 99"},
      {[](Scripted& rule) { rule.start(3); }, "before it had arrived"},
      {[](Scripted& rule) { rule.start(4); }, "before its predecessors"},
      {[](Scripted& rule) { rule.start(0); }, "at 1 s, when it had finished"},
      {[](Scripted& rule) { rule.start(0), rule.start(0); }, "running already"},
      {[](Scripted& rule) { rule.start(0, 1), rule.start(1, 1); }, "which is busy"},
      {[](Scripted& rule) { rule.start(0), rule.start(1), rule.start(2); }, "no machine was free"},
      {[](Scripted& rule) { rule.preempt(0); }, "not running"},
      {[](Scripted& rule) { rule.start(0), rule.preempt(0); }, "not preemptive"},
      {[](Scripted& rule) { rule.wake_at(std::nan("")); }, "NaN"},
  }));
  CHECK_THROWS_AS(run_script(spec, script), PolicyError);
  CHECK_THROWS_WITH(run_script(spec, script), Catch::Contains(cause));
}

TEST_CASE("a rule may start a job only in choose, and only on a machine that is up") {
  const auto hasty = std::make_shared<Scripted>([](Scripted&) {});
  hasty->starts_when_ready = true;
  CHECK_THROWS_WITH(simulate_online(Problem(spec_of({1})), Policy("mine", hasty)),
                    Catch::Contains("outside choose"));

  ProblemSpec spec = spec_of({1});
  spec.machine_cap = 3;
  const auto script = [](Scripted& rule) {
    CHECK(rule.free_machines() == std::vector{2, 1});
    rule.start(0, 0);
  };
  const Environment environment{.speeds = {1, 1, 2}, .outages = {{Outage::Of::machine, 0, 0, 9}}};
  CHECK_THROWS_WITH(run_script(spec, script, environment), Catch::Contains("which is down"));
}

TEST_CASE("a rule that breaks exclusion, or starts nothing, gets the verdict that it earned") {
  const ProblemSpec spec = spec_of({2, 3}, {{0, 1}});
  const Execution careless = run_script(spec, [](Scripted& rule) {
    if (rule.now() > 0) return;
    rule.start(0);
    CHECK(rule.blockers(1) == std::vector{0});
    rule.start(1);
  });
  CHECK(broken_rules(verify(Problem(spec), careless.trace)) == std::set{Rule::overlap});
  CHECK_THAT(run_script(spec, [](Scripted&) {}).stuck.at(0), Catch::Contains("its policy to start it"));
}

TEST_CASE("an alarm rings although other decisions come before it") {
  ProblemSpec spec = spec_of({1, 1});
  spec.jobs[1].arrival = 2;
  const Execution execution = run_script(spec, [](Scripted& rule) {
    if (rule.now() == 0) rule.wake_at(7.5);
    if (rule.now() == 7.5) rule.start(0), rule.start(1);
  });
  CHECK(verify(Problem(spec), execution.trace).metrics.sum_completion == 17);
}

TEST_CASE("a user's plan is optimal only if it is valid and meets the bound") {
  const Problem problem(spec_of({1, 2}, {{0, 1}}));
  CHECK(plan(problem, planner_of({{0, 0, 1}, {1, 1, 3}})).optimal);
  CHECK_FALSE(plan(problem, planner_of({{1, 0, 2}, {0, 2, 3}})).optimal);
  const Plan overlapping = plan(problem, planner_of({{0, 1, 2}, {1, 0, 2}}));
  CHECK(overlapping.sum == overlapping.lower_bound);
  CHECK_FALSE(overlapping.optimal);
  for (const Slice& wild : {Slice{2, 0, 1}, Slice{0, -1, 0}, Slice{0, 1, 1}, Slice{0, 0, 1, 99}})
    CHECK_THROWS_AS(plan(problem, planner_of({wild})), PolicyError);
}

TEST_CASE("any order of the jobs is placed as a valid schedule") {
  Random random(26);
  for (int round = 0; round < 200; ++round) {
    const Problem problem(random_spec(random, {.most_jobs = 12}));
    std::vector<JobIndex> order(problem.topological_order().begin(), problem.topological_order().end());
    random.shuffle(order);
    REQUIRE(first_violation(verify(problem, place_in_order(problem, order))).empty());
    order.pop_back();
    REQUIRE_THROWS_WITH(place_in_order(problem, order), Catch::Contains("0 times"));
  }
}

}  // namespace chromasim::test
