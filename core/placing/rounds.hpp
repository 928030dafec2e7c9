#pragma once

#include <span>
#include <vector>

#include "chromasim/schedule.hpp"
#include "core/model/handovers.hpp"

namespace chromasim {

/// Jobs that start together in co-scheduling: an independent set.
using Round = std::vector<JobIndex>;

/// Builds a co-schedule round by round. Each starts when the last is over and all its jobs may.
class RoundClock {
 public:
  explicit RoundClock(const Problem& problem) : problem_(problem), handovers_(problem, 1) {}

  void run(std::span<const JobIndex> round);
  /// The end of the last round.
  Ticks now() const { return now_; }
  Schedule take_schedule() { return std::move(schedule_); }

 private:
  const Problem& problem_;
  Handovers<Ticks> handovers_;
  Ticks now_ = 0;
  Schedule schedule_;
};

/// Runs the rounds in the order given, which must respect `after`.
Schedule time_rounds(const Problem& problem, std::span<const Round> rounds);

/// The rounds of a co-schedule, in order.
std::vector<Round> rounds_of(Schedule schedule);

/// Smith's rule on rounds: the best order when there are no arrivals, handovers or `after`.
void sort_rounds(const Problem& problem, std::vector<Round>& rounds);

}  // namespace chromasim
