#include "core/dispatch/rules/webster.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/dispatch/online/online_rule.hpp"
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

/// A lane whose movements had different greens would be blocked by its first car, so they share a signal
/// unless they conflict.
std::vector<SignalGroup> form_groups(const Problem& problem, std::vector<int>& group_of_job) {
  const std::vector<int> kinship = kinship_of(problem);
  const std::vector<int> lanes = chains_of(problem);
  std::vector<SignalGroup> groups;
  std::map<int, int> group_of_kin;
  std::map<int, int> group_of_lane;
  std::map<std::pair<int, int>, double> work_of_lane;
  double duration = 0;
  for (const Job& job : problem.jobs())
    duration = std::max(duration, static_cast<double>(job.arrival + job.length));
  for (JobIndex job = 0; job < problem.job_count(); ++job) {
    if (!group_of_kin.contains(kinship[job])) {
      const auto shared = group_of_lane.find(lanes[job]);
      const bool joins =
          shared != group_of_lane.end() && !gap_between(problem, groups[shared->second], {{job}});
      if (!joins) groups.emplace_back();
      groups[group_of_kin[kinship[job]] = joins ? shared->second : count_of(groups) - 1].samples.push_back(
          job);
    }
    const int index = group_of_job.emplace_back(group_of_kin[kinship[job]]);
    group_of_lane.try_emplace(lanes[job], index);
    const double work = work_of_lane[{index, lanes[job]}] += static_cast<double>(problem.job(job).length);
    groups[index].flow_ratio = std::max(groups[index].flow_ratio, work / duration);
    groups[index].longest = std::max(groups[index].longest, problem.job(job).length);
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

  /// Fewest phases, then the least sum of critical ratios, among first fits in many orders.
  Phasing best_phasing() const {
    std::vector<int> order = indices(count_of(groups_));
    std::ranges::stable_sort(order, std::greater<>(), [&](int group) { return groups_[group].flow_ratio; });
    Random random(1);
    Phasing best;
    for (int attempt = 0; attempt < phase_orders_tried; ++attempt, random.shuffle(order)) {
      Phasing phasing;
      for (const int group : order) {
        const auto phase = std::ranges::find_if(
            phasing, [&](const std::vector<int>& groups) { return fits(groups, group); });
        (phase == phasing.end() ? phasing.emplace_back() : *phase).push_back(group);
      }
      if (best.empty() ||
          std::pair(phasing.size(), total_ratio_of(phasing)) < std::pair(best.size(), total_ratio_of(best)))
        best = phasing;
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
