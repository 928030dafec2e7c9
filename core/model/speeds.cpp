#include "core/model/speeds.hpp"

#include <algorithm>
#include <set>

#include "core/model/score.hpp"
#include "core/model/validation.hpp"

namespace chromasim {

Speeds speeds_of(const Problem& problem, std::span<const double> listed) {
  const int usable =
      std::max(problem.declared_machine_count(), static_cast<int>(listed.size())) + problem.job_count();
  Speeds speeds(listed.begin(), listed.end());
  speeds.resize(std::min(usable, problem.machine_cap().value_or(usable)), 1);
  if (std::ranges::count(speeds, 1.0) == std::ssize(speeds)) speeds.clear();
  return speeds;
}

Problem in_fine_ticks(const Problem& problem, const Speeds& speeds) {
  constexpr Ticks step = 10;
  const double slowest = std::min(1.0, std::ranges::min(speeds));
  const auto fits = [&](Ticks parts) {
    return static_cast<double>(problem.horizon()) * static_cast<double>(parts) / slowest <
           static_cast<double>(longest_horizon);
  };
  if (!fits(1))
    throw InputError(
        "on the slowest machine the total time passes the limit of 2^60 ticks; set a coarser 'tick'");
  Ticks parts = 1;
  while (problem.units().tick_nanoseconds % (parts * step) == 0 && fits(parts * step)) parts *= step;
  return problem.with_finer_ticks(parts);
}

Cost rounding_allowance(const Problem& problem, const Speeds& speeds) {
  if (speeds.empty()) return 0;
  Ticks rounded_jobs = 0;
  const std::set<double> distinct(speeds.begin(), speeds.end());
  for (const Job& job : problem.jobs()) {
    const auto is_rounded = [&](double speed) {
      return static_cast<long double>(duration_at(job.length, speed)) * speed != job.length;
    };
    if (std::ranges::any_of(distinct, is_rounded)) ++rounded_jobs;
  }
  return Cost{total_weight(problem)} * rounded_jobs;
}

}  // namespace chromasim
