#pragma once

#include <chrono>
#include <utility>

namespace chromasim {

class Stopwatch {
 public:
  double seconds() const { return std::chrono::duration<double>(Clock::now() - started_).count(); }
  /// The seconds since the last lap.
  double lap() {
    const Clock::time_point previous = std::exchange(started_, Clock::now());
    return std::chrono::duration<double>(started_ - previous).count();
  }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point started_ = Clock::now();
};

}  // namespace chromasim
