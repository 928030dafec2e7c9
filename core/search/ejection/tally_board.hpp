#pragma once

#include "core/search/coloring/bit_graph.hpp"
#include "core/search/ejection/bit_board.hpp"

namespace chromasim::search {

/// A BitBoard for small dense graphs. It tallies how many rivals of each job run in each grain, so that
/// trying a move looks at no list of rivals. Only the few moves that are kept pay for the degree.
template <int Words>
class TallyBoard : public BitBoard<Words> {
  using Base = BitBoard<Words>;

 public:
  using Base::horizon;
  using typename Base::Place;
  static constexpr int most_jobs = block_bits;
  /// Higher than on a plain board, since the tallies give a quiet start with no scan.
  static constexpr double chance_of_a_quiet_start = 0.6;

  explicit TallyBoard(const Instance& instance)
      : Base(instance),
        rivals_(instance.jobs.size()),
        tallied_(instance.jobs.size()),
        tallies_(instance.jobs.size()),
        running_(horizon) {
    for (JobIndex job = 0; job < count_of(rivals_); ++job) {
      for (const JobIndex rival : instance.graph.adjacency[job]) flip_bit(rivals_[job].data(), rival);
    }
  }

  std::optional<Ticks> quiet_start(JobIndex job, Ticks from, Ticks length, Random& random) {
    const Tally& tally = tallies_[job];
    const Place crowded = either(tally.digits[1], tally.four_or_more);
    const Place taken = either(tally.digits[0], crowded);
    const Place quiet = without(bits_of({from, horizon}), crowded);
    steps_ += steps_per_word_of_a_tallied_start * Words;
    return this->choose_quiet_start(job, taken, quiet, length, random);
  }

  void find_blockers(JobIndex job, Interval interval, Random& /*random*/, std::vector<JobIndex>& blockers) {
    JobSet running{};
    for (Ticks grain = interval.start; grain < interval.end; ++grain) {
      for (int word = 0; word < block_words; ++word) running[word] |= running_[grain][word];
    }
    blockers.clear();
    for (int word = 0; word_bits * word < count_of(rivals_); ++word)
      for_each_bit(running[word] & rivals_[job][word], word,
                   [&](JobIndex rival) { blockers.push_back(rival); });
    steps_ += interval.length() + steps_per_blocker * count_of(blockers);
  }

  /// Where four or more rivals ran, it takes the time as busy even if this move has lifted them all.
  bool fit(JobIndex job, Ticks from, Ticks length) {
    const Tally& tally = tallies_[job];
    Place ones = tally.digits[0];
    Place twos = tally.digits[1];
    Place busy = either(tally.four_or_more, places_[job]);
    // The tally is from before the move: subtract where each moved rival was, and bar where it is now.
    for (const JobIndex moved : moved_) {
      const Word if_rival = has_bit(rivals_[job].data(), moved) ? ~Word{0} : 0;
      for (int word = 0; word < Words; ++word) {
        const Word vacated = tallied_[moved][word] & if_rival;
        twos[word] ^= vacated & ~ones[word];
        ones[word] ^= vacated;
        busy[word] |= places_[moved][word] & if_rival;
      }
    }
    busy = either(busy, either(ones, twos));
    steps_ += steps_per_word_of_a_tallied_fit * Words;
    return this->take_earliest(job, without(bits_of({from, horizon}), busy), length);
  }

  void will_move(JobIndex job) { moved_.push_back(job); }
  void end_move() {
    for (const JobIndex job : moved_) {
      Word differs = 0;
      for (int word = 0; word < Words; ++word) differs |= tallied_[job][word] ^ places_[job][word];
      if (differs != 0) tally_anew(job);
    }
    moved_.clear();
  }

 private:
  using Base::bits_of, Base::either, Base::without, Base::instance_, Base::places_, Base::steps_;
  using JobSet = std::array<Word, block_words>;

  // What the board's work costs.
  static constexpr int steps_per_word_of_a_tallied_start = 10;
  static constexpr int steps_per_word_of_a_tallied_fit = 12;
  static constexpr int steps_per_blocker = 2;
  static constexpr int steps_to_tally_a_job = 20;
  static constexpr int steps_per_word_of_a_tally = 4;

  static constexpr std::size_t digit_of_four = 2;

  /// A count for each grain, in binary: `digits[d]` holds digit d of them all.
  struct Tally {
    Place four_or_more{};
    std::array<Place, std::bit_width(unsigned{most_jobs - 1})> digits{};

    /// Adds one in the grains of `changed`, except that it subtracts one in those of `fewer`.
    void step(Place changed, const Place& fewer) {
      Place high{};
      for (std::size_t digit = 0; digit < digits.size(); ++digit) {
        for (int word = 0; word < Words; ++word) {
          const Word carry = changed[word] & (digits[digit][word] ^ fewer[word]);
          digits[digit][word] ^= changed[word];
          changed[word] = carry;
        }
        if (digit >= digit_of_four) high = either(high, digits[digit]);
      }
      four_or_more = high;
    }
  };

  void tally_anew(JobIndex job) {
    const Place vacated = without(tallied_[job], places_[job]);
    const Place changed = either(vacated, without(places_[job], tallied_[job]));
    for (const JobIndex rival : instance_.graph.adjacency[job]) tallies_[rival].step(changed, vacated);
    for (int word = 0; word < Words; ++word)
      for_each_bit(changed[word], word, [&](int grain) { flip_bit(running_[grain].data(), job); });
    tallied_[job] = places_[job];
    steps_ +=
        steps_to_tally_a_job + steps_per_word_of_a_tally * Words * count_of(instance_.graph.adjacency[job]);
  }

  std::vector<JobSet> rivals_;
  std::vector<Place> tallied_;  // Each job's place before the move being tried.
  std::vector<Tally> tallies_;
  std::vector<JobSet> running_;  // By grain.
  std::vector<JobIndex> moved_;
};

}  // namespace chromasim::search
