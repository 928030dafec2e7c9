#include "core/verifier/audit.hpp"

#include <algorithm>
#include <cmath>

#include "core/support/text.hpp"

namespace chromasim::verifier {
namespace {

// A trace's tolerance is the first, plus the second times its last moment: 64 rounding steps of a double.
constexpr double least_tolerance_seconds = 1e-10;
constexpr double relative_tolerance = 0x1p-46;

}  // namespace

Audit::Audit(const Problem& problem, const Schedule& schedule) : problem_(problem) {
  stints_.reserve(schedule.size());
  for (const Slice& slice : schedule) {
    stints_.push_back(
        {static_cast<Moment>(slice.start), static_cast<Moment>(slice.end), slice.job, slice.machine});
  }
  index_stints();
}

Audit::Audit(const Problem& problem, const Trace& trace)
    : problem_(problem), work_(trace.work), speeds_(trace.speeds) {
  if (!work_.empty() && count_of(work_) != problem.job_count()) {
    throw InputError("a trace must give the work of every job or of none");
  }
  for (const double speed : speeds_) top_speed_ = std::max(top_speed_, speed);
  const Units& units = problem.units();
  double last = 0;
  stints_.reserve(trace.slices.size());
  for (const TraceSlice& slice : trace.slices) {
    if (!std::isfinite(slice.start) || !std::isfinite(slice.end))
      throw InputError("a slice's time is not finite");
    stints_.push_back(
        {units.ticks(slice.start), units.ticks(slice.end), slice.job, slice.machine, slice.lost});
    last = std::max(last, slice.end);
  }
  tolerance_ = units.ticks(least_tolerance_seconds + relative_tolerance * last + trace.rounding);
  index_stints();
}

void Audit::index_stints() {
  for (const Stint& stint : stints_) {
    if (stint.job < 0 || stint.job >= problem_.job_count() || stint.machine < no_machine) {
      throw InputError("a slice names a job or machine that the problem does not have");
    }
  }
  if (!std::ranges::is_sorted(stints_, {}, &Stint::start))
    std::ranges::stable_sort(stints_, {}, &Stint::start);
  stints_of_ = Lists<Stint>::gather(problem_.job_count(), [&](auto add) {
    for (const Stint& stint : stints_) add(stint.job, stint);
  });
}

Moment Audit::work_needed(JobIndex job) const {
  return work_.empty() ? problem_.job(job).length : problem_.units().ticks(work_[job]);
}

Moment Audit::work_done(JobIndex job) const {
  Moment done = 0;
  for (const Stint& stint : stints_of(job)) {
    const bool has_speed = stint.machine != no_machine && stint.machine < count_of(speeds_);
    if (!stint.lost) done += (stint.end - stint.start) * (has_speed ? speeds_[stint.machine] : 1);
  }
  return done;
}

Moment Audit::work_tolerance(JobIndex job) const {
  return 2 * tolerance_ * top_speed_ * count_of(stints_of(job));
}

bool Audit::is_unfinished(JobIndex job) const {
  return stints_of(job).empty() || work_done(job) < work_needed(job) - work_tolerance(job);
}

Moment Audit::completion(JobIndex job) const {
  return std::ranges::max_element(stints_of(job), {}, &Stint::end)->end;
}

Moment Audit::wait(JobIndex job) const {
  Moment waited = completion(job) - problem_.job(job).arrival;
  for (const Stint& stint : stints_of(job)) waited -= stint.end - stint.start;
  return waited;
}

Verdict Audit::verdict() const {
  Verdict verdict;
  verdict.mutual_exclusion = !found(Rule::overlap) && !found(Rule::handover);
  verdict.no_starvation = !found(Rule::unfinished) && !found(Rule::max_wait);
  verdict.violation_count = std::accumulate(counts_.begin(), counts_.end(), std::size_t{0});
  verdict.valid = verdict.violation_count == 0;
  verdict.violations = violations_;
  std::ranges::stable_sort(verdict.violations, {}, &Violation::time);
  verdict.tolerance = seconds(tolerance_);
  verdict.metrics = measure(*this);
  return verdict;
}

std::string Audit::time_text(Moment moment) const {
  return decimal(seconds(moment)) + " s";
}

std::string Audit::name(JobIndex job) const {
  return in_quotes(problem_.job(job).id);
}

}  // namespace chromasim::verifier
