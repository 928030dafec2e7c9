#include "core/support/budget.hpp"

#include <algorithm>

namespace chromasim {
namespace {

using Seconds = std::chrono::duration<double>;
constexpr double longest_time_limit = 1e9;

}  // namespace

Budget::Budget(const PlanOptions& options, Clock::time_point began, std::int64_t default_effort)
    : began_(began), interrupt_(options.interrupt) {
  if (options.time_limit) {
    const Seconds limit(std::min(*options.time_limit, longest_time_limit));
    deadline_ = began + std::chrono::duration_cast<Clock::duration>(limit);
  }
  if (options.effort || !options.time_limit) {
    limit_ =
        std::min(options.effort.value_or(default_effort), unlimited / steps_per_effort) * steps_per_effort;
  }
}

void Budget::refresh() {
  fraction_used_ = spent_ >= limit_ ? 1 : static_cast<double>(spent_) / static_cast<double>(limit_);
  if (deadline_) {
    const Clock::time_point now = Clock::now();
    const double of_time = now >= *deadline_ ? 1 : Seconds(now - began_) / Seconds(*deadline_ - began_);
    fraction_used_ = std::max(fraction_used_, of_time);
  }
  exhausted_ = fraction_used_ >= 1 || (interrupt_ != nullptr && interrupt_->load(std::memory_order_relaxed));
  next_look_ = std::min(
      limit_, spent_ + std::clamp(spent_ / 16, fewest_steps_between_looks, most_steps_between_looks));
}

bool Budget::is_exhausted() {
  refresh();
  return exhausted_;
}

bool Budget::has_time_for(Steps steps) const {
  if (interrupt_ != nullptr && interrupt_->load()) return false;
  return !deadline_ || Clock::now() + std::chrono::nanoseconds(steps) < *deadline_;
}

Steps Budget::steps_left() const {
  if (!is_timed() || !deadline_) return std::max<Steps>(0, limit_ - spent_);
  return std::max<Steps>(0, std::chrono::nanoseconds(*deadline_ - Clock::now()).count());
}

void Budget::lend_clock_to(PlanOptions& options) const {
  options.interrupt = interrupt_;
  if (deadline_) options.time_limit = std::max(0.0, Seconds(*deadline_ - Clock::now()).count());
}

Budget Budget::share(double fraction) const {
  Budget part(is_timed() ? unlimited : static_cast<Steps>(static_cast<double>(steps_left()) * fraction));
  part.interrupt_ = interrupt_;
  if (deadline_) {
    part.began_ = Clock::now();
    part.deadline_ =
        part.began_ + std::chrono::duration_cast<Clock::duration>((*deadline_ - part.began_) * fraction);
  }
  return part;
}

Budget Budget::at_most(Steps steps) const {
  return with_steps(is_timed() ? steps : std::min(steps, steps_left()));
}

Budget Budget::with_steps(Steps steps) const {
  Budget part = share(1);
  part.limit_ = std::min(steps, unlimited - 1);
  return part;
}

}  // namespace chromasim
