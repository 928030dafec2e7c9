// Plans the waiting jobs again whenever they change, and follows that order until the next change. A few
// jobs are planned by the sequence search, from the last order and around what is running; a crowd that
// arrives at once by `auto`. Jobs beyond the plan run shortest first, where they are not in its way.

#include <cmath>

#include "core/dispatch/online/list_rule.hpp"
#include "core/model/subproblem.hpp"
#include "core/model/validation.hpp"
#include "core/policies/policy_table.hpp"
#include "core/search/sequence/window.hpp"
#include "core/support/index_set.hpp"

namespace chromasim {
namespace {

constexpr int most_jobs_replanned = 48;
// The effort of one plan. More gains little, since the next arrival spoils it.
constexpr Steps steps_per_pair_of_waiting_jobs = 2500;
constexpr Steps most_steps_for_a_replan = 600'000;
constexpr int jobs_in_a_crowd_per_effort = 4;
constexpr std::int64_t most_effort_for_a_crowd = 300;

class Rolling : public ListRule {
 public:
  Rolling(const Problem& problem, std::uint64_t seed)
      : ListRule(problem),
        random_(Random(seed).stream("rolling")),
        cap_(features_of(problem).cap),
        running_(problem.job_count()),
        unplanned_(problem.job_count()),
        is_planned_(problem.job_count()),
        is_admitted_(problem.job_count()),
        has_arrived_(problem.job_count()) {}

  void on_arrival(JobIndex job) override {
    has_arrived_[job] = true;
    offer(job);
  }

  void on_repair() override {
    is_stale_ = true;
    ListRule::on_repair();
  }

 private:
  bool in_rounds() const { return problem().model() == Model::co_scheduling; }
  Ticks ticks(double time) const {
    return std::llround(std::min<long double>(problem().units().ticks(time), longest_horizon));
  }

  /// Oldest first where that matters, and otherwise by Smith's rule.
  double urgency(JobIndex job) const {
    const Job& facts = problem().job(job);
    const bool by_age = problem().max_wait() || !problem().predecessors(job).empty();
    return by_age ? seconds(facts.arrival) : remaining(job) / static_cast<double>(facts.weight);
  }

  /// A job can be planned once its predecessors are planned or under way.
  void offer(JobIndex job) {
    const auto is_admitted = [&](JobIndex first) { return is_admitted_[first]; };
    if (!has_arrived_[job] || is_admitted_[job] || unplanned_.contains(job) ||
        !std::ranges::all_of(problem().predecessors(job), is_admitted))
      return;
    unplanned_.insert(job);
    backlog_.emplace(urgency(job), job);
    ++newcomers_;
  }

  void admit(JobIndex job) {
    unplanned_.erase(job);
    is_admitted_[job] = true;
    for (const JobIndex then : problem().successors(job)) offer(then);
  }

  void on_ready(JobIndex job) override {
    if (line().has_turn(job)) return_to_line(job);
    if (!is_admitted_[job] && !in_rounds()) wait(job, urgency(job));
  }

  void on_ready_again(JobIndex job) override {
    interrupted_.push_back(job);
    is_stale_ = true;
  }

  void on_job_start(JobIndex job) override {
    running_.insert(job);
    if (is_planned_[job]) --planned_count_;
    is_planned_[job] = false;
    if (!is_admitted_[job]) admit(job);
  }

  void on_release(JobIndex job) override {
    running_.erase(job);
    ListRule::on_release(job);
  }

  void choose() override {
    if (executor().free_machine_count() == 0 && problem().model() != Model::preemptive) return;
    const bool has_room = planned_count_ < most_jobs_replanned || newcomers_ > planned_count_;
    if (is_stale_ || (has_room && !unplanned_.empty())) plan_again();
    if (in_rounds()) {
      start_round();
    } else {
      ListRule::choose();
    }
  }

  void plan_again() {
    std::erase_if(order_, [&](const search::Turn& turn) { return !is_planned_[turn.job]; });
    std::vector<JobIndex> in_line;
    for (const search::Turn& turn : order_) in_line.push_back(turn.job);
    disband_line(in_line);
    for (const JobIndex job : std::exchange(interrupted_, {})) order_.insert(order_.begin(), {job});
    if (problem().model() == Model::preemptive && newcomers_ > 0) take_back_running_jobs();
    if (newcomers_ > most_jobs_replanned) plan_crowd();
    take_from_backlog(most_jobs_replanned);
    if (count_of(order_) > 1 && count_of(order_) <= search::most_window_jobs) reorder();
    for (const search::Turn& turn : order_) {
      is_planned_[turn.job] = true;
      if (!in_rounds()) wait_in_line(turn.job);
    }
    planned_count_ = count_of(order_);
    is_stale_ = false;
  }

  void plan_crowd() {
    const std::size_t known = order_.size();
    take_from_backlog(problem().job_count());
    std::vector<JobIndex> crowd;
    for (const search::Turn& turn : std::span(order_).subspan(known)) crowd.push_back(turn.job);
    if (crowd.empty()) return;
    std::ranges::sort(crowd);
    ProblemSpec spec = spec_of_jobs(problem(), crowd);
    spec.machine_cap = cap_;
    spec.model = std::max(spec.model, Model::non_preemptive);
    for (Job& job : spec.jobs) job.arrival = 0;
    const Analysis analysis{Problem(std::move(spec))};
    const PlanOptions options{.seed = random_.bits(),
                              .effort = std::min<std::int64_t>(
                                  most_effort_for_a_crowd, count_of(crowd) / jobs_in_a_crowd_per_effort + 1),
                              .threads = 1};
    const Schedule plan = find_policy("auto").plan(PlanRequest(analysis, options)).slices;
    order_.resize(known);
    for (const search::Turn& turn : search::sequence_of(analysis.problem(), plan))
      order_.push_back({crowd[turn.job], turn.opens_round});
  }

  void take_from_backlog(int most_planned) {
    while (!backlog_.empty() && count_of(order_) < most_planned) {
      const JobIndex job = backlog_.top().second;
      backlog_.pop();
      if (!unplanned_.contains(job)) continue;
      order_.push_back({job});
      admit(job);
    }
    newcomers_ = 0;
  }

  /// Those that the new plan leaves at the front go on in the same instant, as if never stopped.
  void take_back_running_jobs() {
    if (count_of(order_) + count_of(running_) >= most_jobs_replanned) return;
    for (const JobIndex job : std::vector(running_.items())) {
      take_back(job);
      order_.insert(order_.begin(), {job});
    }
  }

  Ticks expected_end(JobIndex job) const { return ticks(now() + remaining(job)); }

  Ticks ready_time(JobIndex job) const {
    Ticks ready = ticks(std::max(now(), occupancy().clear_at(job)));
    occupancy().for_each_blocker(job, [&](JobIndex holder, double handover) {
      ready = std::max(ready, expected_end(holder) + ticks(handover));
    });
    for (const JobIndex first : problem().predecessors(job)) {
      if (running_.contains(first)) ready = std::max(ready, expected_end(first));
    }
    // Nobody knows how long an outage lasts. Taking it to be long puts the job behind the others.
    return executor().is_cut_off(job) ? ready + ticks(most_jobs_replanned * longest_length()) : ready;
  }

  void reorder() {
    search::WindowStart present{
        .ready_time = [&](JobIndex job) { return ready_time(job); },
        .length = [&](JobIndex job) { return std::max<Ticks>(1, ticks(remaining(job))); }};
    if (cap_) {
      present.cap = std::max(1, executor().free_machine_count() + count_of(running_));
      present.machines.assign(std::min(executor().free_machine_count(), count_of(order_)), ticks(now()));
      for (const JobIndex job : running_.items()) present.machines.push_back(expected_end(job));
      std::ranges::sort(present.machines);
    }
    Budget budget(std::min(most_steps_for_a_replan,
                           steps_per_pair_of_waiting_jobs * count_of(order_) * count_of(order_)));
    search::anneal_window(problem(), present, {.movable = order_}, 1, random_, budget);
  }

  /// The first round of the plan, when all its jobs may start. If an outage stops them all, the next.
  void start_round() {
    std::erase_if(order_, [&](const search::Turn& turn) { return !is_planned_[turn.job]; });
    std::vector<JobIndex> round;
    for (const search::Turn& turn : order_) {
      if ((turn.opens_round && !round.empty()) || count_of(round) == executor().free_machine_count()) break;
      const auto is_rival = [&](JobIndex other) {
        return conflict_gap(problem(), turn.job, other).has_value();
      };
      if (is_ready(turn.job) && !executor().is_cut_off(turn.job) && std::ranges::none_of(round, is_rival))
        round.push_back(turn.job);
    }
    for (const JobIndex job : round.empty() ? unplanned_.items() : std::vector<JobIndex>()) {
      if (round.empty() && is_ready(job) && !executor().is_cut_off(job)) round.push_back(job);
    }
    if (!std::ranges::all_of(round, [&](JobIndex job) { return can_start(job); })) return;
    for (const JobIndex job : round) {
      start(job);
      on_job_start(job);
    }
  }

  Random random_;
  std::optional<int> cap_;
  search::Sequence order_;
  IndexSet running_;
  IndexSet unplanned_;
  MinHeap<std::pair<double, JobIndex>> backlog_;
  std::vector<JobIndex> interrupted_;
  std::vector<bool> is_planned_;   // In `order_`, and not started since.
  std::vector<bool> is_admitted_;  // Planned, running or done.
  std::vector<bool> has_arrived_;
  int planned_count_ = 0;
  int newcomers_ = 0;
  bool is_stale_ = false;
};

std::shared_ptr<OnlineRule> make_rolling(const Problem& problem, const DispatchSettings& settings) {
  return std::make_shared<Rolling>(problem, settings.seed);
}

}  // namespace

PolicyDefinition rolling_policy() {
  return {.name = "rolling",
          .summary = "plans the waiting jobs again whenever they change",
          .promise = "none; without max_wait it can starve a job",
          .keeps_max_wait = true,
          .can_starve = true,
          .make_rule = make_rolling};
}

}  // namespace chromasim
