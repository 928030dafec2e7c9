#pragma once

#include <array>
#include <bit>

#include "core/search/coloring/bit_graph.hpp"
#include "core/search/ejection/instance.hpp"

namespace chromasim::search {

/// Where each job runs, as a bit for each grain of time. Several times faster than intervals, for schedules
/// of at most 64 x Words grains with no handover, cap or rounds.
template <int Words>
class BitBoard {
 public:
  using Place = std::array<Word, Words>;
  static constexpr Ticks horizon = word_bits * Words;
  /// A quiet start is granted more often than an aligned one, but finding it scans all the job's rivals.
  static constexpr double chance_of_a_quiet_start = 0.22;

  explicit BitBoard(const Instance& instance) : instance_(instance), places_(instance.jobs.size()) {}

  Place& place_of(JobIndex job) { return places_[job]; }
  static void clear(Place& place) { place = {}; }
  static void add(Place& place, Interval interval) { place = either(place, bits_of(interval)); }

  /// Both are 0 for a job that is not placed.
  Ticks start(JobIndex job) const { return first_bit(places_[job]) % horizon; }
  Ticks end(JobIndex job) const {
    for (int word = Words - 1; word >= 0; --word) {
      if (places_[job][word] != 0) return word_bits * (word + 1) - std::countl_zero(places_[job][word]);
    }
    return 0;
  }

  template <class Visit>
  static void for_each_interval(Place place, Visit visit) {
    for (Ticks start = first_bit(place); start < horizon; start = first_bit(place)) {
      const Ticks end = first_bit(without(bits_of({start, horizon}), place));
      visit(Interval{start, end});
      place = without(place, bits_of({start, end}));
    }
  }

  /// Where a job that wants `interval` may have it; an empty one if nowhere.
  static Interval snapped(Interval interval) { return interval.end <= horizon ? interval : Interval{}; }

  /// A start at which no two rivals run at once during `length`, flush with the edge of one. On a dense graph
  /// few other wishes could be granted.
  std::optional<Ticks> quiet_start(JobIndex job, Ticks from, Ticks length, Random& random) {
    Place once{};
    Place twice{};
    for (const JobIndex rival : instance_.graph.adjacency[job]) {
      for (int word = 0; word < Words; ++word) {
        twice[word] |= once[word] & places_[rival][word];
        once[word] |= places_[rival][word];
      }
    }
    const Steps scan = steps_to_scan(instance_.graph.adjacency[job]);
    steps_ +=
        scan + scan / 2 + steps_per_word_of_a_quiet_start * Words;  // Two masks cost half as much again.
    return choose_quiet_start(job, once, without(bits_of({from, horizon}), twice), length, random);
  }

  /// Lists the jobs that must leave for `job` to run over `interval`.
  void find_blockers(JobIndex job, Interval interval, Random& /*random*/, std::vector<JobIndex>& blockers) {
    const Place wanted = bits_of(interval);
    const std::span<const JobIndex> rivals = instance_.graph.adjacency[job];
    blockers.resize(rivals.size());
    std::size_t count = 0;
    // Without a branch: every rival is written, and only a blocker is kept.
    for (const JobIndex rival : rivals) {
      Word shared = 0;
      for (int word = 0; word < Words; ++word) shared |= places_[rival][word] & wanted[word];
      blockers[count] = rival;
      count += shared != 0 ? 1 : 0;
    }
    blockers.resize(count);
    steps_ += steps_to_scan(rivals);
  }

  /// Adds `length` to the job's place, at the earliest free times from `from` on. Returns false if there are
  /// none.
  bool fit(JobIndex job, Ticks from, Ticks length) {
    Place busy = places_[job];
    for (const JobIndex rival : instance_.graph.adjacency[job]) busy = either(busy, places_[rival]);
    steps_ += steps_to_scan(instance_.graph.adjacency[job]) + steps_per_word_of_a_fit * Words;
    return take_earliest(job, without(bits_of({from, horizon}), busy), length);
  }

  /// A move tells the board of each job before changing its place, and of its own end, kept or undone.
  void will_move(JobIndex /*job*/) {}
  void end_move() {}

  Steps take_steps() { return std::exchange(steps_, 0); }

 protected:
  // What the work on whole places costs, beyond scanning rivals.
  static constexpr Steps steps_per_word_of_a_quiet_start = 20;
  static constexpr Steps steps_per_word_of_a_fit = 15;

  /// `taken` is when any rival runs, and `quiet` when at most one does.
  std::optional<Ticks> choose_quiet_start(JobIndex job, const Place& taken, const Place& quiet, Ticks length,
                                          Random& random) const {
    const Place starts = starts_of_runs(quiet, length);
    const Place flush = either(edges_of(starts), edges_of(taken));
    Place choices;
    for (int word = 0; word < Words; ++word) choices[word] = starts[word] & flush[word];
    if (!instance_.preempts) choices = without(choices, places_[job]);
    return random_bit(choices, random);
  }

  bool take_earliest(JobIndex job, const Place& free, Ticks length) {
    return instance_.preempts ? take_first_bits(free, length, places_[job])
                              : take_first_run(free, length, places_[job]);
  }

  static Steps steps_to_scan(std::span<const JobIndex> rivals) {
    constexpr int steps_to_begin = 10;
    constexpr int words_to_find_a_rival = 3;
    constexpr int words_read_in_a_step = 5;
    return steps_to_begin + count_of(rivals) * (words_to_find_a_rival + Words) / words_read_in_a_step;
  }

  /// The bits below `bit`, which may lie outside the word.
  static Word bits_below(Ticks bit) {
    if (bit <= 0) return 0;
    if (bit >= word_bits) return ~Word{0};
    return (Word{1} << bit) - 1;
  }
  static Place bits_of(Interval interval) {
    Place place;
    for (int word = 0; word < Words; ++word)
      place[word] =
          bits_below(interval.end - word_bits * word) & ~bits_below(interval.start - word_bits * word);
    return place;
  }
  static Place either(Place a, const Place& b) {
    for (int word = 0; word < Words; ++word) a[word] |= b[word];
    return a;
  }
  static Place without(Place a, const Place& b) {
    for (int word = 0; word < Words; ++word) a[word] &= ~b[word];
    return a;
  }
  static Ticks first_bit(const Place& place) {
    for (int word = 0; word < Words; ++word) {
      if (place[word] != 0) return word_bits * word + std::countr_zero(place[word]);
    }
    return horizon;
  }

  static bool take_first_bits(const Place& free, Ticks count, Place& place) {
    for (int word = 0; word < Words && count > 0; ++word) {
      Word untaken = free[word];
      while (untaken != 0 && count > 0) {
        untaken &= untaken - 1;
        --count;
      }
      place[word] |= free[word] ^ untaken;
    }
    return count == 0;
  }

  /// A bit survives if the `length` from it on are all set; each pass doubles the run that it stands for.
  static Place starts_of_runs(Place bits, Ticks length) {
    Ticks run = 1;
    while (run < length) {
      const Ticks shift = std::min({run, length - run, Ticks{word_bits - 1}});
      for (int word = 0; word < Words; ++word) {
        const Word from_next_word = word + 1 < Words ? bits[word + 1] << (word_bits - shift) : 0;
        bits[word] &= bits[word] >> shift | from_next_word;
      }
      run += shift;
    }
    return bits;
  }

  static bool take_first_run(const Place& free, Ticks length, Place& place) {
    const Ticks start = first_bit(starts_of_runs(free, length));
    if (start >= horizon) return false;
    add(place, {start, start + length});
    return true;
  }

  /// The bits that differ from the one before.
  static Place edges_of(const Place& bits) {
    Place edges;
    for (int word = 0; word < Words; ++word) {
      const Word from_last_word = word > 0 ? bits[word - 1] >> (word_bits - 1) : 0;
      edges[word] = bits[word] ^ (bits[word] << 1 | from_last_word);
    }
    return edges;
  }

  static std::optional<Ticks> random_bit(const Place& bits, Random& random) {
    int count = 0;
    for (const Word word : bits) count += std::popcount(word);
    int skip = random.below(count);
    for (int word = 0; word < Words; ++word) {
      for (Word rest = bits[word]; rest != 0; rest &= rest - 1) {
        if (skip == 0) return word_bits * word + std::countr_zero(rest);
        --skip;
      }
    }
    return std::nullopt;
  }

  const Instance& instance_;
  std::vector<Place> places_;
  Steps steps_ = 0;
};

}  // namespace chromasim::search
