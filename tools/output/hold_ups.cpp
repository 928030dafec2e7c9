#include "tools/output/hold_ups.hpp"

#include "core/model/features.hpp"

namespace chromasim {
namespace {

/// Each start counts 1, and each end -1.
using Changes = std::vector<std::pair<double, int>>;

void add_span(Changes& changes, double start, double end) {
  changes.emplace_back(start, 1);
  changes.emplace_back(end, -1);
}

/// When a job was there and not running.
class Waiting {
 public:
  Waiting(JobIndex job, const Trace& trace, const JobTimes& times) {
    std::vector<TraceSlice> own;
    std::ranges::copy_if(trace.slices, std::back_inserter(own),
                         [&](const TraceSlice& slice) { return slice.job == job; });
    std::ranges::sort(own, {}, &TraceSlice::start);
    double since = times.arrival;
    for (const TraceSlice& slice : own) {
      if (slice.start > since) spans_.push_back({since, slice.start, until(since)});
      since = std::max(since, slice.end);
    }
  }

  double between(double start, double end) const { return until(end) - until(start); }

  /// While at least so many of the spans were open.
  double while_at_least(int count, Changes changes) const {
    std::ranges::sort(changes);
    double seconds = 0;
    int open = 0;
    for (std::size_t at = 0; at + 1 < changes.size(); ++at) {
      open += changes[at].second;
      if (open >= count) seconds += between(changes[at].first, changes[at + 1].first);
    }
    return seconds;
  }

 private:
  struct Span {
    double start = 0;
    double end = 0;
    double waited_before = 0;
  };

  double until(double time) const {
    const auto later = std::ranges::upper_bound(spans_, time, {}, &Span::start);
    if (later == spans_.begin()) return 0;
    const Span& span = *std::prev(later);
    return span.waited_before + std::min(time, span.end) - span.start;
  }

  std::vector<Span> spans_;
};

}  // namespace

HoldUps hold_ups_of(JobIndex job, const Problem& problem, const Trace& trace,
                    const std::vector<JobTimes>& times) {
  const Waiting waiting(job, trace, times[job]);
  double longest_handover = 0;
  for (const Claim& claim : problem.claims_of(job))
    longest_handover =
        std::max(longest_handover, problem.units().seconds(problem.resource(claim.resource).handover));

  HoldUps hold_ups;
  Changes of_rivals;
  Changes of_all;
  for (const TraceSlice& slice : trace.slices) {
    if (slice.job == job || slice.start >= times[job].finish ||
        slice.end + longest_handover <= times[job].arrival)
      continue;
    if (problem.machine_cap()) add_span(of_all, slice.start, slice.end);
    const std::optional<Ticks> gap = conflict_gap(problem, job, slice.job);
    if (!gap) continue;
    const double clear_at = slice.end + problem.units().seconds(*gap);
    const double seconds = waiting.between(slice.start, clear_at);
    if (seconds <= 0) continue;
    add_span(of_rivals, slice.start, clear_at);
    hold_ups.by_rival[slice.job] += seconds;
    for (const Claim& theirs : problem.claims_of(slice.job)) {
      const auto clashes = [&](const Claim& own) {
        return own.resource == theirs.resource && claims_conflict(own, theirs);
      };
      if (std::ranges::any_of(problem.claims_of(job), clashes))
        hold_ups.by_resource[theirs.resource] += seconds;
    }
  }
  hold_ups.of_any_rival = waiting.while_at_least(1, std::move(of_rivals));
  if (problem.machine_cap())
    hold_ups.of_full_machines = waiting.while_at_least(*problem.machine_cap(), std::move(of_all));
  if (problem.predecessors(job).empty()) return hold_ups;
  hold_ups.last_predecessor =
      std::ranges::max(problem.predecessors(job), {}, [&](JobIndex first) { return times[first].finish; });
  hold_ups.of_predecessors = waiting.between(0, times[hold_ups.last_predecessor].finish);
  return hold_ups;
}

}  // namespace chromasim
