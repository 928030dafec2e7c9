#include <catch2/catch.hpp>

#include "tests/end_to_end/program.hpp"

namespace chromasim::test {
namespace {

/// Whether a mean of 12 replications is within its 99% interval of the truth, and that interval is narrow.
void check_mean_wait(const std::string& keys, double expected) {
  const Scratch scratch;
  const nlohmann::json row =
      chromasim({"compare", scratch.write("queue.yaml", "kind: graph\nduration: 20000\n" + keys),
                 "--policies", "fifo", "--replications", "12", "--json"})
          .json()["results"][0];
  const double mean = row["mean_wait"];
  const double margin = (row["intervals"]["mean_wait"][1].get<double>() - mean) * 3.106 / 2.201;
  CHECK(mean == Approx(expected).margin(margin));
  CHECK(margin < 0.1 * expected);
}

}  // namespace

TEST_CASE("one lock with fixed lengths waits as M/D/1: rho / (2 mu (1 - rho))") {
  check_mean_wait("jobs: [{id: j, arrivals: {rate: 0.7}, length: 1, locks: x}]", 0.7 / (2 * 0.3));
}

TEST_CASE("one lock with exponential lengths waits as M/M/1: rho / (mu - lambda)") {
  check_mean_wait("jobs: [{id: j, arrivals: {rate: 0.6}, length: {exponential: 1}, locks: x}]", 0.6 / 0.4);
}

TEST_CASE("three machines wait as Erlang C says") {
  // With an offered load of 2, an arrival must wait with probability 4/9, and then for 1 / (3 mu - lambda).
  check_mean_wait("machines: 3\njobs: [{id: j, arrivals: {rate: 1}, length: {exponential: 2}}]", 4.0 / 9 * 2);
}

TEST_CASE("Little's law holds between the trace and the summary") {
  const Scratch scratch;
  const std::string scenario = scratch.write("queue.yaml",
                                             "kind: graph\njobs: [{id: j, arrivals: {every: 1, count: 5000}, "
                                             "length: {exponential: 0.7}, locks: x}]");
  const nlohmann::json summary =
      chromasim({"run", scenario, "--policy", "sjf", "--json", "--out", scratch.path()}).json();
  // Job j-k arrives at k - 1. Count who is present at many instants.
  std::istringstream trace(scratch.read("trace.csv"));
  std::string row;
  double sightings = 0;
  constexpr double step = 0.0137;
  for (std::getline(trace, row); std::getline(trace, row);) {
    const double arrival = std::stod(row.substr(2)) - 1;
    const double end = std::stod(row.substr(row.find(',', row.find(',') + 1) + 1));
    sightings += std::floor(end / step) - std::floor(arrival / step);
  }
  const double mean_present = sightings * step / summary["makespan"].get<double>();
  CHECK(mean_present == Approx(1 * summary["mean_flow"].get<double>()).epsilon(0.005));
}

}  // namespace chromasim::test
