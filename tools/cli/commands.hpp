#pragma once

// The commands, apart from how the command line spells them: each calls the study library and shows its
// result.

#include "chromasim/study.hpp"

namespace chromasim {

enum ExitStatus { all_well = 0, check_failed = 1, bad_input = 2, internal_fault = 3 };

/// What differs between `chromasim` and `python3 -m chromasim`.
struct Program {
  std::vector<std::string> words;  ///< That start it again, for Slurm.
  /// A policy by name. A file is named relative to `folder`.
  std::function<Policy(std::string_view name, const std::filesystem::path& folder)> find_policy =
      [](std::string_view name, const std::filesystem::path& /*folder*/) { return Policy(name); };
  /// Whether the exception in flight is one of the user's code, which is not ours to report.
  std::function<bool()> is_users_exception = [] { return false; };
};

/// What the arguments asked for.
struct Invocation {
  Program program;
  std::filesystem::path input;     ///< The scenario, or the sweep file.
  std::filesystem::path schedule;  ///< To check.
  Options options;
  std::vector<std::string> sumo_options;
  std::vector<Policy> policies;
  SweepOptions sweeping;
  bool for_slurm = false;
  std::size_t tasks = 100;
  std::optional<std::filesystem::path> out;
  bool json = false;
  bool open = false;
};

ExitStatus run_command(const Invocation& asked);
ExitStatus plan_command(const Invocation& asked);
ExitStatus bound_command(const Invocation& asked);
ExitStatus check_command(const Invocation& asked);
ExitStatus control_command(const Invocation& asked);
ExitStatus compare_command(const Invocation& asked);
ExitStatus describe_command(const Invocation& asked);
ExitStatus policies_command(const Invocation& asked);
ExitStatus sweep_command(const Invocation& asked);

}  // namespace chromasim
