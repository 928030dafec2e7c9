#pragma once

#include <span>
#include <vector>

#include "chromasim/schedule.hpp"
#include "core/support/containers.hpp"

namespace chromasim::search {

/// A schedule without preemption as a list: each job starts as soon as those listed before it allow.
struct Turn {
  JobIndex job = 0;
  bool opens_round = true;  ///< Only in co-scheduling can it be false.
};
using Sequence = std::vector<Turn>;

/// By start time. It gives a schedule no worse, unless this one was preemptive.
Sequence sequence_of(const Problem& problem, const Schedule& schedule);

/// Turns a sequence into times, from the front. It works on the lists of claims.
class SequenceClock {
 public:
  SequenceClock(const Problem& problem, std::optional<int> cap);

  /// In co-scheduling, whole rounds only.
  void run(std::span<const Turn> turns);
  /// The earliest start that the jobs run so far leave a job, machines aside.
  Ticks ready_time(JobIndex job) const;
  /// When the first machines are free, ascending; nothing if that is no constraint.
  std::vector<Ticks> first_free_machines(int count) const;

  Schedule schedule() const;

 private:
  struct Holding {
    int side = 0;
    Ticks open_from = 0;  ///< To that side.
    Ticks clear_at = 0;   ///< To any other.
  };

  void start(JobIndex job, Ticks time);

  const Problem& problem_;
  std::vector<Ticks> ends_;
  std::vector<Holding> holdings_;
  MinHeap<Ticks> machines_;
  Ticks round_end_ = 0;
};

}  // namespace chromasim::search
