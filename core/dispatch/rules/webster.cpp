#include "core/dispatch/rules/webster.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/model/features.hpp"
#include "core/support/containers.hpp"
#include "core/support/random.hpp"

namespace chromasim {
namespace {

// Seconds. Webster's cycle is (1.5 x lost time + 5) / (1 - the sum of the critical flow ratios).
constexpr double lost_time_factor = 1.5;
constexpr double cycle_constant = 5;
constexpr double longest_cycle = 120;
constexpr double shortest_green = 5;
constexpr int phase_orders_tried = 200;

struct SignalGroup {
  std::vector<JobIndex> samples;  ///< One job of each kin in it.
  double flow_ratio = 0;          ///< The share of the time that its busiest lane needs.
  Ticks longest = 0;
};
using Phasing = std::vector<std::vector<int>>;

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

double duration_of_demand(const Problem& problem) {
  Ticks duration = 0;
  for (const Job& job : problem.jobs()) duration = std::max(duration, job.arrival + job.length);
  return static_cast<double>(duration);
}

std::vector<SignalGroup> form_groups(const Problem& problem, std::vector<int>& group_of_job) {
  const std::vector<int> kinship = kinship_of(problem);
  const std::vector<int> lanes = chains_of(problem);
  const double duration = duration_of_demand(problem);
  std::vector<SignalGroup> groups;
  Grouping grouping(problem, groups);
  std::map<std::pair<int, int>, double> work_by_group_and_lane;
  for (JobIndex job = 0; job < problem.job_count(); ++job) {
    const int index = grouping.group_of(job, kinship[job], lanes[job]);
    group_of_job.push_back(index);

    const Ticks length = problem.job(job).length;
    double& work_in_lane = work_by_group_and_lane[{index, lanes[job]}];
    work_in_lane += static_cast<double>(length);
    SignalGroup& group = groups[index];
    group.flow_ratio = std::max(group.flow_ratio, work_in_lane / duration);
    group.longest = std::max(group.longest, length);
  }
  return groups;
}

class Webster {
 public:
  explicit Webster(const Problem& problem)
      : problem_(problem), groups_(form_groups(problem, plan_.group_of_job)) {
    plan_.group_count = count_of(groups_);
    for (const SignalGroup& a : groups_) {
      std::vector<bool>& row = conflicts_.emplace_back();
      for (const SignalGroup& b : groups_) {
        const std::optional<Ticks> gap = gap_between(problem, a, b);
        row.push_back(gap.has_value());
        clearance_ = std::max(clearance_, gap.value_or(0));
      }
    }
  }

  SignalPlan plan() {
    const Phasing phasing = best_phasing();
    const double total_ratio = total_ratio_of(phasing);
    const double lost = static_cast<double>(clearance_) * count_of(phasing);
    const double webster =
        (lost_time_factor * lost + ticks(cycle_constant)) / std::max(1 - total_ratio, 1e-9);
    const double all_greens = std::min(webster, ticks(longest_cycle)) - lost;
    for (const std::vector<int>& groups : phasing) {
      auto green = static_cast<Ticks>(
          std::ceil(std::max(ticks(shortest_green), all_greens * ratio_of(groups) / total_ratio)));
      for (const int group : groups) green = std::max(green, groups_[group].longest);
      plan_.phases.push_back({plan_.cycle, plan_.cycle + green, widened(groups)});
      plan_.cycle += green + clearance_;
    }
    return plan_;
  }

 private:
  double ticks(double seconds) const { return static_cast<double>(problem_.units().ticks(seconds)); }

  bool fits(const std::vector<int>& phase, int group) const {
    return std::ranges::none_of(phase, [&](int other) { return conflicts_[group][other]; });
  }
  double ratio_of(const std::vector<int>& phase) const {
    double critical = 0;
    for (const int group : phase) critical = std::max(critical, groups_[group].flow_ratio);
    return critical;
  }
  double total_ratio_of(const Phasing& phasing) const {
    double total = 0;
    for (const std::vector<int>& phase : phasing) total += ratio_of(phase);
    return total;
  }

  Phasing first_fit_phasing(const std::vector<int>& order) const {
    Phasing phasing;
    for (const int group : order) {
      const auto has_room = [&](const std::vector<int>& phase) { return fits(phase, group); };
      const auto phase = std::ranges::find_if(phasing, has_room);
      if (phase == phasing.end()) {
        phasing.push_back({group});
      } else {
        phase->push_back(group);
      }
    }
    return phasing;
  }

  /// Fewest phases, then the least sum of critical ratios, among first fits in many orders.
  Phasing best_phasing() const {
    std::vector<int> order = indices(count_of(groups_));
    std::ranges::stable_sort(order, std::greater<>(), [&](int group) { return groups_[group].flow_ratio; });
    Random random(1);
    Phasing best;
    const auto cost_of = [&](const Phasing& phasing) {
      return std::pair(phasing.size(), total_ratio_of(phasing));
    };
    for (int attempt = 0; attempt < phase_orders_tried; ++attempt) {
      const Phasing phasing = first_fit_phasing(order);
      if (best.empty() || cost_of(phasing) < cost_of(best)) best = phasing;
      random.shuffle(order);
    }
    return best;
  }

  /// With every other group that can go at the same time, such as a right turn.
  std::vector<bool> widened(std::vector<int> phase) const {
    std::vector<bool> is_green(groups_.size());
    for (int group = 0; group < count_of(groups_); ++group) {
      is_green[group] = fits(phase, group);
      if (is_green[group]) phase.push_back(group);
    }
    return is_green;
  }

  const Problem& problem_;
  SignalPlan plan_;
  std::vector<SignalGroup> groups_;
  std::vector<std::vector<bool>> conflicts_;
  Ticks clearance_ = 0;
};

}  // namespace

SignalPlan webster_plan(const Problem& problem) {
  return Webster(problem).plan();
}

}  // namespace chromasim
