// The study library, beside the command line that it serves.

#include "chromasim/study.hpp"

#include "tests/end_to_end/program.hpp"
#include "tests/support/problems.hpp"

namespace chromasim::test {
namespace {

nlohmann::json untimed(nlohmann::json summary) {
  summary.erase("timing");
  return summary;
}

Policy planner_called(const std::string& name, int& calls) {
  return {name, [&calls](const Problem& problem, const PlanOptions&) {
            ++calls;
            return place_in_order(problem, problem.topological_order());
          }};
}

}  // namespace

TEST_CASE("options given to a study override its scenario as the command's do") {
  const std::string file = example("busy-junction.yaml");
  Options options;
  options.set("seed", "7");
  options.set("--model", "preemptive");
  const auto result = run(load_scenario(file), "sjf", options);
  const auto command =
      chromasim({"run", file, "--policy", "sjf", "--seed", "7", "--model", "preemptive", "--json"});
  CHECK(untimed(nlohmann::json::parse(result.json())) == untimed(command.json()));
  CHECK(result.number("mean_flow") == result.verdict()->metrics.mean_flow);
  CHECK_THROWS_WITH(result.number("mean_flaw"), Catch::Contains("no number at 'mean_flaw'"));
  CHECK_THROWS_WITH(options.set("sead", "1"), Catch::Contains("did you mean 'seed'"));
}

TEST_CASE("a scenario that a program changed is studied as it now is") {
  Scenario scenario = load_scenario(example("crossroads.yaml"));
  scenario.problem = Problem(spec_of({1, 2}, {{0, 1}}));
  const auto result = compare(scenario, {"sjf"}, {.replications = 3});
  CHECK(result.number("results/0/sum_completion") == 4);
  CHECK_THAT(result.warnings().at(0), Catch::Contains("the same jobs"));
  CHECK_THAT(result.file("report.html"), Catch::Contains("\"page\":\"comparison\""));
  CHECK_THROWS_AS(run(scenario, "sjf", {.load = {.machines = 1}}), InputError);

  Scenario slowed = Scratch().load("kind: graph\nmachines: 1\njobs: [{id: a, length: 2}]");
  slowed.environment.speeds = {0.5};
  CHECK(compare(slowed, {"sjf"}, {.replications = 2}).number("results/0/sum_completion") == 4);
}

TEST_CASE("a scenario is not read again from a file that has changed") {
  const Scratch scratch;
  const std::string file = scratch.write("jobs.yaml", "kind: graph\njobs: [{id: a, length: 2}]");
  const Scenario scenario = load_scenario(file);
  std::filesystem::last_write_time(file, std::filesystem::last_write_time(file) + std::chrono::seconds(1));
  CHECK(run(scenario, "fifo").passed());
  CHECK_THROWS_WITH(compare(scenario, {"fifo"}, {.replications = 2}),
                    Catch::Contains("the file has changed"));
}

TEST_CASE("a planner's invalid schedule fails its plan, and is not mended by a run") {
  const Scenario scenario{.problem = Problem(spec_of({1, 2}, {{0, 1}}))};
  const Policy careless("careless", [](const Problem&, const PlanOptions&) {
    return Schedule{{0, 0, 1}, {1, 0, 2}};
  });
  CHECK_FALSE(plan(scenario, careless).passed());
  CHECK_THROWS_AS(run(scenario, careless), PolicyError);
  CHECK_THROWS_AS(compare(scenario, {careless, "fifo"}), PolicyError);
  CHECK_FALSE(check(scenario, std::vector<TraceSlice>{{0, 0, 1}, {1, 0.5, 2.5}}).passed());
  CHECK(check(scenario, std::vector<TraceSlice>{{0, 0, 1}, {1, 1, 3}}).passed());
}

TEST_CASE("a sweep makes the runs of a user's policy afresh, and only a merge takes them as stored") {
  const Scratch scratch;
  scratch.write("jobs.yaml",
                "kind: graph\njobs: [{id: a, length: 2, locks: x}, {id: b, length: 1, locks: x}]");
  const std::string grid = scratch.write("grid.yaml", "scenarios: [jobs.yaml]\nseeds: 3");
  int calls = 0;
  SweepOptions options{.policies = {planner_called("in-order", calls), "sjf"}, .folder = scratch.path("out")};
  CHECK(sweep(grid, options).number("results/0/measures/sum_completion/mean") == 5);
  CHECK(sweep(grid, options).number("results/1/measures/sum_completion/mean") == 4);
  CHECK(calls == 6);
  options.only_merges = true;
  CHECK(sweep(grid, options).string("results/0/policy") == "in-order");
  CHECK(calls == 6);
}

TEST_CASE("policies that share a name are refused") {
  int calls = 0;
  const Scenario scenario{.problem = Problem(spec_of({1}))};
  CHECK_THROWS_WITH(compare(scenario, {planner_called("x", calls), planner_called("x", calls)}),
                    Catch::Contains("two policies"));
  CHECK_THROWS_WITH(planner_called("fifo", calls), Catch::Contains("built-in"));
}

TEST_CASE("a study that is cancelled throws, whatever it was waiting for") {
  const std::atomic<bool> cancel = true;
  const Scenario scenario = load_scenario(example("busy-junction.yaml"));
  const Options options{.planning = {.effort = 1'000'000'000}, .cancel = &cancel};
  CHECK_THROWS_AS(plan(scenario, "auto", options), Cancelled);
  CHECK_THROWS_AS(run(scenario, "fifo", options), Cancelled);
  CHECK_THROWS_AS(compare(scenario, {}, options), Cancelled);
}

TEST_CASE("bound gives the optimum of jobs on one lock, which Smith's rule proves") {
  const Scratch scratch;
  const std::string file = scratch.write("jobs.csv", "id,length,locks\na,3,x\nb,1,x\nc,2,x\n");
  const nlohmann::json summary = chromasim({"bound", file, "--json"}).json();
  CHECK(summary["lower_bound"] == 1 + 3 + 6);
  CHECK(summary["mean_flow_bound"].get<double>() == Approx(10.0 / 3));
}

}  // namespace chromasim::test
