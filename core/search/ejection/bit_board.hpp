#pragma once

#include <array>
#include <bit>

#include "core/search/ejection/instance.hpp"

namespace chromasim::search {

/// Where each job runs, as a bit for each grain of time. Several times faster than intervals, for schedules
/// of at most 64 x Words grains with no handover, cap or rounds.
template <int Words>
class BitBoard {
 public:
  using Place = std::array<std::uint64_t, Words>;
  static constexpr Ticks horizon = 64 * Words;
  static constexpr double chance_of_a_quiet_start = 0.22;

  explicit BitBoard(const Instance& instance) : instance_(instance), places_(instance.jobs.size()) {}

  Place& place_of(JobIndex job) { return places_[job]; }
  static void clear(Place& place) { place = {}; }
  static void add(Place& place, Interval interval) { place = either(place, bits_of(interval)); }

  /// Both are 0 for a job that is not placed.
  Ticks start(JobIndex job) const { return first_bit(places_[job]) % horizon; }
  Ticks end(JobIndex job) const {
    for (int word = Words - 1; word >= 0; --word) {
      if (places_[job][word] != 0) return 64 * (word + 1) - std::countl_zero(places_[job][word]);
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
    steps_ += 3 * steps_to_scan(instance_.graph.adjacency[job]) / 2 + 20 * Words;
    return choose_quiet_start(job, once, without(bits_of({from, horizon}), twice), length, random);
  }

  /// Lists the jobs that must leave for `job` to run over `interval`.
  void find_blockers(JobIndex job, Interval interval, Random& /*random*/, std::vector<JobIndex>& blockers) {
    const Place wanted = bits_of(interval);
    const std::span<const JobIndex> rivals = instance_.graph.adjacency[job];
    blockers.resize(rivals.size());
    std::size_t count = 0;
    for (const JobIndex rival : rivals) {
      std::uint64_t shared = 0;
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
    steps_ += steps_to_scan(instance_.graph.adjacency[job]) + 15 * Words;
    return take_earliest(job, without(bits_of({from, horizon}), busy), length);
  }

  /// A move tells the board of each job before changing its place, and of its own end, kept or undone.
  void will_move(JobIndex /*job*/) {}
  void end_move() {}

  Steps take_steps() { return std::exchange(steps_, 0); }

 protected:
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
    return 10 + count_of(rivals) * (3 + Words) / 5;
  }

  static Place bits_of(Interval interval) {
    const auto below = [](Ticks bit) {
      return bit <= 0 ? 0 : bit >= 64 ? ~std::uint64_t{0} : (std::uint64_t{1} << bit) - 1;
    };
    Place place;
    for (int word = 0; word < Words; ++word)
      place[word] = below(interval.end - 64 * word) & ~below(interval.start - 64 * word);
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
      if (place[word] != 0) return 64 * word + std::countr_zero(place[word]);
    }
    return horizon;
  }

  static bool take_first_bits(const Place& free, Ticks count, Place& place) {
    for (int word = 0; word < Words && count > 0; ++word) {
      std::uint64_t untaken = free[word];
      for (; untaken != 0 && count > 0; --count) untaken &= untaken - 1;
      place[word] |= free[word] ^ untaken;
    }
    return count == 0;
  }

  /// A bit survives if the `length` from it on are all set; each pass doubles the run that it stands for.
  static Place starts_of_runs(Place bits, Ticks length) {
    for (Ticks run = 1; run < length;) {
      const Ticks shift = std::min({run, length - run, Ticks{63}});
      for (int word = 0; word < Words; ++word)
        bits[word] &= bits[word] >> shift | (word + 1 < Words ? bits[word + 1] << (64 - shift) : 0);
      run += shift;
    }
    return bits;
  }

  static bool take_first_run(const Place& free, Ticks length, Place& place) {
    const Ticks start = first_bit(starts_of_runs(free, length));
    if (start < horizon) add(place, {start, start + length});
    return start < horizon;
  }

  /// The bits that differ from the one before.
  static Place edges_of(const Place& bits) {
    Place edges;
    for (int word = 0; word < Words; ++word)
      edges[word] = bits[word] ^ (bits[word] << 1 | (word > 0 ? bits[word - 1] >> 63 : 0));
    return edges;
  }

  static std::optional<Ticks> random_bit(const Place& bits, Random& random) {
    int count = 0;
    for (const std::uint64_t word : bits) count += std::popcount(word);
    int skip = random.below(count);
    for (int word = 0; word < Words; ++word) {
      for (std::uint64_t rest = bits[word]; rest != 0; rest &= rest - 1) {
        if (skip-- == 0) return 64 * word + std::countr_zero(rest);
      }
    }
    return std::nullopt;
  }

  const Instance& instance_;
  std::vector<Place> places_;
  Steps steps_ = 0;
};

}  // namespace chromasim::search
