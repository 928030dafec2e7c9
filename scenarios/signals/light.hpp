#pragma once

#include <span>
#include <string>

#include "scenarios/details.hpp"
#include "scenarios/signals/signal_set.hpp"

namespace chromasim::signals {

/// In whole seconds, by which SUMO steps.
struct Timings {
  int yellow = 3;
  int all_red = 0;
  int min_green = 5;
};

/// Rounded up.
int whole_seconds(double seconds);
/// How long a slow walker, who sets out as the green ends, takes to cross.
int seconds_to_cross(const Movement& crossing);

/// The signals of one light, and which may be green together.
class Light {
 public:
  using Pairs = std::span<const std::pair<int, int>>;

  /// In each pair of `gives_way`, the first may have a yielding green beside the second. Throws InputError
  /// if there are over `most_signals` movements.
  Light(std::vector<Movement> movements, Pairs conflicts, Pairs gives_way, Timings timings);

  int size() const { return static_cast<int>(movements_.size()); }
  const Movement& movement(int signal) const { return movements_[signal]; }
  const Timings& timings() const { return timings_; }
  const SignalSet& crossings() const { return crossings_; }

  const SignalSet& foes(int signal) const { return foes_[signal]; }
  /// The foes beside which it may have a yielding green.
  const SignalSet& yields_to(int signal) const { return yields_to_[signal]; }
  /// The foes that are never green with it.
  const SignalSet& barred(int signal) const { return barred_[signal]; }
  bool fits(int signal, const SignalSet& others) const { return !intersect(barred_[signal], others); }

  /// Seconds from the end of its green until a foe's may begin.
  int clearance(int signal) const;
  /// Of a state as SUMO writes it. It may have letters that no movement uses.
  int state_length() const;

 private:
  std::vector<Movement> movements_;
  Timings timings_;
  SignalSet crossings_;
  std::vector<SignalSet> foes_;
  std::vector<SignalSet> yields_to_;
  std::vector<SignalSet> barred_;
};

/// Of an intersection that has a SUMO light.
Light light_of(const IntersectionDetails& intersection, Light::Pairs gives_way);

}  // namespace chromasim::signals
