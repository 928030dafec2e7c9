#pragma once

#include "scenarios/signals/light.hpp"

namespace chromasim::signals {

/// The lamps of a light. Whatever is asked of them, they keep foes apart, and keep minimum green, yellow,
/// all-red and a crossing's clearance. Every controller and every export goes through them. They start red.
class Heads {
 public:
  /// Seconds by which a clearance may be drawn out.
  static constexpr int longest_hold = 5;

  explicit Heads(const Light& light) : light_(&light), heads_(light.size()) {}

  /// Goes on to the next second, as far towards the wanted greens as is safe. The foes of a signal whose cars
  /// are `still_inside` the junction wait a little longer, or the two streams could lock each other in.
  void advance(const SignalSet& wanted, const SignalSet& still_inside = {});

  /// The seconds that have been shown. The last one is `now() - 1`.
  int now() const { return now_; }
  const SignalSet& greens() const { return greens_; }
  /// When its last green began.
  int green_since(int signal) const { return heads_[signal].green_since; }
  /// When the clearance after its last green is over.
  int clear_at(int signal) const { return heads_[signal].red_since + light_->clearance(signal); }
  /// As SUMO writes it.
  std::string state() const;

 private:
  /// Before any clearance that could reach time 0.
  static constexpr int long_ago = -100'000'000;

  struct Head {
    int green_since = long_ago;
    int red_since = long_ago;  ///< The end of its green. Yellow counts as red.
    int yielding_since = long_ago;
    bool has_priority = false;
  };

  int yellow_of(int signal) const;
  bool may_turn_green(int signal, const SignalSet& clearing, const SignalSet& with_priority) const;

  const Light* light_;
  std::vector<Head> heads_;
  SignalSet greens_;
  int now_ = 0;
};

}  // namespace chromasim::signals
