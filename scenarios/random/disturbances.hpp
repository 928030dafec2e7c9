#pragma once

// What the plan does not know: noise on lengths, and outages. Both depend only on the seed, so that every
// policy meets the same ones.

#include "chromasim/scenario.hpp"
#include "scenarios/yaml/record.hpp"

namespace chromasim {

/// "10%" or 0.1.
double parse_fraction(const Field& field);

/// Makes each job's real work its length times a lognormal factor with mean 1 and this standard deviation.
void add_noise(Scenario& scenario, double deviation);

/// From the `outages` of `record`.
void add_outages(Reading& reading, const Record& record, Scenario& scenario);

}  // namespace chromasim
