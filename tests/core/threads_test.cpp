// CI also runs these, and the other tests tagged [threads], under ThreadSanitizer.

#include <future>

#include "core/graph/analysis.hpp"
#include "tests/support/problems.hpp"

namespace chromasim::test {

TEST_CASE("threads that share an analysis all get the one graph", "[threads]") {
  Random random(71);
  for (int round = 0; round < 20; ++round) {
    const Problem problem(random_spec(random, {.most_jobs = 300}));
    const Analysis shared(problem);
    const auto look = [&] { return std::pair(shared.shape().edges, &shared.graph()); };
    std::vector<std::future<std::pair<std::size_t, const ConflictGraph*>>> looks;
    for (int thread = 0; thread < 4; ++thread) looks.push_back(std::async(std::launch::async, look));
    for (auto& seen : looks)
      REQUIRE(seen.get() == std::pair(Analysis(problem).shape().edges, &shared.graph()));
  }
}

TEST_CASE("plans of one problem on several threads equal those made one by one", "[threads]") {
  Random random(72);
  const Problem problem(random_spec(random, {.most_jobs = 60}));
  const auto plan_with_seed = [&](std::uint64_t seed) {
    return plan(problem, "auto", {.seed = seed, .effort = 10}).schedule;
  };
  std::future<Schedule> other = std::async(std::launch::async, plan_with_seed, 2);
  const Schedule own = plan_with_seed(1);
  CHECK(other.get() == plan_with_seed(2));
  CHECK(own == plan_with_seed(1));
}

}  // namespace chromasim::test
