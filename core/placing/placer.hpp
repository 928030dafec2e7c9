#pragma once

#include <map>
#include <vector>

#include "chromasim/schedule.hpp"
#include "core/placing/free_times.hpp"

namespace chromasim {

/// First fit: gives each job the earliest ticks that the jobs placed before it leave free.
/// It works on the lists of edges and claims, and needs no adjacency view.
class Placer {
 public:
  enum class Unit {
    ticks,
    rounds,  ///< Time counts rounds, so handovers take none of it.
  };
  enum class Search {
    thorough,
    /// After many failed gaps, leaps towards the end. Linear where jobs hold several crowded resources
    /// and a thorough search is quadratic, but it may miss a hole.
    hasty,
    /// After one failed gap, goes to the end.
    rushed,
  };

  explicit Placer(const Problem& problem, Search search = Search::thorough, Unit unit = Unit::ticks);

  /// Each job is placed once, after its predecessors, and no sooner than `from`. Returns its start.
  Ticks place_whole(JobIndex job, Ticks from, Ticks length);
  void place_in_pieces(JobIndex job, Ticks from, Ticks length);

  void rush() { search_ = Search::rushed; }
  Schedule take_schedule() { return std::move(slices_); }

 private:
  struct Placed {
    std::size_t first = 0;
    std::size_t count = 0;
  };

  /// Collects what is in the job's way, and returns when its predecessors let it start.
  Ticks survey(JobIndex job, Ticks from);
  /// Calls for one job must move forward in time.
  Interval first_window(Ticks from, Ticks length);
  Interval first_gap_between_neighbours(Ticks from, Ticks length);
  void occupy(JobIndex job, std::size_t first_slice);
  void occupy_machine(Interval interval);

  const Problem& problem_;
  Search search_;
  Unit unit_;
  std::optional<int> cap_;
  Schedule slices_;
  std::vector<Placed> placed_;

  /// For each resource, what is free to an exclusive claim and then to each of its groups.
  std::vector<FreeTimes> free_times_;
  std::vector<std::size_t> first_free_times_;
  FreeTimes machine_free_;
  std::map<Ticks, int> running_from_{{0, 0}};

  // Of the job being placed.
  std::vector<const FreeTimes*> timelines_;
  std::vector<Interval> neighbour_slices_;
  std::size_t next_neighbour_slice_ = 0;
};

}  // namespace chromasim
