#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "chromasim/scenario.hpp"

namespace chromasim::test {

/// A fresh folder that goes away with this object.
class Scratch {
 public:
  Scratch();
  ~Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  std::string path(std::string_view name = "") const { return (folder_ / name).string(); }
  /// Returns the path.
  std::string write(std::string_view name, std::string_view content) const;
  std::string read(std::string_view name) const;

  Scenario load(std::string_view content, const LoadOptions& options = {}) const;
  /// The message of the InputError that loading throws, without this folder's path; empty if none does.
  std::string error_of(std::string_view content) const;

 private:
  std::filesystem::path folder_;
};

std::string read_file(const std::filesystem::path& path);
/// The path of a file in tests/samples.
inline std::string sample(const std::string& name) {
  return SOURCE_FOLDER "/tests/samples/" + name;
}
JobIndex job_called(const Problem& problem, std::string_view id);
/// A line each.
std::string warnings_of(const Scenario& scenario);

}  // namespace chromasim::test
