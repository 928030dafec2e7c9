#pragma once

// The commands as functions. They print nothing, and throw InputError for what the user can mend.
// Those that simulate fork, as simulation.hpp explains.

#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "chromasim/options.hpp"
#include "chromasim/policy.hpp"
#include "chromasim/verifier.hpp"

namespace chromasim {

/// Not part of the public interface.
struct ResultData;

/// What a command found, in each of its forms. docs/outputs.md describes them. Copies share their data.
class Result {
 public:
  explicit Result(std::shared_ptr<const ResultData> data) : data_(std::move(data)) {}

  /// False if a run, a plan, or a checked schedule or signal program broke a rule.
  bool passed() const;
  /// Those of reading the scenario are in the scenario.
  const std::vector<std::string>& warnings() const;
  /// The summary for people.
  std::string text() const;

  /// What --json prints.
  const std::string& json() const;
  /// A value in it, by a path such as "mean_flow" or "results/0/policy". True is 1. They throw InputError if
  /// there is no such value.
  double number(std::string_view path) const;
  std::string string(std::string_view path) const;
  std::size_t count(std::string_view path_of_a_list) const;

  /// Each is null where the command makes none.
  const Plan* plan() const;
  /// Whose ticks the plan is in. With machine speeds they are finer than the scenario's.
  const Problem* planned_problem() const;
  const Trace* trace() const;
  const Verdict* verdict() const;

  /// Of the files that --out writes.
  std::vector<std::string> file_names() const;
  /// Its content, which is made on first use.
  const std::string& file(std::string_view name) const;
  /// Writes them all or, if it throws, none. Returns warnings about other results that lie there.
  std::vector<std::string> write(const std::filesystem::path& folder) const;

 private:
  std::shared_ptr<const ResultData> data_;
};

/// Throws InputError if `Result::write` could not write there. Ask before long work.
void require_writable(const std::filesystem::path& folder);

/// Schedules, simulates and verifies the trace.
Result run(const Scenario& scenario, const Policy& policy = "auto", const Options& options = {});
/// Plans and verifies the plan, with no simulation.
Result plan(const Scenario& scenario, const Policy& policy = "auto", const Options& options = {});
/// Works on the lower bound alone.
Result bound(const Scenario& scenario, const Options& options = {});
/// Verifies a schedule made by anyone: a CSV file with the columns job, start and end, or slices in seconds.
Result check(const Scenario& scenario, const std::filesystem::path& schedule, const Options& options = {});
Result check(const Scenario& scenario, const std::vector<TraceSlice>& slices, const Options& options = {});
/// Ranks the policies, or all of ours that apply. Ours run side by side in child processes; yours run in this
/// one, replication after replication.
Result compare(const Scenario& scenario, const std::vector<Policy>& policies = {},
               const Options& options = {});
Result describe(const Scenario& scenario, const Options& options = {});
Result describe_policies();

/// Runs SUMO on a .sumocfg, with an online policy deciding the lights. Without one, our look-ahead does.
/// `sumo_options` go to SUMO as they are. One runs at a time in a process; others wait.
Result control(const std::filesystem::path& configuration, const std::optional<Policy>& policy = std::nullopt,
               const Options& options = {}, const std::vector<std::string>& sumo_options = {});
/// Checks the <tlLogic> programs of a file or, without one, those of the network or configuration itself.
Result check_signals(const std::filesystem::path& network,
                     const std::optional<std::filesystem::path>& program = std::nullopt,
                     const Options& options = {});

struct SweepOptions {
  /// By name and value, as for `Options::set`. Each replaces the file's values.
  std::vector<std::pair<std::string, std::string>> overrides;
  std::vector<Policy> policies;  ///< In place of the file's.
  /// Turns the names in the file into policies. Null: ours.
  std::function<Policy(std::string_view name)> find_policy;

  /// Where finished runs are stored, and found again. Those of your own policies are made afresh each time,
  /// except by a merge, since their code may have changed.
  std::optional<std::filesystem::path> folder;
  std::size_t shard = 0;  ///< From 1: run only that part of `shard_count`. 0: the whole sweep.
  std::size_t shard_count = 1;
  bool only_merges = false;

  int threads = 0;  ///< 0: all cores.
  Observer* observer = nullptr;
  const std::atomic<bool>* cancel = nullptr;
};

/// Runs the grid of a sweep file. The result of a shard has no files.
Result sweep(const std::filesystem::path& file, const SweepOptions& options = {});
/// Runs nothing. Writes a Slurm job array, whose tasks run `program` (its words), in the folder's slurm/.
Result sweep_on_slurm(const std::filesystem::path& file, const SweepOptions& options,
                      const std::vector<std::string>& program, std::size_t most_tasks);

}  // namespace chromasim
