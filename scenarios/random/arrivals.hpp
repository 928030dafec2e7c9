#pragma once

#include <optional>
#include <vector>

#include "core/support/random.hpp"
#include "scenarios/draft/tick_choice.hpp"
#include "scenarios/random/distribution.hpp"

namespace chromasim {

/// From this time on, so many arrivals a second.
struct RateStep {
  double from = 0;
  double rate = 0;
};

struct ArrivalProcess {
  Location where;
  std::vector<RateStep> rates;  ///< Poisson arrivals, unless there is a period.
  std::optional<Nanoseconds> period;
  Nanoseconds start = 0;
  std::optional<Nanoseconds> until;
  std::optional<std::size_t> count;
  int burst = 1;  ///< Jobs at each arrival.
  std::optional<Distribution> random_burst;
};

/// A rate, or a list of [time, rate]. A bare rate is for each `unit` seconds.
std::vector<RateStep> read_rates(const YamlNode& node, std::string_view name, double unit);

/// The value of a row's `arrivals`. `duration` is the scenario's.
ArrivalProcess read_arrival_process(const YamlNode& node, std::optional<Nanoseconds> duration);

/// A written time when jobs arrive `load` times as often: to the millisecond, or finer to keep four digits.
Nanoseconds under_load(Nanoseconds time, double load);
ArrivalProcess under_load(ArrivalProcess process, double load);

/// Ascending. Fails at once if there would be more than `room`.
std::vector<Nanoseconds> draw_arrivals(const ArrivalProcess& process, Random random, TickChoice& ticks,
                                       std::size_t room);

}  // namespace chromasim
