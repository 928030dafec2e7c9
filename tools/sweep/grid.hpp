#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "chromasim/study.hpp"
#include "tools/output/json.hpp"
#include "tools/study/settings.hpp"

namespace chromasim {

/// One value of one setting, or one policy.
struct Choice {
  std::string_view name;
  std::string text;
  Json value;  ///< As results show it: a number where it is one.
  std::optional<Policy> policy;
};

struct SweptScenario {
  std::string name;
  std::filesystem::path file;
  std::vector<Choice> choices;  ///< That hold for it alone.
};

struct SweepRun {
  std::size_t scenario = 0;
  std::filesystem::path file;
  Policy policy = "auto";
  Options options;
  Json setting;  ///< The value of everything that was chosen, by name.
};

/// Every combination of a scenario and one choice on each axis. Runs that differ only in the seed are
/// neighbours, and next to them those that differ in the policy.
struct Grid {
  std::string name;
  std::filesystem::path file;
  std::vector<SweptScenario> scenarios;
  std::vector<std::vector<Choice>> axes;
  std::vector<std::string> warnings;

  std::size_t size() const;
  SweepRun run(std::size_t index) const;
};

Grid read_grid(const std::filesystem::path& path, const SweepOptions& options);

}  // namespace chromasim
