#include "core/search/ejection/interval_board.hpp"

namespace chromasim::search {
namespace {

/// Looking further for a round that is long enough grants more wishes, and makes each dearer.
constexpr int most_rounds_skipped = 64;

// What the board's work costs.
constexpr Steps steps_to_find_blockers = 20;
constexpr Steps steps_to_find_busy_times = 30;
constexpr Steps steps_per_rival = 5;
constexpr Steps steps_per_job_under_a_cap = 3;
constexpr Steps steps_per_sorted_item = 22;

bool is_listed(std::span<const JobIndex> jobs, JobIndex job) {
  return std::ranges::find(jobs, job) != jobs.end();
}

}  // namespace

void IntervalBoard::add(Place& place, Interval interval) {
  if (place.first.length() == 0) {
    place.first = interval;
    return;
  }
  if (interval.start < place.first.start) std::swap(interval, place.first);
  place.later.insert(std::ranges::upper_bound(place.later, interval), interval);
  // Join the intervals that touch.
  std::size_t kept = 0;
  for (const Interval next : place.later) {
    Interval& last = kept == 0 ? place.first : place.later[kept - 1];
    if (last.end == next.start) {
      last.end = next.end;
    } else {
      place.later[kept] = next;
      ++kept;
    }
  }
  place.later.resize(kept);
}

Interval IntervalBoard::snapped(Interval interval) const {
  if (instance_.rounds.empty()) return interval.end <= longest_horizon ? interval : Interval{};
  auto round = std::ranges::lower_bound(instance_.rounds, interval.start, {}, &Interval::start);
  for (int skipped = 0; round != instance_.rounds.end() && skipped < most_rounds_skipped; ++skipped) {
    if (round->length() >= interval.length()) return {round->start, round->start + interval.length()};
    ++round;
  }
  return {};
}

bool IntervalBoard::runs_during(JobIndex job, Interval interval) const {
  bool runs = false;
  for_each_interval(places_[job],
                    [&](Interval own) { runs |= own.start < interval.end && interval.start < own.end; });
  return runs;
}

void IntervalBoard::find_full_times(Interval within, std::span<const JobIndex> leaving) {
  starts_.clear();
  ends_.clear();
  for (JobIndex job = 0; job < count_of(places_); ++job) {
    for_each_interval(places_[job], [&](Interval own) {
      if (own.start >= within.end || own.end <= within.start || is_listed(leaving, job)) return;
      starts_.push_back(std::max(own.start, within.start));
      ends_.push_back(own.end);
    });
  }
  std::ranges::sort(starts_);
  std::ranges::sort(ends_);
  // From start number i + cap - 1 until end number i, at least `cap` jobs run.
  const std::size_t other_machines = instance_.cap.value() - 1;
  for (std::size_t ended = 0; ended + other_machines < starts_.size(); ++ended) {
    const Interval full{starts_[ended + other_machines], ends_[ended]};
    if (full.start < full.end) busy_.push_back(full);
  }
  steps_ += steps_per_job_under_a_cap * count_of(places_) +
            steps_per_sorted_item * (count_of(starts_) + count_of(ends_));
}

void IntervalBoard::find_blockers(JobIndex job, Interval interval, Random& random,
                                  std::vector<JobIndex>& blockers) {
  blockers.clear();
  const std::span<const JobIndex> rivals = instance_.graph.adjacency[job];
  for (std::size_t nth = 0; nth < rivals.size(); ++nth) {
    const Ticks margin = instance_.gap(job, nth);
    if (runs_during(rivals[nth], {interval.start - margin, interval.end + margin}))
      blockers.push_back(rivals[nth]);
  }
  steps_ += steps_to_find_blockers + steps_per_rival * count_of(rivals);
  if (instance_.cap) free_a_machine(job, interval, random, blockers);
}

void IntervalBoard::free_a_machine(JobIndex job, Interval interval, Random& random,
                                   std::vector<JobIndex>& blockers) {
  blockers.push_back(job);  // It leaves its old place too.
  while (true) {
    busy_.clear();
    find_full_times(interval, blockers);
    if (busy_.empty()) break;
    const Interval instant{busy_.front().start, busy_.front().start + 1};
    JobIndex other = random.below(count_of(places_));
    while (!runs_during(other, instant) || is_listed(blockers, other))
      other = (other + 1) % count_of(places_);
    blockers.push_back(other);
  }
  std::erase(blockers, job);
}

void IntervalBoard::find_busy_times(JobIndex job, Ticks from) {
  busy_.clear();
  for_each_interval(places_[job], [&](Interval own) { busy_.push_back(own); });
  const std::span<const JobIndex> rivals = instance_.graph.adjacency[job];
  for (std::size_t nth = 0; nth < rivals.size(); ++nth) {
    const Ticks margin = instance_.gap(job, nth);
    for_each_interval(places_[rivals[nth]], [&](Interval taken) {
      if (taken.end + margin > from) busy_.push_back({taken.start - margin, taken.end + margin});
    });
  }
  if (instance_.cap) find_full_times({from, never}, {});
  std::ranges::sort(busy_, {}, &Interval::start);
  steps_ +=
      steps_to_find_busy_times + steps_per_rival * count_of(rivals) + steps_per_sorted_item * count_of(busy_);
  busy_.push_back({never, never});
}

bool IntervalBoard::fit(JobIndex job, Ticks from, Ticks length) {
  find_busy_times(job, from);
  for (const Interval& busy : busy_) {
    if (length == 0) break;
    if (from < busy.start) {
      const Ticks end = instance_.preempts ? std::min(from + length, busy.start) : from + length;
      const Interval taken = snapped({from, end});
      if (taken.length() == 0) return false;
      if (taken.end <= busy.start) {
        add(places_[job], taken);
        length -= taken.length();
      }
    }
    from = std::max(from, busy.end);
  }
  return length == 0;
}

}  // namespace chromasim::search
