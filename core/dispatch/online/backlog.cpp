#include "core/dispatch/online/backlog.hpp"

#include <algorithm>
#include <unordered_set>

#include "core/support/containers.hpp"

namespace chromasim {
namespace {

/// For each place. More finds the jobs that can start behind a long queue that cannot, and costs as much
/// more.
constexpr int jobs_considered_per_place = 10;

class Choice {
 public:
  Choice(const Problem& problem, const std::function<bool(JobIndex)>& is_under_way)
      : problem_(problem), is_under_way_(is_under_way) {}

  int size() const { return count_of(jobs_); }
  std::vector<JobIndex> take() { return std::move(jobs_); }

  /// Also takes the jobs that were offered before, and lacked only this one.
  void offer(JobIndex offered, int most) {
    offered_.insert(offered);
    std::vector<JobIndex> candidates{offered};
    while (!candidates.empty() && size() < most) {
      const JobIndex job = candidates.back();
      candidates.pop_back();
      const auto goes_before = [&](JobIndex first) {
        return chosen_.contains(first) || is_under_way_(first);
      };
      if (!offered_.contains(job) || chosen_.contains(job)) continue;
      if (!std::ranges::all_of(problem_.predecessors(job), goes_before)) continue;
      chosen_.insert(job);
      jobs_.push_back(job);
      candidates.insert(candidates.end(), problem_.successors(job).begin(), problem_.successors(job).end());
    }
  }

 private:
  const Problem& problem_;
  const std::function<bool(JobIndex)>& is_under_way_;
  std::unordered_set<JobIndex> offered_;
  std::unordered_set<JobIndex> chosen_;
  std::vector<JobIndex> jobs_;
};

}  // namespace

void Backlog::mark_ready(JobIndex job, double urgency) {
  urgencies_[job] = urgency;
  by_urgency_.emplace(urgency, job);
}

void Backlog::remove(JobIndex job) {
  by_age_.erase({problem_.job(job).arrival, job});
  by_urgency_.erase({urgencies_[job], job});
  urgencies_[job] = -1;
}

std::vector<JobIndex> Backlog::most_urgent(int count) const {
  std::vector<JobIndex> jobs;
  for (const auto& [urgency, job] : by_urgency_) {
    if (count_of(jobs) == count) break;
    jobs.push_back(job);
  }
  return jobs;
}

std::vector<JobIndex> Backlog::choose(int count, const std::function<double(JobIndex)>& rank,
                                      const std::function<bool(JobIndex)>& is_under_way) const {
  const int considered = count * jobs_considered_per_place;
  std::vector<std::pair<double, JobIndex>> ranked;
  for (const JobIndex job : most_urgent(considered)) ranked.emplace_back(rank(job), job);
  std::ranges::sort(ranked);

  Choice choice(problem_, is_under_way);
  const auto offer_ranked = [&](int most) {
    for (const auto& [value, job] : ranked) {
      if (choice.size() < most) choice.offer(job, most);
    }
  };
  if (problem_.max_wait() || by_urgency_.size() < by_age_.size()) {
    offer_ranked(count / 2);
    int looked_at = 0;
    for (const auto& [arrival, job] : by_age_) {
      if (choice.size() == count || looked_at == considered) break;
      choice.offer(job, count);
      ++looked_at;
    }
  }
  offer_ranked(count);
  return choice.take();
}

}  // namespace chromasim
