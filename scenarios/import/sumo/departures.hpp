#pragma once

#include <cmath>

#include "core/support/random.hpp"
#include "scenarios/import/xml.hpp"

namespace chromasim {

/// Seconds on SUMO's clock.
struct SumoPeriod {
  double begin = 0;
  double end = HUGE_VAL;

  bool holds(double time) const { return time >= begin && time < end; }
};

struct SumoTimes {
  SumoPeriod simulated;  ///< It gives a flow its default begin and end.
  SumoPeriod wanted;     ///< The part of that within --hours, which only filters.
  double zero = 0;       ///< Of the scenario's clock.
};

/// Seconds, or hours:minutes:seconds.
double parse_sumo_time(const Field& field);

/// Of a vehicle, a trip or a flow. Nothing if it waits for a trigger.
std::optional<double> first_departure(const XmlFile& xml, XmlNode node, SumoPeriod simulated);

/// When the wanted vehicles of a <flow> depart, with `scale` times as many. Fails if there are more than
/// `room`.
std::vector<double> flow_departures(const XmlFile& xml, XmlNode flow, const SumoTimes& times, double scale,
                                    Random random, std::size_t room);

}  // namespace chromasim
