#include "core/search/sequence/sequence.hpp"

#include <algorithm>

#include "core/model/handovers.hpp"
#include "core/model/score.hpp"

namespace chromasim::search {

Sequence sequence_of(const Problem& problem, const Schedule& schedule) {
  // A preempted job counts as if it ran in one piece up to its end.
  const std::vector<Ticks> ends = completion_times(problem, schedule);
  std::vector<std::pair<Ticks, JobIndex>> by_start;
  for (JobIndex job = 0; job < problem.job_count(); ++job)
    by_start.emplace_back(ends[job] - problem.job(job).length, job);
  std::ranges::sort(by_start);
  Sequence sequence;
  for (std::size_t at = 0; at < by_start.size(); ++at) {
    const bool joins =
        problem.model() == Model::co_scheduling && at > 0 && by_start[at].first == by_start[at - 1].first;
    sequence.push_back({by_start[at].second, !joins});
  }
  return sequence;
}

SequenceClock::SequenceClock(const Problem& problem, std::optional<int> cap)
    : problem_(problem), ends_(problem.job_count()), holdings_(problem.resource_count()) {
  if (problem.model() == Model::co_scheduling) return;  // A round keeps the cap by its size.
  for (int machine = 0; machine < cap.value_or(0); ++machine) machines_.push(0);
}

Ticks SequenceClock::ready_time(JobIndex job) const {
  Ticks ready = std::max(problem_.job(job).arrival, round_end_);
  for (const JobIndex neighbour : problem_.neighbours(job)) ready = std::max(ready, ends_[neighbour]);
  for (const JobIndex first : problem_.predecessors(job)) ready = std::max(ready, ends_[first]);
  for (const Claim& claim : problem_.claims_of(job)) {
    const Holding& holding = holdings_[claim.resource];
    ready = std::max(ready, holding.side == side_of(claim) ? holding.open_from : holding.clear_at);
  }
  return ready;
}

void SequenceClock::start(JobIndex job, Ticks time) {
  ends_[job] = time + problem_.job(job).length;
  for (const Claim& claim : problem_.claims_of(job)) {
    Holding& holding = holdings_[claim.resource];
    if (holding.side != side_of(claim)) holding.open_from = holding.clear_at;
    holding.side = side_of(claim);
    holding.clear_at = std::max(holding.clear_at, ends_[job] + problem_.resource(claim.resource).handover);
  }
  if (problem_.model() == Model::co_scheduling) round_end_ = std::max(round_end_, ends_[job]);
  if (machines_.empty()) return;
  machines_.pop();
  machines_.push(ends_[job]);
}

void SequenceClock::run(std::span<const Turn> turns) {
  while (!turns.empty()) {
    const auto next_opener = std::ranges::find_if(turns.subspan(1), &Turn::opens_round);
    const std::span<const Turn> together(turns.begin(), next_opener);
    Ticks time = machines_.empty() ? 0 : machines_.top();
    for (const Turn& turn : together) time = std::max(time, ready_time(turn.job));
    for (const Turn& turn : together) start(turn.job, time);
    turns = turns.subspan(together.size());
  }
}

std::vector<Ticks> SequenceClock::first_free_machines(int count) const {
  std::vector<Ticks> times;
  MinHeap<Ticks> machines = machines_;
  while (!machines.empty() && count_of(times) < count) {
    times.push_back(machines.top());
    machines.pop();
  }
  return times;
}

Schedule SequenceClock::schedule() const {
  Schedule schedule;
  schedule.reserve(ends_.size());
  for (JobIndex job = 0; job < count_of(ends_); ++job)
    schedule.push_back({job, ends_[job] - problem_.job(job).length, ends_[job]});
  return schedule;
}

}  // namespace chromasim::search
