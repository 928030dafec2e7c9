#include <sys/resource.h>
#include <catch2/catch.hpp>

#include <filesystem>
#include <map>
#include <thread>

#include "tests/end_to_end/program.hpp"
#include "tests/support/files.hpp"

namespace chromasim::test {

TEST_CASE("jobs.csv has Batsim's columns, with a preempted job's span as its execution time") {
  const Scratch scratch;
  const std::string scenario = scratch.write("two.yaml",
                                             "kind: graph\nmodel: preemptive\nmachines: 1\njobs: [{id: long, "
                                             "length: 9}, {id: '=1+1', length: 1, arrival: 2}]");
  REQUIRE(chromasim({"run", scenario, "--out", scratch.path("out")}).status == 0);
  CHECK(scratch.read("out/jobs.csv") ==
        "job_id,workload_name,submission_time,requested_number_of_resources,requested_time,weight,starting_"
        "time,"
        "execution_time,finish_time,waiting_time,turnaround_time,stretch,running_time,allocated_resources\n"
        "long,two,0,1,9,1,0,10,10,0,10,1,9,0\n"
        "'=1+1,two,2,1,1,1,2,1,3,0,1,1,1,0\n");
  CHECK_THAT(scratch.read("out/schedule.csv"), Catch::Contains("\n'=1+1,2,3"));
  CHECK(chromasim({"check", scenario, scratch.path("out/schedule.csv")}).status == 0);
}

TEST_CASE("trace.json has every slice, and none overlaps another on its track") {
  const Scratch scratch;
  const std::string scenario = scratch.write(
      "three.yaml",
      "kind: graph\njobs: [{id: a, length: 2}, {id: b, length: 2}, {id: \"c\\\"\", length: 0.1}]");
  const std::string overbooked =
      scratch.write("mine.csv", "job,start,end,machine\na,0,2,m1\nb,1,3,m1\n\"c\"\"\",2,2.1,m1");
  REQUIRE(chromasim({"check", scenario, overbooked, "--out", scratch.path("out")}).status == 1);
  const nlohmann::json trace = nlohmann::json::parse(scratch.read("out/trace.json"));
  std::map<int, double> busy_until;
  std::map<std::string, double> durations;
  for (const nlohmann::json& event : trace["traceEvents"]) {
    if (event["ph"] != "X") continue;
    CHECK(event["ts"] >= busy_until[event["tid"]]);
    busy_until[event["tid"]] = event["ts"].get<double>() + event["dur"].get<double>();
    durations[event["name"]] = event["dur"];
  }
  CHECK(durations == std::map<std::string, double>{{"a", 2e6}, {"b", 2e6}, {"c\"", 1e5}});
  CHECK(busy_until.size() == 2);
}

TEST_CASE("--open hands the report to the user's browser") {
  const Scratch scratch;
  const std::string browser =
      scratch.write("browser", "#!/bin/sh\ncp \"$1\" \"$0.part\" && mv \"$0.part\" \"$0.saw\"\n");
  std::filesystem::permissions(browser, std::filesystem::perms::owner_all);
  setenv("BROWSER", browser.c_str(), 1);
  CHECK(chromasim({"run", example("build.yaml"), "--open"}).status == 2);
  REQUIRE(chromasim({"run", example("build.yaml"), "--open", "--out", scratch.path("a b; c")}).status == 0);
  unsetenv("BROWSER");
  for (int tries = 0; tries < 3000 && !std::filesystem::exists(browser + ".saw"); ++tries)
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  CHECK(scratch.read("browser.saw") == scratch.read("a b; c/report.html"));
}

TEST_CASE("when the last file does not fit, all earlier results stay as they were") {
  const Scratch scratch;
  REQUIRE(chromasim({"run", example("build.yaml"), "--out", scratch.path("out")}).status == 0);
  const std::string summary = scratch.read("out/summary.json");
  rlimit usual{};
  getrlimit(RLIMIT_FSIZE, &usual);
  const rlimit tight{20'000, usual.rlim_max};  // Only the report is larger.
  setrlimit(RLIMIT_FSIZE, &tight);
  const Result result = chromasim({"run", example("philosophers.yaml"), "--out", scratch.path("out")},
                                  [&](int) { setrlimit(RLIMIT_FSIZE, &usual); });
  CHECK(result.status == 2);
  CHECK_THAT(result.err,
             Catch::Contains("report.html: cannot write") && Catch::Contains("nothing was changed"));
  CHECK(scratch.read("out/summary.json") == summary);
  CHECK(std::distance(std::filesystem::directory_iterator(scratch.path("out")), {}) == 6);
}

}  // namespace chromasim::test
