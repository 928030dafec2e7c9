#include "tools/output/gantt.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/support/text.hpp"
#include "tools/output/text_table.hpp"

namespace chromasim {
namespace {

constexpr int most_jobs_drawn = 30;
constexpr int most_columns = 60;

/// Whole columns to a tick where they fit, so that equal lengths look equal.
int column_count(double makespan, double tick) {
  const double ticks = std::max(1.0, std::ceil(makespan / tick - 1e-6));
  return ticks > most_columns ? most_columns
                              : static_cast<int>(ticks) * std::min(4, most_columns / static_cast<int>(ticks));
}

std::string bar_of(JobIndex job, double arrival, const Trace& trace, int columns, double column_time) {
  const auto column_at = [&](double time) {
    return std::clamp(static_cast<int>(std::lround(time / column_time)), 0, columns);
  };
  std::vector<const char*> cells(columns, " ");
  const auto paint = [&](int first, int end, const char* mark) {
    std::fill(cells.begin() + std::min(first, end), cells.begin() + end, mark);
  };
  for (const TraceSlice& slice : trace.slices) {
    if (slice.job == job) paint(column_at(arrival), column_at(slice.start), "·");
  }
  for (const TraceSlice& slice : trace.slices) {
    if (slice.job != job) continue;
    const int first = column_at(slice.start);
    if (first == column_at(slice.end)) {
      cells[std::min(first, columns - 1)] = "▏";
    } else {
      paint(first, column_at(slice.end), slice.lost ? "░" : "█");
    }
  }
  return fmt::format("|{}|", fmt::join(cells, ""));
}

}  // namespace

std::string text_gantt(const Problem& problem, const Trace& trace) {
  if (problem.job_count() > most_jobs_drawn || trace.slices.empty()) return "";
  const double makespan = std::ranges::max(trace.slices, {}, &TraceSlice::end).end;
  const int columns = column_count(makespan, problem.units().seconds(1));
  std::vector<TextRow> rows;
  for (JobIndex job = 0; job < problem.job_count(); ++job) {
    const double arrival = problem.units().seconds(problem.job(job).arrival);
    rows.push_back({fmt::format("  {:.18}", printable(problem.job(job).id)),
                    bar_of(job, arrival, trace, columns, makespan / columns)});
  }
  rows.push_back({"", fmt::format("0 {:>{}}", seconds_text(makespan), columns)});
  const bool has_lost = std::ranges::any_of(trace.slices, &TraceSlice::lost);
  rows.push_back({"", has_lost ? "█ running  · waiting  ░ lost to an outage" : "█ running  · waiting"});
  return text_table(rows);
}

Trace as_trace(const Problem& problem, const Schedule& schedule) {
  Trace trace;
  trace.slices.reserve(schedule.size());
  for (const Slice& slice : schedule) {
    trace.slices.push_back(
        {slice.job, problem.units().seconds(slice.start), problem.units().seconds(slice.end), slice.machine});
  }
  return trace;
}

}  // namespace chromasim
