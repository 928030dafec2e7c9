#pragma once

#include <utility>

#include "core/search/ejection/instance.hpp"

namespace chromasim::search {

/// Where each job runs, as intervals: any lengths and every feature. It has the interface of BitBoard.
/// Under a machine cap each call looks at all jobs, so that is for small problems.
class IntervalBoard {
 public:
  /// Ascending. The first interval is inline, since most jobs have no other.
  struct Place {
    Interval first;
    std::vector<Interval> later;
  };

  static constexpr double chance_of_a_quiet_start = 0;  ///< Finding one would cost more here than it saves.

  explicit IntervalBoard(const Instance& instance) : instance_(instance), places_(instance.jobs.size()) {}

  Place& place_of(JobIndex job) { return places_[job]; }
  static void clear(Place& place) {
    place.first = {};
    place.later.clear();
  }
  static void add(Place& place, Interval interval);

  Ticks start(JobIndex job) const { return places_[job].first.start; }
  Ticks end(JobIndex job) const {
    return (places_[job].later.empty() ? places_[job].first : places_[job].later.back()).end;
  }

  template <class Visit>
  static void for_each_interval(const Place& place, Visit visit) {
    if (place.first.length() > 0) visit(place.first);
    for (const Interval& interval : place.later) visit(interval);
  }

  Interval snapped(Interval interval) const;
  static std::optional<Ticks> quiet_start(JobIndex /*job*/, Ticks /*from*/, Ticks /*length*/,
                                          Random& /*random*/) {
    return std::nullopt;
  }
  void find_blockers(JobIndex job, Interval interval, Random& random, std::vector<JobIndex>& blockers);
  bool fit(JobIndex job, Ticks from, Ticks length);
  void will_move(JobIndex /*job*/) {}
  void end_move() {}
  Steps take_steps() { return std::exchange(steps_, 0); }

 private:
  bool runs_during(JobIndex job, Interval interval) const;
  /// Adds random jobs to `blockers` until, without them, a machine is free all through `interval`.
  void free_a_machine(JobIndex job, Interval interval, Random& random, std::vector<JobIndex>& blockers);
  /// Appends to `busy_` the stretches of `within` in which all machines run jobs other than `leaving`.
  void find_full_times(Interval within, std::span<const JobIndex> leaving);
  void find_busy_times(JobIndex job, Ticks from);

  const Instance& instance_;
  std::vector<Place> places_;
  std::vector<Interval> busy_;
  std::vector<Ticks> starts_;
  std::vector<Ticks> ends_;
  Steps steps_ = 0;
};

}  // namespace chromasim::search
