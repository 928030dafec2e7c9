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
  std::filesystem::path target_folder;    ///< What the scenario's paths are relative to.
  std::string* drawn_vehicles = nullptr;  ///< Takes what ScenarioDetails has under this name.

  /// The file itself, as the scenario must name it.
  std::string path_from_target() const {
    const std::filesystem::path folder = std::filesystem::absolute(target_folder / ".");
    const std::filesystem::path path = std::filesystem::absolute(*file.name);
    return (std::filesystem::proximate(path.parent_path(), folder) / path.filename())
        .lexically_normal()
        .string();
  }

  /// Says what the import assumes or drops.
  void warn(const std::string& message) const { reading.warn(file.whole(), message); }
};

}  // namespace chromasim
