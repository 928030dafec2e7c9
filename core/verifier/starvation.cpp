// No starvation: every job finishes, and within max_wait.

#include <fmt/format.h>

#include <algorithm>

#include "core/support/text.hpp"
#include "core/verifier/audit.hpp"

namespace chromasim::verifier {
namespace {

constexpr std::size_t most_overtakers_named = 5;

std::vector<JobIndex> rivals_of(const Problem& problem, JobIndex job) {
  std::vector<JobIndex> rivals(problem.neighbours(job).begin(), problem.neighbours(job).end());
  for (const Claim& claim : problem.claims_of(job)) {
    for (const Claim& other : problem.claims_on(claim.resource)) {
      if (claim.group == exclusive || claim.group != other.group) rivals.push_back(other.job);
    }
  }
  std::ranges::sort(rivals);
  rivals.erase(std::unique(rivals.begin(), rivals.end()), rivals.end());
  return rivals;
}

/// Those of `rivals` that arrived after `job` and started before its last slice, in the order they started.
std::vector<JobIndex> overtakers_among(const Audit& audit, JobIndex job, std::vector<JobIndex> rivals) {
  const Problem& problem = audit.problem();
  std::erase_if(rivals, [&](JobIndex rival) {
    return problem.job(rival).arrival <= problem.job(job).arrival || audit.stints_of(rival).empty() ||
           !is_before(audit.stints_of(rival).front().start, audit.stints_of(job).back().start);
  });
  std::ranges::stable_sort(rivals, {},
                           [&](JobIndex rival) { return audit.stints_of(rival).front().start.ticks; });
  return rivals;
}

Amount wait_of(const Audit& audit, JobIndex job) {
  const Instant arrival = audit.arrival(job);
  const Amount running = audit.running_time(job);
  return {audit.completion(job).ticks - arrival.ticks - running.ticks, arrival.slack + running.slack};
}

/// When the job had waited for `allowed` in all.
Moment end_of_patience(const Audit& audit, JobIndex job, Amount allowed) {
  Moment moment = audit.arrival(job).ticks + allowed.ticks;
  for (const Stint& stint : audit.stints_of(job)) {
    if (stint.start.ticks <= moment) moment += stint.end.ticks - stint.start.ticks;
  }
  return moment;
}

Violation describe_long_wait(const Audit& audit, JobIndex job, Amount allowed) {
  const Problem& problem = audit.problem();
  std::vector<JobIndex> overtakers = overtakers_among(audit, job, rivals_of(problem, job));
  if (overtakers.empty() && problem.machine_cap()) {
    overtakers = overtakers_among(audit, job, indices(problem.job_count()));
  }
  std::erase_if(overtakers,
                [&](JobIndex other) { return std::ranges::count(problem.predecessors(job), other) > 0; });
  Violation violation{.jobs = {job},
                      .time = audit.seconds(end_of_patience(audit, job, allowed)),
                      .message = fmt::format("{} waited {}, over the max_wait of {}; ", audit.name(job),
                                             audit.time_text(wait_of(audit, job)), audit.time_text(allowed))};
  if (overtakers.empty()) {
    violation.message += "no later arrival overtook it";
    return violation;
  }
  std::vector<std::string> names;
  for (const JobIndex overtaker :
       std::span(overtakers).first(std::min(overtakers.size(), most_overtakers_named))) {
    violation.jobs.push_back(overtaker);
    names.push_back(audit.name(overtaker));
  }
  violation.message += fmt::format("it was overtaken by {}", fmt::join(names, ", "));
  if (overtakers.size() > names.size()) {
    violation.message += fmt::format(" and {} more", grouped(overtakers.size() - names.size()));
  }
  return violation;
}

Violation describe_unfinished(const Audit& audit, JobIndex job) {
  if (audit.stints_of(job).empty()) {
    return {.jobs = {job},
            .time = audit.seconds(audit.arrival(job)),
            .message = fmt::format("{} never runs", audit.name(job))};
  }
  return {
      .jobs = {job},
      .time = audit.seconds(audit.completion(job)),
      .message = fmt::format("{} does not finish: it runs for {} of its length of {}", audit.name(job),
                             audit.time_text(audit.work_done(job)), audit.time_text(audit.least_work(job)))};
}

}  // namespace

void check_starvation(Audit& audit) {
  const Problem& problem = audit.problem();
  const std::optional<Amount> max_wait = audit.max_wait();
  for (JobIndex job = 0; job < problem.job_count(); ++job) {
    if (audit.is_unfinished(job)) {
      audit.report(Rule::unfinished, [&] { return describe_unfinished(audit, job); });
    } else if (max_wait && is_less(*max_wait, wait_of(audit, job))) {
      audit.report(Rule::max_wait, [&] { return describe_long_wait(audit, job, *max_wait); });
    }
  }
}

}  // namespace chromasim::verifier
