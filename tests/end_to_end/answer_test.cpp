// The sentences and the figures with which a result begins.

#include <catch2/catch.hpp>

#include "tests/end_to_end/program.hpp"

namespace chromasim::test {
namespace {

std::string answer_to(const std::string& scenario, const std::string& policy = "fifo") {
  const Scratch scratch;
  return chromasim({"run", scratch.write("s.yaml", scenario), "--policy", policy, "--json"}).json()["answer"];
}

}  // namespace

TEST_CASE("the rows of the breakdown add up to the totals") {
  for (const std::string& path : all_examples()) {
    for (const char* model : {"preemptive", "non-preemptive"}) {
      INFO(path << model);
      const nlohmann::json summary =
          chromasim({"run", path, "--policy", "sjf", "--model", model, "--json"}).json();
      int jobs = 0;
      double weight = 0;
      double waits = 0;
      double completions = 0;
      double longest = 0;
      for (const nlohmann::json& row : summary["breakdown"]) {
        jobs += row["jobs"].get<int>();
        weight += row["weight"].get<double>();
        waits += row["weight"].get<double>() * row["mean_wait"].get<double>();
        completions += row["sum_completion"].get<double>();
        longest = std::max(longest, row["longest_wait"].get<double>());
      }
      CHECK(jobs == summary["jobs"]);
      CHECK(waits / weight == Approx(summary["mean_wait"].get<double>()).epsilon(1e-7));
      CHECK(completions == Approx(summary["sum_completion"].get<double>()).epsilon(1e-9));
      CHECK(longest == Approx(summary["longest_wait"].get<double>()).epsilon(1e-7));
    }
  }
}

TEST_CASE("a job that starts as its predecessor ends has no wait once ready, however its times round") {
  const Scratch scratch;
  const std::string chain = scratch.write("chain.yaml", R"(kind: graph
jobs:
  - {id: a, length: 0.08}
  - {id: b, length: 0.095, after: a}
  - {id: c, length: 8.9, after: b}
)");
  const nlohmann::json rows = chromasim({"run", chain, "--json"}).json()["breakdown"];
  REQUIRE(rows.size() == 3);
  for (const nlohmann::json& row : rows) CHECK(row["total_wait_once_ready"] == 0);
}

TEST_CASE("the answer names who waited longest, and for what") {
  const auto [scenario, words] = GENERATE(table<std::string, std::string>({
      {"kind: graph\njobs: [{id: a, length: 10, locks: x}, {id: b, length: 2, arrival: 1, locks: x}]",
       "A job waited 4.5 s on average, and the last was done at 12 s. 'b' waited longest, 9 s. It waited for "
       "'a', which held 'x'."},
      {"kind: graph\nmachines: 1\njobs: [{id: a, length: 10}, {id: b, length: 2}]",
       "It waited for a free machine."},
      {"kind: graph\njobs: [{id: a, length: 10}, {id: b, length: 2, after: a}]",
       "for 'a', which it comes after."},
      {"kind: graph\njobs: [{id: a, length: 10}]", "No job waited"},
      {"kind: graph\nmachines: 1\noutages: [{machine: m1, start: 0, duration: 5}]\njobs: [{id: a, length: "
       "1}]",
       "an outage"},
      {"kind: graph\nmax_wait: 1\nmachines: 1\njobs: [{id: a, length: 9}, {id: b, length: 2}]",
       "A check failed: "},
      {"kind: intersection\nplatoons: [{movement: NBT, cars: 3}, {movement: EBT, arrival: 1}]",
       "'p2' (EBT) waited longest, 8 s. It waited for NBT to cross and clear."},
      {"kind: lan\nlinks: [{id: L6, from: a, to: b, bandwidth: 1Gbps}]\nduplex: full\n"
       "sessions: [{from: b, to: a, length: 3}, {from: b, to: a, length: 1}]",
       "which held the link 'b>a'."},
  }));
  CHECK_THAT(answer_to(scenario), Catch::Contains(words));
}

TEST_CASE(
    "a recorded order tells who waited for a machine, and a job is not overtaken by what it comes after") {
  const std::string build =
      "kind: fork-tree\nkeep_order: true\nrecorded_makespan: 4\nmachines: 1\nprocesses: [{id: make, length: "
      "1},"
      " {id: a, parent: make, length: 3}, {id: b, parent: make, length: 2}]";
  CHECK(answer_to(build) ==
        "It took 6 s, and no number of machines could take less than 4 s. 'b' waited longest for a machine, "
        "3 s.");
  const Scratch scratch;
  const std::string cake =
      scratch.write("s.yaml",
                    "kind: graph\nmax_wait: 1\njobs: [{id: icing, length: 1, locks: x, after: cake},"
                    " {id: cake, length: 5, arrival: 1, locks: x}]");
  const std::string printed = chromasim({"run", cake, "--policy", "exact"}).out;
  CHECK_THAT(printed, Catch::Contains("no later arrival overtook it") &&
                          Catch::Contains("no schedule can keep max_wait"));
}

TEST_CASE("links and bundles have their own figures") {
  const Scratch scratch;
  const std::string scenario = scratch.write(
      "s.yaml",
      "kind: lan\nbandwidth: 1Gbps\nlinks: [{id: L1, from: a, to: b}, {id: L2, from: b, to: c}]\nsessions:\n"
      "- {from: a, to: c, length: 3, arrival: 2, bundle: x}\n- {from: a, to: b, length: 5, arrival: 3, "
      "bundle: x}");
  const nlohmann::json summary = chromasim({"run", scenario, "--policy", "fifo", "--json"}).json();
  const nlohmann::json& links = summary["link_breakdown"];
  CHECK((links[0]["name"] == "a-b" && links[0]["utilisation"] == 0.8 && links[0]["mean_wait"] == 1));
  CHECK((links[1]["name"] == "b-c" && links[1]["utilisation"] == 0.3 && links[1]["jobs"] == 1));
  CHECK(summary["bundle_breakdown"][0]["flow"] == 8);
}

TEST_CASE("a comparison says who wins and how surely, and its longest wait is the maximum") {
  const std::string scenario = example("busy-junction.yaml");
  const nlohmann::json summary =
      chromasim({"compare", scenario, "--policies", "fifo,sjf", "--replications", "3", "--json"}).json();
  CHECK_THAT(summary["answer"], Catch::StartsWith("sjf has the least mean flow time") &&
                                    Catch::Contains("less than fifo, and the 95% interval tells them apart"));
  double longest = 0;
  for (const char* seed : {"1", "2", "3"}) {
    const nlohmann::json run =
        chromasim({"run", scenario, "--policy", "sjf", "--seed", seed, "--json"}).json();
    longest = std::max(longest, run["longest_wait"].get<double>());
  }
  CHECK(summary["results"][0]["longest_wait_of_all"] == longest);
}

TEST_CASE("a preempted run has a row for each slice, so that evalys finds one job at a time") {
  const Scratch scratch;
  chromasim({"run", SOURCE_FOLDER "/tests/cases/report/evalys-preempted.yaml", "--out", scratch.path()});
  CHECK_THAT(scratch.read("slices.csv"), Catch::Contains("long#1,evalys-preempted,0,1,10,1,0,1,1,") &&
                                             Catch::Contains("short#1,evalys-preempted,1,1,2,1,1,2,3,") &&
                                             Catch::Contains("long#2,evalys-preempted,1,1,10,1,3,9,12,"));
}

}  // namespace chromasim::test
