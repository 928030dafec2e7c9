#pragma once

// signals.add.xml: a static program for the intersection's SUMO light, which it must have.

#include <string>

#include "chromasim/schedule.hpp"
#include "scenarios/signals/fixed_cycle.hpp"

namespace chromasim {

/// The cycle, repeating.
std::string cycle_program_xml(const IntersectionDetails& intersection, const signals::FixedCycle& cycle);

/// The trace, once, at its own time. Before it and after, a cycle runs.
std::string replay_program_xml(const IntersectionDetails& intersection, const Trace& trace);

}  // namespace chromasim
