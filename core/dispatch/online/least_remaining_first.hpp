#pragma once

#include <set>

#include "core/dispatch/online/list_rule.hpp"
#include "core/model/score.hpp"

namespace chromasim {

/// Starts whatever fits, least work left first. A job also takes the place of running jobs that have more
/// left than it has, with the handovers there and back.
class LeastRemainingFirst : public ListRule {
 public:
  enum class Weights { ignored, divide_the_work };

  LeastRemainingFirst(const Problem& problem, Weights weights)
      : ListRule(problem), weights_(weights), expected_ends_(problem.job_count()) {}

 private:
  double rank_of(JobIndex job) const {
    if (weights_ == Weights::ignored) return remaining(job);
    const auto one = static_cast<double>(problem().units().weight_one);
    return remaining(job) / (ranking_weight(problem().job(job).weight) / one);
  }

  void on_ready(JobIndex job) override { wait(job, rank_of(job)); }

  void on_job_start(JobIndex job) override {
    expected_ends_[job] = now() + rank_of(job);
    running_.emplace(expected_ends_[job], job);
  }

  void on_release(JobIndex job) override {
    running_.erase({expected_ends_[job], job});
    ListRule::on_release(job);
  }

  /// The margin keeps rounding from deciding a tie.
  bool yields(JobIndex holder, double handover, Rank to) const override {
    const double margin = seconds(1) / 1000;
    return is_running(holder) && rank_of(holder) > to.value + 2 * handover + margin;
  }

  std::optional<JobIndex> machine_to_yield(Rank to) const override {
    if (running_.empty() || !yields(running_.rbegin()->second, 0, to)) return std::nullopt;
    return running_.rbegin()->second;
  }

  Weights weights_;
  std::vector<double> expected_ends_;
  std::set<std::pair<double, JobIndex>> running_;
};

}  // namespace chromasim
