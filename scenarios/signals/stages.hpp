#pragma once

#include "scenarios/signals/light.hpp"

namespace chromasim::signals {

/// Signals that are green together: a color class of the light.
struct Stage {
  SignalSet greens;
  SignalSet yielding;  ///< Those of them that give way to others of them.
};

/// Adds, in this order, each signal that fits.
SignalSet filled(const Light& light, SignalSet greens, std::span<const int> order);

/// The stages that a controller chooses from. Between them they serve every signal. The signals of a lane go
/// together where they can, or its first car would block the rest.
std::vector<Stage> stages_of(const Light& light);

}  // namespace chromasim::signals
