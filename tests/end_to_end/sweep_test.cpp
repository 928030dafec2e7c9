#include <fmt/format.h>
#include <catch2/catch.hpp>

#include <algorithm>
#include <chrono>
#include <csignal>
#include <filesystem>
#include <thread>

#include "tests/end_to_end/program.hpp"
#include "tests/support/files.hpp"

namespace chromasim::test {
namespace {

/// Eight runs for each seed.
std::string write_sweep(const Scratch& scratch, int seeds) {
  scratch.write(
      "queue.yaml",
      "kind: graph\nduration: 500\njobs: [{id: j, arrivals: {rate: 1}, length: {uniform: [0.2, 1]}}]");
  return scratch.write("sweep.yaml", fmt::format("scenarios: [queue.yaml]\nparameters: {{load: [1, 1.5], "
                                                 "machines: [1, 2]}}\npolicies: [fifo, sjf]\nseeds: {}",
                                                 seeds));
}

std::size_t stored_runs(const std::string& out) {
  std::error_code not_yet;
  return std::ranges::count_if(
      std::filesystem::directory_iterator(out + "/runs", not_yet), [](const auto& entry) {
        return entry.path().extension() == ".json" && entry.path().stem() != "inputs";
      });
}

}  // namespace

TEST_CASE("a sweep's runs are those of `run` with the same options") {
  const Scratch scratch;
  const std::string sweep = write_sweep(scratch, 2);
  const Result result = chromasim({"sweep", sweep, "--out", scratch.path("out"), "--json"});
  REQUIRE(result.status == 0);
  CHECK(result.json()["runs"] == 16);
  CHECK(std::ranges::count(scratch.read("out/results.csv"), '\n') == 17);
  const nlohmann::json point = result.json()["results"].back();
  CHECK(point["setting"] == nlohmann::json{{"scenario", "queue"}, {"load", 1.5}, {"machines", 2}});
  double mean_wait = 0;
  for (const char* seed : {"1", "2"}) {
    mean_wait += chromasim({"run", scratch.path("queue.yaml"), "--load", "1.5", "--machines", "2", "--policy",
                            "sjf", "--seed", seed, "--json"})
                     .json()["mean_wait"]
                     .get<double>() /
                 2;
  }
  CHECK(point["measures"]["mean_wait"]["mean"] == Approx(mean_wait));
}

TEST_CASE("an interrupted or killed sweep resumes, and gives the bytes of an unbroken one") {
  const int signal = GENERATE(SIGKILL, SIGTERM);
  const Scratch scratch;
  const std::string sweep = write_sweep(scratch, 12);
  const std::vector<std::string> command{"sweep", sweep, "--out", scratch.path("broken"), "--threads", "1"};
  const Result stopped = chromasim(command, [&](int process) {
    for (int tries = 0; tries < 30'000 && stored_runs(scratch.path("broken")) < 8; ++tries)
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    kill(process, signal);
  });
  REQUIRE(stopped.status == 128 + signal);
  CHECK(!std::filesystem::exists(scratch.path("broken/results.csv")));
  if (signal == SIGTERM) CHECK_THAT(stopped.err, Catch::Contains("the finished runs are stored"));

  const std::size_t stored = stored_runs(scratch.path("broken"));
  CHECK(chromasim({"sweep", sweep, "--out", scratch.path("broken"), "--shard", "1/1", "--json"})
            .json()["runs"] == 96 - stored);
  REQUIRE(chromasim(command).status == 0);
  REQUIRE(chromasim({"sweep", sweep, "--out", scratch.path("whole")}).status == 0);
  for (const std::string name : {"/results.csv", "/summary.json", "/report.html"})
    CHECK(scratch.read("broken" + name) == scratch.read("whole" + name));
}

TEST_CASE("the Slurm scripts run every shard and then merge, whatever the folder is called") {
  const Scratch scratch;
  const std::string sweep = write_sweep(scratch, 1);
  const std::string out = "it's $(here)";
  const Result written =
      chromasim({"sweep", sweep, "--out", scratch.path(out), "--slurm", "--tasks", "3", "--noise", "10%"});
  REQUIRE(written.status == 0);
  CHECK_THAT(written.out, Catch::EndsWith("/it'\\''s $(here)/slurm/submit.sh'\n"));
  CHECK_THAT(scratch.read(out + "/slurm/array.sbatch"), Catch::Contains("#SBATCH --array=1-3"));
  const auto run_script = [&](const char* name, int task) {
    const std::string script = scratch.write("script", scratch.read(out + "/slurm/" + name));
    return std::system(fmt::format("SLURM_ARRAY_TASK_ID={} sh '{}' >/dev/null 2>&1", task, script).c_str());
  };
  for (int task = 1; task <= 3; ++task) {
    CHECK(run_script("merge.sbatch", 0) != 0);
    REQUIRE(run_script("array.sbatch", task) == 0);
  }
  REQUIRE(run_script("merge.sbatch", 0) == 0);
  REQUIRE(chromasim({"sweep", sweep, "--out", scratch.path("whole"), "--noise", "0.1"}).status == 0);
  CHECK(scratch.read(out + "/results.csv") == scratch.read("whole/results.csv"));
}

TEST_CASE("a sweep notices a change in a file that its scenario names, and mends a damaged run") {
  const Scratch scratch;
  scratch.write("one.yaml", "kind: graph\njobs: jobs.csv");
  scratch.write("jobs.csv", "id,length\na,4");
  const std::vector<std::string> command{"sweep", scratch.write("sweep.yaml", "scenarios: one.yaml"), "--out",
                                         scratch.path("out"), "--json"};
  const auto makespan_of = [](const Result& result) {
    return result.json()["results"][0]["measures"]["makespan"]["mean"];
  };
  CHECK(makespan_of(chromasim(command)) == 4);
  // Python's uuid.uuid5 gives this name too. Stored sweeps rely on it.
  const std::string stored = "out/runs/90f8e4ed-ce8b-5844-8185-9ee63794fbaf.json";
  REQUIRE(std::filesystem::exists(scratch.path(stored)));
  scratch.write(stored, "{\"version\":");
  CHECK(makespan_of(chromasim(command)) == 4);
  scratch.write("jobs.csv", "id,length\na,7");
  const Result changed = chromasim(command);
  CHECK(makespan_of(changed) == 7);
  CHECK_THAT(changed.err, Catch::Contains("the files of 'one' have changed"));
}

TEST_CASE("a policy that does not apply costs a sweep only its rows") {
  const Scratch scratch;
  const std::string sweep = scratch.write(
      "sweep.yaml",
      fmt::format("scenarios: ['{}']\npolicies: [tree-color, fifo]", example("philosophers.yaml")));
  const Result result = chromasim({"sweep", sweep, "--json"});
  REQUIRE(result.status == 0);
  CHECK_THAT(result.json()["results"][0]["error"].get<std::string>(), Catch::Contains("does not apply"));
  CHECK(result.json()["results"][1]["failed"] == 0);
}

TEST_CASE("a bad sweep file is refused with its line") {
  const auto [keys, message] = GENERATE(table<std::string, std::string>(
      {{"policies: [fifo, sfj]", "sweep.yaml:2: unknown policy 'sfj'"},
       {"parameters: {laod: [1]}", "did you mean 'load'"},
       {"parameters: {load: [1, 1.0]}", "is repeated"},
       {"parameters: {machines: []}", "sweep.yaml:2: 'machines' has no values"},
       {"seeds: 200000\npolicies: [fifo, sjf]", "the limit of 200,000 runs"}}));
  const Scratch scratch;
  write_sweep(scratch, 1);
  const Result result = chromasim({"sweep", scratch.write("sweep.yaml", "scenarios: [queue.yaml]\n" + keys)});
  CHECK(result.status == 2);
  CHECK_THAT(result.err, Catch::Contains(message));
}

}  // namespace chromasim::test
