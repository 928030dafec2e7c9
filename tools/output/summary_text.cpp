#include "tools/output/summary_text.hpp"

#include <fmt/format.h>

#include "core/support/text.hpp"
#include "scenarios/details.hpp"
#include "tools/output/breakdown.hpp"
#include "tools/output/gantt.hpp"
#include "tools/output/text_table.hpp"
#include "tools/output/vocabulary.hpp"

namespace chromasim {
namespace {

constexpr std::size_t most_violations_shown = 8;

std::string what_ran(const Outcome& outcome) {
  if (!outcome.execution) return "planned and verified, not simulated";
  if (!outcome.plan) return "decided online, executed on SimGrid";
  return outcome.dispatch == Dispatch::order ? "planned, then executed on SimGrid"
                                             : "planned, then executed on SimGrid by the clock";
}

std::string quality_of(const Problem& problem, const Outcome& outcome) {
  if (outcome.plan->optimal && !outcome.unplanned.empty())
    return fmt::format("not proven for this scenario: the plan is the best only without its {}",
                       outcome.unplanned);
  if (!outcome.is_optimal()) return "not proven optimal; guarantee: " + outcome.plan->guarantee;
  if (problem.model() != Model::preemptive || outcome.knew_speeds) return "the plan is proven optimal";
  return "the plan is proven optimal, among those that preempt only on ticks of " +
         seconds_text(problem.units().seconds(1));
}

std::string policy_lines(const Problem& problem, const Outcome& outcome) {
  const bool has_method = outcome.plan && outcome.plan->method != outcome.policy;
  std::vector<TextRow> rows{
      {"Policy", fmt::format("{}{}: {}", outcome.policy, has_method ? " (" + outcome.plan->method + ")" : "",
                             what_ran(outcome))}};
  if (outcome.plan) {
    rows.push_back({"Quality", quality_of(problem, outcome)});
  } else {
    rows.push_back({"Promise", outcome.promise});
  }
  return text_table(rows);
}

void add_remark(TextRow& row, const std::string& remark) {
  row.back() += (row.back().empty() ? "" : ", ") + remark;
}

TextRow makespan_row(const Scenario& scenario, const Outcome& outcome) {
  const Metrics& metrics = outcome.verdict.metrics;
  TextRow row{"Makespan", seconds_text(metrics.makespan),
              fmt::format("at most {} at once", noun_for_jobs(scenario).count(metrics.peak_running))};
  if (metrics.preemptions > 0) add_remark(row, counted(metrics.preemptions, "preemption"));
  if (outcome.execution && outcome.execution->interruptions > 0)
    add_remark(row, counted(outcome.execution->interruptions, "interruption"));
  return row;
}

std::string figure_lines(const Scenario& scenario, const Outcome& outcome) {
  const Problem& problem = scenario.problem;
  const Metrics& metrics = outcome.verdict.metrics;
  const bool is_of_bundles = problem.objective() == Objective::bundles;
  TextRow sum{"Sum of completions", seconds_text(metrics.sum_completion),
              is_of_bundles ? "of the bundles" : ""};
  TextRow completion{"Mean completion", seconds_text(metrics.mean_completion), ""};
  TextRow flow{"Mean flow time", seconds_text(metrics.mean_flow), ""};
  TextRow bundle_flow{"Mean bundle flow time", seconds_text(metrics.mean_bundle_flow),
                      counted(problem.bundle_count(), "bundle")};
  const bool is_stuck = outcome.execution && !outcome.execution->stuck.empty();
  if (outcome.bound && !is_stuck) {
    const double gap = flow_gap(problem, metrics, *outcome.bound);
    add_remark(sum,
               fmt::format("lower bound {}, by {}", seconds_text(outcome.bound->sum), outcome.bound->method));
    if (!is_of_bundles) add_remark(completion, "lower bound " + seconds_text(outcome.bound->mean_completion));
    add_remark(is_of_bundles ? bundle_flow : flow,
               fmt::format("lower bound {}, gap {}{}", seconds_text(outcome.bound->mean_flow),
                           gap >= loose_gap ? "at most " : "", percent_text(gap)));
  }
  if (outcome.plan && !outcome.kept_to_the_plan())
    add_remark(sum, "planned " + seconds_text(outcome.planned_sum()));

  std::vector<TextRow> rows{sum, completion, flow};
  if (problem.bundle_count() > 0) rows.push_back(bundle_flow);
  rows.push_back(
      {"Mean wait", seconds_text(metrics.mean_wait), "longest " + seconds_text(metrics.longest_wait)});
  rows.push_back(makespan_row(scenario, outcome));
  if (const std::optional<Ticks> colors = colors_used(scenario, outcome))
    rows.push_back(
        {"Colors", grouped(*colors), "each " + seconds_text(problem.units().seconds(1)) + " long"});
  if (const std::optional<Recording> recording = recording_of(scenario)) {
    rows.push_back({"Recorded time", seconds_text(recording->makespan),
                    recording->critical_path ? "" : "in an order that only --keep-order keeps"});
    if (recording->critical_path)
      rows.push_back(
          {"Critical path", seconds_text(*recording->critical_path), "no number of machines is faster"});
  }
  return text_table(rows, "lr");
}

std::string check_lines(const Scenario& scenario, const Verdict& verdict) {
  const Problem& problem = scenario.problem;
  const auto result = [](bool holds, const std::string& meaning) {
    return holds ? "ok: " + meaning : "FAILED";
  };
  const std::optional<Ticks> max_wait = problem.max_wait();
  const long double as_written = max_wait.value_or(0) + scenario.details->as_written.max_wait_loss;
  const std::string patience =
      max_wait ? ", none waited over " + seconds_text(problem.units().seconds(as_written)) : "";
  const bool only_these_two = std::ranges::all_of(
      verdict.violations, [](const Violation& violation) { return violation.rule <= Rule::max_wait; });
  std::vector<TextRow> rows{
      {"Mutual exclusion", result(verdict.mutual_exclusion, "no conflicting jobs overlapped")},
      {"No starvation", result(verdict.no_starvation, "every job finished" + patience)}};
  if (!only_these_two) rows.push_back({"Other rules", "FAILED"});
  if (verdict.tolerance > 0)
    rows.push_back({"Tolerance", fmt::format("{:.1e} s, for floating-point error", verdict.tolerance)});
  std::string text = text_table(rows);
  const std::size_t shown = std::min(verdict.violations.size(), most_violations_shown);
  for (const Violation& violation : std::span(verdict.violations).first(shown)) {
    text += fmt::format("  {}: {}\n", rule_name(violation.rule), violation.message);
  }
  if (verdict.violation_count > shown)
    text += fmt::format("  and {} more\n", grouped(verdict.violation_count - shown));
  return text;
}

std::string stuck_lines(const Outcome& outcome) {
  if (!outcome.execution || outcome.execution->stuck.empty()) return "";
  return fmt::format("\nThe run is stuck, so the figures are only of the jobs that ran.\n  {}\n",
                     fmt::join(outcome.execution->stuck, "\n  "));
}

}  // namespace

std::string headline(const Scenario& scenario) {
  const Problem& problem = scenario.problem;
  const std::optional<int> cap = problem.machine_cap();
  return fmt::format("{}: {}, {}, {}, {}\n", printable(scenario.name), scenario.kind, jobs_text(scenario),
                     model_name(problem.model()), cap ? counted(*cap, "machine") : "no machine cap");
}

std::string summary_text(const Scenario& scenario, const Outcome& outcome, const Trace& slices,
                         const Json& summary) {
  const std::string chart = text_gantt(scenario.problem, slices);
  return fmt::format(
      "{}\n{}\n{}{}\n{}{}{}", headline(scenario), paragraph(summary["answer"].get<std::string>()),
      outcome.policy.empty() ? "" : policy_lines(scenario.problem, outcome) + '\n',
      figure_lines(scenario, outcome), check_lines(scenario, outcome.verdict) + stuck_lines(outcome),
      breakdown_text(summary), chart.empty() ? "" : "\n" + chart);
}

}  // namespace chromasim
