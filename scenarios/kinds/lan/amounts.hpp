#pragma once

// Sizes, bandwidths and latencies of a network. Each has a spelling that people mean in two ways, so these
// say once, for each file, which one they took.

#include "scenarios/text/quantity.hpp"
#include "scenarios/text/reading.hpp"

namespace chromasim {

double read_size(const Field& field, Reading& reading);
double read_bandwidth(const Field& field, Reading& reading);
/// A scenario's bare times are seconds, so this speaks only of one that is long for a latency.
Nanoseconds read_latency(const Field& field, Reading& reading);
void state_bare_latency(const Field& field, Reading& reading);

}  // namespace chromasim
