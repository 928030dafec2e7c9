#pragma once

#include <functional>

#include "chromasim/simulation.hpp"

namespace chromasim {

/// As `simulate_online`. It also calls `meanwhile`, while another process simulates if the rule allows that.
Execution simulate_online_while(const std::function<void()>& meanwhile, const Problem& problem,
                                const Policy& policy, const Environment& environment,
                                const OnlineOptions& options);

}  // namespace chromasim
