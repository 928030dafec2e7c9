#pragma once

#include "scenarios/import/sumo/demand.hpp"

namespace chromasim {

/// When the vehicles of a <flow> depart, within the period. Fails if there are more than `room`.
std::vector<double> flow_departures(const XmlFile& xml, XmlNode flow, SumoPeriod period, Random random,
                                    std::size_t room);

}  // namespace chromasim
