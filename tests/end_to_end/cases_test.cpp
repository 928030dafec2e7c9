// Inputs on which a release gave a wrong answer. The right values come from arithmetic, or from the tool that
// owns the format.

#include <catch2/catch.hpp>

#include <algorithm>

#include "tests/end_to_end/program.hpp"

namespace chromasim::test {
namespace {

using Catch::Contains;

std::string sample_case(const std::string& path) {
  return SOURCE_FOLDER "/tests/cases/" + path;
}

Result on_case(const std::string& command, const std::string& path, std::vector<std::string> more = {}) {
  more.insert(more.begin(), {command, sample_case(path), "--json"});
  return chromasim(more);
}

std::vector<std::string> rules_broken_in(const Result& result) {
  const nlohmann::json summary = result.json();
  std::vector<std::string> rules;
  for (const nlohmann::json& violation : summary["violations"]) rules.push_back(violation["rule"]);
  return rules;
}

long line_count(const std::string& text) {
  return std::ranges::count(text, '\n');
}

}  // namespace

TEST_CASE("check refuses these schedules, for this rule alone") {
  const auto [scenario, schedule, rule] = GENERATE(table<std::string, std::string, std::string>({
      {"distant-row/tol.yaml", "distant-row/tol.csv", "overlap"},
      {"outage-trace/lost.yaml", "outage-trace/down.csv", "outage"},
      {"round-row-order/round.yaml", "round-row-order/round.csv", "round"},
      {"round-row-order/round.yaml", "round-row-order/round2.csv", "round"},
  }));
  const Result result = on_case("check", "checks/" + scenario, {sample_case("checks/" + schedule)});
  CHECK(result.status == 1);
  CHECK(rules_broken_in(result) == std::vector{rule});
}

TEST_CASE("check accepts the trace of a run with a lost attempt, or with jobs too short for its clock") {
  const std::string path =
      GENERATE("outage-trace/lost.yaml", "own-trace-refused/s.yaml", "own-trace-refused/year.yaml");
  const Scratch scratch;
  const Result run = on_case("run", "checks/" + path, {"--policy", "fifo", "--out", scratch.path()});
  CHECK(run.status == 0);
  CHECK(on_case("check", "checks/" + path, {scratch.path("trace.csv")}).status == 0);
  if (path.ends_with("/s.yaml"))
    CHECK_THAT(scratch.read("trace.csv"), Contains("a,1000000,1000000.000000001,"));
  if (path.ends_with("year.yaml")) CHECK_THAT(run.err, Contains("clock can resolve"));
}

TEST_CASE("jobs too short for an online rule's clock still get a valid plan") {
  const std::string text = GENERATE(
      // At speed 2, `a` takes half of the finest tick.
      "machines: [{name: fast, speed: 2}, slow]\n"
      "jobs: [{id: a, length: 1ns}, {id: b, length: 2ns}, {id: c, length: 8ns}]",
      // A year in, a turn of round-robin ends as soon as it begins.
      "model: preemptive\njobs:\n"
      "- {id: a, length: 3ns, arrival: 3e7, locks: [x, y]}\n"
      "- {id: b, length: 8ns, arrival: 3e7, locks: x}\n"
      "- {id: c, length: 4ns, arrival: 3e7, locks: y, after: b}",
      // Its flow time is 0 in seconds, and so is the bound.
      "objective: bundles\nmachines: [{name: fast, speed: 2}, slow]\n"
      "jobs: [{id: a, length: 1ns, arrival: 3e7, bundle: x}]");
  const Scratch scratch;
  const std::string scenario = scratch.write("s.yaml", "kind: graph\n" + text);
  const Result plan = chromasim({"plan", scenario, "--policy", "search", "--effort", "5"});
  CHECK(plan.status == 0);
  CHECK_THAT(plan.out, !Contains("nan"));
}

TEST_CASE("max_wait and a quantum count as they were written, not as whole ticks") {
  CHECK(rules_broken_in(on_case("run", "checks/max-wait-rounded/mw.yaml")) ==
        std::vector<std::string>{"max_wait"});
  const Result turns =
      on_case("run", "checks/quantum-rounded/s.yaml", {"--policy", "round-robin", "--quantum", "0.1"});
  CHECK(turns.json()["sum_completion"] == Approx(7.9));
  CHECK(turns.json()["preemptions"] == 38);
}

TEST_CASE("outages recur for as long as the run lasts") {
  const Result hopeless = on_case("run", "checks/outages-stop/s.yaml", {"--policy", "fifo"});
  CHECK(rules_broken_in(hopeless) == std::vector<std::string>{"unfinished"});
  CHECK_THAT(hopeless.out, Contains("given up"));

  // An hour's job between outages 20 min apart takes 21 min x (e^3 - 1), with about as much deviation.
  const Result hours =
      on_case("compare", "checks/outages-stop/hour.yaml", {"--policies", "fifo", "--replications", "100"});
  CHECK(hours.json()["results"][0]["makespan"] == Approx(21 * 60 * 19.09).epsilon(0.25));
}

TEST_CASE("optimal is said of the machines that the user described") {
  for (const char* command : {"run", "plan"}) {
    // Both jobs on the fast machine end at 10 and 20. The slow one would take 100.
    const nlohmann::json best = on_case(command, "checks/speeds-optimal/s.yaml").json();
    CHECK(best["sum_completion"] == 30);
    CHECK(best["optimal"] == true);
  }
}

TEST_CASE("that max_wait cannot be kept is said once") {
  CHECK(line_count(on_case("plan", "checks/warning-twice/inf.yaml").err) == 1);
}

TEST_CASE("lists and networks give the sum that their writer meant, or a warning") {
  const auto [path, sum, warning] = GENERATE(table<std::string, double, std::string>({
      {"lists/clock-times/s.yaml", 90, ""},
      {"lists/dimacs-clq/g.clq", 3, ""},
      {"lists/headers/s.yaml", 3, "'Duration (s)' as length"},
      {"lists/job-csv-direct/jobs.csv", 3, ""},
      {"lists/lan-units/s.yaml", 12'500, "bytes a second"},
      {"lists/lan-units/s.yaml", 12'500, "read as bits"},
      {"lists/locks-case/s.yaml", 6, "'db' and 'DB' differ only in case"},
      {"lists/locks-comma/s.yaml", 9, "a list of 2 names"},
      {"lists/locks-comma/csv.yaml", 9, "a list of 2 names"},
      {"lists/locks-false-conflict/s.yaml", 12, "'Room 1' is read as one name"},
      {"lists/totals-row/s.yaml", 10, "rows of totals"},
      {"networks/graph-attributes/igraph.gml", 3 + 7, ""},
      {"networks/graph-attributes/bare.yaml", 10'002, "read as seconds"},
      {"networks/graph-attributes/asym.yaml", 0.01, "bytes a second"},
      {"networks/multicore-ignored/mc.yaml", 4, ""},
      {"networks/parallel-link-not-widest/s.yaml", 0.012, ""},
  }));
  INFO(path);
  const Result result = on_case("run", path);
  CHECK(result.json()["sum_completion"] == Approx(sum));
  CHECK_THAT(result.err, Contains(warning));
  CHECK(result.err.empty() == warning.empty());
}

TEST_CASE("shared gives equal shares whatever the latencies, and wifi is refused") {
  const Result shared =
      on_case("run", "networks/shared-is-not-simgrids-sharing/rtt.yaml", {"--policy", "shared"});
  CHECK(shared.json()["sum_completion"] == Approx(19.992 + 20.001));
  CHECK_THAT(shared.err, Contains("equal shares"));
  const Result wifi = on_case("run", "networks/wifi-one-byte-a-second/wifi.yaml");
  CHECK(wifi.status == 2);
  CHECK_THAT(wifi.err, Contains("wifi is not modelled"));
}

TEST_CASE("count sheets and SUMO files give every car") {
  const auto [path, cars, warning] = GENERATE(table<std::string, int, std::string>({
      {"counts/counts-am-pm-rows/counts.csv", 1400, "17:00-18:00"},
      {"counts/counts-date-once/c.csv", 8, "15 min"},
      {"counts/counts-dropped-column/c.csv", 208, "15 min"},
      {"counts/counts-fifth-leg/counts.csv", 350, "NBL2 to SW"},
      {"counts/counts-iso/c.csv", 8, "15 min"},
      {"counts/counts-one-hour-row/counts.csv", 800, "interval of 60 min"},
      {"counts/counts-other-layouts/miovision.csv", 462, "15 min"},
      {"counts/counts-other-layouts/toronto.csv", 215, "'nx_peds'"},
      {"counts/counts-other-layouts/utdf.csv", 2850,
       "60 min, drive on the right, and have the sheet's lanes"},
      {"counts/counts-other-layouts/words.csv", 231, "read as 15 min, not as 60 min"},
      {"counts/counts-three-columns/c.csv", 6, "15 min"},
      {"sumo-demand/calibrator-flow/c.sumocfg", 1, "ignoring the element <calibrator>"},
      {"sumo-demand/config-text-value/c.sumocfg", 1, ""},
      {"sumo-demand/flow-triggered/c.sumocfg", 1, "on a trigger"},
      {"sumo-demand/taz-sources/c.sumocfg", 20, "several sources"},
  }));
  INFO(path);
  const Result result = on_case("describe", path);
  CHECK(result.json()["cars"] == cars);
  CHECK_THAT(result.err, Contains(warning));
}

TEST_CASE("--hours only filters a flow") {
  CHECK(on_case("describe", "sumo-demand/hours-doubles-flow/c.sumocfg", {"--hours", "0-1"}).json()["cars"] ==
        50);
}

TEST_CASE("an import writes what its source holds") {
  const auto [path, expected] = GENERATE(table<std::string, std::string>({
      {"counts/counts-am-pm-rows/counts.csv", "{movement: NBT, start: 0, duration: 3600, cars: 700}"},
      {"sumo-demand/junction-as-taz/c.sumocfg", "{movement: EBL, arrival: 21, cars: 1}"},
      {"sumo-demand/vtype-distribution/c.sumocfg", "{movement: EBT, arrival: 21, cars: 1}"},
      {"processes/ps-forest-command/ps.txt", "{id: 11, parent: 10, length: 3, command: cc}"},
      {"processes/strace-child-born-late/t.strace", "{id: 11, parent: 10, length: 5,"},
      {"processes/strace-make-j-wait/t.strace", "{id: 10, length: 0.2, command: make}"},
      {"processes/strace-prefix-options/i.strace", "{id: 10, length: 1, command: p}"},
      {"processes/strace-prefix-options/tt-r.strace", "{id: 10, length: 1, command: p}"},
      {"processes/strace-stderr-tree-inverted/t.strace",
       "processes:\n  - {id: main, length: 0.2, command: top}\n  - {id: 11, parent: main, length: 0.2, "
       "command: top}\n"
       "  - {id: 12, parent: 11, length: 1, command: leaf}\n"},
  }));
  const Scratch scratch;
  chromasim({"import", sample_case(path), "-o", scratch.path("s.yaml")});
  CHECK_THAT(scratch.read("s.yaml"), Contains(expected));
}

}  // namespace chromasim::test
