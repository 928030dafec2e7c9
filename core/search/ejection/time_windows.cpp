#include "core/search/ejection/time_windows.hpp"

#include "core/model/score.hpp"
#include "core/model/subproblem.hpp"
#include "core/search/ejection/ejection.hpp"

namespace chromasim::search {
namespace {

/// Larger windows let work move further, and take longer to anneal.
constexpr int slices_in_a_window = 40;
/// A window holds at least this many slices for each that runs into it. Fewer cut long slices more often.
constexpr std::size_t slices_per_carried_piece = 4;
/// A larger window is left alone: setting it up would take the budget of many.
constexpr std::size_t most_slices_in_a_window = 2000;

// What cutting the schedule and setting a window up cost.
constexpr Steps cutting_steps_per_slice = 150;
constexpr Steps steps_to_set_a_window_up = 60'000;
/// Less would go mostly to setting up, so with less to go round some windows are left alone.
constexpr Steps least_steps_for_a_window = 5 * steps_to_set_a_window_up;

struct TimeWindow {
  Interval span;
  Schedule slices;
};

/// Ends the window at `time`, and returns the next one, which holds what was cut off.
TimeWindow split_off(TimeWindow& window, Ticks time) {
  TimeWindow next{.span = {time, never}};
  window.span.end = time;
  for (Slice& slice : window.slices) {
    if (slice.end > time) next.slices.push_back({slice.job, time, slice.end});
    slice.end = std::min(slice.end, time);
  }
  std::erase_if(window.slices, [](const Slice& piece) { return piece.end <= piece.start; });
  return next;
}

/// No more than a few cuts go through one slice, so that the pieces stay in proportion to the slices.
std::vector<TimeWindow> cut_into_windows(Schedule schedule, Random& random) {
  std::ranges::sort(schedule, {}, [](const Slice& slice) { return std::pair(slice.start, slice.job); });
  std::vector<TimeWindow> windows{{.span = {0, never}}};
  std::size_t quota = 1 + random.below(slices_in_a_window);  // So that each pass cuts at other times.
  for (const Slice& slice : schedule) {
    if (windows.back().slices.size() >= quota && slice.start > windows.back().span.start) {
      TimeWindow next = split_off(windows.back(), slice.start);
      quota = std::max<std::size_t>(slices_in_a_window, slices_per_carried_piece * next.slices.size());
      windows.push_back(std::move(next));
    }
    windows.back().slices.push_back(slice);
  }
  return windows;
}

void improve_window(const Problem& problem, const std::vector<Ticks>& completions, TimeWindow& window,
                    double heat, Random& random, Budget& budget) {
  std::vector<JobIndex> jobs;
  for (const Slice& slice : window.slices) jobs.push_back(slice.job);
  std::ranges::sort(jobs);
  jobs.erase(std::unique(jobs.begin(), jobs.end()), jobs.end());
  if (jobs.size() < 2) return;

  const Ticks origin = window.span.start;
  ProblemSpec spec = spec_of_jobs(problem, jobs);
  spec.machine_cap = problem.job(0).machine == no_machine ? problem.machine_cap() : std::nullopt;
  for (Job& job : spec.jobs)
    job = {.length = 0, .arrival = std::max<Ticks>(0, job.arrival - origin), .weight = job.weight};
  Schedule start;
  for (const Slice& slice : window.slices) {
    const auto local = static_cast<JobIndex>(std::ranges::lower_bound(jobs, slice.job) - jobs.begin());
    start.push_back({local, slice.start - origin, slice.end - origin});
    spec.jobs[local].length += slice.end - slice.start;
  }
  const Analysis analysis{Problem(std::move(spec))};
  budget.spend(steps_to_set_a_window_up);

  // Deadlines that the start meets: the window's end, and no job later than it is now if it is overdue.
  Instance instance(analysis, start);
  for (std::size_t local = 0; local < jobs.size(); ++local) {
    const Ticks completion = completions[jobs[local]];
    const Ticks deadline = std::min(window.span.end, std::max(completion, deadline_of(problem, jobs[local])));
    instance.jobs[local].deadline = (deadline - origin) / instance.grain;
    if (completion > window.span.end) instance.jobs[local].weight = 0;
  }
  window.slices = anneal_by_ejection(instance, start, heat, random, budget);
  for (Slice& slice : window.slices) slice = {jobs[slice.job], slice.start + origin, slice.end + origin};
}

}  // namespace

Schedule anneal_time_windows(const Problem& problem, Schedule start, double heat, Crew& crew, double share) {
  const std::vector<Ticks> completions = completion_times(problem, start);
  crew.budget().spend(cutting_steps_per_slice * std::ssize(start));
  std::vector<TimeWindow> windows = cut_into_windows(std::move(start), crew.random());
  std::vector<TimeWindow*> chosen;
  for (TimeWindow& window : windows) {
    if (window.slices.size() <= most_slices_in_a_window) chosen.push_back(&window);
  }
  crew.random().shuffle(chosen);
  const int lanes = crew.width();
  crew.run(lanes, share, [&](int lane, Random& random, Budget& budget) {
    for (int at = lane; at < count_of(chosen) && !budget.is_exhausted(); at += lanes) {
      const double later_windows = (count_of(chosen) - 1 - at) / static_cast<double>(lanes);
      const double fair_share = 1.0 / (1 + later_windows);
      const double least_share =
          least_steps_for_a_window / static_cast<double>(budget.steps_left() + least_steps_for_a_window);
      Budget part = budget.share(std::max(fair_share, least_share));
      improve_window(problem, completions, *chosen[at], heat, random, part);
      budget.spend(part.spent());
    }
  });
  Schedule schedule;
  for (const TimeWindow& window : windows)
    schedule.insert(schedule.end(), window.slices.begin(), window.slices.end());
  return schedule;
}

}  // namespace chromasim::search
