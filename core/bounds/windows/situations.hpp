#pragma once

#include <algorithm>
#include <bitset>
#include <unordered_map>
#include <utility>
#include <vector>

#include "core/bounds/windows/timeline.hpp"

namespace chromasim::windows {

struct Unplaced {
  Place place = 0;
  Ticks delay = 0;  ///< Past its release, that the placed jobs force on it.
};

/// All that matters of a partial schedule to the jobs that it has not placed.
struct Situation {
  Place next = 0;  ///< No job from here on is placed.
  /// Ascending: those before `next`, then all from `next` up to the last that is delayed.
  std::vector<Unplaced> jobs;

  Place first_unlisted() const { return jobs.empty() ? next : std::max(next, jobs.back().place + 1); }
};

/// On the loss of all the jobs that a situation has not placed.
struct Outlook {
  Loss least = 0;
  bool is_settled = false;  ///< Searching on would not raise it.
};

/// What searches have proven. Of two situations with the same jobs left, one that delays none of them less
/// cannot end better, so it inherits the other's bound.
class SituationTable {
 public:
  explicit SituationTable(int place_count) : layers_(place_count + 1) {}

  Outlook find(const Situation& situation);
  void store(const Situation& situation, Outlook outlook);
  /// Drops those whose `next` is this.
  void forget(Place next);

  /// Of memory, in words.
  std::size_t size() const { return size_; }
  /// The records that were compared since the last call.
  std::int64_t take_comparisons() { return std::exchange(comparisons_, 0); }

 private:
  using PassedOver = std::bitset<widest_window>;
  /// One after another: the bound, whether it is settled, the number of delays, and the delays.
  using Records = std::vector<std::int64_t>;
  struct Layer {
    std::unordered_map<PassedOver, Records> records;
    std::size_t size = 0;
  };

  static PassedOver passed_over_in(const Situation& situation);

  std::vector<Layer> layers_;
  std::size_t size_ = 0;
  std::int64_t comparisons_ = 0;
};

}  // namespace chromasim::windows
