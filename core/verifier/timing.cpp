// When jobs may run: lengths, arrivals, `after`, and what the execution model forbids.

#include <fmt/format.h>

#include "core/verifier/audit.hpp"

namespace chromasim::verifier {
namespace {

/// Reports "'job' " followed by what `cause()` returns.
template <class Cause>
void blame(Audit& audit, Rule rule, std::initializer_list<JobIndex> jobs, Moment moment, Cause cause) {
  audit.report(rule, [&] {
    return Violation{
        .jobs = jobs, .time = audit.seconds(moment), .message = audit.name(*jobs.begin()) + " " + cause()};
  });
}

void check_slices(Audit& audit, JobIndex job) {
  const Stint* previous = nullptr;
  for (const Stint& stint : audit.stints_of(job)) {
    if (stint.end <= stint.start - audit.tolerance()) {
      blame(audit, Rule::length, {job}, stint.start, [&] {
        return fmt::format("has a slice at {} that does not end after it starts",
                           audit.time_text(stint.start));
      });
    } else if (previous != nullptr && audit.is_before(stint.start, previous->end)) {
      blame(audit, Rule::length, {job}, stint.start,
            [&] { return fmt::format("runs twice at once at {}", audit.time_text(stint.start)); });
    } else if (previous != nullptr && !previous->lost && audit.problem().model() != Model::preemptive &&
               (audit.is_before(previous->end, stint.start) || previous->machine != stint.machine)) {
      blame(audit, Rule::preemption, {job}, previous->end, [&] {
        return fmt::format("is interrupted at {}, which the {} model forbids", audit.time_text(previous->end),
                           model_name(audit.problem().model()));
      });
    }
    previous = &stint;
  }
}

void check_start(Audit& audit, JobIndex job) {
  const Moment start = audit.stints_of(job).front().start;
  const Ticks arrival = audit.problem().job(job).arrival;
  if (audit.is_before(start, arrival)) {
    blame(audit, Rule::arrival, {job}, start, [&] {
      return fmt::format("starts at {}, before it arrives at {}", audit.time_text(start),
                         audit.time_text(arrival));
    });
  }
  for (const JobIndex first : audit.problem().predecessors(job)) {
    if (!audit.stints_of(first).empty() && !audit.is_before(start, audit.completion(first))) continue;
    blame(audit, Rule::after, {job, first}, start, [&] {
      return fmt::format("starts at {}, before {} is done", audit.time_text(start), audit.name(first));
    });
  }
}

void check_length(Audit& audit, JobIndex job) {
  if (audit.work_done(job) <= audit.work_needed(job) + audit.work_tolerance(job)) return;
  blame(audit, Rule::length, {job}, audit.completion(job), [&] {
    return fmt::format("runs for {}, more than its length of {}", audit.time_text(audit.work_done(job)),
                       audit.time_text(audit.work_needed(job)));
  });
}

/// A row that carries on where the job's previous row stopped starts nothing.
bool continues_a_slice(const Audit& audit, const Stint& stint) {
  for (const Stint& other : audit.stints_of(stint.job)) {
    if (other.start >= stint.start) break;
    if (!other.lost && !audit.is_before(other.end, stint.start)) return true;
  }
  return false;
}

}  // namespace

void check_each_job(Audit& audit) {
  const bool sharing_slows_jobs =
      audit.tolerance() > 0 && (audit.found(Rule::overlap) || audit.found(Rule::machine));
  for (JobIndex job = 0; job < audit.problem().job_count(); ++job) {
    if (audit.stints_of(job).empty()) continue;
    check_slices(audit, job);
    check_start(audit, job);
    if (!sharing_slows_jobs) check_length(audit, job);
  }
}

void check_rounds(Audit& audit) {
  if (audit.problem().model() != Model::co_scheduling) return;
  const Stint* latest = nullptr;
  const Stint* latest_of_earlier_rounds = nullptr;
  Moment round_start = 0;
  for (const Stint& stint : audit.stints()) {
    if (!continues_a_slice(audit, stint)) {
      if (audit.is_before(round_start, stint.start)) {
        round_start = stint.start;
        latest_of_earlier_rounds = latest;
      }
      if (const Stint* earlier = latest_of_earlier_rounds;
          earlier && audit.is_before(stint.start, earlier->end)) {
        blame(audit, Rule::round, {stint.job, earlier->job}, stint.start, [&] {
          return fmt::format("starts at {}, while the round of {} runs until {}",
                             audit.time_text(stint.start), audit.name(earlier->job),
                             audit.time_text(earlier->end));
        });
      }
    }
    if (latest == nullptr || stint.end > latest->end) latest = &stint;
  }
}

}  // namespace chromasim::verifier
