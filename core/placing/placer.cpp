#include "core/placing/placer.hpp"

#include <algorithm>

#include "core/model/features.hpp"

namespace chromasim {
namespace {

/// More finds more holes, and costs as much more.
constexpr int tries_before_a_leap = 12;

}  // namespace

Placer::Placer(const Problem& problem, Search search, Unit unit)
    : problem_(problem),
      search_(search),
      unit_(unit),
      cap_(features_of(problem).cap),
      placed_(problem.job_count()) {
  std::size_t timeline_count = 0;
  for (ResourceIndex resource = 0; resource < problem.resource_count(); ++resource) {
    first_free_times_.push_back(timeline_count);
    timeline_count += 1 + problem.group_count(resource);
  }
  free_times_.resize(timeline_count);
  slices_.reserve(problem.job_count());
}

Ticks Placer::place_whole(JobIndex job, Ticks from, Ticks length) {
  const Ticks start = first_window(survey(job, from), length).start;
  slices_.push_back({job, start, start + length});
  occupy(job, slices_.size() - 1);
  return start;
}

void Placer::place_in_pieces(JobIndex job, Ticks from, Ticks length) {
  const std::size_t first_slice = slices_.size();
  from = survey(job, from);
  while (length > 0) {
    const Interval window = first_window(from, 1);
    const Ticks taken = std::min(length, window.length());
    slices_.push_back({job, window.start, window.start + taken});
    length -= taken;
    from = window.end;
  }
  occupy(job, first_slice);
}

Ticks Placer::survey(JobIndex job, Ticks from) {
  for (const JobIndex first : problem_.predecessors(job)) {
    from = std::max(from, slices_[placed_[first].first + placed_[first].count - 1].end);
  }
  neighbour_slices_.clear();
  next_neighbour_slice_ = 0;
  for (const JobIndex neighbour : problem_.neighbours(job)) {
    for (const Slice& slice :
         std::span(slices_).subspan(placed_[neighbour].first, placed_[neighbour].count)) {
      if (slice.end > from) neighbour_slices_.push_back({slice.start, slice.end});
    }
  }
  std::ranges::sort(neighbour_slices_, {}, &Interval::start);

  timelines_.clear();
  for (const Claim& claim : problem_.claims_of(job)) {
    timelines_.push_back(&free_times_[first_free_times_[claim.resource] + 1 + claim.group]);
  }
  if (cap_) timelines_.push_back(&machine_free_);
  return from;
}

Interval Placer::first_gap_between_neighbours(Ticks from, Ticks length) {
  for (; next_neighbour_slice_ < neighbour_slices_.size(); ++next_neighbour_slice_) {
    const Interval& busy = neighbour_slices_[next_neighbour_slice_];
    if (busy.start >= from + length) return {from, busy.start};
    from = std::max(from, busy.end);
  }
  return {from, never};
}

Interval Placer::first_window(Ticks from, Ticks length) {
  for (int tries = 1;; ++tries) {
    Interval window = first_gap_between_neighbours(from, length);
    from = window.start;
    Ticks all_free = from;
    for (const FreeTimes* timeline : timelines_) {
      const Interval gap = timeline->first_gap(window.start, length);
      window = {gap.start, std::min(window.end, gap.end)};
      all_free = std::max(all_free, timeline->free_from());
    }
    if (window.start == from) return window;
    from = window.start;
    if (search_ == Search::hasty && tries % tries_before_a_leap == 0) from += (all_free - from) / 2;
    if (search_ == Search::rushed) from = std::max(from, all_free);
  }
}

void Placer::occupy(JobIndex job, std::size_t first_slice) {
  placed_[job] = {first_slice, slices_.size() - first_slice};
  for (const Slice& slice : std::span(slices_).subspan(first_slice)) {
    for (const Claim& claim : problem_.claims_of(job)) {
      const Ticks gap = unit_ == Unit::ticks ? problem_.resource(claim.resource).handover : 0;
      for (int group = exclusive; group < problem_.group_count(claim.resource); ++group) {
        if (group != exclusive && group == claim.group) continue;
        free_times_[first_free_times_[claim.resource] + 1 + group].block(
            {slice.start - gap, slice.end + gap});
      }
    }
    if (cap_) occupy_machine({slice.start, slice.end});
  }
}

void Placer::occupy_machine(Interval interval) {
  const auto split_at = [&](Ticks time) {
    const auto after = running_from_.upper_bound(time);
    return running_from_.try_emplace(after, time, std::prev(after)->second);
  };
  const auto last = split_at(interval.end);
  for (auto step = split_at(interval.start); step != last; ++step) {
    if (++step->second == cap_) machine_free_.block({step->first, std::next(step)->first});
  }
}

}  // namespace chromasim
