// `run`, `plan` and `check`: one scenario, one set of slices, one verdict.

#include <fmt/format.h>

#include "core/policies/policy_definition.hpp"
#include "core/support/stopwatch.hpp"
#include "scenarios/details.hpp"
#include "scenarios/judge.hpp"
#include "scenarios/origin.hpp"
#include "scenarios/schedule_file.hpp"
#include "sim/execution/recurrence.hpp"
#include "tools/output/answer.hpp"
#include "tools/output/breakdown.hpp"
#include "tools/output/exports.hpp"
#include "tools/output/gantt.hpp"
#include "tools/output/job_times.hpp"
#include "tools/output/summary_json.hpp"
#include "tools/output/summary_text.hpp"
#include "tools/report/report.hpp"
#include "tools/study/evaluation.hpp"
#include "tools/study/signal_outputs.hpp"
#include "tools/study/study_frame.hpp"

namespace chromasim {
namespace {

/// The slices that the outputs show: what happened, what was planned, or what was checked.
using ShownSlices = std::function<const Trace&()>;

ShownSlices keeping(Trace trace) {
  return [kept = std::make_shared<Trace>(std::move(trace))]() -> const Trace& { return *kept; };
}

void add_files_of_slices(ResultData& result, const ShownSlices& slices) {
  const Scenario& scenario = *result.scenario;
  const Outcome& outcome = *result.outcome;
  const auto on_machines = [slices, cache = std::make_shared<Lazy<Trace>>()]() -> const Trace& {
    return cache->get([&] { return with_machines(slices()); });
  };
  const bool is_only_a_plan = outcome.plan && !outcome.execution;
  if (!is_only_a_plan) {
    result.add_file("jobs.csv", [&, on_machines] { return jobs_csv(scenario, on_machines()); });
    if (std::ssize(slices().slices) > scenario.problem.job_count())
      result.add_file("slices.csv", [&, on_machines] { return slices_csv(scenario, on_machines()); });
    result.add_file("trace.json", [&, on_machines] { return trace_json(scenario, on_machines()); });
  }
  result.add_file("report.html", [&, on_machines] {
    Scenario as_met = scenario;
    as_met.environment.outages = outages_until(scenario.environment, outcome.verdict.metrics.makespan);
    return run_report(as_met, outcome, on_machines(), result.summary);
  });
}

/// The result must have its outcome.
Result finish_with_outputs(StudyFrame& frame, const ShownSlices& slices) {
  ResultData& result = frame.result();
  const Scenario& scenario = frame.scenario();
  Outcome& outcome = *result.outcome;
  if (scenario.details->origin) outcome.timing.read = scenario.details->origin->seconds_to_read;
  if (outcome.plan) result.warn(outcome.plan->warnings);
  result.warn(outcome.warnings);

  Json summary = summary_json(scenario, outcome);
  const std::vector<JobTimes> times = job_times(scenario.problem, slices());
  summary["answer"] = answer_of(scenario, outcome, slices(), times);
  add_breakdowns(summary, scenario, slices(), times);
  const std::string of_signals = add_signal_outputs(result, summary);
  result.set_summary(std::move(summary));
  result.make_text = [&, slices, of_signals] {
    return summary_text(scenario, outcome, slices(), result.summary) + of_signals;
  };
  if (outcome.plan)
    result.add_file("schedule.csv", [&] { return schedule_csv(*outcome.planned, outcome.plan->schedule); });
  if (outcome.execution)
    result.add_file("trace.csv",
                    [&] { return trace_csv(scenario, outcome.execution->trace, outcome.verdict); });
  add_files_of_slices(result, slices);
  return frame.finish();
}

void warn_of_idle_options(const Policy& policy, const Options& options, ResultData& result) {
  const auto warn_if = [&](bool is_idle, std::string_view option) {
    if (is_idle) result.warn(fmt::format("{} does not apply to {}, and is ignored", option, policy.name()));
  };
  warn_if(options.quantum && !policy.definition().takes_quantum, "--quantum");
  warn_if(options.planning.order != Order::input && !policy.definition().takes_order, "--order");
  warn_if(options.dispatch != Dispatch::order && !policy.is_planner(), "--dispatch");
}

Result check_rows(StudyFrame& frame, std::vector<verifier::Row> rows, Trace shown) {
  const Stopwatch watch;
  FileVerdict judged = judge_rows(frame.scenario(), std::move(rows));
  Outcome outcome{.verdict = std::move(judged.verdict), .warnings = std::move(judged.warnings)};
  outcome.timing.verify = watch.seconds();
  frame.result().outcome = std::move(outcome);
  return finish_with_outputs(frame, keeping(std::move(shown)));
}

}  // namespace

Result run(const Scenario& scenario, const Policy& policy, const Options& options) {
  StudyFrame frame(scenario, options);
  ResultData& result = frame.result();
  warn_of_idle_options(policy, options, result);
  result.outcome = run_scenario(frame.scenario(), policy, options);
  return finish_with_outputs(frame, [&result]() -> const Trace& { return result.outcome->execution->trace; });
}

Result plan(const Scenario& scenario, const Policy& policy, const Options& options) {
  StudyFrame frame(scenario, options);
  ResultData& result = frame.result();
  warn_of_idle_options(policy, options, result);
  result.outcome = plan_scenario(frame.scenario(), policy, options);
  return finish_with_outputs(frame, keeping(result.outcome->plan_in_seconds()));
}

Result check(const Scenario& scenario, const std::filesystem::path& schedule, const Options& options) {
  StudyFrame frame(scenario, options);
  ScheduleFile file = read_schedule_file(schedule, frame.scenario());
  frame.result().inputs.push_back(schedule);
  frame.result().warn(file.warnings);
  frame.scenario().problem = file.problem;
  Trace shown = file.trace();
  return check_rows(frame, std::move(file.rows), std::move(shown));
}

Result check(const Scenario& scenario, const std::vector<TraceSlice>& slices, const Options& options) {
  StudyFrame frame(scenario, options);
  Trace trace{.slices = slices};
  std::vector<verifier::Row> rows = verifier::rows_of(trace, frame.scenario().problem.units());
  return check_rows(frame, std::move(rows), std::move(trace));
}

}  // namespace chromasim
