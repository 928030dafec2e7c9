#pragma once

#include <filesystem>

#include "chromasim/options.hpp"
#include "chromasim/policy.hpp"
#include "scenarios/signals/light.hpp"
#include "scenarios/signals/program_check.hpp"
#include "tools/control/street.hpp"

namespace chromasim {

/// Seconds.
struct MovementRecord {
  int users = 0;         ///< Cars or walkers.
  double delay = 0;      ///< Of all of them, while it was their next signal and within sight.
  int longest_wait = 0;  ///< That somebody stood before it, and it was not green.
};

struct LightRecord {
  std::vector<Movement> movements;
  signals::Timings timings;
  signals::Program shown;  ///< As SUMO reported it.
  std::vector<MovementRecord> of_movements;
  std::vector<signals::Finding> findings;
  int overrulings = 0;
};

struct ControlRecord {
  double begin = 0;  ///< On SUMO's clock.
  int seconds = 0;
  int longest_red = 0;
  StreetTotals totals;
  std::vector<LightRecord> lights;
  std::string log;
  std::vector<std::string> warnings;
  std::vector<std::filesystem::path> inputs;
};

/// Runs SUMO to its end, with the policy, or else the look-ahead, deciding the lights.
ControlRecord run_closed_loop(const std::filesystem::path& input, const std::optional<Policy>& policy,
                              const Options& options, const std::vector<std::string>& sumo_options);

}  // namespace chromasim
