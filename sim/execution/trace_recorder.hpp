#pragma once

#include <algorithm>
#include <vector>

#include "chromasim/schedule.hpp"

namespace chromasim {

/// Writes down what the event loop does, and knows nothing of any plan.
class TraceRecorder {
 public:
  explicit TraceRecorder(int job_count) : latest_(job_count, none), before_latest_(job_count, none) {
    slices_.reserve(job_count);
  }

  void begin(JobIndex job, MachineIndex machine, double now) {
    if (latest_[job] != none) {
      const TraceSlice& latest = slices_[latest_[job]];
      const bool never_stopped = latest.end == now && latest.machine == machine && !latest.lost;
      if (never_stopped) return;
    }
    before_latest_[job] = latest_[job];
    latest_[job] = slices_.size();
    slices_.push_back({.job = job, .start = now, .end = now, .machine = machine});
  }

  MachineIndex last_machine_of(JobIndex job) const {
    return latest_[job] == none ? no_machine : slices_[latest_[job]].machine;
  }

  void end(JobIndex job, double now, bool lost) {
    slices_[latest_[job]].end = now;
    slices_[latest_[job]].lost = lost;
  }

  /// After `end`, for a job that was preempted. If that was in the instant of its start, it never ran.
  void drop_if_empty(JobIndex job) {
    TraceSlice& slice = slices_[latest_[job]];
    if (slice.end > slice.start) return;
    slice.job = no_job;
    latest_[job] = before_latest_[job];
  }

  std::vector<TraceSlice> take_slices() {
    std::erase_if(slices_, [](const TraceSlice& slice) { return slice.job == no_job; });
    const auto start_then_job = [](const TraceSlice& slice) { return std::pair(slice.start, slice.job); };
    if (!std::ranges::is_sorted(slices_, {}, start_then_job)) std::ranges::sort(slices_, {}, start_then_job);
    return std::move(slices_);
  }

 private:
  static constexpr std::size_t none = -1;

  std::vector<TraceSlice> slices_;
  std::vector<std::size_t> latest_;
  std::vector<std::size_t> before_latest_;
};

}  // namespace chromasim
