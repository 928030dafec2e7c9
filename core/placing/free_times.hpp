#pragma once

#include <vector>

#include "core/model/validation.hpp"

namespace chromasim {

/// The ticks [start, end).
struct Interval {
  Ticks start = 0;
  Ticks end = 0;

  Ticks length() const { return end - start; }
  auto operator<=>(const Interval&) const = default;
};

/// The gaps that are still free on a timeline, from 0 to `never`.
///
/// Gaps sit in chunks that know their longest, so a search skips the many that are too short.
class FreeTimes {
 public:
  void block(Interval interval);
  /// The earliest free stretch that starts at or after `from` and lasts at least `length`.
  Interval first_gap(Ticks from, Ticks length) const;
  /// From here on, all is free.
  Ticks free_from() const { return chunks_.empty() ? 0 : chunks_.back().gaps.back().start; }

 private:
  struct Chunk {
    std::vector<Interval> gaps;
    Ticks longest = 0;
  };
  /// Larger chunks are fewer to skip, and dearer to scan and to change.
  static constexpr std::size_t largest_chunk = 128;

  std::size_t first_chunk_ending_after(Ticks time) const;
  /// Restores a changed chunk's invariants, and returns how many chunks stand in its place.
  std::size_t tidy(std::size_t chunk);

  std::vector<Chunk> chunks_;  // Empty until something is blocked: most resources hold few jobs.
};

}  // namespace chromasim
