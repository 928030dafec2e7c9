#pragma once

#include "chromasim/policy.hpp"
#include "core/dispatch/dispatcher.hpp"
#include "scenarios/signals/control/signal_box.hpp"

namespace chromasim::signals {

inline constexpr std::string_view look_ahead_name = "look-ahead";

// The light and its stages must outlive these.

/// Each second, plans the sequence of stages that gets all in sight through soonest, and acts on its start.
std::unique_ptr<Controller> look_ahead(const Light& light, std::span<const Stage> stages);

/// Each second in which the light may change, runs an online rule on those in sight, and gives green to the
/// ones that it starts first. Throws InputError for a policy that cannot do this.
std::unique_ptr<Controller> by_rule(const Policy& policy, const DispatchSettings& settings,
                                    const Light& light, std::span<const Stage> stages);

}  // namespace chromasim::signals
