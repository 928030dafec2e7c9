#include <catch2/catch.hpp>

#include <csignal>
#include <thread>

#include "tests/end_to_end/program.hpp"

namespace chromasim::test {

using Catch::Contains;

TEST_CASE("every example runs in each model as planned, and `check` accepts its files") {
  REQUIRE(all_examples().size() >= 6);
  for (const std::string& scenario : all_examples()) {
    for (const char* model : {"preemptive", "non-preemptive", "co-scheduling"}) {
      INFO(scenario << " " << model);
      const Scratch out;
      const Result run =
          chromasim({"run", scenario, "--model", model, "--effort", "30", "--json", "--out", out.path()});
      REQUIRE(run.status == 0);
      CHECK(run.err.empty());
      CHECK(run.out == out.read("summary.json"));
      const nlohmann::json summary = run.json();
      CHECK(summary["model"] == model);
      const Result check =
          chromasim({"check", scenario, out.path("schedule.csv"), "--model", model, "--json"});
      const bool meets_an_outage = scenario.ends_with("flaky-cluster.yaml");
      CHECK(check.status == (meets_an_outage ? 1 : 0));
      CHECK(chromasim({"check", scenario, out.path("trace.csv"), "--model", model}).status == 0);
      const double planned_sum = summary["planned_sum_completion"];
      CHECK(check.json()["sum_completion"] == Approx(planned_sum).epsilon(1e-12));
      CHECK(summary["lower_bound"] <= summary["planned_sum_completion"]);
      if (read_file(scenario).find("\nnoise:") != std::string::npos) continue;
      CHECK(summary["sum_completion"] == summary["planned_sum_completion"]);
      CHECK(out.read("trace.csv") == out.read("schedule.csv"));
    }
  }
}

TEST_CASE("the summary for people has the figures, both checks and a chart") {
  const Scratch scratch;
  const Result run = chromasim({"run", scratch.write("pair.col", "p edge 2 1\ne 1 2\nn 1 2\n")});
  CHECK_THAT(run.out, Contains("pair: graph, 2 jobs") && Contains("Sum of completions    4 s") &&
                          Contains("Mutual exclusion  ok") && Contains("No starvation     ok") &&
                          Contains("1  |····████████|"));
}

TEST_CASE("a failed check gives status 1, the violation, and the outputs all the same") {
  const Scratch scratch;
  const Result check = chromasim({"check", scratch.write("g.col", "p edge 2 1\ne 1 2\n"),
                                  scratch.write("s.csv", "job,start,end\n1,0,1\n2,0.5,1.5\n"), "--json",
                                  "--out", scratch.path("out")});
  CHECK(check.status == 1);
  CHECK(check.json()["checks"] ==
        nlohmann::json{{"mutual_exclusion", false}, {"no_starvation", true}, {"valid", false}});
  CHECK(check.json()["violations"][0]["jobs"] == nlohmann::json{"1", "2"});
  CHECK(check.json()["violations"][0]["time"] == 0.5);
  CHECK(scratch.read("out/summary.json") == check.out);
}

TEST_CASE("bad usage gives status 2 and one line on standard error") {
  const std::string scenario = example("build.yaml");
  const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
      {{"rnu", scenario}, "did you mean 'run'?"},
      {{"run"}, "SCENARIO is required"},
      {{"run", example("biuld.yaml")}, "no such file; did you mean 'build.yaml'?"},
      {{"run", scenario, "--polcy", "auto"}, "did you mean '--policy'?"},
      {{"run", scenario, "--model", "premptive"}, "did you mean 'preemptive'?"},
      {{"run", scenario, "--machines", "0"}, "'--machines' is '0'"},
      {{"run", scenario, "--out", scenario}, "not a directory"},
  };
  for (const auto& [arguments, message] : cases) {
    const Result result = chromasim(arguments);
    CHECK(result.status == 2);
    CHECK(result.out.empty());
    CHECK_THAT(result.err, Contains(message));
    CHECK(std::ranges::count(result.err, '\n') == 1);
  }
}

TEST_CASE("an output never replaces an input") {
  const Scratch scratch;
  scratch.write("schedule.csv", "id,length\na,1\n");
  CHECK(
      chromasim({"run", scratch.write("s.yaml", "kind: graph\njobs: schedule.csv"), "--out", scratch.path()})
          .status == 2);
  CHECK(scratch.read("schedule.csv") == "id,length\na,1\n");
  CHECK_FALSE(std::filesystem::exists(scratch.path("summary.json")));
}

TEST_CASE("Ctrl-C keeps the best schedule so far") {
  const Scratch scratch;
  REQUIRE(
      chromasim({"generate", "gnp", "-n", "150", "--density", "0.4", "-o", scratch.path("g.yaml")}).status ==
      0);
  const auto interrupt_the_search = [](int process) {
    const auto is_searching = [&] {
      const std::string status = read_file("/proc/" + std::to_string(process) + "/status");
      return std::stoi(status.substr(status.find("Threads:") + 8)) > 1;
    };
    for (int tries = 0; tries < 2000 && !is_searching(); ++tries)
      std::this_thread::sleep_for(std::chrono::milliseconds(5));
    kill(process, SIGINT);
  };
  const Result run = chromasim(
      {"run", scratch.path("g.yaml"), "--time-limit", "60", "--threads", "2", "--out", scratch.path("out")},
      interrupt_the_search);
  CHECK(run.status == 0);
  CHECK_THAT(run.err, Contains("interrupted"));
  CHECK(chromasim({"check", scratch.path("g.yaml"), scratch.path("out/schedule.csv")}).status == 0);
}

TEST_CASE("`describe` gives the counts of each kind") {
  const auto describe = [](const char* name) {
    return chromasim({"describe", example(name), "--json"}).json();
  };
  CHECK(describe("build.yaml")["edges"] == 12);
  CHECK(describe("build.yaml")["class"] == "tree");
  CHECK(describe("crossroads.yaml")["movement_conflicts"] == 28);
  CHECK(describe("crossroads.yaml")["cars"] == 46);
  CHECK(describe("office-lan.yaml")["nodes"] == 10);
  CHECK(describe("office-lan.yaml")["links"] == 9);
}

TEST_CASE("the help names every policy that `policies` lists, and has examples") {
  const Result help = chromasim({"run", "--help"});
  CHECK(help.status == 0);
  CHECK_THAT(help.out, Contains("Examples:\n  chromasim run"));
  const nlohmann::json policies = chromasim({"policies", "--json"}).json()["policies"];
  REQUIRE_FALSE(policies.empty());
  for (const nlohmann::json& policy : policies)
    CHECK_THAT(help.out, Contains(policy["name"].get<std::string>()));
}

}  // namespace chromasim::test
