#pragma once

#include <array>

#include "core/bounds/windows/situations.hpp"

namespace chromasim::windows {

/// Builds schedules job by job. A job is placed as early as it can be, and before all its unplaced rivals.
class Moves {
 public:
  Moves(const Problem& problem, const Timeline& timeline) : timeline_(timeline), gaps_(problem, timeline) {}

  /// Call it for each `first` in turn, from the last down. Jobs from `end` on are never delayed.
  void slide_to(Place first, Place end);

  /// The jobs of which, in some best schedule, one is placed next. None if that depends on a job that is
  /// released at `limit` or later.
  void list_choices(const Situation& situation, Ticks limit, std::vector<Unplaced>& choices);

  /// Returns false if some job would then pass max_wait.
  bool place(const Situation& before, Unplaced chosen, Situation& after);

  Ticks gap_between(Place a, Place b) const { return gaps_.between(a, b); }

 private:
  struct Contender {
    Unplaced job;
    Ticks start = 0;
    Ticks latest_start = -1;  ///< If it starts by then, it may hold up the job that could end first.
    bool is_ready = false;
  };

  void add_contender(Unplaced job);
  void mark_blockers_of(Place place, Ticks time, bool keeps_gap);
  Ticks& known_end(Place place) { return known_ends_[static_cast<unsigned>(place) % widest_window]; }

  const Timeline& timeline_;
  WindowGaps gaps_;
  Place first_ = 0;
  Place end_ = 0;
  std::vector<Contender> contenders_;
  Ticks first_end_ = 0;                            // Of any of them.
  std::array<Ticks, widest_window> known_ends_{};  // The earliest of the unplaced jobs in hand; otherwise 0.
};

}  // namespace chromasim::windows
