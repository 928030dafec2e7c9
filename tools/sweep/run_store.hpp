#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "tools/output/json.hpp"
#include "tools/output/output_folder.hpp"
#include "tools/sweep/grid.hpp"

namespace chromasim {

/// What a sweep's scenarios are made of.
struct SweepInputs {
  std::vector<std::filesystem::path> files;
  std::vector<std::string> digests;  ///< For each scenario, of the contents of all its files.
  std::vector<std::string> warnings;
};

/// Reads each scenario, so that bad input stops a sweep before it starts.
SweepInputs read_inputs(const Grid& grid);

/// A file for each finished run, named after all that its result depends on. A changed input thus finds no
/// stored run, a moved folder finds them all, and shards need no lock.
class RunStore {
 public:
  RunStore(const std::filesystem::path& out, const Grid& grid, const SweepInputs& inputs);

  /// Nothing if it is not there, or cannot be read.
  std::optional<Json> find(const SweepRun& run) const;
  void keep(const SweepRun& run, const Json& record) const;

  /// Those whose files differ from when `note_inputs` was last called.
  std::vector<std::string> changed_scenarios() const;
  void note_inputs() const;

 private:
  std::string file_name_of(const SweepRun& run) const;

  std::filesystem::path path_;
  OutputFolder folder_;
  const Grid& grid_;
  const SweepInputs& inputs_;
};

}  // namespace chromasim
