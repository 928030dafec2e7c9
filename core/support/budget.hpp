#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <optional>

#include "chromasim/planning.hpp"

namespace chromasim {

/// Work as algorithms count it, the same on every machine. One step is roughly a nanosecond.
using Steps = std::int64_t;
inline constexpr Steps steps_per_effort = 1'000'000;

/// When to stop: after a number of steps, at a time on the wall clock, or on the user's interrupt.
class Budget {
 public:
  using Clock = std::chrono::steady_clock;

  /// `default_effort` applies when the options give neither an effort nor a time limit.
  Budget(const PlanOptions& options, Clock::time_point began, std::int64_t default_effort);
  explicit Budget(Steps steps) : limit_(steps) {}

  /// Returns whether any is left. Cheap enough for an inner loop.
  bool spend(Steps steps) {
    spent_ += steps;
    if (spent_ >= next_look_) refresh();
    return !exhausted_;
  }
  /// Looks at the clock and the interrupt now, which brings `fraction_used` up to date.
  void refresh();
  /// Looks at the clock afresh.
  bool is_exhausted();
  /// For work that is done whatever the effort: false only near the time limit or on an interrupt.
  bool has_time_for(Steps steps) const;
  Steps spent() const { return spent_; }
  /// From 0 to 1, as of the last look at the clock.
  double fraction_used() const { return fraction_used_; }
  /// Whether the clock alone ends it, so that results need not be repeatable.
  bool is_timed() const { return limit_ == unlimited; }
  /// An estimate when the clock ends it.
  Steps steps_left() const;

  /// Has a plan with these options stop at this budget's deadline, and on its interrupt.
  void lend_clock_to(PlanOptions& options) const;

  /// A fraction of what is left. What it spends is not charged here: `spend` that afterwards.
  Budget share(double fraction) const;
  Budget at_most(Steps steps) const;
  /// With the same deadline, and this many steps whatever is left here.
  Budget with_steps(Steps steps) const;

 private:
  static constexpr Steps unlimited = Steps{1} << 62;
  // Often at first, so that even a short walk sees its budget run down.
  static constexpr Steps fewest_steps_between_looks = 2000;
  static constexpr Steps most_steps_between_looks = 100'000;

  Steps limit_ = unlimited;
  Steps spent_ = 0;
  Steps next_look_ = 0;
  bool exhausted_ = false;
  double fraction_used_ = 0;
  Clock::time_point began_;
  std::optional<Clock::time_point> deadline_;
  const std::atomic<bool>* interrupt_ = nullptr;
};

/// For work that gives no schedule until it is complete. It may run a moment past the time limit or an
/// interrupt, and must then finish in the quickest way that it can.
class Overtime {
 public:
  explicit Overtime(const Budget& budget) : budget_(budget) {}

  /// Looks at the clock, and says whether that moment is over.
  bool check() {
    if (!began_ && !budget_.has_time_for(0)) began_ = Budget::Clock::now();
    is_over_ = is_over_ || (began_ && Budget::Clock::now() > *began_ + allowed);
    return is_over_;
  }
  /// As of the last check.
  bool is_over() const { return is_over_; }

 private:
  /// Enough for a small problem to end as usual, and well within the second that a user will wait.
  static constexpr std::chrono::milliseconds allowed{100};

  Budget budget_;
  std::optional<Budget::Clock::time_point> began_;
  bool is_over_ = false;
};

}  // namespace chromasim
