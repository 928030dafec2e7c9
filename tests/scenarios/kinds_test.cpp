#include "core/model/features.hpp"
#include "scenarios/details.hpp"
#include "tests/support/files.hpp"
#include "tests/support/problems.hpp"

namespace chromasim::test {
namespace {

std::optional<Ticks> gap_between(const Problem& problem, std::string_view a, std::string_view b) {
  return conflict_gap(problem, job_called(problem, a), job_called(problem, b));
}

std::set<std::string> foes_of(const Scenario& scenario, std::string_view id) {
  const IntersectionDetails& details = *details_of<IntersectionDetails>(scenario);
  std::set<std::string> foes;
  for (const auto& [a, b] : details.conflicts) {
    if (details.movements[a].id == id) foes.insert(details.movements[b].id);
    if (details.movements[b].id == id) foes.insert(details.movements[a].id);
  }
  return foes;
}

}  // namespace

TEST_CASE("a graph scenario has locks, readers, handovers, weights and after") {
  const Problem problem = Scratch()
                              .load(R"(kind: graph
jobs:
  - {id: report, length: 8, after: [migrate], reads: db}
  - {id: backup, length: 30, locks: [disk], reads: [db], weight: 0.5}
  - {id: migrate, length: 5, arrival: 2, weight: 3, locks: [db]}
resources: [{id: db, handover: 1}]
conflicts: [[backup, report]])")
                              .problem;
  CHECK(gap_between(problem, "backup", "migrate") == 1);
  CHECK(gap_between(problem, "backup", "report") == 0);
  CHECK(problem.predecessors(0).front() == 2);
  CHECK(problem.job(2).weight == 6 * problem.job(1).weight);
  CHECK(problem.job(2).weight == 3 * problem.units().weight_one);
}

TEST_CASE("the tick is the coarsest that holds every written time") {
  const auto [length, tick, ticks] =
      GENERATE(table<std::string, std::int64_t, Ticks>({{"15min", 1'000'000'000, 900},
                                                        {"010", 1'000'000'000, 10},
                                                        {"0.1", 1'000'000, 100},
                                                        {"250 ms", 1'000'000, 250},
                                                        {"1.5e-3", 1'000, 1500},
                                                        {"1.001us", 1, 1001},
                                                        {"1e15", 1'000'000'000, 1'000'000'000'000'000}}));
  const Problem problem = Scratch().load("kind: graph\njobs: [{id: a, length: " + length + "}]").problem;
  CHECK(problem.units().tick_nanoseconds == tick);
  CHECK(problem.job(0).length == ticks);
}

TEST_CASE("times are rounded up to a tick that the scenario sets") {
  const Problem problem =
      Scratch().load("kind: graph\ntick: 2s\njobs: [{id: a, length: 2.1, arrival: 1}]").problem;
  CHECK(problem.job(0).length == 2);
  CHECK(problem.job(0).arrival == 1);
}

TEST_CASE("an option overrides the scenario") {
  const Scenario scenario = Scratch().load(
      "kind: graph\nmodel: preemptive\nmachines: [{name: x, speed: 2}, y]\njobs: [{id: a, length: 1}]",
      {.model = Model::co_scheduling, .machines = 3});
  CHECK(scenario.problem.model() == Model::co_scheduling);
  CHECK(scenario.problem.machine_cap() == 3);
  CHECK(scenario.problem.machine_name(1) == "y");
  CHECK(scenario.environment.speeds == std::vector<double>{2, 1});
}

TEST_CASE("jobs pinned to one machine conflict") {
  const Problem problem = Scratch()
                              .load(
                                  "kind: graph\nmachines: 3\njobs: [{id: a, length: 1, machine: m3}, "
                                  "{id: b, length: 1, machine: m3}, {id: c, length: 1, machine: m1}]")
                              .problem;
  CHECK(gap_between(problem, "a", "b") == 0);
  CHECK_FALSE(gap_between(problem, "a", "c"));
  CHECK(problem.job(0).machine == 2);
}

TEST_CASE("standard layouts have the textbook conflict points") {
  const Scratch scratch;
  const auto layout = [&](const std::string& keys) {
    return scratch.load("kind: intersection\nplatoons: [{movement: NBL}]\n" + keys);
  };
  // 16 crossings and 12 pairs that merge; 3 and 3 at a T.
  CHECK(details_of<IntersectionDetails>(layout("layout: four-way"))->conflicts.size() == 28);
  CHECK(details_of<IntersectionDetails>(layout("layout: t-junction"))->conflicts.size() == 6);
  CHECK(foes_of(layout(""), "NBR") == std::set<std::string>{"EBT", "SBL"});
  CHECK(foes_of(layout(""), "NBT") == std::set<std::string>{"EBT", "WBT", "SBL", "EBL", "WBL", "WBR"});
  CHECK(foes_of(layout("drive: left"), "NBL") == std::set<std::string>{"WBT", "SBR"});
}

TEST_CASE("a platoon lasts cars x headway, weighs its cars, and keeps its place in its lane") {
  const Problem problem = Scratch()
                              .load(R"(kind: intersection
movements: [{id: A, lane: one}, {id: B, lane: one}, {id: C}]
conflicts: [[A, C]]
headway: 3
clearance: 4
startup: 1
platoons:
  - {id: late, movement: A, arrival: 9, cars: 4}
  - {id: early, movement: B, arrival: 2}
  - {id: foe, movement: C})")
                              .problem;
  CHECK(problem.job(0).length == 12);
  CHECK(problem.job(0).weight == 4);
  CHECK(problem.predecessors(0).front() == 1);
  CHECK(gap_between(problem, "late", "foe") == 5);
  CHECK_FALSE(gap_between(problem, "early", "foe"));
}

TEST_CASE("demand draws about as many cars as its rate says, and the seed decides which") {
  const Scratch scratch;
  const std::string text = "kind: intersection\ndemand: {NBT: 600}\nduration: 10h";
  const Problem problem = scratch.load(text).problem;
  CHECK(std::abs(problem.job_count() - 6000) < 4 * 78);
  CHECK(scratch.load(text).problem.job(5).arrival == problem.job(5).arrival);
  CHECK(scratch.load(text, {.seed = 2}).problem.job(5).arrival != problem.job(5).arrival);
}

TEST_CASE("a session holds the links of its route, for size / slowest link + latency") {
  const std::string text = R"(kind: lan
links:
  - {from: a, to: hub, bandwidth: 1Gbps, latency: 50us}
  - {from: b, to: hub, bandwidth: 100Mbps, latency: 1ms}
  - {from: b, to: c, bandwidth: 1Gbps}
  - {from: c, to: hub, bandwidth: 1Gbps}
sessions:
  - {id: there, from: a, to: b, size: 125MB}
  - {id: back, from: b, to: hub, length: 2s}
  - {id: detour, from: b, to: hub, route: [b, c, hub], size: 1KiB}
)";
  const Problem half = Scratch().load(text).problem;
  CHECK(half.units().seconds(half.job(0).length) == 10.00105);
  CHECK(half.units().seconds(half.job(2).length) == 8.192e-6);
  CHECK(gap_between(half, "there", "back") == 0);
  CHECK_FALSE(gap_between(half, "back", "detour"));
  CHECK_FALSE(gap_between(Scratch().load(text + "duplex: full").problem, "there", "back"));
}

TEST_CASE("a process conflicts with its parent and children only") {
  const Problem problem = Scratch()
                              .load(
                                  "kind: fork-tree\nprocesses: [{id: ld, parent: cc, length: 1}, "
                                  "{id: make, length: 4}, {id: cc, parent: make, length: 9}]")
                              .problem;
  CHECK(problem.edge_count() == 2);
  CHECK_FALSE(gap_between(problem, "ld", "make"));
}

}  // namespace chromasim::test
