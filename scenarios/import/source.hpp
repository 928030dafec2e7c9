#pragma once

#include <filesystem>

#include "chromasim/scenario.hpp"
#include "scenarios/text/reading.hpp"

namespace chromasim {

/// A foreign file that is being turned into a scenario.
struct Source {
  Reading& reading;
  const SourceFile& file;  ///< For a folder, only its name.
  const LoadOptions& options;
  std::filesystem::path target_folder;  ///< What the scenario's paths are relative to.

  /// Says what the import assumes or drops.
  void warn(const std::string& message) const { reading.warn(file.whole(), message); }
};

}  // namespace chromasim
