#pragma once

#include <simgrid/s4u/Engine.hpp>

namespace chromasim {

/// The process's one SimGrid engine: silent, and with links that simply share their bandwidth. It is
/// never destroyed, since the process ends with the simulation.
simgrid::s4u::Engine& start_simgrid();

}  // namespace chromasim
