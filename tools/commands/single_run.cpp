// `run`, `plan` and `check`: one scenario, one set of slices, one verdict.

#include <fmt/format.h>

#include "core/policies/policy_table.hpp"
#include "core/support/text.hpp"
#include "scenarios/details.hpp"
#include "scenarios/export/signal_program.hpp"
#include "scenarios/schedule_file.hpp"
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
      files.push_back({"trace.csv", trace_csv(scenario_.problem, outcome.execution->trace)});
    const auto* intersection = details_of<IntersectionDetails>(scenario_);
    if (outcome.execution && intersection != nullptr && intersection->light)
      files.push_back({"signals.add.xml", signal_program_xml(*intersection, outcome.execution->trace)});
    if (outcome.plan && !outcome.execution) return files;
    const Trace trace = with_machines(slices);
    files.push_back({"jobs.csv", jobs_csv(scenario_, trace)});
    files.push_back({"trace.json", trace_json(scenario_, trace)});
    files.push_back({"report.html", run_report(scenario_, outcome, trace, summary)});
    return files;
  }

  Stopwatch watch_;
  Options options_;
  Scenario scenario_;
  double read_time_;
  std::optional<Results> results_;
};

}  // namespace

ExitStatus run_command(const Options& options) {
  SingleRun run(options);
  Outcome outcome = run_scenario(run.scenario(), run.options());
  return run.report(outcome, outcome.execution->trace);
}

ExitStatus plan_command(const Options& options) {
  SingleRun run(options);
  Outcome outcome = plan_scenario(run.scenario(), run.options());
  return run.report(outcome, as_trace(run.scenario().problem, outcome.plan->schedule));
}

ExitStatus check_command(const Options& options, const std::filesystem::path& schedule) {
  SingleRun run(options, schedule);
  Problem& problem = run.scenario().problem;
  const ScheduleFile file = read_schedule_file(schedule, problem);
  print_warnings(file.warnings);
  problem = file.problem;

  const Stopwatch watch;
  Outcome outcome{.verdict =
                      std::visit([&](const auto& slices) { return verify(problem, slices); }, file.slices)};
  outcome.timing.verify = watch.seconds();
  const Schedule* exact = std::get_if<Schedule>(&file.slices);
  return run.report(outcome, exact != nullptr ? as_trace(problem, *exact) : std::get<Trace>(file.slices));
}

}  // namespace chromasim
