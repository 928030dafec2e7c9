#pragma once

#include "scenarios/details.hpp"
#include "scenarios/text/quantity.hpp"
#include "scenarios/yaml/record.hpp"

namespace chromasim {

struct MachineSettings {
  std::optional<int> cap;
  std::vector<std::string> names;  ///< Empty if only a count was given.
  std::vector<double> speeds;
  CoresByHost cores;  ///< Only of hosts that have several.
};

/// What a scenario of any kind may set, with the user's overrides applied.
struct Settings {
  std::string name;
  Model model = Model::non_preemptive;
  Objective objective = Objective::jobs;
  MachineSettings machines;
  std::optional<Nanoseconds> max_wait;
  std::optional<Nanoseconds> tick;
  std::optional<Nanoseconds> duration;  ///< Of generated arrivals.
  double noise = 0;
  double load = 1;
  std::uint64_t seed = 1;
  ImportOptions import;
};

/// Without its folder and extension.
std::string name_of_file(Location file);

/// `own` and the keys of every kind.
Keys with_common_keys(Keys own);

/// In a LAN, `platform` is the network, and otherwise the machines.
Settings read_settings(Reading& reading, const Record& scenario, const LoadOptions& options, bool is_lan);
/// For a file that has no settings of its own.
Settings default_settings(Location file, const LoadOptions& options);

}  // namespace chromasim
