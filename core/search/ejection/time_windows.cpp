#include "core/search/ejection/time_windows.hpp"

#include "core/model/score.hpp"
#include "core/model/subproblem.hpp"
#include "core/search/ejection/ejection.hpp"

namespace chromasim::search {
namespace {

constexpr int slices_in_a_window = 40;
constexpr std::size_t most_slices_in_a_window = 2000;
/// Setting a window up costs about a fifth of this, so with less to go round some windows are left alone.
constexpr Steps least_steps_for_a_window = 300'000;

struct TimeWindow {
  Interval span;
  Schedule slices;
};

/// No more than a few cuts go through one slice, so that the pieces stay in proportion to the slices.
std::vector<TimeWindow> cut_into_windows(Schedule schedule, Random& random) {
  std::ranges::sort(schedule, {}, [](const Slice& slice) { return std::pair(slice.start, slice.job); });
  std::vector<TimeWindow> windows{{.span = {0, never}}};
  std::size_t quota = 1 + random.below(slices_in_a_window);
  for (const Slice& slice : schedule) {
    if (windows.back().slices.size() >= quota && slice.start > windows.back().span.start) {
      TimeWindow next{.span = {slice.start, never}};
      windows.back().span.end = slice.start;
      for (Slice& earlier : windows.back().slices) {
        if (earlier.end > slice.start) next.slices.push_back({earlier.job, slice.start, earlier.end});
        earlier.end = std::min(earlier.end, slice.start);
      }
      std::erase_if(windows.back().slices, [](const Slice& piece) { return piece.end <= piece.start; });
      quota = std::max<std::size_t>(slices_in_a_window, 4 * next.slices.size());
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
    start.push_back({static_cast<JobIndex>(std::ranges::lower_bound(jobs, slice.job) - jobs.begin()),
                     slice.start - origin, slice.end - origin});
    spec.jobs[start.back().job].length += slice.end - slice.start;
  }
  const Analysis analysis{Problem(std::move(spec))};
  budget.spend(least_steps_for_a_window / 5);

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
  crew.budget().spend(150 * std::ssize(start));
  std::vector<TimeWindow> windows = cut_into_windows(std::move(start), crew.random());
  std::vector<TimeWindow*> chosen;
  for (TimeWindow& window : windows) {
    if (window.slices.size() <= most_slices_in_a_window) chosen.push_back(&window);
  }
  crew.random().shuffle(chosen);
  const int lanes = crew.width();
  crew.run(lanes, share, [&](int lane, Random& random, Budget& budget) {
    for (int at = lane; at < count_of(chosen) && !budget.is_exhausted(); at += lanes) {
      const double fair_share = 1.0 / (1 + (count_of(chosen) - 1 - at) / static_cast<double>(lanes));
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
