#include "scenarios/kinds/intersection/crossing_calls.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "core/support/containers.hpp"
#include "scenarios/signals/light.hpp"

namespace chromasim {
namespace {

/// Walkers who wait much longer begin to cross at red.
constexpr Nanoseconds usual_time_between_calls = 60 * one_second;

/// By lane, in the order of arrival.
std::map<int, std::vector<JobIndex>> cars_across(int crossing, const IntersectionDetails& intersection,
                                                 const Draft& draft) {
  std::vector<bool> is_foe(intersection.movements.size());
  for (const auto& [a, b] : intersection.conflicts) {
    if (a == crossing || b == crossing) is_foe[a + b - crossing] = true;
  }
  std::map<int, std::vector<JobIndex>> lanes;
  for (JobIndex job = 0; job < draft.job_count(); ++job) {
    if (intersection.cars_of_job[job] > 0 && is_foe[intersection.movement_of_job[job]])
      lanes[intersection.lane_of_job[job]].push_back(job);
  }
  for (auto& [lane, jobs] : lanes)
    std::ranges::stable_sort(jobs, {}, [&](JobIndex job) { return draft.job(job).arrival; });
  return lanes;
}

Nanoseconds length_of_a_call(const Movement& crossing, const IntersectionDetails& intersection) {
  const double min_green = intersection.light ? intersection.light->min_green : 0;
  const int green = std::max(signals::Timings().min_green, signals::whole_seconds(min_green));
  // The rest of the way is walked in the clearance that follows any job.
  const int walking_on = signals::whole_seconds(signals::seconds_to_cross(crossing) - intersection.clearance);
  return (green + std::max(0, walking_on)) * one_second;
}

}  // namespace

void call_crossings(Nanoseconds from, Nanoseconds until, IntersectionDetails& intersection, Draft& draft) {
  const auto arrival_of = [&](JobIndex job) { return draft.job(job).arrival; };
  const std::optional<Nanoseconds>& max_wait = draft.settings().max_wait;
  for (int crossing = 0; crossing < count_of(intersection.movements); ++crossing) {
    const Movement& movement = intersection.movements[crossing];
    if (movement.crossing == 0) continue;
    const Nanoseconds length = length_of_a_call(movement, intersection);
    Nanoseconds period = usual_time_between_calls;
    if (max_wait) period = std::min(period, *max_wait / 2 / one_second * one_second);
    period = std::max(period, 2 * length);

    const std::map<int, std::vector<JobIndex>> lanes = cars_across(crossing, intersection, draft);
    int number = 0;
    for (Nanoseconds arrival = from; arrival < until; arrival += period) {
      const JobIndex call =
          draft.add_job(fmt::format("{}:{}", movement.id, ++number),
                        {.length = length, .arrival = arrival, .where = draft.job(0).where, .weight = 0});
      intersection.movement_of_job.push_back(crossing);
      intersection.cars_of_job.push_back(0);
      intersection.lane_of_job.push_back(-1 - crossing);
      if (number > 1) draft.add_after({call - 1, call});
      for (const auto& [lane, jobs] : lanes) {
        const auto car = std::ranges::lower_bound(jobs, arrival + period / 2, {}, arrival_of);
        if (car != jobs.end()) draft.add_after({call, *car});
      }
    }
  }
}

}  // namespace chromasim
