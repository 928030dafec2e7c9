// Flow shops, coflows, speeds, routes and recorded builds, from the file to the figures.

#include <numeric>

#include "tests/end_to_end/program.hpp"
#include "tests/support/problems.hpp"

namespace chromasim::test {
namespace {

int best_permutation_sum(const std::vector<std::vector<int>>& times) {
  std::vector<int> order(times.front().size());
  std::iota(order.begin(), order.end(), 0);
  int best = INT_MAX;
  do {
    std::vector<int> free(times.size());
    int sum = 0;
    for (const int job : order) {
      for (std::size_t machine = 0; machine < times.size(); ++machine)
        free[machine] = std::max(free[machine], machine > 0 ? free[machine - 1] : 0) + times[machine][job];
      sum += free.back();
    }
    best = std::min(best, sum);
  } while (std::next_permutation(order.begin(), order.end()));
  return best;
}

}  // namespace

TEST_CASE("the search does at least as well as the best permutation of a flow shop") {
  Random random(95);
  std::vector<std::vector<int>> times(5, std::vector<int>(8));
  std::string text;
  for (std::vector<int>& row : times) {
    for (int& time : row) {
      time = 1 + random.below(99);
      text += ' ' + std::to_string(time);
    }
    text += '\n';
  }
  const std::string header = GENERATE("8 5\n",
                                      "number of jobs, number of machines, initial seed, upper bound and "
                                      "lower bound :\n 8 5 1234 700 650\nprocessing times :\n");
  const Scratch scratch;
  const Result result =
      chromasim({"run", scratch.write("shop.txt", header + text), "--effort", "100", "--json"});
  CHECK(result.json()["jobs"] == 40);
  CHECK(result.json()["checks"]["valid"] == true);
  CHECK(result.json()["sum_completion"] <= best_permutation_sum(times));
  CHECK_THAT(scratch.error_of("4 2\n1 2 3 4\n1 2 3\n"), Catch::Contains(":3: the row has 3 times"));
}

TEST_CASE("a coflow trace is a LAN whose bundles are ranked and reported") {
  const Scratch scratch;
  const Result result = chromasim({"compare", sample("racks.coflows"), "--model", "preemptive", "--policies",
                                   "fifo,bottleneck-first", "--json", "--out", scratch.path()});
  const nlohmann::json best = result.json()["results"][0];
  CHECK(best["policy"] == "bottleneck-first");
  CHECK(best["jobs"] == 6);
  CHECK(best["bundles"] == 3);
  // The first needs 2 s of rack 2, but of rack 0 only 1.5 s, so the second fits in. The third is alone.
  CHECK(best["mean_bundle_flow"].get<double>() == Approx((2 + 0.5 + 1) / 3));
  CHECK_THAT(scratch.read("comparison.csv"), Catch::Contains("mean_bundle_flow"));
  CHECK_THAT(scratch.error_of("4 1\n1 0 2 0 1 2 2:256.0\n"),
             Catch::Contains(":2: the coflow has 2 reducers"));
}

TEST_CASE("a plan knows the speeds, and its schedule passes check") {
  const Scratch scratch;
  const std::string file = scratch.write("speeds.yaml", R"(kind: graph
machines: [{name: slow, speed: 0.5}, {name: fast, speed: 3}]
jobs: [{id: a, length: 1}, {id: b, length: 2}, {id: c, length: 10}])");
  const std::string command = GENERATE("plan", "run");
  const nlohmann::json summary = chromasim({command, file, "--json", "--out", scratch.path("out")}).json();
  // All three on the fast machine end at 1/3, 1 and 13/3. Putting `a` on the slow one gives 2 + 2/3 + 4.
  CHECK(summary["sum_completion"].get<double>() == Approx(17.0 / 3));
  CHECK(summary["optimal"] == true);
  CHECK(summary["gap"] == 0);
  const Result checked = chromasim({"check", file, scratch.path("out/schedule.csv")});
  CHECK(checked.status == 0);
  CHECK(checked.err.empty());
  CHECK(chromasim({"run", file, "--policy", "sjf", "--json"}).json()["lower_bound"].get<double>() <=
        17.0 / 3);
}

TEST_CASE("no planner and no schedule gets round the speeds") {
  const Scratch scratch;
  const std::string file = scratch.write("slow.yaml", R"(kind: graph
machines: [{name: fast, speed: 2}, {name: slow, speed: 0.5}]
jobs: [{id: a, length: 4, machine: slow}, {id: b, length: 4, machine: fast}])");
  const nlohmann::json greedy = chromasim({"plan", file, "--policy", "np-greedy", "--json"}).json();
  CHECK(greedy["sum_completion"] == 8 + 2);
  CHECK(greedy["lower_bound"] == 8 + 2);
  const Result blind =
      chromasim({"check", file, scratch.write("s.csv", "job,start,end,machine\na,0,4,slow\nb,0,4,fast\n")});
  CHECK(blind.status == 1);
  CHECK_THAT(blind.err, Catch::Contains("speeds"));
}

TEST_CASE("equal routes are spread over, or named in a warning") {
  const std::string lan = R"(kind: lan
bandwidth: 1MB/s
links: [{from: a, to: s1}, {from: a, to: s2}, {from: a, to: s3, latency: 1ms}, {from: s1, to: b}, {from: s2, to: b}, {from: s3, to: b}]
sessions: [{id: x, from: a, to: b, size: 1MB, arrivals: {every: 1, burst: 4, count: 4}}]
)";
  const Scratch scratch;
  const Result first = chromasim({"run", scratch.write("first.yaml", lan), "--json"});
  CHECK(first.json()["makespan"] == 4);
  CHECK_THAT(first.err, Catch::Contains("routing: spread"));
  const Result spread = chromasim({"run", scratch.write("spread.yaml", lan + "routing: spread"), "--json"});
  CHECK(spread.json()["makespan"] == 2);
  CHECK(spread.err.empty());
  CHECK(warnings_of(scratch.load(lan + "routing: shortest")).empty());

  std::string narrow = lan + "routing: spread";
  narrow.replace(narrow.find("to: s2"), 6, "to: s2, bandwidth: 1kB/s");
  CHECK(chromasim({"run", scratch.write("narrow.yaml", narrow), "--json"}).json()["makespan"] == 4);
}

TEST_CASE("with its order kept, a recording takes its own time, and on one machine the sum of its work") {
  // The parent works for 1 s, forks two children of 3 s and 2 s, waits for both, and works for 1 s more.
  const Scratch scratch;
  const std::string file =
      scratch.write("build.strace", R"(10 100.000000 execve("/bin/make", ["make"], 0x0) = 0
10 101.000000 clone(child_stack=NULL, flags=SIGCHLD) = 11
10 101.000001 clone(child_stack=NULL, flags=SIGCHLD) = 12
10 101.000002 wait4(-1,  <unfinished ...>
12 103.000000 +++ exited with 0 +++
10 103.000001 <... wait4 resumed>NULL, 0, NULL) = 12
10 103.000002 wait4(-1,  <unfinished ...>
11 104.000000 +++ exited with 0 +++
10 104.000001 <... wait4 resumed>NULL, 0, NULL) = 11
10 105.000000 +++ exited with 0 +++
)");
  const nlohmann::json free = chromasim({"run", file, "--keep-order", "--json"}).json();
  CHECK(free["recorded_makespan"] == 5);
  CHECK(free["critical_path"] == 5);
  CHECK(free["makespan"] == 5);
  const nlohmann::json serial = chromasim({"run", file, "--keep-order", "--machines", "1", "--json"}).json();
  CHECK(serial["makespan"].get<double>() == Approx(7).margin(1e-4));
  chromasim({"import", file, "--keep-order", "-o", scratch.path("build.yaml")});
  CHECK(chromasim({"run", scratch.path("build.yaml"), "--json"}).json()["sum_completion"] ==
        free["sum_completion"]);
}

}  // namespace chromasim::test
