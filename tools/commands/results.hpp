#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "tools/commands/commands.hpp"
#include "tools/output/output_folder.hpp"

namespace chromasim {

/// Where a command's results go: standard output and, with --out, a folder.
class Results {
 public:
  /// Fails at once if the folder could not be written.
  Results(const Options& options, std::vector<std::filesystem::path> inputs);

  /// Writes the files if there is a folder, prints the JSON or the text, and opens the report if asked to.
  void deliver(const std::string& json, const std::string& text,
               const std::function<std::vector<TextFile>()>& other_files) const;

 private:
  const Options& options_;

  std::optional<OutputFolder> folder_;
};

}  // namespace chromasim
