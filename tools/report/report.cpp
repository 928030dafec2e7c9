#include "tools/report/report.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/support/text.hpp"
#include "tools/output/gantt.hpp"
#include "tools/output/job_times.hpp"
#include "tools/output/text_table.hpp"
#include "tools/report/page_data.hpp"
#include "tools/report/viewer_page.hpp"

namespace chromasim {
namespace {

int machines_in(const Excerpt& excerpt) {
  int count = 0;
  for (const TraceSlice& slice : excerpt.slices) count = std::max(count, slice.machine + 1);
  return count;
}

bool keeps_to(Trace plan, Trace actual, double tolerance) {
  for (Trace* trace : {&plan, &actual}) std::ranges::stable_sort(trace->slices, {}, &TraceSlice::job);
  return std::ranges::equal(plan.slices, actual.slices, [&](const TraceSlice& a, const TraceSlice& b) {
    return a.job == b.job && std::abs(a.start - b.start) <= tolerance && std::abs(a.end - b.end) <= tolerance;
  });
}

Json run_data(const Problem& problem, const ShownRun& run, const ShownJobs& shown) {
  const auto violation_data = [&](const Violation& violation) {
    return Json{{"rule", rule_name(violation.rule)},
                {"time", violation.time},
                {"message", violation.message},
                {"jobs", list_of(violation.jobs, [&](JobIndex job) { return shown.number_of(job); })}};
  };
  return {{"label", ""},
          {"inRounds", run.model == Model::co_scheduling},
          {"slices", packed_slices(run.excerpt.slices, shown, problem.units().seconds(1))},
          {"planned", nullptr},
          {"shownUntil", run.excerpt.is_whole() ? Json() : Json(run.excerpt.until)},
          {"violations", list_of(run.violations, violation_data)}};
}

void forget_timing(Json& summary) {
  summary.erase("timing");
  if (!summary.contains("results")) return;
  for (Json& result : summary["results"]) result.erase("timing");
}

}  // namespace

std::string run_report(const Scenario& scenario, const Outcome& outcome, const Trace& trace, Json summary) {
  const Problem& problem = scenario.problem;
  const std::vector<Violation>& violations = outcome.verdict.violations;
  const ShownRun run{problem.model(), excerpt_of(trace, violations, most_slices_shown), violations};
  ShownJobs shown(problem.job_count());
  shown.add(run.excerpt);
  shown.add(violations);
  shown.number();
  std::vector<std::string> notices;
  if (!run.excerpt.is_whole())
    notices.push_back(fmt::format(
        "Less detail: the timeline and the picture show {} of {} slices, up to {}. The figures and charts "
        "are of the whole run.",
        grouped(run.excerpt.slices.size()), grouped(trace.slices.size()), seconds_text(run.excerpt.until)));

  Json page{{"page", "run"}, {"summary", std::move(summary)}, {"promise", outcome.promise}};
  page["isSimulated"] = outcome.execution.has_value();
  page["milestonesAreTimed"] = outcome.milestones_are_timed;
  page["milestones"] = list_of(outcome.milestones, [](const Milestone& milestone) {
    return Json::array({milestone.at, milestone.sum, milestone.lower_bound});
  });
  page["charts"] = chart_data(scenario, trace);
  page["run"] = run_data(problem, run, shown);
  int machines = machines_in(run.excerpt);
  if (outcome.plan && outcome.execution) {
    const Trace plan = with_machines(outcome.plan_in_seconds());
    if (!keeps_to(plan, trace, outcome.verdict.tolerance + 2 * plan.rounding)) {
      const Excerpt planned = excerpt_of(plan, violations, most_slices_shown);
      page["run"]["planned"] = packed_slices(planned.slices, shown, problem.units().seconds(1));
      machines = std::max(machines, machines_in(planned));
    }
  }
  page["scenario"] = scenario_data(scenario, shown, machines, notices);
  return report_html(std::move(page), notices);
}

std::string comparison_report(const Scenario& scenario, Json comparison,
                              const std::vector<std::optional<ShownRun>>& runs) {
  ShownJobs shown(scenario.problem.job_count());
  int machines = 0;
  std::vector<std::string> notices;
  for (const std::optional<ShownRun>& run : runs) {
    if (!run) continue;
    shown.add(run->excerpt);
    shown.add(run->violations);
    machines = std::max(machines, machines_in(run->excerpt));
    if (!run->excerpt.is_whole())
      notices = {
          "Less detail: the timelines show only the start of each run. The table and the plot are of the "
          "whole runs."};
  }
  shown.number();
  Json page{{"page", "comparison"}, {"summary", std::move(comparison)}};
  page["runs"] = list_of(runs, [&](const std::optional<ShownRun>& run) {
    return run ? run_data(scenario.problem, *run, shown) : Json();
  });
  page["scenario"] = scenario_data(scenario, shown, machines, notices);
  return report_html(std::move(page), notices);
}

std::string report_html(Json page, const std::vector<std::string>& notices) {
  page["version"] = CHROMASIM_VERSION;
  page["notices"] = notices;
  // Wall-clock times would make two reports of one run differ.
  if (page.contains("summary")) forget_timing(page["summary"]);
  constexpr std::string_view placeholder = "{{data}}";
  const std::string_view viewer = viewer_page();
  const std::size_t place = viewer.find(placeholder);
  std::string html(viewer.substr(0, place));
  // Without a '<', nothing in the data can end its script element.
  for (const char letter : json_line(page)) letter == '<' ? html += "\\u003c" : html += letter;
  return html += viewer.substr(place + placeholder.size());
}

}  // namespace chromasim
