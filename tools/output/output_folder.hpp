#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "scenarios/text/text_file.hpp"

namespace chromasim {

/// A folder that takes a set of files whole or not at all.
class OutputFolder {
 public:
  /// Fails at once if it could not be written, before any long work. It never replaces one of `inputs`.
  OutputFolder(std::filesystem::path folder, std::vector<std::filesystem::path> inputs);

  /// On failure it throws InputError, and earlier files are as they were.
  void write(const std::vector<TextFile>& files) const;

  /// Whether there is a file of that name which is not an input.
  bool holds_output(std::string_view name) const;

 private:
  bool is_input(const std::filesystem::path& path) const;
  void check_target(const std::filesystem::path& target) const;

  std::filesystem::path folder_;
  std::vector<std::filesystem::path> inputs_;
};

}  // namespace chromasim
