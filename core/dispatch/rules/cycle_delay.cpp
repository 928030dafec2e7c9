#include "core/dispatch/rules/cycle_delay.hpp"

#include <algorithm>
#include <cmath>

#include "core/support/containers.hpp"

namespace chromasim {
namespace {

// The Highway Capacity Manual's figures for a turn that gives way.
constexpr double critical_gap = 4.5;
constexpr double follow_up_time = 2.5;
/// They wait inside the junction, and leave when the oncoming cars get their red.
constexpr double cars_at_the_change = 1.5;
/// Gaps come in runs, and a turn that is counted on to the full blocks its lane between them.
constexpr double share_of_the_gaps_counted = 0.7;

/// How many turning cars a second a random stream lets through.
double gaps_in(double cars_per_second) {
  if (cars_per_second <= 0) return 1 / follow_up_time;
  const double long_gaps = cars_per_second * std::exp(-cars_per_second * critical_gap);
  return long_gaps / -std::expm1(-cars_per_second * follow_up_time);
}

}  // namespace

double CycleLane::cars_per_second() const {
  double total = 0;
  for (const Flow& flow : flows) total += flow.cars_per_second;
  return total;
}

CycleDelay::CycleDelay(const CycleBrief& brief) : brief_(brief) {
  for (const CycleStage& stage : brief.stages) {
    std::vector<Service>& row = services_.emplace_back();
    for (const CycleLane& lane : brief.lanes) row.push_back(service_of(stage, lane));
  }
}

CycleDelay::Service CycleDelay::service_of(const CycleStage& stage, const CycleLane& lane) const {
  const auto is_green = [&](const CycleLane::Flow& flow) { return stage.is_green[flow.signal]; };
  Service service{.is_served = std::ranges::all_of(lane.flows, is_green)};
  if (!service.is_served || brief_.gives_way_to.empty()) return service;
  double most_oncoming = 0;
  for (const CycleLane::Flow& turn : lane.flows) {
    double oncoming = 0;
    for (const CycleLane& other : brief_.lanes) {
      for (const CycleLane::Flow& flow : other.flows) {
        const bool has_priority = std::ranges::count(brief_.gives_way_to[turn.signal], flow.signal) > 0;
        if (!has_priority || !is_green(flow) || turn.cars_per_second == 0) continue;
        oncoming += flow.cars_per_second;
        service.oncoming_ratio = std::max(service.oncoming_ratio, other.cars_per_second() * other.headway);
      }
    }
    if (oncoming > 0) service.yielding_share += turn.cars_per_second / lane.cars_per_second();
    most_oncoming = std::max(most_oncoming, oncoming);
  }
  service.gaps_per_second = gaps_in(most_oncoming);
  return service;
}

double CycleDelay::length_of(std::span<const CyclePhase> phases) const {
  double seconds = 0;
  for (const CyclePhase& phase : phases) seconds += phase.green + brief_.lost_time;
  return seconds;
}

/// A turn finds no gap until the oncoming queue has cleared.
double CycleDelay::headway_in(const CyclePhase& phase, int lane, double cycle) const {
  const Service& service = services_[phase.stage][lane];
  const double headway = brief_.lanes[lane].headway;
  if (service.yielding_share == 0) return headway;
  const double ratio = service.oncoming_ratio;
  const double open_time = ratio < 1 ? std::max(0.0, (phase.green - ratio * cycle) / (1 - ratio)) : 0;
  const double turns = share_of_the_gaps_counted * open_time * service.gaps_per_second + cars_at_the_change;
  const double headway_of_turns = std::max(headway, phase.green / turns);
  return std::lerp(headway, headway_of_turns, service.yielding_share);
}

CycleDelay::Supply CycleDelay::supply_of(std::span<const CyclePhase> phases, int lane, double cycle) const {
  constexpr double dust = 1e-9;
  const int count = count_of(phases);
  const auto phase_at = [&](int place) -> const CyclePhase& { return phases[place % count]; };
  const auto moves_in = [&](int place) { return serves(phase_at(place).stage, lane); };
  // From the end of a green, so that neither a red nor a green is cut in two.
  int first = 0;
  while (first < count && (moves_in(first) || !moves_in(first + count - 1))) ++first;

  Supply supply;
  double red = brief_.lost_time;
  double cars = 0;
  bool gives_way = false;
  for (int place = first; place < first + count; ++place) {
    const CyclePhase& phase = phase_at(place);
    if (!moves_in(place)) {
      red += phase.green + brief_.lost_time;
      continue;
    }
    const bool stays_green = moves_in(place + 1);
    cars += (phase.green + (stays_green ? brief_.lost_time : 0)) / headway_in(phase, lane, cycle);
    gives_way |= services_[phase.stage][lane].yielding_share > 0;
    if (stays_green) continue;
    // Only whole cars pass. Where they go through gaps, the figure is a mean.
    const double whole_cars = gives_way ? cars : std::max(1.0, std::floor(cars + dust));
    red += std::max(0.0, cars - whole_cars) * brief_.lanes[lane].headway;
    supply = {supply.cars + whole_cars, supply.red + red, supply.red_squared + red * red};
    red = brief_.lost_time;
    cars = 0;
    gives_way = false;
  }
  supply.cars += cars;  // Of a lane that is never stopped.
  return supply;
}

double CycleDelay::saturation(std::span<const CyclePhase> phases, int lane) const {
  const double cycle = length_of(phases);
  return brief_.lanes[lane].cars_per_second() * cycle / supply_of(phases, lane, cycle).cars;
}

double CycleDelay::delay_in_a_second(std::span<const CyclePhase> phases) const {
  const double cycle = length_of(phases);
  double total = 0;
  for (int lane = 0; lane < count_of(brief_.lanes); ++lane) {
    const double flow = brief_.lanes[lane].cars_per_second();
    if (flow == 0) continue;
    const Supply supply = supply_of(phases, lane, cycle);
    const double capacity = supply.cars / cycle;
    const double saturation = flow / capacity;
    // The wait of evenly spaced cars, as in Webster's first term.
    const double busy_share = std::min(1.0, saturation) * (1 - supply.red / cycle);
    const double even_delay = supply.red > 0 ? supply.red_squared / (2 * cycle * (1 - busy_share)) : 0;
    // The wait of those whom chance or overload leaves over for another cycle.
    const double excess = saturation - 1;
    const double spread = 4 * saturation / (capacity * brief_.duration);
    const double overflow_delay = brief_.duration / 4 * (excess + std::sqrt(excess * excess + spread));
    total += flow * (even_delay + overflow_delay);
  }
  return total;
}

}  // namespace chromasim
