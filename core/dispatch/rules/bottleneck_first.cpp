// Serves first the bundle whose busiest resource has the least work left: the rule of Varys for coflows, here
// with each resource held whole. Other bundles fill in wherever they are not in its way and, with preemption,
// make way for it. Large bundles can starve.
//
// Within a bundle, the jobs on its busiest resources go first, since those decide when it ends. Bundles are
// ranked afresh when jobs arrive and when a bundle ends.

#include <algorithm>
#include <map>
#include <set>

#include "core/dispatch/online/list_rule.hpp"
#include "core/policies/policy_table.hpp"
#include "core/support/index_set.hpp"

namespace chromasim {
namespace {

class BottleneckFirst : public ListRule {
 public:
  BottleneckFirst(const Problem& problem, std::span<const double> given_ranks)
      : ListRule(problem),
        given_ranks_(given_ranks),
        cap_(features_of(problem).cap),
        bundles_(problem.bundle_count()),
        running_(problem.job_count()),
        tickets_(problem.job_count()),
        counted_work_(problem.job_count()) {}

 private:
  struct Progress {
    std::map<ResourceIndex, double> work_left;  ///< Seconds, of the jobs that have arrived.
    std::multiset<double> job_work_left;
    double all_work_left = 0;
    std::vector<JobIndex> jobs;
    double bottleneck = 0;
    bool has_changed = false;
    std::optional<double> rank;  ///< Only its order among the others means anything.
  };

  Progress& progress_of(JobIndex job) { return bundles_[problem().bundle_of(job)]; }
  double rank_of(JobIndex job) const { return *bundles_[problem().bundle_of(job)].rank; }

  void count_work(JobIndex job, double work) {
    Progress& bundle = progress_of(job);
    const double before = std::exchange(counted_work_[job], work);
    for (const Claim& claim : problem().claims_of(job)) {
      if (claim.group == exclusive) bundle.work_left[claim.resource] += work - before;
    }
    if (before > 0) bundle.job_work_left.erase(bundle.job_work_left.find(before));
    if (work > 0) bundle.job_work_left.insert(work);
    bundle.all_work_left += work - before;
    bundle.has_changed = true;
  }

  void on_arrival(JobIndex job) override {
    Progress& bundle = progress_of(job);
    if (bundle.jobs.empty()) active_.push_back(problem().bundle_of(job));
    if (!given_ranks_.empty()) bundle.rank = given_ranks_[problem().bundle_of(job)];
    bundle.jobs.push_back(job);
    ++unfinished_[problem().bundle_of(job)];
    count_work(job, remaining(job));
    needs_ranking_ = true;
  }

  void on_ready(JobIndex job) override {
    if (tickets_[job] == 0) {
      newly_ready_.push_back(job);
    } else {
      room().add(job, {rank_of(job), tickets_[job]});
    }
  }

  void on_job_start(JobIndex job) override { running_.insert(job); }

  void on_release(JobIndex job) override {
    running_.erase(job);
    count_work(job, has_finished(job) ? 0 : remaining(job));
    ListRule::on_release(job);
    if (!has_finished(job)) return;
    const BundleIndex bundle = problem().bundle_of(job);
    --unfinished_[bundle];
    if (unfinished_[bundle] > 0) return;
    unfinished_.erase(bundle);
    bundles_[bundle] = {};
    std::erase(active_, bundle);
    needs_ranking_ = true;
  }

  bool yields(JobIndex holder, double handover, Rank to) const override {
    const bool is_worth_stopping = is_running(holder) && (handover == 0 || remaining(holder) > 2 * handover);
    return problem().model() == Model::preemptive && is_worth_stopping && rank_of(holder) > to.value;
  }

  std::optional<JobIndex> machine_to_yield(Rank to) const override {
    if (running_.empty() || problem().model() != Model::preemptive) return std::nullopt;
    const JobIndex last = std::ranges::max(running_.items(), {}, [&](JobIndex job) { return rank_of(job); });
    return yields(last, 0, to) ? std::optional(last) : std::nullopt;
  }

  void choose() override {
    if (needs_ranking_ && given_ranks_.empty()) rank_bundles();
    needs_ranking_ = false;
    admit_newly_ready();
    ListRule::choose();
  }

  void update_bottleneck(Progress& bundle) const {
    if (!std::exchange(bundle.has_changed, false)) return;
    bundle.bottleneck = bundle.job_work_left.empty() ? 0 : *bundle.job_work_left.rbegin();
    if (cap_) bundle.bottleneck = std::max(bundle.bottleneck, bundle.all_work_left / *cap_);
    for (const auto& [resource, work] : bundle.work_left)
      bundle.bottleneck = std::max(bundle.bottleneck, work);
  }

  /// A new rank moves every waiting job of the bundle. So, from the back, a bundle keeps its rank wherever
  /// that is still below the next one's, and otherwise takes one between its neighbours'.
  void rank_bundles() {
    for (const JobIndex job : running_.items()) count_work(job, remaining(job));
    for (const BundleIndex bundle : active_) update_bottleneck(bundles_[bundle]);
    std::ranges::stable_sort(active_, {}, [&](BundleIndex bundle) { return bundles_[bundle].bottleneck; });
    double next_rank = HUGE_VAL;
    for (int place = count_of(active_) - 1; place >= 0; --place) {
      Progress& bundle = bundles_[active_[place]];
      if (!bundle.rank || *bundle.rank >= next_rank) {
        const double below = place > 0 ? bundles_[active_[place - 1]].rank.value_or(0) : 0;
        set_rank(bundle, rank_between(below < next_rank ? below : 0, next_rank));
      }
      next_rank = *bundle.rank;
    }
  }

  static double rank_between(double low, double high) {
    constexpr double room_at_the_end = 1;
    constexpr double near_the_top = 0.999;  // Halving would run out of numbers after a thousand newcomers.
    if (std::isinf(high)) return low + room_at_the_end;
    return std::min(low > 0 ? (low + high) / 2 : high * near_the_top, std::nextafter(high, 0.0));
  }

  void set_rank(Progress& bundle, double rank) {
    bundle.rank = rank;
    for (const JobIndex job : bundle.jobs) {
      if (room().contains(job)) room().add(job, {rank, tickets_[job]});
    }
    // Its running jobs may now have to make way for others.
    for (const JobIndex job : running_.items()) {
      if (&progress_of(job) == &bundle) ListRule::on_release(job);
    }
  }

  void admit_newly_ready() {
    std::vector<std::tuple<double, double, JobIndex>> by_urgency;
    for (const JobIndex job : std::exchange(newly_ready_, {})) {
      double busiest = 0;
      double in_all = 0;
      for (const Claim& claim : problem().claims_of(job)) {
        const double work = progress_of(job).work_left[claim.resource];
        busiest = std::max(busiest, work);
        in_all += work;
      }
      by_urgency.emplace_back(-busiest, -in_all - remaining(job), job);
    }
    std::ranges::sort(by_urgency);
    for (const auto& [busiest, in_all, job] : by_urgency) {
      ++tickets_issued_;
      tickets_[job] = tickets_issued_;
      on_ready(job);
    }
  }

  std::span<const double> given_ranks_;
  std::optional<int> cap_;
  std::vector<Progress> bundles_;
  std::map<BundleIndex, int> unfinished_;  // Of the jobs that have arrived.
  std::vector<BundleIndex> active_;        // By rank, but for newcomers.
  IndexSet running_;
  std::vector<JobIndex> newly_ready_;
  std::vector<std::int64_t> tickets_;  // 0 until the job is first ready.
  std::int64_t tickets_issued_ = 0;
  std::vector<double> counted_work_;
  bool needs_ranking_ = false;
};

std::shared_ptr<OnlineRule> make_bottleneck_first(const Problem& problem, const DispatchSettings& settings) {
  if (problem.bundle_count() == 0) return find_policy("sjf").make_rule(problem, settings);
  return std::make_shared<BottleneckFirst>(problem, settings.bundle_ranks);
}

}  // namespace

PolicyDefinition bottleneck_first_policy() {
  return {.name = "bottleneck-first",
          .summary = "serves first the bundle whose busiest resource has the least work left",
          .promise = "none; it can starve a job",
          .can_starve = true,
          .serves_bundles = true,
          .steps_per_job = 15'000,
          .make_rule = make_bottleneck_first};
}

}  // namespace chromasim
