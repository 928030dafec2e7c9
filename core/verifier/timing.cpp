// When jobs may run: lengths, arrivals, `after`, and what the execution model forbids.

#include <fmt/format.h>

#include "core/verifier/audit.hpp"

namespace chromasim::verifier {
namespace {

/// Reports "'job' " followed by what `cause()` returns.
template <class Cause>
void blame(Audit& audit, Rule rule, std::initializer_list<JobIndex> jobs, Instant time, Cause cause) {
  audit.report(rule, [&] {
    return Violation{
        .jobs = jobs, .time = audit.seconds(time), .message = audit.name(*jobs.begin()) + " " + cause()};
  });
}

void check_running_twice(Audit& audit, JobIndex job) {
  std::optional<Instant> first;
  const auto note = [&](Instant time) {
    if (!first || time.ticks < first->ticks) first = time;
  };
  for (const Row& repeat : audit.stints().repeats_of(job)) note(repeat.start);
  const std::span<const Stint> stints = audit.stints_of(job);
  for (std::size_t next = 1; next < stints.size(); ++next) {
    if (is_before(stints[next].start, stints[next - 1].end)) note(stints[next].start);
  }
  if (!first) return;
  blame(audit, Rule::length, {job}, *first,
        [&] { return fmt::format("runs twice at once at {}", audit.time_text(*first)); });
}

/// From one loss of its work to the next, a job keeps running, and on one machine.
void check_uninterrupted(Audit& audit, JobIndex job) {
  const Stint* latest = nullptr;
  MachineIndex machine = no_machine;
  for (const Stint& stint : audit.stints_of(job)) {
    const bool pauses = latest != nullptr && is_before(latest->end, stint.start);
    const bool moves = machine != no_machine && stint.machine != no_machine && stint.machine != machine;
    if (pauses || moves) {
      const Instant time = pauses ? latest->end : stint.start;
      blame(audit, Rule::preemption, {job}, time, [&] {
        return fmt::format("{} at {}, which the {} model forbids", pauses ? "is interrupted" : "is moved",
                           audit.time_text(time), model_name(audit.problem().model()));
      });
    }
    if (latest == nullptr || stint.end.ticks > latest->end.ticks) latest = &stint;
    if (stint.machine != no_machine) machine = stint.machine;
    if (stint.lost) {
      latest = nullptr;
      machine = no_machine;
    }
  }
}

void check_start(Audit& audit, JobIndex job) {
  const Instant start = audit.stints_of(job).front().start;
  if (is_before(start, audit.arrival(job))) {
    blame(audit, Rule::arrival, {job}, start, [&] {
      return fmt::format("starts at {}, before it arrives at {}", audit.time_text(start),
                         audit.time_text(audit.arrival(job)));
    });
  }
  for (const JobIndex first : audit.problem().predecessors(job)) {
    if (!audit.stints_of(first).empty() && !is_before(start, audit.completion(first))) continue;
    blame(audit, Rule::after, {job, first}, start, [&] {
      return fmt::format("starts at {}, before {} is done", audit.time_text(start), audit.name(first));
    });
  }
}

void check_length(Audit& audit, JobIndex job) {
  if (audit.has_shared(job) || !is_less(audit.most_work(job), audit.work_done(job))) return;
  blame(audit, Rule::length, {job}, audit.completion(job), [&] {
    return fmt::format("runs for {}, more than its length of {}", audit.time_text(audit.work_done(job)),
                       audit.time_text(audit.most_work(job)));
  });
}

/// Each job's running without a pause, whatever its machines, by start.
std::vector<Stint> unbroken_runs(const Audit& audit) {
  std::vector<Stint> runs;
  for (JobIndex job = 0; job < audit.problem().job_count(); ++job) {
    for (const Stint& stint : audit.stints_of(job)) {
      Stint* last = runs.empty() ? nullptr : &runs.back();
      if (last == nullptr || last->job != job || last->lost || is_before(last->end, stint.start)) {
        runs.push_back(stint);
      } else if (stint.end.ticks > last->end.ticks) {
        last->end = stint.end;
        last->lost = stint.lost;
      }
    }
  }
  std::ranges::stable_sort(runs, {}, [](const Stint& run) { return run.start.ticks; });
  return runs;
}

}  // namespace

void check_each_job(Audit& audit) {
  for (const Row& row : audit.stints().empty_rows()) {
    blame(audit, Rule::length, {row.job}, row.start, [&] {
      return fmt::format("has a slice at {} that does not end after it starts", audit.time_text(row.start));
    });
  }
  for (JobIndex job = 0; job < audit.problem().job_count(); ++job) {
    if (audit.stints_of(job).empty()) continue;
    check_running_twice(audit, job);
    if (audit.problem().model() != Model::preemptive) check_uninterrupted(audit, job);
    check_start(audit, job);
    check_length(audit, job);
  }
}

/// Jobs that run together must have started together.
void check_rounds(Audit& audit) {
  if (audit.problem().model() != Model::co_scheduling) return;
  const std::vector<Stint> runs = unbroken_runs(audit);
  const Stint* latest = nullptr;
  const Stint* earlier = nullptr;  // Of the rounds before this one, the last to end.
  Instant round_start;
  for (const Stint& run : runs) {
    if (latest == nullptr || is_before(round_start, run.start)) {
      round_start = run.start;
      earlier = latest;
    }
    if (earlier != nullptr && is_before(run.start, earlier->end)) {
      blame(audit, Rule::round, {run.job, earlier->job}, run.start, [&] {
        return fmt::format("starts at {}, while the round of {} runs until {}", audit.time_text(run.start),
                           audit.name(earlier->job), audit.time_text(earlier->end));
      });
    }
    if (latest == nullptr || run.end.ticks > latest->end.ticks) latest = &run;
  }
}

}  // namespace chromasim::verifier
