#include "sim/simgrid/start_up.hpp"

#include <xbt/log.h>

#include <csignal>

namespace chromasim {

simgrid::s4u::Engine& start_simgrid() {
  xbt_log_control_set("root.thres:error");
  static auto* const engine = new simgrid::s4u::Engine("chromasim");
  // SimGrid's own handler prints its actors. Ctrl-C is for the parent to answer, and we end with it.
  std::signal(SIGINT, SIG_IGN);
  // The default network model imitates TCP, and would make every transfer slower than planned.
  simgrid::s4u::Engine::set_config("network/model:CM02");
  simgrid::s4u::Engine::set_config("network/crosstraffic:0");
  simgrid::s4u::Engine::set_config("network/TCP-gamma:0");
  return *engine;
}

}  // namespace chromasim
