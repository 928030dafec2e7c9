#pragma once

// The first half of an ejection: which stretch of time a job will seize. In some optimum every job starts at
// its release or flush with another job, so wishes are drawn from those few times and not from all ticks.

#include <algorithm>
#include <optional>

#include "core/search/ejection/instance.hpp"

namespace chromasim::search {

/// That a job only falls into its earliest free time. More closes gaps sooner, and explores less.
inline constexpr double chance_to_settle = 0.05;
/// That a job which may be preempted wishes for only a part of its length. More cuts jobs finer.
inline constexpr double chance_of_a_piece = 0.25;
/// Under a cap any job may hold the machine that is wanted. More aims fewer wishes at rivals.
inline constexpr double chance_to_align_with_any_job = 0.5;

/// How a wish lies against another job. Only with preemption may it lie anywhere.
enum class Alignment { same_start, right_after, same_end, right_before, anywhere };

inline Alignment random_alignment(bool preempts, Random& random) {
  const Alignment last = preempts ? Alignment::anywhere : Alignment::right_before;
  return static_cast<Alignment>(random.below(static_cast<int>(last) + 1));
}

/// After the job's release, and those of its predecessors that are on the board.
template <class Board>
Ticks ready_time(const Instance& instance, const Board& board, JobIndex job) {
  Ticks ready = instance.jobs[job].release;
  if (!instance.has_after) return ready;
  for (const JobIndex first : instance.problem.predecessors(job)) ready = std::max(ready, board.end(first));
  return ready;
}

/// It may be before the job is ready.
template <class Board>
Ticks aligned_start(const Instance& instance, const Board& board, JobIndex job, Ticks length,
                    Random& random) {
  const std::span<const JobIndex> rivals = instance.graph.adjacency[job];
  const std::size_t nth = random.below(rivals.size() + 1);  // One past the rivals: as early as it may.
  const bool by_cap = instance.cap && random.chance(chance_to_align_with_any_job);
  if (nth == rivals.size() && !by_cap) return 0;
  const JobIndex other = by_cap ? random.below(count_of(instance.jobs)) : rivals[nth];
  const Ticks gap = by_cap ? 0 : instance.gap(job, nth);
  switch (random_alignment(instance.preempts, random)) {
    case Alignment::same_start:
      return board.start(other);
    case Alignment::right_after:
      return board.end(other) + gap;
    case Alignment::same_end:
      return board.end(other) - length;
    case Alignment::right_before:
      return board.start(other) - gap - length;
    case Alignment::anywhere:
      break;
  }
  return random.below(board.end(job));
}

/// The stretch that a job will seize; empty to let it only settle, and nothing if the board has no such time.
template <class Board>
std::optional<Interval> choose_wish(const Instance& instance, Board& board, JobIndex job, Random& random) {
  if (random.chance(chance_to_settle)) return Interval{};
  Ticks length = instance.jobs[job].length;
  if (instance.preempts && random.chance(chance_of_a_piece)) {
    // Two draws favour short pieces, which evict fewer jobs.
    const Ticks longest_piece = 1 + random.below(length);
    length = 1 + random.below(longest_piece);
  }
  const Ticks ready = ready_time(instance, board, job);
  std::optional<Ticks> start;
  if (random.chance(Board::chance_of_a_quiet_start)) start = board.quiet_start(job, ready, length, random);
  if (!start) start = std::max(ready, aligned_start(instance, board, job, length, random));
  const Interval wish = board.snapped({*start, *start + length});
  if (wish.length() <= 0) return std::nullopt;
  return wish;
}

}  // namespace chromasim::search
