#include "tools/report/page_data.hpp"

#include <algorithm>
#include <cmath>

#include "scenarios/details.hpp"
#include "tools/output/job_times.hpp"

namespace chromasim {
namespace {

constexpr double wait_bins = 30;
constexpr std::size_t least_wait_bins = 5;
constexpr double most_time_bins = 240;

/// The least of 1, 2 or 5 times a power of ten that reaches it.
double round_step(double least) {
  const double decade = std::pow(10, std::floor(std::log10(least)));
  for (const double factor : {1, 2, 5}) {
    if (factor * decade >= least) return factor * decade;
  }
  return 10 * decade;
}

/// A sum of intervals, over each of equal steps of time.
class LevelOverTime {
 public:
  LevelOverTime(double end, double tick)
      : areas_(static_cast<std::size_t>(std::clamp(std::round(end / tick), 1.0, most_time_bins))),
        rises_(areas_.size() + 1),
        step_(end / static_cast<double>(areas_.size())) {}

  double step() const { return step_; }

  void add(double start, double end, double height) {
    if (end <= start) return;
    rise_at(start, height);
    rise_at(end, -height);
    changes_.emplace_back(start, height);
    changes_.emplace_back(end, -height);
  }

  /// The highest level within each step. One that lasts no time, but for rounding, does not count.
  std::vector<double> peaks() {
    constexpr double dust = 1e-9;
    std::ranges::sort(changes_);
    std::vector<double> result(areas_.size());
    double level = 0;
    for (std::size_t at = 0; at + 1 < changes_.size(); ++at) {
      level += changes_[at].second;
      const double from = changes_[at].first + dust;
      const double until = changes_[at + 1].first - dust;
      if (from >= until) continue;
      for (std::size_t bin = bin_at(from); bin <= bin_at(until); ++bin)
        result[bin] = std::max(result[bin], level);
    }
    return result;
  }

  std::vector<double> means() const {
    std::vector<double> result;
    double level = 0;
    for (std::size_t bin = 0; bin < areas_.size(); ++bin) {
      level += rises_[bin];
      result.push_back(std::max(0.0, std::round((level + areas_[bin]) * 1e4) / 1e4));
    }
    return result;
  }

 private:
  std::size_t bin_at(double time) const {
    return std::min(static_cast<std::size_t>(time / step_), areas_.size() - 1);
  }

  void rise_at(double time, double height) {
    const std::size_t bin = bin_at(time);
    areas_[bin] += height * (static_cast<double>(bin + 1) - time / step_);
    rises_[bin + 1] += height;
  }

  std::vector<double> areas_;  // From rises within the bin.
  std::vector<double> rises_;  // That hold from the bin's start.
  double step_;
  std::vector<std::pair<double, double>> changes_;
};

}  // namespace

Json chart_data(const Scenario& scenario, const Trace& trace) {
  const Problem& problem = scenario.problem;
  const double tick = problem.units().seconds(1);
  const std::vector<JobTimes> times = job_times(problem, trace);
  double end = tick;
  double longest_wait = 0;
  for (const JobTimes& job : times) {
    end = std::max({end, job.finish, job.arrival});
    longest_wait = std::max(longest_wait, job.wait());
  }
  const auto* intersection = details_of<IntersectionDetails>(scenario);
  const auto head_count = [&](JobIndex job) {
    return intersection != nullptr ? intersection->cars_of_job[job] : 1;
  };
  const double wait_bin = longest_wait < tick / 2 ? round_step(end / wait_bins)
                                                  : std::max(tick, round_step(longest_wait / wait_bins));
  const auto bin_of = [&](double wait) { return static_cast<std::size_t>(wait / wait_bin + 1e-6); };
  const auto is_exact = [&](const JobTimes& job) {
    return job.wait() / wait_bin < static_cast<double>(bin_of(job.wait())) + 1e-6;
  };
  std::vector<double> waits(std::max(least_wait_bins, bin_of(longest_wait) + 1));
  LevelOverTime waiting(end, tick);
  LevelOverTime running(end, tick);
  for (JobIndex job = 0; job < problem.job_count(); ++job) {
    if (times[job].slices > 0) waits[bin_of(times[job].wait())] += head_count(job);
    waiting.add(times[job].arrival, times[job].slices > 0 ? times[job].finish : end, head_count(job));
  }
  for (const TraceSlice& slice : trace.slices) {
    waiting.add(std::max(slice.start, times[slice.job].arrival), slice.end, -head_count(slice.job));
    running.add(slice.start, slice.end, 1);
  }
  return {{"waitBin", wait_bin},
          {"waits", waits},
          {"waitsAreExact", std::ranges::all_of(times, is_exact)},
          {"timeBin", waiting.step()},
          {"waiting", waiting.means()},
          {"mostWaiting", waiting.peaks()},
          {"mostRunning", running.peaks()},
          {"running", running.means()}};
}

}  // namespace chromasim
