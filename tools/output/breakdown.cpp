#include "tools/output/breakdown.hpp"

#include <fmt/format.h>

#include <cctype>

#include "core/support/containers.hpp"
#include "core/support/text.hpp"
#include "scenarios/details.hpp"
#include "tools/output/text_table.hpp"
#include "tools/output/vocabulary.hpp"

namespace chromasim {
namespace {

/// Of some jobs that ran. The sums are weighted.
struct Tally {
  int jobs = 0;
  long double weight = 0;
  long double waits = 0;
  long double flows = 0;
  long double completions = 0;
  double longest_wait = 0;
  long double running = 0;  // This and the next are not weighted.
  long double waits_once_ready = 0;

  void add(const JobTimes& job, double job_weight) {
    if (job.slices == 0) return;
    ++jobs;
    running += job.running;
    waits_once_ready += job.wait_once_ready();
    weight += job_weight;
    waits += job_weight * job.wait();
    flows += job_weight * (job.finish - job.arrival);
    completions += job_weight * job.finish;
    longest_wait = std::max(longest_wait, job.wait());
  }
};

double weight_of(const Problem& problem, JobIndex job) {
  return static_cast<double>(problem.job(job).weight) / static_cast<double>(problem.units().weight_one);
}

/// To 12 digits, which takes off the dust of the simulation's clock.
Json figure(long double value) {
  return json_number(std::stod(fmt::format("{:.12g}", value)));
}

Json tally_row(const std::string& name, std::string_view kind, const Tally& tally) {
  const auto mean = [&](long double total) { return figure(tally.weight > 0 ? total / tally.weight : 0); };
  return {{"name", name},
          {"kind", kind},
          {"jobs", tally.jobs},
          {"weight", figure(tally.weight)},
          {"mean_wait", mean(tally.waits)},
          {"longest_wait", figure(tally.longest_wait)},
          {"mean_flow", mean(tally.flows)},
          {"sum_completion", figure(tally.completions)},
          {"total_running", figure(tally.running)},
          {"total_wait_once_ready", figure(tally.waits_once_ready)}};
}

/// By resource, for how long anybody held it.
std::vector<double> busy_times(const Problem& problem, const Trace& trace) {
  std::vector<TraceSlice> slices = trace.slices;
  if (!std::ranges::is_sorted(slices, {}, &TraceSlice::start))
    std::ranges::sort(slices, {}, &TraceSlice::start);
  std::vector<double> busy(problem.resource_count());
  std::vector<double> busy_until(problem.resource_count());
  for (const TraceSlice& slice : slices) {
    for (const Claim& claim : problem.claims_of(slice.job)) {
      double& until = busy_until[claim.resource];
      busy[claim.resource] += std::max(0.0, slice.end - std::max(slice.start, until));
      until = std::max(until, slice.end);
    }
  }
  return busy;
}

Json link_breakdown(const Scenario& scenario, const Trace& trace, const std::vector<JobTimes>& times,
                    double makespan) {
  const Problem& problem = scenario.problem;
  std::vector<Tally> tallies(problem.resource_count());
  for (JobIndex job = 0; job < problem.job_count(); ++job) {
    for (const Claim& claim : problem.claims_of(job))
      tallies[claim.resource].add(times[job], weight_of(problem, job));
  }
  const std::vector<double> busy = busy_times(problem, trace);
  const std::vector<std::string> labels = resource_labels(scenario);
  Json rows = Json::array();
  for (int link = 0; link < count_of(details_of<LanDetails>(scenario)->link_of_resource); ++link) {
    if (tallies[link].jobs == 0) continue;
    rows.push_back(tally_row(labels[link], "link", tallies[link]));
    rows.back()["resource"] = problem.resource(link).id;
    rows.back()["utilisation"] = figure(makespan > 0 ? busy[link] / makespan : 0);
  }
  return rows;
}

/// A job that is only its own bundle has no row.
Json bundle_breakdown(const Problem& problem, const std::vector<JobTimes>& times) {
  Json rows = Json::array();
  for (BundleIndex bundle = 0; bundle < problem.bundle_count(); ++bundle) {
    const std::span<const JobIndex> jobs = problem.jobs_of(bundle);
    const bool is_alone = jobs.size() == 1 && problem.job(jobs.front()).id == problem.bundle(bundle).id;
    if (is_alone || std::ranges::any_of(jobs, [&](JobIndex job) { return times[job].slices == 0; })) continue;
    double arrival = HUGE_VAL;
    double finish = 0;
    for (const JobIndex job : jobs) {
      arrival = std::min(arrival, times[job].arrival);
      finish = std::max(finish, times[job].finish);
    }
    rows.push_back({{"name", problem.bundle(bundle).id},
                    {"jobs", jobs.size()},
                    {"arrival", figure(arrival)},
                    {"completion", figure(finish)},
                    {"flow", figure(finish - arrival)}});
  }
  return rows;
}

struct FigureColumn {
  std::string heading;
  const char* key;
  std::string (*text_of)(double);
};

/// Of many rows, only those with the most of `ranked_by`.
std::string table_of(const Json& rows, const std::string& title, const std::vector<FigureColumn>& columns,
                     const char* ranked_by) {
  constexpr int most_rows_in_full = 24;
  constexpr int rows_of_many = 8;
  std::vector<int> shown = indices(count_of(rows));
  if (count_of(rows) > most_rows_in_full) {
    std::ranges::stable_sort(shown, std::greater<>(),
                             [&](int row) { return rows[row][ranked_by].get<double>(); });
    shown.resize(rows_of_many);
  }
  std::vector<TextRow> table{{title}};
  for (const FigureColumn& column : columns) table.front().push_back(column.heading);
  for (const int row : shown) {
    TextRow& cells = table.emplace_back(TextRow{printable(rows[row]["name"].get<std::string>())});
    for (const FigureColumn& column : columns) cells.push_back(column.text_of(rows[row][column.key]));
  }
  if (shown.size() < rows.size())
    table.push_back(
        {fmt::format("and {} more, in --json and the report", grouped(rows.size() - shown.size()))});
  return '\n' + text_table(table, "lrrrr");
}

}  // namespace

Json group_breakdown(const Scenario& scenario, const std::vector<JobTimes>& times) {
  const JobGroups groups = groups_of_jobs(scenario);
  std::vector<Tally> tallies(groups.names.size());
  for (JobIndex job = 0; job < count_of(times); ++job)
    tallies[groups.group_of_job[job]].add(times[job], weight_of(scenario.problem, job));
  Json rows = Json::array();
  for (int group = 0; group < count_of(tallies); ++group) {
    if (tallies[group].jobs > 0) rows.push_back(tally_row(groups.names[group], groups.kind, tallies[group]));
  }
  return rows;
}

void add_breakdowns(Json& summary, const Scenario& scenario, const Trace& trace,
                    const std::vector<JobTimes>& times) {
  summary["breakdown"] = group_breakdown(scenario, times);
  if (details_of<LanDetails>(scenario) != nullptr)
    summary["link_breakdown"] = link_breakdown(scenario, trace, times, summary["makespan"]);
  if (scenario.problem.bundle_count() > 0)
    summary["bundle_breakdown"] = bundle_breakdown(scenario.problem, times);
}

std::string breakdown_text(const Json& summary) {
  const FigureColumn mean_wait{"Mean wait", "mean_wait", seconds_text};
  const FigureColumn longest_wait{"Longest wait", "longest_wait", seconds_text};
  std::string text;
  const Json& groups = summary["breakdown"];
  std::string kind = groups.size() > 1 ? groups[0]["kind"].get<std::string>() : "job";
  // Single jobs are in the chart, and bundles have a table of their own.
  if (kind == "command" && summary.contains("critical_path")) {
    text += table_of(groups, "Command",
                     {{"Jobs", "jobs", rounded},
                      {"Running", "total_running", seconds_text},
                      {"Waiting for a machine", "total_wait_once_ready", seconds_text}},
                     "total_running");
  } else if (kind != "job" && kind != "bundle") {
    const FigureColumn size =
        kind == "movement" ? FigureColumn{"Cars", "weight", rounded} : FigureColumn{"Jobs", "jobs", rounded};
    kind[0] = static_cast<char>(std::toupper(kind[0]));
    text += table_of(groups, kind, {size, mean_wait, longest_wait}, "mean_wait");
  }
  if (summary.contains("link_breakdown"))
    text += table_of(
        summary["link_breakdown"], "Link",
        {{"Sessions", "jobs", rounded}, {"Busy", "utilisation", percent_text}, mean_wait, longest_wait},
        "utilisation");
  if (summary.contains("bundle_breakdown") && !summary["bundle_breakdown"].empty())
    text += table_of(summary["bundle_breakdown"], "Bundle",
                     {{"Jobs", "jobs", rounded},
                      {"Arrives", "arrival", seconds_text},
                      {"Flow time", "flow", seconds_text}},
                     "flow");
  return text;
}

}  // namespace chromasim
