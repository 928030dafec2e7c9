#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "chromasim/problem.hpp"
#include "chromasim/simulation.hpp"

namespace chromasim {

/// What only reports and exporters need of a scenario's kind. Not part of the public interface.
struct ScenarioDetails;

/// Which part of a foreign file to read, and how. One that does not apply gets a warning.
struct ImportOptions {
  std::optional<std::string> tls;             ///< SUMO: the traffic light.
  std::vector<std::filesystem::path> routes;  ///< SUMO: route files, in place of the configuration's.
  std::optional<double> yellow;               ///< SUMO: seconds, like the next two.
  std::optional<double> all_red;
  std::optional<double> min_green;
  std::optional<std::string> intersection;  ///< Count sheets.
  std::optional<std::string> date;          ///< Count sheets: as the sheet writes it, or as 2025-11-18.
  std::optional<std::string> hours;         ///< Count sheets and SUMO: such as 7-9 or 07:00-08:30.
  bool arrivals = false;                    ///< strace and ps: recorded start times become arrivals.
  std::optional<double> interval;           ///< Count sheets: the seconds that a row covers.
  bool keep_order = false;                  ///< strace: keep the order that forks and waits impose.

  bool operator==(const ImportOptions&) const = default;
};

/// Each overrides what the file says.
struct LoadOptions {
  std::optional<Model> model;
  std::optional<int> machines;
  std::optional<std::uint64_t> seed;
  std::optional<double> noise;  ///< The standard deviation of real lengths, as a fraction of the planned.
  std::optional<double> load;   ///< Jobs arrive this many times as often.
  ImportOptions import;
  std::optional<double> max_wait;  ///< Seconds.

  bool operator==(const LoadOptions&) const = default;
};

struct Scenario {
  std::string kind;  ///< graph, intersection, lan or fork-tree.
  std::string name;
  Problem problem;
  Environment environment;
  std::uint64_t seed = 1;
  std::vector<std::string> warnings;  ///< What reading assumed or dropped.
  std::shared_ptr<const ScenarioDetails> details;
};

/// Reads a YAML scenario or any other supported file. Throws InputError.
Scenario load_scenario(const std::filesystem::path& path, const LoadOptions& options = {});

}  // namespace chromasim
