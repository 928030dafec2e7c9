#pragma once

#include "scenarios/text/quantity.hpp"

namespace chromasim {

inline Int128 ticks_rounded_up(Nanoseconds time, Nanoseconds tick) {
  return (time + tick - 1) / tick;
}

/// Finds the default tick: the coarsest of 1 s, 1 ms, 1 us and 1 ns that suits every time it is shown.
class TickChoice {
 public:
  /// A written time must be held exactly. Returns it.
  Nanoseconds hold(Nanoseconds time) {
    while (time % tick_ != 0) tick_ /= 1000;
    return time;
  }

  /// A computed or random length may gain 0.1% from rounding up. Returns it.
  Nanoseconds approximate(Nanoseconds length) {
    while ((ticks_rounded_up(length, tick_) * tick_ - length) * 1000 > length) tick_ /= 1000;
    return length;
  }

  /// Random arrivals on a coarse grid would queue differently from the process that they stand for.
  void resolve_gaps_of(Nanoseconds mean_gap) {
    while (tick_ > 1 && (tick_ == one_second || tick_ * 1000 > mean_gap)) tick_ /= 1000;
  }

  Nanoseconds tick() const { return tick_; }

 private:
  Nanoseconds tick_ = one_second;
};

}  // namespace chromasim
