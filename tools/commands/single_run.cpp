// `run`, `plan` and `check`: one scenario, one set of slices, one verdict.

#include <fmt/format.h>

#include "core/policies/policy_table.hpp"
#include "core/support/text.hpp"
#include "scenarios/details.hpp"
#include "scenarios/export/signal_program.hpp"
#include "scenarios/judge.hpp"
#include "scenarios/schedule_file.hpp"
#include "sim/execution/recurrence.hpp"
#include "tools/commands/evaluation.hpp"
#include "tools/commands/results.hpp"
#include "tools/commands/stopwatch.hpp"
#include "tools/output/console.hpp"
#include "tools/output/exports.hpp"
#include "tools/output/gantt.hpp"
#include "tools/output/job_times.hpp"
#include "tools/output/summary_json.hpp"
#include "tools/output/summary_text.hpp"
#include "tools/report/report.hpp"

namespace chromasim {
namespace {

class SingleRun {
 public:
  explicit SingleRun(const Options& options, const std::optional<std::filesystem::path>& other_input = {})
      : options_(options),
        scenario_(load_scenario(options.scenario, options.load)),
        read_time_(watch_.seconds()) {
    print_warnings(scenario_.warnings);
    options_.seconds_spent = read_time_;
    options_.is_watched = true;
    std::vector<std::filesystem::path> inputs = scenario_.details->files;
    if (other_input) inputs.push_back(*other_input);
    results_.emplace(options_, std::move(inputs));
  }

  Scenario& scenario() { return scenario_; }
  const Options& options() const { return options_; }

  ExitStatus report(Outcome& outcome, const Trace& slices) const {
    outcome.timing.read = read_time_;
    if (outcome.plan) print_warnings(outcome.plan->warnings);
    print_warnings(outcome.warnings);
    if (outcome.execution && !outcome.plan && find_policy(outcome.policy).keeps_max_wait &&
        !outcome.verdict.no_starvation && outcome.execution->stuck.empty()) {
      print_warnings(std::vector{outcome.policy + " put max_wait first, but could not keep it"});
    }
    const Json summary = summary_json(scenario_, outcome);
    results_->deliver(json_text(summary), summary_text(scenario_, outcome, slices),
                      [&] { return files_of(outcome, slices, summary); });
    return outcome.verdict.valid ? all_well : check_failed;
  }

 private:
  std::vector<TextFile> files_of(const Outcome& outcome, const Trace& slices, const Json& summary) const {
    std::vector<TextFile> files;
    if (outcome.plan)
      files.push_back({"schedule.csv", schedule_csv(scenario_.problem, outcome.plan->schedule)});
    if (outcome.execution)
      files.push_back({"trace.csv", trace_csv(scenario_, outcome.execution->trace, outcome.verdict)});
    const auto* intersection = details_of<IntersectionDetails>(scenario_);
    if (outcome.execution && intersection != nullptr && intersection->light)
      files.push_back({"signals.add.xml", signal_program_xml(*intersection, outcome.execution->trace)});
    if (outcome.plan && !outcome.execution) return files;
    const Trace trace = with_machines(slices);
    files.push_back({"jobs.csv", jobs_csv(scenario_, trace)});
    files.push_back({"trace.json", trace_json(scenario_, trace)});
    Scenario as_met = scenario_;
    as_met.environment.outages = outages_until(scenario_.environment, outcome.verdict.metrics.makespan);
    files.push_back({"report.html", run_report(as_met, outcome, trace, summary)});
    return files;
  }

  Stopwatch watch_;
  Options options_;
  Scenario scenario_;
  double read_time_;
  std::optional<Results> results_;
};

void warn_of_idle_options(const Options& options) {
  const bool is_planner = find_policy(options.policy).plan != nullptr;
  const bool takes_an_order = options.policy.ends_with("greedy");
  for (const auto& [option, is_idle] :
       {std::pair{"--quantum", options.quantum && options.policy != "round-robin"},
        {"--order", options.planning.order != Order::input && !takes_an_order},
        {"--dispatch", options.dispatch != Dispatch::order && !is_planner}}) {
    if (is_idle)
      print_warnings(
          std::array{fmt::format("{} does not apply to {}, and is ignored", option, options.policy)});
  }
}

}  // namespace

ExitStatus run_command(const Options& options) {
  SingleRun run(options);
  warn_of_idle_options(options);
  Outcome outcome = run_scenario(run.scenario(), run.options());
  return run.report(outcome, outcome.execution->trace);
}

ExitStatus plan_command(const Options& options) {
  SingleRun run(options);
  warn_of_idle_options(options);
  Outcome outcome = plan_scenario(run.scenario(), run.options());
  return run.report(outcome, as_trace(run.scenario().problem, outcome.plan->schedule));
}

ExitStatus check_command(const Options& options, const std::filesystem::path& schedule) {
  SingleRun run(options, schedule);
  const ScheduleFile file = read_schedule_file(schedule, run.scenario());
  print_warnings(file.warnings);
  run.scenario().problem = file.problem;

  const Stopwatch watch;
  FileVerdict judged = judge_rows(run.scenario(), file.rows);
  Outcome outcome{.verdict = std::move(judged.verdict), .warnings = std::move(judged.warnings)};
  outcome.timing.verify = watch.seconds();
  return run.report(outcome, file.trace());
}

}  // namespace chromasim
