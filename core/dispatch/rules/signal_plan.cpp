#include "core/dispatch/rules/signal_plan.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/dispatch/rules/cycle_design.hpp"
#include "core/model/features.hpp"
#include "core/support/containers.hpp"
#include "core/support/random.hpp"

namespace chromasim {
namespace {

/// Seconds. Drivers do not expect a shorter one.
constexpr double shortest_green = 5;
/// Greedy fillings in so many orders find all the stages of an ordinary junction.
constexpr int fillings_tried = 100;

struct SignalGroup {
  std::vector<JobIndex> samples;  ///< One job of each kin in it.
  Ticks longest = 0;
};

std::optional<Ticks> gap_between(const Problem& problem, const SignalGroup& a, const SignalGroup& b) {
  std::optional<Ticks> gap;
  for (const JobIndex x : a.samples) {
    for (const JobIndex y : b.samples) gap = std::max(gap, conflict_gap(problem, x, y));
  }
  return gap;
}

/// Sorts jobs into signal groups, in input order. Kin share a signal. So do the movements of one lane, unless
/// they conflict: with different greens, the lane would be blocked by its first car.
class Grouping {
 public:
  Grouping(const Problem& problem, std::vector<SignalGroup>& groups) : problem_(problem), groups_(groups) {}

  int group_of(JobIndex job, int kin, int lane) {
    if (!group_of_kin_.contains(kin)) {
      const int group = group_for_new_kin(job, lane);
      groups_[group].samples.push_back(job);
      group_of_kin_[kin] = group;
    }
    const int group = group_of_kin_[kin];
    group_of_lane_.try_emplace(lane, group);
    return group;
  }

 private:
  int group_for_new_kin(JobIndex job, int lane) {
    if (const auto found = group_of_lane_.find(lane); found != group_of_lane_.end()) {
      const int of_lane = found->second;
      const SignalGroup newcomer{.samples = {job}};
      if (!gap_between(problem_, groups_[of_lane], newcomer)) return of_lane;
    }
    groups_.emplace_back();
    return count_of(groups_) - 1;
  }

  const Problem& problem_;
  std::vector<SignalGroup>& groups_;
  std::map<int, int> group_of_kin_;
  std::map<int, int> group_of_lane_;
};

Ticks duration_of_demand(const Problem& problem) {
  Ticks end = 0;
  for (const Job& job : problem.jobs()) end = std::max(end, job.arrival + job.length);
  return end - std::ranges::min(problem.jobs(), {}, &Job::arrival).arrival;
}

class SignalPlanner {
 public:
  explicit SignalPlanner(const Problem& problem) : problem_(problem) {
    brief_.duration = seconds(duration_of_demand(problem));
    brief_.grain = seconds(std::max<Ticks>(1, ticks(1)));
    if (problem.max_wait())
      brief_.longest_cycle = std::min(brief_.longest_cycle, seconds(*problem.max_wait()));
    form_groups_and_lanes();
    find_conflicts();
    find_stages();
  }

  SignalPlan plan() {
    const Cycle cycle = design_cycle(brief_);
    for (const CyclePhase& phase : cycle.phases) {
      const Ticks end = plan_.cycle + ticks(phase.green);
      plan_.phases.push_back({plan_.cycle, end, brief_.stages[phase.stage].is_green});
      plan_.cycle = end + clearance_;
    }
    plan_.saturation_of_group.resize(groups_.size());
    for (int lane = 0; lane < count_of(brief_.lanes); ++lane) {
      double& of_group = plan_.saturation_of_group[brief_.lanes[lane].flows.front().signal];
      of_group = std::max(of_group, cycle.saturation[lane]);
    }
    return plan_;
  }

 private:
  double seconds(Ticks ticks) const { return problem_.units().seconds(ticks); }
  Ticks ticks(double seconds) const { return std::llround(seconds / problem_.units().seconds(1)); }

  void form_groups_and_lanes() {
    struct Load {
      int jobs = 0;
      double work = 0;
    };
    const std::vector<int> kinship = kinship_of(problem_);
    const std::vector<int> lanes = chains_of(problem_);
    Grouping grouping(problem_, groups_);
    std::map<std::pair<int, int>, Load> load_by_group_and_lane;
    for (JobIndex job = 0; job < problem_.job_count(); ++job) {
      const int group = grouping.group_of(job, kinship[job], lanes[job]);
      plan_.group_of_job.push_back(group);
      const Ticks length = problem_.job(job).length;
      groups_[group].longest = std::max(groups_[group].longest, length);
      Load& load = load_by_group_and_lane[{group, lanes[job]}];
      ++load.jobs;
      load.work += seconds(length);
    }
    // Without `after` each job is a lane, so only a group's busiest few are kept.
    constexpr int most_lanes_of_a_group = 8;
    std::vector<std::pair<std::pair<int, int>, Load>> loads(load_by_group_and_lane.begin(),
                                                            load_by_group_and_lane.end());
    std::ranges::stable_sort(loads, std::greater<>(), [](const auto& entry) { return entry.second.work; });
    std::vector<int> lanes_kept(groups_.size());
    for (const auto& [place, load] : loads) {
      if (++lanes_kept[place.first] > most_lanes_of_a_group) continue;
      brief_.lanes.push_back(
          {.flows = {{place.first, load.jobs / brief_.duration}}, .headway = load.work / load.jobs});
    }
  }

  void find_conflicts() {
    for (const SignalGroup& a : groups_) {
      std::vector<bool>& row = conflicts_.emplace_back();
      for (const SignalGroup& b : groups_) {
        const std::optional<Ticks> gap = gap_between(problem_, a, b);
        row.push_back(gap.has_value());
        clearance_ = std::max(clearance_, gap.value_or(0));
      }
    }
    brief_.lost_time = seconds(clearance_);
  }

  /// With each group that fits, in this order. The first always does.
  void add_stage(const std::vector<int>& order) {
    CycleStage stage{.is_green = std::vector<bool>(groups_.size())};
    std::vector<int> members;
    for (const int group : order) {
      if (std::ranges::any_of(members, [&](int other) { return conflicts_[group][other]; })) continue;
      members.push_back(group);
      stage.is_green[group] = true;
      const double one_job = seconds(groups_[group].longest);
      stage.least_green = std::max(stage.least_green, one_job * std::ceil(shortest_green / one_job));
    }
    if (std::ranges::count(brief_.stages, stage.is_green, &CycleStage::is_green) == 0)
      brief_.stages.push_back(std::move(stage));
  }

  void find_stages() {
    const int count = count_of(groups_);
    std::vector<int> order = indices(count);
    Random random(1);
    for (int filling = 0; filling < std::max(count, fillings_tried); ++filling) {
      random.shuffle(order);
      std::iter_swap(order.begin(), std::ranges::find(order, filling % count));
      add_stage(order);
    }
  }

  const Problem& problem_;
  SignalPlan plan_;
  CycleBrief brief_;
  std::vector<SignalGroup> groups_;
  std::vector<std::vector<bool>> conflicts_;
  Ticks clearance_ = 0;
};

}  // namespace

SignalPlan signal_plan_for(const Problem& problem) {
  return SignalPlanner(problem).plan();
}

}  // namespace chromasim
