#include "tools/report/page_data.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace chromasim {
namespace {

/// The tick if every time is on one, and otherwise a step that keeps four digits of the shortest slice.
double quantum_for(std::span<const TraceSlice> slices, double tick) {
  const auto is_on_tick = [&](double time) { return std::abs(time / tick - std::round(time / tick)) < 1e-4; };
  if (std::ranges::all_of(
          slices, [&](const TraceSlice& slice) { return is_on_tick(slice.start) && is_on_tick(slice.end); }))
    return tick;
  constexpr double nanosecond = 1e-9;
  double shortest = HUGE_VAL;
  for (const TraceSlice& slice : slices)
    shortest = std::min(shortest, std::max(nanosecond, slice.end - slice.start));
  return std::clamp(std::pow(10, std::floor(std::log10(shortest)) - 3), nanosecond, tick);
}

}  // namespace

Json packed_slices(std::span<const TraceSlice> slices, const ShownJobs& shown, double tick) {
  const double quantum = quantum_for(slices, tick);
  std::vector<int> jobs;
  std::vector<int> machines;
  std::vector<std::size_t> lost;
  Json gaps = Json::array();
  Json lengths = Json::array();
  double previous_start = 0;
  for (const TraceSlice& slice : slices) {
    if (shown.number_of(slice.job) == no_job) continue;
    const double start = std::round(slice.start / quantum);
    if (slice.lost) lost.push_back(jobs.size());
    jobs.push_back(shown.number_of(slice.job));
    machines.push_back(slice.machine);
    gaps.push_back(json_number(start - std::exchange(previous_start, start)));
    lengths.push_back(json_number(std::round(slice.end / quantum) - start));
  }
  return {{"quantum", quantum}, {"job", jobs},         {"gap", gaps},
          {"length", lengths},  {"machine", machines}, {"lost", lost}};
}

}  // namespace chromasim
