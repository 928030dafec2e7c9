#pragma once

// What a sequence of stages would do to those in sight: a queueing model that is quick enough to try hundreds
// of sequences a second. Times are seconds from now.

#include "scenarios/signals/control/signal_box.hpp"

namespace chromasim::signals {

struct Turn {
  int stage = 0;
  /// From the end of the turn before. The stage ends sooner if nobody would pass in the rest, and later if a
  /// minimum green asks for it.
  float most_seconds = 0;
};

/// The first turn is of the stage that the light is in.
using Sequence = std::vector<Turn>;

class Forecast {
 public:
  Forecast(const Light& light, std::span<const Stage> stages);

  void begin(const Moment& moment);
  /// The weighted sum of the times at which all pass, and a little for each change of stage.
  float cost_of(const Sequence& sequence);

  // These are of the last sequence that was priced.
  float end_of(int turn) const { return ends_[turn]; }
  float pass_of(int queue, int place) const { return jobs_[lanes_[queue].first + place].pass; }

 private:
  struct Job {
    int signal = 0;
    int behind = -1;
    float ready = 0;
    float weight = 1;
    float headway = 0;
    float cost_of_a_stop = 0;
    float pass = 0;
  };
  struct Lane {
    int first = 0;
    int end = 0;
    int next = 0;
    float free_at = 0;
    float turn_is_free_at = 0;  ///< The place inside the junction where a turning car waits for a gap.
  };
  /// How the signals that have jobs open when one stage follows another.
  struct Change {
    std::vector<std::pair<int, float>> openings;  ///< Each signal, and how long after the change.
    std::vector<int> ending_crossings;
  };

  const Change& change_between(int from, int to);
  float open_stage(int from, int to, float now);
  bool serve(Lane& lane, const Stage& stage, float end, bool may_yield);
  float first_gap(const Job& job, const Stage& stage, float from) const;
  float cost_of_the_rest(float now);

  const Light& light_;
  std::span<const Stage> stages_;
  std::vector<std::optional<Change>> changes_;
  std::vector<std::vector<int>> yields_to_;
  const Moment* moment_ = nullptr;
  std::vector<Job> jobs_;
  std::vector<Lane> lanes_;
  std::vector<int> busy_lanes_;

  // Of the sequence that is being priced.
  std::vector<float> green_from_;
  std::vector<std::pair<int, float>> crossings_clearing_;
  std::vector<std::uint64_t> occupied_;  // By signal: a bit for each second of the turn that leaves no gap.
  std::vector<float> ends_;
  float turn_began_ = 0;
  float last_pass_ = 0;
  float cost_ = 0;
};

}  // namespace chromasim::signals
