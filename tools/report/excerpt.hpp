#pragma once

#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

#include "chromasim/verifier.hpp"

namespace chromasim {

/// A browser opens a report of this many in a few seconds.
inline constexpr std::size_t most_slices_shown = 250'000;

/// The slices of a trace that a report has room for.
struct Excerpt {
  std::vector<TraceSlice> slices;  ///< By start time.
  double until = HUGE_VAL;         ///< Of the slices that start then or later, most are left out.

  bool is_whole() const { return until == HUGE_VAL; }
};

/// The first `room` slices, and as many again from the jobs of the violations. The trace is by start time.
Excerpt excerpt_of(const Trace& trace, std::span<const Violation> violations, std::size_t room);

/// The jobs that a report shows, numbered afresh in their old order.
class ShownJobs {
 public:
  explicit ShownJobs(int job_count) : numbers_(job_count, no_job) {}

  /// Its jobs and, where it is whole, as many of those that never ran as there is room for.
  void add(const Excerpt& excerpt);
  void add(std::span<const Violation> violations);
  /// Call once, after the last `add`.
  void number();

  const std::vector<JobIndex>& all() const { return jobs_; }
  /// no_job if it is not shown.
  int number_of(JobIndex job) const { return job == no_job ? no_job : numbers_[job]; }

 private:
  std::vector<int> numbers_;
  std::vector<JobIndex> jobs_;
};

}  // namespace chromasim
