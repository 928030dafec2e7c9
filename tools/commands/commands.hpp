#pragma once

// The commands, apart from how the command line spells them. Each returns the exit status.

#include <filesystem>
#include <optional>
#include <string>

#include "chromasim/planning.hpp"
#include "chromasim/scenario.hpp"
#include "scenarios/generate/families.hpp"

namespace chromasim {

enum ExitStatus { all_well = 0, check_failed = 1, bad_input = 2, internal_fault = 3 };

struct Options {
  std::filesystem::path scenario;
  LoadOptions load;
  std::string policy = "auto";
  PlanOptions planning;  ///< Its seed is the scenario's.
  Dispatch dispatch = Dispatch::order;
  std::optional<double> quantum;
  std::optional<std::filesystem::path> out;
  bool json = false;
  bool open = false;

  double seconds_spent = 0;  ///< On reading. It counts against the time limit.
  bool is_watched = false;   ///< Whether planning shows its progress and answers Ctrl-C.
};

struct CompareOptions {
  std::vector<std::string> policies;  ///< Empty: all that apply.
  std::vector<Model> models;          ///< Empty: the scenario's.
  std::size_t replications = 1;
};

struct SweepOptions {
  std::filesystem::path file;
  /// Settings from the command line, by name. Each replaces the file's values.
  std::vector<std::pair<std::string, std::string>> overrides;
  std::size_t shard = 0;  ///< From 1. 0: the whole sweep.
  std::size_t shard_count = 1;
  bool only_merges = false;
  bool for_slurm = false;
  std::size_t tasks = 100;
};

ExitStatus run_command(const Options& options);
ExitStatus plan_command(const Options& options);
ExitStatus check_command(const Options& options, const std::filesystem::path& schedule);
ExitStatus compare_command(Options options, const CompareOptions& comparing);
ExitStatus sweep_command(const Options& options, const SweepOptions& sweeping);
ExitStatus describe_command(const Options& options);
ExitStatus policies_command(const Options& options);
ExitStatus import_command(const Options& options, const std::filesystem::path& out);
ExitStatus generate_command(std::string_view family, const GenerateOptions& options,
                            const std::filesystem::path& out);

}  // namespace chromasim
