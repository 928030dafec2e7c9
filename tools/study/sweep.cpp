#include <fmt/format.h>

#include <set>

#include "core/policies/policy_definition.hpp"
#include "core/support/cores.hpp"
#include "core/support/text.hpp"
#include "sim/process/cancellation.hpp"
#include "tools/compare/replication.hpp"
#include "tools/report/report.hpp"
#include "tools/study/result_data.hpp"
#include "tools/sweep/run_store.hpp"
#include "tools/sweep/slurm.hpp"
#include "tools/sweep/sweep_results.hpp"

namespace chromasim {
namespace {

class Sweep {
 public:
  Sweep(const std::filesystem::path& file, const SweepOptions& options)
      : options_(options),
        grid_(read_grid(file, options)),
        inputs_(read_inputs(grid_)),
        result_(std::make_shared<ResultData>(options.observer)),
        records_(Json::array_t(grid_.size())) {
    result_->inputs = inputs_.files;
    result_->warn(grid_.warnings);
    result_->warn(inputs_.warnings);
    if (options.folder) store_.emplace(*options.folder, grid_, inputs_);
  }

  Result write_for_slurm(const std::vector<std::string>& program, std::size_t most_tasks) const {
    const std::size_t tasks = std::min(most_tasks, grid_.size());
    const std::filesystem::path folder = *options_.folder / "slurm";
    OutputFolder(folder, inputs_.files).write(slurm_scripts(program, grid_.file, options_, tasks));
    const std::string submit = (folder / "submit.sh").string();
    return without_files(
        {{"format", json_format}, {"runs", grid_.size()}, {"tasks", tasks}, {"submit", submit}},
        fmt::format("Wrote a job array of {} for {}. To queue it and its merge step, run {}\n",
                    counted(tasks, "task"), counted(grid_.size(), "run"), printable(shell_word(submit))));
  }

  /// Takes what is stored, and returns the runs of this shard that are still to do.
  std::vector<std::size_t> recall() {
    for (const std::string& name : store_ ? store_->changed_scenarios() : std::vector<std::string>())
      result_->warn(
          fmt::format("the files of {} have changed, so its earlier runs are not used", in_quotes(name)));
    std::vector<std::size_t> missing;
    std::set<std::string> other_versions;
    const std::size_t first = std::max<std::size_t>(options_.shard, 1) - 1;
    for (std::size_t index = first; index < grid_.size(); index += options_.shard_count) {
      const SweepRun run = grid_.run(index);
      const std::optional<Json> record = usable_record(run);
      if (!record) {
        missing.push_back(index);
        continue;
      }
      records_[index] = *record;
      records_[index].update({{"scenario", grid_.scenarios[run.scenario].name}, {"setting", run.setting}});
      if (record->at("version") != CHROMASIM_VERSION)
        other_versions.insert(record->at("version").get<std::string>());
    }
    for (const std::string& version : other_versions)
      result_->warn(fmt::format("using runs stored by chromasim {}; another --out makes them afresh",
                                printable(version)));
    return missing;
  }

  void run(const std::vector<std::size_t>& indices) {
    if (indices.empty()) return;
    if (store_) store_->note_inputs();
    const auto run_of = [&](std::size_t task) { return grid_.run(indices[task]); };
    const auto perform = [&](std::size_t task) {
      SweepRun run = run_of(task);
      run.options.planning.threads = 1;
      return run_and_pack(load_scenario(run.file, run.options.load), run.policy, run.options, 0);
    };
    std::size_t done = 0;
    const auto tell_progress = [&] {
      if (options_.observer != nullptr) options_.observer->on_runs(done, indices.size());
    };
    const auto record = [&](std::size_t task, const RunAnswer& answer) {
      const SweepRun run = run_of(task);
      records_[indices[task]] = run_record(grid_, run, answer);
      if (store_) store_->keep(run, records_[indices[task]]);
      ++done;
      tell_progress();
    };
    const auto is_users = [&](std::size_t task) { return run_of(task).policy.definition().is_users; };
    tell_progress();
    const int cores = options_.threads > 0 ? options_.threads : usable_cores();
    run_in_parallel(indices.size(), cores, perform, record, is_users);
  }

  Result result_of_shard(std::size_t new_runs) const {
    return without_files({{"format", json_format}, {"runs", new_runs}},
                         fmt::format("Shard {} of {} is complete, after {}\n", options_.shard,
                                     options_.shard_count, counted(new_runs, "new run")));
  }

  Result take_result() {
    result_->set_summary(sweep_json(grid_, records_));
    const Json& summary = result_->summary;
    result_->make_text = [&summary] { return sweep_text(summary); };
    result_->add_file("results.csv", [records = std::move(records_)] { return sweep_csv(records); });
    result_->add_file("report.html", [&summary] {
      return report_html({{"page", "sweep"}, {"name", summary["name"]}, {"points", summary["results"]}}, {});
    });
    return Result(result_);
  }

 private:
  std::optional<Json> usable_record(const SweepRun& run) const {
    std::optional<Json> record = store_ ? store_->find(run) : std::nullopt;
    if (!record || options_.only_merges) return record;
    const bool could_differ = record->value("try_again", false) || run.policy.definition().is_users;
    return could_differ ? std::nullopt : record;
  }

  Result without_files(Json summary, const std::string& text) const {
    result_->summary = std::move(summary);
    result_->make_text = [text] { return text; };
    return Result(result_);
  }

  const SweepOptions& options_;
  Grid grid_;
  SweepInputs inputs_;
  std::shared_ptr<ResultData> result_;
  std::optional<RunStore> store_;
  Json records_;
};

void require_a_folder(const SweepOptions& options) {
  if (!options.folder)
    throw InputError("--shard, --merge and --slurm need --out DIR, where the runs are stored");
}

}  // namespace

Result sweep(const std::filesystem::path& file, const SweepOptions& options) {
  if (options.shard > 0 || options.only_merges) require_a_folder(options);
  const bool is_whole = options.shard == 0 && options.shard_count == 1;
  const bool is_a_shard = options.shard >= 1 && options.shard <= options.shard_count;
  if (!is_whole && !is_a_shard) throw InputError("a shard must be from 1 to the number of shards");
  const Cancellation cancellation(options.cancel);
  Sweep sweep(file, options);
  const std::vector<std::size_t> missing = sweep.recall();
  if (options.only_merges && !missing.empty())
    throw InputError(
        options.folder->string(), 0,
        fmt::format("cannot merge, with {} still to do; run the shards again, or the sweep without --merge",
                    counted(missing.size(), "run")));
  sweep.run(missing);
  return is_a_shard ? sweep.result_of_shard(missing.size()) : sweep.take_result();
}

Result sweep_on_slurm(const std::filesystem::path& file, const SweepOptions& options,
                      const std::vector<std::string>& program, std::size_t most_tasks) {
  require_a_folder(options);
  if (!options.policies.empty())
    throw InputError("Slurm's tasks get their policies from the sweep file; name them there");
  return Sweep(file, options).write_for_slurm(program, std::max<std::size_t>(1, most_tasks));
}

}  // namespace chromasim
