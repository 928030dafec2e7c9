#pragma once

#include "scenarios/draft/draft.hpp"

namespace chromasim {

/// Adds a job for each crossing and each minute of the demand: a green, and the time to clear. It weighs
/// nothing, so the figures stay those of the cars. What keeps it from being put off is that the cars which
/// cross it come `after` it, from half a minute later on.
void call_crossings(Nanoseconds from, Nanoseconds until, IntersectionDetails& intersection, Draft& draft);

}  // namespace chromasim
