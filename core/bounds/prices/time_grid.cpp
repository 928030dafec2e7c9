#include "core/bounds/prices/time_grid.hpp"

namespace chromasim::prices {
namespace {

/// The relaxed jobs may want to end later than the real ones: by one part in this many of the longest flow.
constexpr Ticks parts_of_overhang = 8;

std::vector<Ticks> events_of(const BoundRequest& request) {
  std::vector<Ticks> events;
  Ticks longest_flow = 0;
  for (const Job& job : request.problem().jobs()) events.push_back(job.arrival);
  for (const Slice& slice : request.schedule) {
    events.push_back(slice.start);
    events.push_back(slice.end);
    longest_flow = std::max(longest_flow, slice.end - request.problem().job(slice.job).arrival);
  }
  std::ranges::sort(events);
  events.push_back(events.back() + longest_flow / parts_of_overhang);
  events.erase(std::unique(events.begin(), events.end()), events.end());
  return events;
}

}  // namespace

TimeGrid::TimeGrid(const BoundRequest& request, int wanted) {
  const std::vector<Ticks> events = events_of(request);
  const Ticks grain = request.analysis.features().grain;
  is_exact_ = (events.back() - events.front()) / grain <= wanted;
  if (is_exact_) {
    for (Ticks edge = events.front(); edge < events.back() + grain; edge += grain) edges_.push_back(edge);
    return;
  }
  // Evenly spaced on a scale on which the events are.
  const std::int64_t intervals = count_of(events) - 1;
  for (std::int64_t edge = 0; edge < wanted; ++edge) {
    const std::int64_t interval = edge * intervals / wanted;
    const Cost length = events[interval + 1] - events[interval];
    const auto time = events[interval] + static_cast<Ticks>(length * (edge * intervals % wanted) / wanted);
    edges_.push_back(time / grain * grain);
  }
  edges_.push_back(events.back());
  edges_.erase(std::unique(edges_.begin(), edges_.end()), edges_.end());
}

}  // namespace chromasim::prices
