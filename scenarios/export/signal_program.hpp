#pragma once

#include <string>

#include "chromasim/schedule.hpp"
#include "scenarios/details.hpp"

namespace chromasim {

/// signals.add.xml: the trace as a static program for the intersection's SUMO light, which it must have.
std::string signal_program_xml(const IntersectionDetails& intersection, const Trace& trace);

}  // namespace chromasim
