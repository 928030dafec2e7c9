#pragma once

#include <functional>
#include <memory>

#include "chromasim/simulation.hpp"
#include "core/dispatch/dispatcher.hpp"

namespace chromasim {

using DispatcherMaker = std::function<std::unique_ptr<Dispatcher>(Executor&)>;

/// Runs a dispatcher that need not be in the policy table. It is made, and lives, in the child process.
Execution simulate_dispatcher(const Problem& problem, const Environment& environment,
                              const DispatcherMaker& make_dispatcher);

}  // namespace chromasim
