// Giffler and Thompson's rule, for any conflicts. Take the job that could end first. Either it goes next, or
// a rival starts too soon to let it; and that rival either goes next, or has another before it in turn.

#include "core/bounds/windows/moves.hpp"

#include <algorithm>

namespace chromasim::windows {

void Moves::slide_to(Place first, Place end) {
  first_ = first;
  end_ = end;
  gaps_.add_first(first, end);
}

void Moves::add_contender(Unplaced job) {
  const Arrival& arrival = timeline_.arrivals[job.place];
  const auto is_unplaced = [&](Place first) { return first >= first_ && known_end(first) > 0; };
  const Ticks start = arrival.release + job.delay;
  contenders_.push_back({.job = job,
                         .start = start,
                         .is_ready = std::ranges::none_of(timeline_.predecessors[job.place], is_unplaced)});
  known_end(job.place) = start + arrival.length;
}

/// With `keeps_gap`, `time` is the job's latest start, and its blockers end before. Otherwise it is the job's
/// end, and its blockers start too soon to follow that.
void Moves::mark_blockers_of(Place place, Ticks time, bool keeps_gap) {
  for (Contender& other : contenders_) {
    const Ticks gap = gaps_.between(place, other.job.place);
    if (gap == WindowGaps::may_overlap) continue;
    const Ticks latest_start =
        keeps_gap ? time - gap - timeline_.arrivals[other.job.place].length : time + gap - 1;
    if (latest_start < other.start || latest_start <= other.latest_start) continue;
    other.latest_start = latest_start;
    if (latest_start >= first_end_) mark_blockers_of(other.job.place, latest_start, true);
  }
}

void Moves::list_choices(const Situation& situation, Ticks limit, std::vector<Unplaced>& choices) {
  choices.clear();
  contenders_.clear();
  first_end_ = never;
  Place first_to_end = 0;
  const auto consider = [&](Unplaced job) {
    add_contender(job);
    if (!contenders_.back().is_ready || known_end(job.place) >= first_end_) return;
    first_end_ = known_end(job.place);
    first_to_end = job.place;
  };
  for (const Unplaced& job : situation.jobs) consider(job);
  for (Place place = situation.first_unlisted(); place < end_; ++place) {
    if (timeline_.arrivals[place].release >= first_end_ + timeline_.longest_handover) break;
    consider({place, 0});
  }
  for (const Contender& contender : contenders_) known_end(contender.job.place) = 0;
  if (contenders_.empty() || first_end_ + timeline_.longest_handover > limit) return;

  mark_blockers_of(first_to_end, first_end_, false);
  for (const Contender& contender : contenders_) {
    const bool may_go_next = contender.job.place == first_to_end || contender.latest_start >= 0;
    if (may_go_next && contender.is_ready) choices.push_back(contender.job);
  }
}

bool Moves::place(const Situation& before, Unplaced chosen, Situation& after) {
  const Arrival& placed = timeline_.arrivals[chosen.place];
  const Ticks end = placed.release + chosen.delay + placed.length;
  after.next = std::max(before.next, chosen.place + 1);
  after.jobs.clear();
  Ticks reach = end + timeline_.longest_handover;  // No job that is released from then on is delayed anew.
  bool keeps_max_wait = true;

  const auto carry_over = [&](Unplaced job) {
    if (job.place == chosen.place) return;
    const Arrival& arrival = timeline_.arrivals[job.place];
    Ticks start = arrival.release + job.delay;
    const Ticks gap = gaps_.between(chosen.place, job.place);
    if (gap != WindowGaps::may_overlap) start = std::max(start, end + gap);
    for (const Place first : timeline_.predecessors[job.place]) {
      if (first >= first_ && known_end(first) > 0)
        start = std::max(start, known_end(first) + gaps_.between(first, job.place));
    }
    known_end(job.place) = start + arrival.length;
    const Ticks delay = start - arrival.release;
    if (delay > 0 && arrival.has_successors) reach = std::max(reach, start + arrival.length);
    keeps_max_wait = keeps_max_wait && delay <= arrival.most_delay;
    after.jobs.push_back({job.place, delay});
  };
  for (const Unplaced& job : before.jobs) carry_over(job);
  for (Place place = before.first_unlisted(); place < end_ && timeline_.arrivals[place].release < reach;
       ++place)
    carry_over({place, 0});

  for (const Unplaced& job : after.jobs) known_end(job.place) = 0;
  while (!after.jobs.empty() && after.jobs.back().place >= after.next && after.jobs.back().delay == 0)
    after.jobs.pop_back();
  return keeps_max_wait;
}

}  // namespace chromasim::windows
