#pragma once

// Where a scenario came from, so that a study can read it again with another seed or other options.

#include <filesystem>
#include <functional>
#include <vector>

#include "chromasim/scenario.hpp"

namespace chromasim {

using ReadScenario = std::function<Scenario(const LoadOptions&)>;

struct Origin {
  struct Stamp {
    std::filesystem::path file;
    std::filesystem::file_time_type written;
  };

  ReadScenario read;
  LoadOptions options;
  std::filesystem::path working_folder;
  std::vector<Stamp> stamps;
  double seconds_to_read = 0;
  // As they were read. A program may change the scenario's own.
  Problem problem;
  Environment environment;
};

/// Reads a scenario, and notes its origin in its details.
Scenario read_with_origin(ReadScenario read, const LoadOptions& options);

/// False for a scenario that a program made, or changed in more than its name, model and seed.
bool can_read_again(const Scenario& scenario);

/// Throws InputError if reading it again would not give the same files.
void require_same_files(const Scenario& scenario);

/// The scenario with what is set in `overrides`, and with details that fit its problem. One that cannot be
/// read again takes only a model and a seed.
Scenario with_overrides(const Scenario& scenario, const LoadOptions& overrides);

}  // namespace chromasim
