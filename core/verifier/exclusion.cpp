// Mutual exclusion: one merge for each explicit edge, and one sweep for all resources.

#include <fmt/format.h>

#include "core/support/text.hpp"
#include "core/verifier/audit.hpp"

namespace chromasim::verifier {
namespace {

void report_overlap(Audit& audit, const Stint& early, const Stint& late, const std::string& resource) {
  audit.report(Rule::overlap, [&] {
    const std::string how = resource.empty() ? "conflict, but both run" : "both hold " + in_quotes(resource);
    return Violation{.jobs = {early.job, late.job},
                     .resource = resource,
                     .time = audit.seconds(late.start),
                     .message = fmt::format("{} and {} {} from {} to {}", audit.name(early.job),
                                            audit.name(late.job), how, audit.time_text(late.start),
                                            audit.time_text(std::min(early.end.ticks, late.end.ticks)))};
  });
}

void report_handover(Audit& audit, const Stint& early, const Stint& late, ResourceIndex index) {
  const Resource& resource = audit.problem().resource(index);
  audit.report(Rule::handover, [&] {
    return Violation{
        .jobs = {early.job, late.job},
        .resource = resource.id,
        .time = audit.seconds(late.start),
        .message = fmt::format("{} takes {} at {}, only {} after {} left it; the handover needs {}",
                               audit.name(late.job), in_quotes(resource.id), audit.time_text(late.start),
                               audit.time_text(late.start.ticks - early.end.ticks), audit.name(early.job),
                               audit.time_text(audit.handover(index)))};
  });
}

void check_edge(Audit& audit, std::span<const Stint> early, std::span<const Stint> late) {
  while (!early.empty() && !late.empty()) {
    if (late.front().start.ticks < early.front().start.ticks) std::swap(early, late);
    if (is_before(late.front().start, early.front().end)) {
      report_overlap(audit, early.front(), late.front(), "");
      return;
    }
    early = early.subspan(1);
  }
}

/// Holders on the same side of a resource may overlap. An exclusive holder is a side of its own.
class LatestHolders {
 public:
  /// Of the stints added so far from other sides, the one that ends last.
  const Stint* latest_against(int side) const { return side == latest_side_ ? runner_up_ : latest_; }

  void add(const Stint& stint, int side) {
    if (latest_ == nullptr || stint.end.ticks > latest_->end.ticks) {
      if (side != latest_side_) runner_up_ = latest_;
      latest_ = &stint;
      latest_side_ = side;
    } else if (side != latest_side_ && (runner_up_ == nullptr || stint.end.ticks > runner_up_->end.ticks)) {
      runner_up_ = &stint;
    }
  }

 private:
  const Stint* latest_ = nullptr;
  const Stint* runner_up_ = nullptr;  // The latest that is not on latest_'s side.
  int latest_side_ = 0;
};

bool holds_alone(const Problem& problem, JobIndex job, ResourceIndex resource) {
  return std::ranges::find(problem.claims_of(job), resource, &Claim::resource)->group == exclusive;
}

/// `rival` started no later than `stint`, and conflicts with it on the resource.
void check_holders(Audit& audit, const Stint& rival, const Stint& stint, ResourceIndex resource) {
  if (is_before(stint.start, rival.end)) {
    report_overlap(audit, rival, stint, audit.problem().resource(resource).id);
    for (const JobIndex job : {rival.job, stint.job}) {
      if (holds_alone(audit.problem(), job, resource)) audit.note_sharing(job);
    }
    return;
  }
  const Amount handover = audit.handover(resource);
  const Instant clear{rival.end.ticks + handover.ticks, rival.end.slack + handover.slack};
  if (is_before(stint.start, clear)) report_handover(audit, rival, stint, resource);
}

void check_resources(Audit& audit) {
  const Problem& problem = audit.problem();
  std::vector<LatestHolders> holders(problem.resource_count());
  for (const Stint* stint : audit.stints().by_start()) {
    for (const Claim& claim : problem.claims_of(stint->job)) {
      const int side = claim.group == exclusive ? -1 - stint->job : claim.group;
      if (const Stint* rival = holders[claim.resource].latest_against(side))
        check_holders(audit, *rival, *stint, claim.resource);
      holders[claim.resource].add(*stint, side);
    }
  }
}

}  // namespace

void check_exclusion(Audit& audit) {
  const Problem& problem = audit.problem();
  for (JobIndex job = 0; job < problem.job_count(); ++job) {
    for (const JobIndex neighbour : problem.neighbours(job)) {
      if (neighbour > job) check_edge(audit, audit.stints_of(job), audit.stints_of(neighbour));
    }
  }
  if (problem.resource_count() > 0) check_resources(audit);
}

}  // namespace chromasim::verifier
