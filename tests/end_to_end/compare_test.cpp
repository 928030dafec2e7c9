#include <catch2/catch.hpp>

#include <csignal>

#include "tests/end_to_end/program.hpp"
#include "tools/compare/parallel_runs.hpp"
#include "tools/compare/statistics.hpp"

namespace chromasim::test {
namespace {

nlohmann::json row_of(const nlohmann::json& comparison, const std::string& policy) {
  for (const nlohmann::json& row : comparison["results"]) {
    if (row["policy"] == policy) return row;
  }
  throw std::runtime_error("no row for " + policy);
}

nlohmann::json without_timing(nlohmann::json comparison) {
  for (nlohmann::json& row : comparison["results"]) row.erase("timing");
  return comparison;
}

}  // namespace

TEST_CASE("sjf starves the backup and aging does not, and the failure is a row, not a status") {
  const Result result =
      chromasim({"compare", example("starvation.yaml"), "--policies", "sjf,aging,rolling", "--json"});
  CHECK(result.status == 0);
  CHECK(row_of(result.json(), "aging")["checks"]["valid"] == true);
  CHECK(row_of(result.json(), "rolling")["checks"]["valid"] == true);
  const nlohmann::json last = result.json()["results"].back();
  CHECK(last["policy"] == "sjf");
  CHECK(last["mean_flow"] < row_of(result.json(), "aging")["mean_flow"]);
  CHECK_THAT(last["violations"][0]["message"],
             Catch::StartsWith("'backup' waited") && Catch::Contains("overtaken by"));
}

TEST_CASE("under noise a plan is safe in order and collides by the clock") {
  CHECK(chromasim({"run", example("time-slots.yaml")}).status == 0);
  const Result by_clock = chromasim({"run", example("time-slots.yaml"), "--dispatch", "clock", "--json"});
  CHECK(by_clock.status == 1);
  CHECK(by_clock.json()["checks"]["mutual_exclusion"] == false);
}

TEST_CASE(
    "on the examples with random arrivals, rolling is the best exclusive online policy or ties for it") {
  const std::string name = GENERATE("busy-junction.yaml", "shared-bandwidth.yaml", "flaky-cluster.yaml");
  const std::string policies = name == "busy-junction.yaml" ? ",fixed-time" : "";
  const nlohmann::json comparison =
      chromasim({"compare", example(name), "--policies",
                 "rolling,fifo,first-fit,sjf,aging,max-pressure" + policies, "--replications", "6", "--json"})
          .json();
  INFO(name);
  REQUIRE(row_of(comparison, "rolling")["checks"]["valid"] == true);
  for (const nlohmann::json& difference : comparison["differences"]) {
    if (difference["b"]["policy"] == "rolling") CHECK(difference["distinguishable"] == false);
  }
}

TEST_CASE("replications are the runs of successive seeds, on any number of threads") {
  const std::string scenario = example("shared-bandwidth.yaml");
  const auto compare = [&](const char* threads) {
    return without_timing(chromasim({"compare", scenario, "--policies", "fifo,first-fit,shared",
                                     "--replications", "2", "--seed", "7", "--threads", threads, "--json"})
                              .json());
  };
  const auto flow_of = [&](const char* seed) {
    return chromasim({"run", scenario, "--policy", "fifo", "--seed", seed, "--json"})
        .json()["mean_flow"]
        .get<double>();
  };
  const nlohmann::json comparison = compare("1");
  CHECK(comparison == compare("3"));
  CHECK(row_of(comparison, "fifo")["mean_flow"] == Approx((flow_of("7") + flow_of("8")) / 2));
  // All sessions share one link, so first-fit is fifo.
  CHECK(comparison["differences"][0]["distinguishable"] == false);
  CHECK(row_of(comparison, "shared")["checks"]["mutual_exclusion"] == false);
  CHECK(row_of(comparison, "shared")["keeps_exclusion"] == false);
}

TEST_CASE("compare spans models, marks planners, and writes JSON and CSV") {
  const Scratch out;
  const Result result = chromasim({"compare", example("philosophers.yaml"), "--policies", "exact,round-robin",
                                   "--models", "all", "--out", out.path()});
  CHECK_THAT(result.out,
             Catch::Contains("exact, co-scheduling *") && Catch::Contains("round-robin, preemptive  "));
  CHECK(nlohmann::json::parse(out.read("summary.json"))["results"].size() == 4);
  CHECK_THAT(out.read("comparison.csv"),
             Catch::StartsWith("rank,policy,model,") && Catch::Contains("\n1,exact,preemptive,true,true,5,"));
  CHECK(chromasim({"compare", example("philosophers.yaml"), "--policies", "fifo,shared"}).status == 2);
}

TEST_CASE("a run that crashes costs only its own answer") {
  std::vector<RunAnswer> answers(5);
  run_in_parallel(
      answers.size(), 2,
      [](std::size_t index) { return std::to_string(index == 2 ? std::raise(SIGKILL) : index); },
      [&](std::size_t index, RunAnswer answer) { answers[index] = std::move(answer); });
  CHECK(answers[2].error == "the process was ended by signal 9");
  CHECK(answers[3].bytes + answers[4].bytes == "34");
}

TEST_CASE("an interval is Student's") {
  // The standard error is sqrt(2.5 / 5), and t(0.975, 4) is 2.776.
  const Estimate estimate = estimate_from(std::vector<double>{1, 2, 3, 4, 5});
  CHECK(estimate.mean == Approx(3));
  CHECK(estimate.margin == Approx(2.776 * std::sqrt(0.5)).epsilon(1e-3));
}

}  // namespace chromasim::test
