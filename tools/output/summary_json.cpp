#include "tools/output/summary_json.hpp"

namespace chromasim {
namespace {

Json violation_json(const Problem& problem, const Violation& violation) {
  Json jobs = Json::array();
  for (const JobIndex job : violation.jobs) jobs.push_back(problem.job(job).id);
  return {{"rule", rule_name(violation.rule)},
          {"jobs", jobs},
          {"resource", violation.resource.empty() ? Json() : Json(violation.resource)},
          {"time", json_number(violation.time)},
          {"message", violation.message}};
}

void add_policy(Json& summary, const Problem& problem, const Outcome& outcome) {
  summary["policy"] = outcome.policy;
  if (outcome.plan) {
    summary["method"] = outcome.plan->method;
    summary["guarantee"] = outcome.plan->guarantee;
  }
  summary["optimal"] = outcome.is_optimal();
  if (outcome.bound) {
    summary["lower_bound"] = json_number(outcome.bound->sum);
    summary["mean_flow_bound"] = json_number(outcome.bound->mean_flow);
    summary["bound_method"] = outcome.bound->method;
    summary["gap"] = json_number(flow_gap(problem, outcome.verdict.metrics, *outcome.bound));
  }
  if (outcome.plan && outcome.execution) {
    summary["planned_sum_completion"] = json_number(outcome.planned_sum());
    summary["dispatch"] = outcome.dispatch == Dispatch::order ? "order" : "clock";
  }
}

void add_metrics(Json& summary, const Metrics& metrics) {
  summary["sum_completion"] = json_number(metrics.sum_completion);
  summary["mean_completion"] = json_number(metrics.mean_completion);
  summary["mean_flow"] = json_number(metrics.mean_flow);
  summary["mean_wait"] = json_number(metrics.mean_wait);
  summary["p95_wait"] = json_number(metrics.p95_wait);
  summary["longest_wait"] = json_number(metrics.longest_wait);
  summary["makespan"] = json_number(metrics.makespan);
  summary["utilisation"] = json_number(metrics.utilisation);
  summary["peak_running"] = metrics.peak_running;
  summary["preemptions"] = metrics.preemptions;
}

void add_bundles(Json& summary, const Problem& problem, const Metrics& metrics) {
  summary["objective"] = problem.objective() == Objective::bundles ? "bundles" : "jobs";
  summary["bundles"] = problem.bundle_count();
  summary["mean_bundle_flow"] = json_number(metrics.mean_bundle_flow);
}

void add_checks(Json& summary, const Problem& problem, const Verdict& verdict) {
  summary["checks"] = {{"mutual_exclusion", verdict.mutual_exclusion},
                       {"no_starvation", verdict.no_starvation},
                       {"valid", verdict.valid}};
  summary["tolerance"] = json_number(verdict.tolerance);
  summary["violation_count"] = verdict.violation_count;
  summary["violations"] = Json::array();
  for (const Violation& violation : verdict.violations)
    summary["violations"].push_back(violation_json(problem, violation));
}

}  // namespace

std::vector<std::string> measures_in(const Json& summary) {
  std::vector<std::string> keys(measure_keys.begin(), measure_keys.end());
  if (summary.contains("mean_bundle_flow")) keys.emplace_back("mean_bundle_flow");
  return keys;
}

std::string flow_key_of(const Json& summary) {
  const bool is_of_bundles = summary.contains("objective") && summary["objective"] == "bundles";
  return is_of_bundles ? "mean_bundle_flow" : "mean_flow";
}

Json summary_json(const Scenario& scenario, const Outcome& outcome) {
  const Problem& problem = scenario.problem;
  Json summary{{"format", json_format},
               {"name", scenario.name},
               {"kind", scenario.kind},
               {"model", model_name(problem.model())},
               {"jobs", problem.job_count()},
               {"machines", problem.machine_cap() ? Json(*problem.machine_cap()) : Json()},
               {"seed", scenario.seed},
               {"tick", json_number(problem.units().seconds(1))}};
  if (!outcome.policy.empty()) add_policy(summary, problem, outcome);
  add_metrics(summary, outcome.verdict.metrics);
  if (const std::optional<Ticks> colors = colors_used(scenario, outcome)) summary["colors"] = *colors;
  if (problem.bundle_count() > 0) add_bundles(summary, problem, outcome.verdict.metrics);
  if (const std::optional<Recording> recording = recording_of(scenario)) {
    summary["recorded_makespan"] = json_number(recording->makespan);
    if (recording->critical_path) summary["critical_path"] = json_number(*recording->critical_path);
  }
  add_checks(summary, problem, outcome.verdict);
  if (outcome.execution) {
    summary["interruptions"] = outcome.execution->interruptions;
    summary["stuck"] = outcome.execution->stuck;
  }
  const Timing& timing = outcome.timing;
  summary["timing"] = {
      {"read", timing.read}, {"plan", timing.plan}, {"simulate", timing.simulate}, {"verify", timing.verify}};
  return summary;
}

}  // namespace chromasim
