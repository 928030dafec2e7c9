#include "tools/commands/commands.hpp"

#include <fmt/format.h>

#include <array>
#include <set>

#include "core/support/cores.hpp"
#include "core/support/text.hpp"
#include "tools/commands/results.hpp"
#include "tools/commands/stopwatch.hpp"
#include "tools/compare/replication.hpp"
#include "tools/output/console.hpp"
#include "tools/output/interruption.hpp"
#include "tools/report/report.hpp"
#include "tools/sweep/run_store.hpp"
#include "tools/sweep/slurm.hpp"
#include "tools/sweep/sweep_results.hpp"

namespace chromasim {
namespace {

std::string progress_bar(std::size_t done, std::size_t all, double seconds) {
  constexpr std::size_t width = 30;
  const std::string left = done > 0
                               ? fmt::format(", about {:.0f} s left", seconds / static_cast<double>(done) *
                                                                          static_cast<double>(all - done))
                               : "";
  return fmt::format("[{:<{}}] {} of {}{}", std::string(done * width / all, '#'), width, grouped(done),
                     counted(all, "run"), left);
}

class Sweep {
 public:
  Sweep(const Options& options, const SweepOptions& sweeping)
      : options_(options),
        sweeping_(sweeping),
        grid_(read_grid(sweeping)),
        inputs_(read_inputs(grid_)),
        results_(options, inputs_.files),
        records_(Json::array_t(grid_.size())) {
    print_warnings(grid_.warnings);
    print_warnings(inputs_.warnings);
    if (options.out) store_.emplace(*options.out, grid_, inputs_);
  }

  void write_for_slurm() const {
    const std::size_t tasks = std::min(sweeping_.tasks, grid_.size());
    const std::filesystem::path folder = *options_.out / "slurm";
    OutputFolder(folder, inputs_.files).write_last(slurm_scripts(sweeping_, *options_.out, tasks));
    const std::string submit = (folder / "submit.sh").string();
    print_result(
        options_.json
            ? json_text(
                  {{"format", json_format}, {"runs", grid_.size()}, {"tasks", tasks}, {"submit", submit}})
            : fmt::format("Wrote a job array of {} for {}. To queue it and its merge step, run {}\n",
                          counted(tasks, "task"), counted(grid_.size(), "run"),
                          printable(shell_word(submit))));
  }

  /// Takes what is stored, and returns the runs of this shard that are still to do.
  std::vector<std::size_t> recall() {
    std::vector<std::string> notes;
    for (const std::string& name : store_ ? store_->changed_scenarios() : notes)
      notes.push_back(
          fmt::format("the files of {} have changed, so its earlier runs are not used", in_quotes(name)));
    std::vector<std::size_t> missing;
    std::set<std::string> other_versions;
    for (std::size_t index = std::max<std::size_t>(sweeping_.shard, 1) - 1; index < grid_.size();
         index += sweeping_.shard_count) {
      const SweepRun run = grid_.run(index);
      const std::optional<Json> record = store_ ? store_->find(run) : std::nullopt;
      if (!record || (record->value("try_again", false) && !sweeping_.only_merges)) {
        missing.push_back(index);
        continue;
      }
      records_[index] = *record;
      records_[index].update({{"scenario", grid_.scenarios[run.scenario].name}, {"setting", run.setting}});
      if (record->at("version") != CHROMASIM_VERSION)
        other_versions.insert(record->at("version").get<std::string>());
    }
    for (const std::string& version : other_versions)
      notes.push_back(fmt::format("using runs stored by chromasim {}; another --out makes them afresh",
                                  printable(version)));
    print_warnings(notes);
    return missing;
  }

  void run(const std::vector<std::size_t>& indices) {
    if (indices.empty()) return;
    if (store_) {
      store_->note_inputs();
      when_interrupted_say("the finished runs are stored, and the same command goes on from there");
    }
    const Stopwatch watch;
    std::size_t done = 0;
    print_progress(progress_bar(0, indices.size(), 0));
    const auto perform = [&](std::size_t task) {
      Options options = grid_.run(indices[task]).options;
      options.planning.threads = 1;
      return run_and_pack(load_scenario(options.scenario, options.load), options, 0);
    };
    const int cores = options_.planning.threads > 0 ? options_.planning.threads : usable_cores();
    run_in_parallel(indices.size(), cores, perform, [&](std::size_t task, const RunAnswer& answer) {
      const SweepRun run = grid_.run(indices[task]);
      records_[indices[task]] = run_record(grid_, run, answer);
      if (store_) store_->keep(run, records_[indices[task]]);
      print_progress(++done < indices.size() ? progress_bar(done, indices.size(), watch.seconds()) : "");
    });
  }

  void deliver() const {
    const Json summary = sweep_json(grid_, records_);
    results_.deliver(json_text(summary), sweep_text(summary), [&] {
      return std::vector<TextFile>{
          {"results.csv", sweep_csv(records_)},
          {"report.html",
           report_html({{"page", "sweep"}, {"name", grid_.name}, {"points", summary["results"]}}, {})}};
    });
  }

 private:
  const Options& options_;
  const SweepOptions& sweeping_;
  Grid grid_;
  SweepInputs inputs_;
  Results results_;
  std::optional<RunStore> store_;
  Json records_;
};

}  // namespace

ExitStatus sweep_command(const Options& options, const SweepOptions& sweeping) {
  const bool is_a_part = sweeping.shard > 0 || sweeping.for_slurm;
  if (!options.out && (is_a_part || sweeping.only_merges))
    throw InputError("--shard, --merge and --slurm need --out DIR, where the runs are stored");
  if (is_a_part && options.open) throw InputError("--shard and --slurm write no report to --open");
  Sweep sweep(options, sweeping);
  if (sweeping.for_slurm) {
    sweep.write_for_slurm();
    return all_well;
  }
  const std::vector<std::size_t> missing = sweep.recall();
  if (sweeping.only_merges && !missing.empty())
    throw InputError(
        options.out->string(), 0,
        fmt::format("cannot merge, with {} still to do; run the shards again, or the sweep without --merge",
                    counted(missing.size(), "run")));
  sweep.run(missing);
  if (sweeping.shard > 0) {
    print_result(options.json ? json_text({{"format", json_format}, {"runs", missing.size()}})
                              : fmt::format("Shard {} of {} is complete, after {}\n", sweeping.shard,
                                            sweeping.shard_count, counted(missing.size(), "new run")));
  } else {
    sweep.deliver();
  }
  return all_well;
}

}  // namespace chromasim
