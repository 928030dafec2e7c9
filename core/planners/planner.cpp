#include "core/planners/planner.hpp"

#include "core/bounds/lower_bound.hpp"

namespace chromasim {
namespace {

// The bound gets a small part of a time limit, and never more than this effort.
constexpr double bound_share = 0.1;
constexpr std::int64_t bound_effort = 100;

}  // namespace

Cost PlanRequest::lower_bound() const {
  if (!lower_bound_) {
    PlanOptions limits{.effort = bound_effort, .interrupt = options_.interrupt};
    if (options_.time_limit) limits.time_limit = *options_.time_limit * bound_share;
    lower_bound_ = best_lower_bound(analysis_, Budget(limits, Budget::Clock::now(), bound_effort));
  }
  return *lower_bound_;
}

}  // namespace chromasim
