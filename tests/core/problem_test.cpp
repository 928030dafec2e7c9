#include "core/graph/analysis.hpp"
#include "core/support/containers.hpp"
#include "core/support/radix_order.hpp"
#include "tests/support/problems.hpp"

namespace chromasim::test {

TEST_CASE("repeated and reversed edges count once") {
  CHECK(Problem(spec_of({1, 1, 1}, {{0, 1}, {1, 0}, {0, 1}, {2, 1}})).edge_count() == 2);
}

TEST_CASE("a spec that states no valid problem is refused, with the job at fault") {
  using Catch::Contains;
  ProblemSpec spec = spec_of({1, 1, 1});
  SECTION("a cycle") {
    spec.after = {{0, 1}, {1, 2}, {2, 1}};
    CHECK_THROWS_WITH(Problem(spec), Contains("'b' after 'c' after 'b'"));
  }
  SECTION("a length of zero") {
    spec.jobs[2].length = 0;
    CHECK_THROWS_WITH(Problem(spec), Contains("'c' needs a positive length"));
  }
  SECTION("times that would overflow") {
    spec.jobs[0].length = spec.jobs[1].length = INT64_MAX;
    CHECK_THROWS_WITH(Problem(spec), Contains("2^60 ticks"));
  }
  SECTION("some jobs pinned under a cap") {
    spec.machine_cap = 2;
    spec.jobs[0].machine = 1;
    CHECK_THROWS_WITH(Problem(spec), Contains("pin all jobs or none"));
  }
}

TEST_CASE("a job that reads and locks one resource conflicts with its readers") {
  ProblemSpec spec = spec_of({1, 1, 1});
  spec.resources = {{"db", 2}};
  spec.claims = {{0, 0, 0}, {0, 0, exclusive}, {1, 0, 0}, {2, 0, 0}};
  const Problem problem(spec);
  CHECK(conflict_gap(problem, 0, 1) == 2);
  CHECK_FALSE(conflict_gap(problem, 1, 2));
}

TEST_CASE("machines that have no name never take one that is in use") {
  ProblemSpec spec = spec_of({1});
  spec.machine_names = {"m2"};
  CHECK(Problem(spec).machine_name(1) == "m3");
}

TEST_CASE("the adjacency view has exactly the conflicting pairs, with their gaps") {
  Random random(2);
  for (int round = 0; round < 200; ++round) {
    const Analysis analysis{Problem(random_spec(random, {}))};
    for (JobIndex a = 0; a < analysis.problem().job_count(); ++a) {
      const std::span<const int> rivals = analysis.graph().adjacency[a];
      for (JobIndex b = 0; b < analysis.problem().job_count(); ++b) {
        const auto rival = std::ranges::find(rivals, b);
        const std::optional<Ticks> gap = rival == rivals.end()
                                             ? std::nullopt
                                             : std::optional(analysis.graph().gap(a, rival - rivals.begin()));
        REQUIRE(gap == conflict_gap(analysis.problem(), a, b));
      }
    }
  }
}

TEST_CASE("sorting by counting agrees with a stable sort by comparison") {
  Random random(61);
  for (const double spread : {3.0, 1e4, 1e300}) {
    std::vector<double> numbers;
    std::vector<std::uint64_t> keys;
    for (int count = 0; count < 5000; ++count) {
      numbers.push_back(std::round(spread * static_cast<double>(random.between(-1000, 1000)) / 1000));
      keys.push_back(radix_key(numbers.back()));
    }
    std::vector<int> expected = indices(5000);
    std::ranges::stable_sort(expected, {}, [&](int position) { return numbers[position]; });
    CHECK(radix_order(keys) == expected);
  }
}

}  // namespace chromasim::test
