#include <catch2/catch.hpp>

#include <cmath>
#include <set>

#include "scenarios/details.hpp"
#include "tests/support/files.hpp"

namespace chromasim::test {
namespace {

std::pair<double, double> mean_and_deviation(const std::vector<double>& values) {
  double sum = 0;
  double squares = 0;
  for (const double value : values) {
    sum += value / std::ssize(values);
    squares += value * value / std::ssize(values);
  }
  return {sum, std::sqrt(squares - sum * sum)};
}

std::vector<double> arrivals_of(const std::string& row) {
  const Problem problem = Scratch().load("kind: graph\njobs: [{id: j, length: 1, " + row + "}]").problem;
  std::vector<double> arrivals;
  for (const Job& job : problem.jobs()) arrivals.push_back(problem.units().seconds(job.arrival));
  return arrivals;
}

constexpr std::string_view small_platform = R"(<?xml version='1.0'?>
<!DOCTYPE platform SYSTEM "https://simgrid.org/simgrid.dtd">
<platform version="4.1">
  <zone id="z" routing="Full">
    <host id="h10" speed="1Gf"/> <host id="h2" speed="4Gf"/> <host id="h3" speed="2Gf"/>
    <link id="thin" bandwidth="1MBps" latency="500ms"/>
    <link id="fat" bandwidth="2MBps" latency="0ms" sharing_policy="FATPIPE"/>
    <route src="h10" dst="h2"><link_ctn id="thin"/><link_ctn id="fat"/></route>
    <route src="h2" dst="h3"><link_ctn id="fat"/></route>
  </zone>
</platform>)";

}  // namespace

TEST_CASE("each distribution has the mean and deviation of its formula") {
  const auto [written, mean, deviation] =
      GENERATE(table<std::string, double, double>({{"exponential: 2", 2, 2},
                                                   {"uniform: [0, 6]", 3, std::sqrt(3)},
                                                   {"normal: [10s, 500ms]", 10, 0.5},
                                                   {"lognormal: [4, 2]", 4, 2},
                                                   {"pareto: [5, 10]", 5, 5 / std::sqrt(80)},
                                                   {"choice: [1, 5]", 3, 2}}));
  const Problem problem =
      Scratch()
          .load("kind: graph\njobs: [{id: j, arrivals: {every: 1, count: 20000}, length: {" + written + "}}]")
          .problem;
  std::vector<double> lengths;
  for (const Job& job : problem.jobs()) lengths.push_back(problem.units().seconds(job.length));
  CHECK(mean_and_deviation(lengths).first == Approx(mean).epsilon(0.02));
  CHECK(mean_and_deviation(lengths).second == Approx(deviation).epsilon(0.05));
}

TEST_CASE("arrivals can be periodic and in bursts, up to a count or a time") {
  CHECK(arrivals_of("arrival: 1, arrivals: {every: 500ms, until: 2.5}") == std::vector{1.0, 1.5, 2.0});
  CHECK(arrivals_of("arrivals: {every: 1min, burst: 2, count: 3}") == std::vector{0.0, 0.0, 60.0});
}

TEST_CASE("a rate that varies over time is followed step by step") {
  const std::vector<double> arrivals =
      arrivals_of("arrivals: {rate: [[0, 60/min], [1000, 0], [2000, 4]], until: 3000}");
  const auto count_before = [&](double time) {
    return std::ranges::lower_bound(arrivals, time) - arrivals.begin();
  };
  CHECK(count_before(1000) == Approx(1000).margin(4 * 32));
  CHECK(count_before(2000) == count_before(1000.001));
  CHECK(count_before(3001) - count_before(2000) == Approx(4000).margin(4 * 64));
}

TEST_CASE("every kind has streams, and a conflict between streams lists no pairs") {
  const Scratch scratch;
  const std::string stream = "arrivals: {rate: 1, count: 30}";
  const Problem graph = scratch
                            .load("kind: graph\njobs: [{id: a, length: 1, " + stream +
                                  "}, {id: b, length: 1, " + stream + "}]\nconflicts: [[a, b]]")
                            .problem;
  CHECK(graph.edge_count() == 0);
  CHECK(graph.claims_on(0).size() == 60);
  CHECK(scratch
            .load("kind: fork-tree\nprocesses: [{id: sh, length: 1}, {id: ls, parent: sh, length: 1, " +
                  stream + "}]")
            .problem.edge_count() == 30);
  CHECK(
      scratch
          .load(
              "kind: lan\nlinks: [{from: a, to: b}]\nsessions: [{from: a, to: b, size: {exponential: 1MB}, " +
              stream + "}]")
          .environment.network->route_of_job.size() == 30);
  const Scenario junction = scratch.load(
      "kind: intersection\nplatoons: [{movement: NBT, cars: {uniform: [2, 4]}, " + stream + "}]");
  const std::vector<int>& cars = details_of<IntersectionDetails>(junction)->cars_of_job;
  CHECK(std::set(cars.begin(), cars.end()) == std::set{2, 3, 4});
}

TEST_CASE("noise keeps the mean length, and has the deviation asked for") {
  const Scenario scenario = Scratch().load(
      "kind: graph\nnoise: 20%\njobs: [{id: j, length: 5, arrivals: {every: 1, count: 20000}}]");
  CHECK(mean_and_deviation(scenario.environment.work).first == Approx(5).epsilon(0.01));
  CHECK(mean_and_deviation(scenario.environment.work).second == Approx(1).epsilon(0.03));
}

TEST_CASE("random outages keep a machine down for its share of the time") {
  const Scenario scenario = Scratch().load(
      "kind: graph\nmachines: 2\njobs: [{id: a, length: 1}]\noutages: [{machine: all, mean_up: 9, mean_down: "
      "1, end: 20000}]");
  double down = 0;
  for (const Outage& outage : scenario.environment.outages) down += outage.end - outage.start;
  CHECK(down == Approx(2 * 2000).epsilon(0.08));
}

TEST_CASE("mistakes in the random parts are explained") {
  const Scratch scratch;
  const auto error_of = [&](const std::string& rest) {
    return scratch.error_of("kind: graph\njobs:\n  - {id: j, " + rest);
  };
  CHECK_THAT(error_of("length: 1, arrivals: {rate: 1}}"),
             Catch::StartsWith("input:3: the arrival process never ends"));
  CHECK_THAT(error_of("length: 1, arrivals: {every: 1ns, until: 1h}}"),
             Catch::Contains("passes the limit of 5,000,000 jobs"));
  CHECK_THAT(error_of("length: {exponental: 1}}"), Catch::Contains("did you mean 'exponential'?"));
  CHECK_THAT(error_of("length: {uniform: [5, 1]}}"), Catch::Contains("'uniform' takes [least, most]"));
  CHECK_THAT(error_of("length: 1}\noutages: [{machine: m1}]"),
             Catch::StartsWith("input:4: 'machine' is 'm1', but without 'machines'"));
}

TEST_CASE("a SimGrid platform gives machines their speeds, or a LAN its routes") {
  const Scratch scratch;
  scratch.write("p.xml", small_platform);
  const Scenario hosts = scratch.load("kind: graph\nplatform: p.xml\njobs: [{id: a, length: 1}]");
  CHECK(hosts.problem.machine_name(2) == "h10");
  CHECK(hosts.environment.speeds == std::vector{1.0, 0.5, 0.25});

  const std::string lan =
      "kind: lan\nplatform: p.xml\nsessions:\n- {from: h2, to: h10, size: 3MB}\n- {from: h2, to: h3, size: "
      "2MB}\n";
  const Problem problem = scratch.load(lan).problem;
  CHECK(problem.units().seconds(problem.job(0).length) == 3.5);
  CHECK(problem.claims_of(1).empty());
  CHECK_THAT(scratch.error_of(lan + "- {from: h3, to: h10, size: 1MB}"),
             Catch::StartsWith("input:6: the session has no route"));

  scratch.write("p.xml", small_platform.substr(0, 260));
  CHECK_THAT(scratch.error_of(lan), Catch::StartsWith("p.xml:6: the XML ends in the middle"));
}

TEST_CASE("a load scales written, regular, random and counted arrivals") {
  const Scratch scratch;
  const auto problem_of = [&](const std::string& text) { return scratch.load(text, {.load = 2}).problem; };
  const Problem written = problem_of("kind: graph\njobs: [{id: a, length: 1, arrival: 5}]");
  CHECK(written.units().seconds(written.job(0).arrival) == 2.5);
  CHECK(
      problem_of("kind: graph\nduration: 60\njobs: [{id: a, length: 1, arrivals: {every: 6}}]").job_count() ==
      20);
  CHECK(problem_of("kind: intersection\nduration: 1h\ndemand: {NBT: 1000}").job_count() ==
        Approx(2000).margin(180));
  CHECK(problem_of("kind: intersection\ncounts: [{movement: NBT, duration: 15min, cars: 7}]").job_count() ==
        14);
  CHECK_THAT(scratch.load("kind: graph\njobs: [{id: a, length: 1}]", {.load = 2}).warnings.at(0),
             Catch::Contains("the load changes nothing"));
}

}  // namespace chromasim::test
