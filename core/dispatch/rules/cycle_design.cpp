#include "core/dispatch/rules/cycle_design.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "core/dispatch/rules/cycle_delay.hpp"
#include "core/support/containers.hpp"
#include "core/support/random.hpp"

namespace chromasim {
namespace {

constexpr int most_starts = 20;
constexpr int changes_from_a_start = 60;
/// More are hard to read on a sheet and in the street. Only a junction that needs more gets them.
constexpr int most_phases_by_choice = 6;
/// In grains. Enough for a car more, and to leave a green that wastes a part of one.
constexpr int widest_step = 4;
/// Near saturation no green can grow alone without overloading the others, so all are also scaled at once.
constexpr std::array green_scales{0.7, 0.8, 0.9, 1.1, 1.2, 1.33, 1.5, 1.67, 2.0};

class CycleDesigner {
 public:
  explicit CycleDesigner(const CycleBrief& brief) : brief_(brief), delay_(brief) {}

  Cycle design() {
    Candidate best;
    for (int start = 0; start < std::min(most_starts, count_of(brief_.stages)); ++start)
      best = std::min(best, polished(improved(covering_stages())));
    Cycle cycle{.phases = best.phases, .seconds = delay_.length_of(best.phases)};
    for (int lane = 0; lane < count_of(brief_.lanes); ++lane)
      cycle.saturation.push_back(delay_.saturation(best.phases, lane));
    return cycle;
  }

 private:
  struct Candidate {
    std::vector<CyclePhase> phases;
    double seconds_too_long = HUGE_VAL;
    double delay = HUGE_VAL;

    bool operator<(const Candidate& other) const {
      const auto merit = [](const Candidate& of) {
        return std::tuple(of.seconds_too_long, of.delay, of.phases.size());
      };
      return merit(*this) < merit(other);
    }
  };

  /// Again and again the stage that serves the most lanes still left, with ties broken at random.
  std::vector<int> covering_stages() {
    std::vector<int> choices = indices(count_of(brief_.stages));
    random_.shuffle(choices);
    std::vector<int> left = indices(count_of(brief_.lanes));
    std::vector<int> stages;
    const auto lanes_served = [&](int stage) {
      return std::ranges::count_if(left, [&](int lane) { return delay_.serves(stage, lane); });
    };
    while (!left.empty()) {
      stages.push_back(std::ranges::max(choices, {}, lanes_served));
      std::erase_if(left, [&](int lane) { return delay_.serves(stages.back(), lane); });
    }
    return stages;
  }

  bool serves_every_lane(const std::vector<int>& stages) const {
    return std::ranges::all_of(indices(count_of(brief_.lanes)), [&](int lane) {
      return std::ranges::any_of(stages, [&](int stage) { return delay_.serves(stage, lane); });
    });
  }

  std::vector<int> changed(std::vector<int> stages) {
    enum Kind { insert, remove, swap, replace, kinds };
    const int place = random_.below(count_of(stages));
    const int stage = random_.below(count_of(brief_.stages));
    const bool is_new = std::ranges::count(stages, stage) == 0;
    const int kind = random_.below<int>(kinds);
    if (kind == insert && is_new && count_of(stages) < most_phases_by_choice)
      stages.insert(stages.begin() + place, stage);
    if (kind == remove) stages.erase(stages.begin() + place);
    if (kind == swap) std::swap(stages[place], stages[random_.below(count_of(stages))]);
    if (kind == replace && is_new) stages[place] = stage;
    return stages;
  }

  Candidate improved(std::vector<int> stages) {
    Candidate best = with_best_greens(stages);
    for (int change = 0; change < changes_from_a_start; ++change) {
      const std::vector<int> other = changed(stages);
      if (!tried_.insert(other).second || !serves_every_lane(other)) continue;
      Candidate candidate = with_best_greens(other);
      if (!(candidate < best)) continue;
      best = std::move(candidate);
      stages = other;
    }
    return best;
  }

  double least_green(int stage) const {
    constexpr double dust = 1e-9;
    return brief_.grain * std::ceil(brief_.stages[stage].least_green / brief_.grain - dust);
  }

  Candidate priced(std::vector<CyclePhase> phases) const {
    const double too_long = std::max(0.0, delay_.length_of(phases) - brief_.longest_cycle);
    const double delay = delay_.delay_in_a_second(phases);
    return {std::move(phases), too_long, delay};
  }

  std::vector<CyclePhase> scaled(std::vector<CyclePhase> phases, double scale) const {
    for (CyclePhase& phase : phases) {
      const double green = brief_.grain * std::round(phase.green * scale / brief_.grain);
      phase.green = std::max(green, least_green(phase.stage));
    }
    return phases;
  }

  Candidate with_best_greens(const std::vector<int>& stages) const {
    std::vector<CyclePhase> least;
    least.reserve(stages.size());
    for (const int stage : stages) least.push_back({stage, least_green(stage)});
    const Candidate shortest = priced(least);
    return shortest.seconds_too_long > 0 ? shortest : descended(shortest);
  }

  /// Lengthens one green, shortens one, does both at once or scales them all, for as long as that helps.
  Candidate descended(Candidate best) const {
    const int none = count_of(best.phases);
    const auto try_greens = [&](std::vector<CyclePhase> phases) {
      Candidate candidate = priced(std::move(phases));
      const bool helps = candidate < best;
      if (helps) best = std::move(candidate);
      return helps;
    };
    const auto try_to_shift = [&](int from, int to, double seconds) {
      std::vector<CyclePhase> phases = best.phases;
      if (from != none) phases[from].green -= seconds;
      if (to != none) phases[to].green += seconds;
      if (from == to || (from != none && phases[from].green < least_green(phases[from].stage))) return false;
      return try_greens(std::move(phases));
    };
    for (bool has_helped = true; has_helped;) {
      has_helped = false;
      for (int grains = widest_step; grains > 0; --grains) {
        for (int from = none; from >= 0; --from) {
          for (int to = 0; to <= none; ++to) has_helped |= try_to_shift(from, to, grains * brief_.grain);
        }
      }
      for (const double scale : green_scales) has_helped |= try_greens(scaled(best.phases, scale));
    }
    return best;
  }

  /// Whole cars make many cycle lengths a local optimum, so this descends again from the others.
  Candidate polished(Candidate best) const {
    for (const double scale : green_scales)
      best = std::min(best, descended(priced(scaled(best.phases, scale))));
    return best;
  }

  const CycleBrief& brief_;
  CycleDelay delay_;
  Random random_{1};
  std::set<std::vector<int>> tried_;
};

}  // namespace

Cycle design_cycle(const CycleBrief& brief) {
  return CycleDesigner(brief).design();
}

}  // namespace chromasim
