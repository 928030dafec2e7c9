#include "core/dispatch/rules/cycle_design.hpp"

#include <catch2/catch.hpp>
#include <cmath>

#include "core/dispatch/rules/cycle_delay.hpp"
#include "core/support/random.hpp"

namespace chromasim::test {
namespace {

constexpr int least_green = 6;

/// Two roads of one lane each that cross, at 30 to 80% of what they could carry without a light.
CycleBrief random_crossing(Random& random) {
  constexpr double headway = 2;
  const double cars_per_second = (30 + random.below(51)) / 100.0 / headway;
  const double share_of_first = (20 + random.below(61)) / 100.0;
  return {.lanes = {{.flows = {{0, cars_per_second * share_of_first}}, .headway = headway},
                    {.flows = {{1, cars_per_second * (1 - share_of_first)}}, .headway = headway}},
          .stages = {{{true, false}, least_green}, {{false, true}, least_green}},
          .lost_time = 3.0 + random.below(4),
          .duration = 3600.0 * (1 + random.below(10))};
}

double least_delay_of_all_greens(const CycleBrief& brief) {
  const CycleDelay delay(brief);
  double least = HUGE_VAL;
  for (int first = least_green; first < brief.longest_cycle; ++first) {
    for (int second = least_green; first + second + 2 * brief.lost_time <= brief.longest_cycle; ++second) {
      const std::vector<CyclePhase> phases{{0, static_cast<double>(first)}, {1, static_cast<double>(second)}};
      least = std::min(least, delay.delay_in_a_second(phases));
    }
  }
  return least;
}

}  // namespace

TEST_CASE("a designed cycle has nearly the least delay of all pairs of greens") {
  Random random(7);
  for (int round = 0; round < 200; ++round) {
    CAPTURE(round);
    const CycleBrief brief = random_crossing(random);
    const double delay = CycleDelay(brief).delay_in_a_second(design_cycle(brief).phases);
    CHECK(delay <= 1.02 * least_delay_of_all_greens(brief));
  }
}

}  // namespace chromasim::test
