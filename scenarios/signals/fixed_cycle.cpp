#include "scenarios/signals/fixed_cycle.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "core/dispatch/rules/cycle_design.hpp"
#include "core/dispatch/rules/signal_plan.hpp"
#include "core/support/containers.hpp"
#include "scenarios/signals/stages.hpp"

namespace chromasim::signals {
namespace {

/// Walkers are not counted, so each crossing is taken to have one a minute. They do not queue.
constexpr double walkers_per_second = 1.0 / 60;
constexpr double headway_of_walkers = 0.1;

SignalSet signals_of(const CycleLane& lane) {
  SignalSet signals;
  for (const CycleLane::Flow& flow : lane.flows) signals.set(flow.signal);
  return signals;
}

/// A lane whose movements no stage has together counts as a lane for each.
std::vector<CycleLane> lanes_of(const IntersectionDetails& intersection, std::span<const Stage> stages) {
  std::map<int, std::map<int, double>> cars_by_lane_and_movement;
  for (int job = 0; job < count_of(intersection.cars_of_job); ++job) {
    if (const int cars = intersection.cars_of_job[job]; cars > 0)
      cars_by_lane_and_movement[intersection.lane_of_job[job]][intersection.movement_of_job[job]] += cars;
  }
  std::vector<CycleLane> lanes;
  SignalSet has_cars;
  for (const auto& [index, cars_by_movement] : cars_by_lane_and_movement) {
    CycleLane lane{.headway = intersection.headway};
    for (const auto& [movement, cars] : cars_by_movement)
      lane.flows.push_back({movement, cars / intersection.duration});
    const SignalSet signals = signals_of(lane);
    has_cars |= signals;
    if (std::ranges::any_of(stages,
                            [&](const Stage& stage) { return (stage.greens & signals) == signals; })) {
      lanes.push_back(lane);
    } else {
      for (const CycleLane::Flow& flow : lane.flows) lanes.push_back({{flow}, lane.headway});
    }
  }
  for (int movement = 0; movement < count_of(intersection.movements); ++movement) {
    if (intersection.movements[movement].crossing > 0) {
      lanes.push_back({{{movement, walkers_per_second}}, headway_of_walkers});
    } else if (!has_cars[movement]) {
      lanes.push_back({{{movement, 0}}, intersection.headway});
    }
  }
  return lanes;
}

/// A crossing's green ends early, so that it is clear when the cars beside it are.
CycleStage as_a_choice(const Stage& stage, const Light& light, double one_car, int startup) {
  const Timings& timings = light.timings();
  CycleStage choice{.is_green = std::vector<bool>(light.size()), .least_green = one_car};
  for (const int signal : members_of(stage.greens)) {
    choice.is_green[signal] = true;
    const int walking_on = light.clearance(signal) - timings.yellow - timings.all_red;
    choice.least_green = std::max<double>(choice.least_green, timings.min_green + walking_on - startup);
  }
  return choice;
}

}  // namespace

double FixedCycle::seconds() const {
  double total = 0;
  for (const Phase& phase : phases) total += phase.green + yellow + all_red;
  return total;
}

double FixedCycle::green_of(int movement) const {
  const auto serves = [&](std::size_t phase) {
    return std::ranges::count(phases[phase % phases.size()].movements, movement) > 0;
  };
  double total = 0;
  for (std::size_t phase = 0; phase < phases.size(); ++phase) {
    if (serves(phase)) total += phases[phase].green + (serves(phase + 1) ? yellow + all_red : 0);
  }
  return total;
}

FixedCycle cycle_as_simulated(const Problem& problem, const IntersectionDetails& intersection) {
  const SignalPlan plan = signal_plan_for(problem);
  const Units& units = problem.units();
  // Where nobody conflicts, no time is lost between phases.
  const double lost = units.seconds(plan.cycle - plan.phases.back().end);
  const double clearance = std::min(lost, intersection.clearance);
  FixedCycle cycle{.yellow = intersection.light ? std::min(clearance, intersection.light->yellow) : clearance,
                   .saturation = std::vector<double>(intersection.movements.size())};
  cycle.all_red = clearance - cycle.yellow;
  std::map<int, int> group_of_movement;
  for (JobIndex job = 0; job < problem.job_count(); ++job)
    group_of_movement[intersection.movement_of_job[job]] = plan.group_of_job[job];
  for (const auto& [movement, group] : group_of_movement)
    cycle.saturation[movement] = plan.saturation_of_group[group];
  for (const SignalPhase& planned : plan.phases) {
    FixedCycle::Phase& phase = cycle.phases.emplace_back();
    phase.green = units.seconds(planned.end - planned.start) + lost - clearance;
    for (const auto& [movement, group] : group_of_movement) {
      if (planned.is_green[group]) phase.movements.push_back(movement);
    }
  }
  return cycle;
}

FixedCycle cycle_for_sumo(const IntersectionDetails& intersection, std::optional<double> max_wait) {
  const Light light = light_of(intersection, intersection.gives_way);
  const Timings& timings = light.timings();
  const std::vector<Stage> stages = stages_of(light);
  const int startup = whole_seconds(intersection.startup);
  CycleBrief brief{.lanes = lanes_of(intersection, stages),
                   .lost_time = static_cast<double>(timings.yellow + timings.all_red + startup),
                   .duration = intersection.duration};
  brief.longest_cycle = std::min(brief.longest_cycle, max_wait.value_or(HUGE_VAL));
  for (const Stage& stage : stages)
    brief.stages.push_back(as_a_choice(stage, light, intersection.headway, startup));
  for (int signal = 0; signal < light.size(); ++signal)
    brief.gives_way_to.push_back(members_of(light.yields_to(signal)));

  const Cycle designed = design_cycle(brief);
  FixedCycle cycle{.yellow = static_cast<double>(timings.yellow),
                   .all_red = static_cast<double>(timings.all_red),
                   .saturation = std::vector<double>(light.size())};
  for (const auto& [stage, green] : designed.phases)
    cycle.phases.push_back(
        {members_of(stages[stage].greens), members_of(stages[stage].yielding), green + startup});
  for (int lane = 0; lane < count_of(brief.lanes); ++lane) {
    for (const CycleLane::Flow& flow : brief.lanes[lane].flows)
      cycle.saturation[flow.signal] = std::max(cycle.saturation[flow.signal], designed.saturation[lane]);
  }
  return cycle;
}

}  // namespace chromasim::signals
