#include "tools/report/excerpt.hpp"

#include <algorithm>
#include <unordered_set>

#include "core/support/containers.hpp"

namespace chromasim {

Excerpt excerpt_of(const Trace& trace, std::span<const Violation> violations, std::size_t room) {
  if (trace.slices.size() <= room) return {trace.slices};
  const std::span<const TraceSlice> first = std::span(trace.slices).first(room);
  Excerpt excerpt{{first.begin(), first.end()}, trace.slices[room].start};
  std::unordered_set<JobIndex> accused;
  for (const Violation& violation : violations) accused.insert(violation.jobs.begin(), violation.jobs.end());
  for (const TraceSlice& slice : std::span(trace.slices).subspan(room)) {
    if (excerpt.slices.size() < 2 * room && accused.contains(slice.job)) excerpt.slices.push_back(slice);
  }
  return excerpt;
}

void ShownJobs::add(const Excerpt& excerpt) {
  for (const TraceSlice& slice : excerpt.slices) numbers_[slice.job] = 0;
  if (excerpt.is_whole()) std::fill_n(numbers_.begin(), std::min(numbers_.size(), most_slices_shown), 0);
}

void ShownJobs::add(std::span<const Violation> violations) {
  for (const Violation& violation : violations) {
    for (const JobIndex job : violation.jobs) numbers_[job] = 0;
  }
}

void ShownJobs::number() {
  for (JobIndex job = 0; job < count_of(numbers_); ++job) {
    if (numbers_[job] == no_job) continue;
    numbers_[job] = count_of(jobs_);
    jobs_.push_back(job);
  }
}

}  // namespace chromasim
