#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "chromasim/scenario.hpp"
#include "scenarios/text/text_file.hpp"

namespace chromasim {

struct YamlNode;

/// A scenario whose keys a program holds, as a Python dict does. Paths in it are relative to the working
/// folder.
Scenario load_tree(const std::shared_ptr<const YamlNode>& root, const LoadOptions& options);

struct ImportedScenario {
  std::vector<TextFile> files;  ///< The YAML file, then its CSV files.
  std::vector<std::filesystem::path> inputs;
  std::vector<std::string> warnings;
};

/// A foreign file as the scenario files that would stand at `target`. They are known to load.
ImportedScenario import_scenario(const std::filesystem::path& path, const LoadOptions& options,
                                 const std::filesystem::path& target);

}  // namespace chromasim
