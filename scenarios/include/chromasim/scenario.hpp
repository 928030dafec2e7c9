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

/// Each overrides what the file says.
struct LoadOptions {
  std::optional<Model> model;
  std::optional<int> machines;
  std::optional<std::uint64_t> seed;
  std::optional<double> noise;  ///< The standard deviation of real lengths, as a fraction of the planned.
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
