#include "tests/sim/example_policy.hpp"

#include "sim/execution/custom_dispatcher.hpp"
#include "tests/support/files.hpp"
#include "tests/support/problems.hpp"
#include "tests/support/scenarios.hpp"

namespace chromasim::test {

TEST_CASE("the policy in the guide is the one compiled here, and it keeps every rule") {
  const std::string source = read_file(SOURCE_FOLDER "/tests/sim/example_policy.hpp");
  const std::size_t first = source.find("/// Starts");
  CHECK_THAT(read_file(SOURCE_FOLDER "/docs/adding-a-policy.md"),
             Catch::Contains(source.substr(first, source.rfind("};") - first)));

  Random random(25);
  for (int round = 0; round < 40; ++round) {
    const Scenario scenario =
        Scratch().load(with_disturbances(random, random_scenario(random, all_kinds.at(round % 4))));
    const auto make = [&](Executor& executor) {
      return std::make_unique<HeaviestFirst>(scenario.problem, executor);
    };
    REQUIRE(first_violation(verify(scenario.problem,
                                   simulate_dispatcher(scenario.problem, scenario.environment, make).trace))
                .empty());
  }
}

}  // namespace chromasim::test
