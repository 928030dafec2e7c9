#include "scenarios/signals/light.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace chromasim::signals {

int whole_seconds(double seconds) {
  constexpr double dust = 1e-6;
  constexpr double longest = 60 * 86'400;  // So that sums of timings fit an int.
  return static_cast<int>(std::ceil(std::min(seconds, longest) - dust));
}

int seconds_to_cross(const Movement& crossing) {
  constexpr double walking_speed = 1.2;  // Metres a second, as most signal standards take it.
  return whole_seconds(crossing.crossing / walking_speed);
}

Light::Light(std::vector<Movement> movements, Pairs conflicts, Pairs gives_way, Timings timings)
    : movements_(std::move(movements)), timings_(timings), foes_(size()), yields_to_(size()) {
  if (size() > most_signals)
    throw InputError(fmt::format("a light of {} signals passes the limit of {}", size(), most_signals));
  timings_.min_green = std::max(1, timings_.min_green);
  for (int signal = 0; signal < size(); ++signal) crossings_[signal] = movements_[signal].crossing > 0;
  for (const auto& [a, b] : conflicts) {
    foes_[a].set(b);
    foes_[b].set(a);
  }
  barred_ = foes_;
  for (const auto& [minor, major] : gives_way) {
    yields_to_[minor][major] = foes_[minor][major];
    barred_[minor].reset(major);
    barred_[major].reset(minor);
  }
}

int Light::clearance(int signal) const {
  const int of_cars = timings_.yellow + timings_.all_red;
  return crossings_[signal] ? std::max(of_cars, seconds_to_cross(movements_[signal])) : of_cars;
}

int Light::state_length() const {
  return std::ranges::max(movements_, {}, &Movement::signal).signal + 1;
}

Light light_of(const IntersectionDetails& intersection, Light::Pairs gives_way) {
  const int yellow = whole_seconds(intersection.light->yellow);
  const Timings timings{.yellow = yellow,
                        .all_red = whole_seconds(intersection.clearance) - yellow,
                        .min_green = whole_seconds(intersection.light->min_green)};
  return {intersection.movements, intersection.conflicts, gives_way, timings};
}

}  // namespace chromasim::signals
