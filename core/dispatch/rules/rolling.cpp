// Plans the waiting jobs again whenever they change, and follows that order until the next change. The few
// that could end soonest are planned by the sequence search, from the last order and around what is running.
// The others run shortest first, where they are not in the plan's way. A crowd that arrives at once is
// planned whole by `auto`, and that plan holds until something else arrives.

#include <cmath>

#include "core/dispatch/online/backlog.hpp"
#include "core/dispatch/online/least_remaining_first.hpp"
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
/// Beyond the plan, so many of the most urgent jobs may fill up a round.
constexpr int most_jobs_tried_for_a_round = 500;

/// Where the machines are all that is short, a plan of the jobs that wait is as often worse than shortest
/// first as it is better: it holds a machine idle for a gain that the next arrival undoes.
bool gains_from_a_plan(const Problem& problem) {
  const Features features = features_of(problem);
  return !features.cap || features.handover || problem.max_wait() || problem.model() == Model::co_scheduling;
}

class Rolling : public ListRule {
 public:
  Rolling(const Problem& problem, const DispatchSettings& settings)
      : ListRule(problem),
        random_(Random(settings.seed).stream("rolling")),
        clock_(settings.clock),
        cap_(features_of(problem).cap),
        plans_ahead_(gains_from_a_plan(problem)),
        backlog_(problem),
        running_(problem.job_count()),
        trial_round_(problem),
        is_planned_(problem.job_count()) {}

  void on_arrival(JobIndex job) override {
    backlog_.add(job);
    ++newcomers_;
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
  double weight_of(JobIndex job) const {
    return ranking_weight(problem().job(job).weight) / static_cast<double>(problem().units().weight_one);
  }

  void on_ready(JobIndex job) override {
    backlog_.mark_ready(job, remaining(job) / weight_of(job));
    if (line().has_turn(job)) return_to_line(job);
    if (!is_planned_[job]) wait_beyond_the_plan(job);
  }

  void wait_beyond_the_plan(JobIndex job) {
    if (!in_rounds() && backlog_.is_ready(job)) wait(job, backlog_.urgency_of(job));
  }

  void on_ready_again(JobIndex job) override {
    backlog_.add(job);
    on_ready(job);
    is_stale_ = true;
  }

  void on_job_start(JobIndex job) override {
    running_.insert(job);
    backlog_.remove(job);
    if (is_planned_[job]) --planned_count_;
    is_planned_[job] = false;
  }

  void on_release(JobIndex job) override {
    running_.erase(job);
    ListRule::on_release(job);
  }

  void choose() override {
    if (executor().free_machine_count() == 0 && problem().model() != Model::preemptive) return;
    const bool leaves_some_out = planned_count_ < backlog_.size() && !follows_a_crowd_plan_;
    const bool has_run_out = planned_count_ == 0 && backlog_.size() > 0;
    if (is_stale_ || newcomers_ > 0 || leaves_some_out || has_run_out) plan_again();
    if (in_rounds()) {
      start_round();
    } else {
      ListRule::choose();
    }
  }

  void plan_again() {
    const search::Sequence before = drop_plan();
    if (problem().model() == Model::preemptive && newcomers_ > 0) take_back_running_jobs();
    follows_a_crowd_plan_ = newcomers_ > most_jobs_replanned && 2 * newcomers_ >= backlog_.size();
    const int usual_places = plans_ahead_ ? most_jobs_replanned : 0;
    const std::vector<JobIndex> chosen = choose_jobs(follows_a_crowd_plan_ ? backlog_.size() : usual_places);
    for (const JobIndex job : chosen) is_planned_[job] = true;
    if (follows_a_crowd_plan_) {
      plan_crowd(chosen);
    } else {
      carry_over(before, chosen);
      if (order_.size() > 1) reorder();
    }
    for (const search::Turn& turn : before) {
      if (!is_planned_[turn.job]) wait_beyond_the_plan(turn.job);
    }
    for (const search::Turn& turn : order_) {
      if (!in_rounds()) wait_in_line(turn.job);
    }
    planned_count_ = count_of(order_);
    newcomers_ = 0;
    is_stale_ = false;
  }

  /// Returns what was left of it.
  search::Sequence drop_plan() {
    std::erase_if(order_, [&](const search::Turn& turn) { return !is_planned_[turn.job]; });
    std::vector<JobIndex> in_line;
    for (const search::Turn& turn : order_) {
      in_line.push_back(turn.job);
      is_planned_[turn.job] = false;
    }
    disband_line(in_line);
    return std::exchange(order_, {});
  }

  /// Those that the new plan leaves at the front go on in the same instant, as if never stopped.
  void take_back_running_jobs() {
    if (backlog_.size() + count_of(running_) >= most_jobs_replanned) return;
    for (const JobIndex job : std::vector(running_.items())) {
      take_back(job);
      backlog_.add(job);
      on_ready(job);
      taken_back_.push_back(job);
    }
  }

  /// Seconds until it could end, with its work shrunk by its weight.
  double soonest_end(JobIndex job) const {
    return seconds(ready_time(job)) - now() + backlog_.urgency_of(job);
  }

  std::vector<JobIndex> choose_jobs(int count) const {
    const auto is_under_way = [&](JobIndex job) { return running_.contains(job) || has_finished(job); };
    return backlog_.choose(
        count, [&](JobIndex job) { return soonest_end(job); }, is_under_way);
  }

  /// The last order, as far as its jobs are still chosen. A newcomer that is ready passes the jobs that would
  /// end later than it, so that it comes first even if the search does not find that. Under max_wait only
  /// the search may let it pass, since that knows the deadlines.
  void carry_over(const search::Sequence& before, const std::vector<JobIndex>& chosen) {
    for (const JobIndex job : std::exchange(taken_back_, {})) {
      if (is_planned_[job]) order_.push_back({job});
    }
    const auto is_listed = [&](JobIndex job) {
      return std::ranges::count(order_, job, &search::Turn::job) > 0;
    };
    const auto can_be_listed = [&](JobIndex job) {
      const auto is_missing = [&](JobIndex first) { return is_planned_[first] && !is_listed(first); };
      return is_planned_[job] && std::ranges::none_of(problem().predecessors(job), is_missing);
    };
    for (const search::Turn& turn : before) {
      if (can_be_listed(turn.job)) order_.push_back(turn);
    }
    for (const JobIndex job : chosen) {
      if (is_listed(job)) continue;
      auto place = order_.end();
      const auto ends_later = [&](JobIndex other) {
        return backlog_.is_ready(other) && soonest_end(other) > soonest_end(job);
      };
      const bool may_pass = backlog_.is_ready(job) && !problem().max_wait();
      while (may_pass && place != order_.begin() && ends_later(std::prev(place)->job)) --place;
      order_.insert(place, {job});
    }
  }

  void plan_crowd(std::vector<JobIndex> crowd) {
    taken_back_.clear();
    if (crowd.empty()) return;
    std::ranges::sort(crowd);
    ProblemSpec spec = spec_of_jobs(problem(), crowd);
    spec.machine_cap = cap_;
    spec.model = std::max(spec.model, Model::non_preemptive);
    for (Job& job : spec.jobs) job.arrival = 0;
    const Analysis analysis{Problem(std::move(spec))};
    PlanOptions options{.seed = random_.bits(), .threads = 1};
    options.effort =
        std::min<std::int64_t>(most_effort_for_a_crowd, count_of(crowd) / jobs_in_a_crowd_per_effort + 1);
    if (clock_ != nullptr) clock_->lend_clock_to(options);
    const Schedule plan = find_policy("auto").plan(PlanRequest(analysis, options).within_a_rule()).slices;
    for (const search::Turn& turn : search::sequence_of(analysis.problem(), plan))
      order_.push_back({crowd[turn.job], turn.opens_round});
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
    search::anneal_window(problem(), present, order_, 1, random_, budget);
  }

  /// The jobs of the plan's first round that could run together now. If an outage stops them all, the next.
  std::vector<JobIndex> next_round() {
    std::erase_if(order_, [&](const search::Turn& turn) { return !is_planned_[turn.job]; });
    std::vector<JobIndex> round;
    const auto fits = [&](JobIndex job) {
      const bool has_a_machine = count_of(round) < executor().free_machine_count();
      return has_a_machine && is_ready(job) && !executor().is_cut_off(job) && !trial_round_.is_blocked(job);
    };
    for (const search::Turn& turn : order_) {
      if (turn.opens_round && !round.empty()) break;
      if (!fits(turn.job)) continue;
      round.push_back(turn.job);
      trial_round_.acquire(turn.job);
    }
    for (const JobIndex job : round) trial_round_.release(job, now());
    return round;
  }

  /// It waits until all the round's jobs may start. Any other job joins that does not make it longer.
  void start_round() {
    std::vector<JobIndex> round = next_round();
    if (!std::ranges::all_of(round, [&](JobIndex job) { return can_start(job); })) return;

    double length = round.empty() ? HUGE_VAL : 0;
    for (const JobIndex job : round) length = std::max(length, remaining(job));
    std::ranges::stable_sort(round, {},
                             [&](JobIndex job) { return -remaining(job); });  // The fastest machine is first.
    for (const JobIndex job : round) start_in_round(job);
    if (follows_a_crowd_plan_ && !round.empty()) return;
    for (const JobIndex job :
         backlog_.most_urgent(round.empty() ? backlog_.size() : most_jobs_tried_for_a_round)) {
      if (remaining(job) <= length && can_start(job)) start_in_round(job);
    }
  }

  void start_in_round(JobIndex job) {
    start(job);
    on_job_start(job);
  }

  Random random_;
  const Budget* clock_;
  std::optional<int> cap_;
  bool plans_ahead_;
  Backlog backlog_;
  search::Sequence order_;
  IndexSet running_;
  Occupancy trial_round_;  // Empty, except while `next_round` fills it.
  std::vector<JobIndex> taken_back_;
  std::vector<bool> is_planned_;  // In `order_`, and not started since.
  int planned_count_ = 0;
  int newcomers_ = 0;
  bool follows_a_crowd_plan_ = false;
  bool is_stale_ = false;
};

/// Where preemption is free, least work left first does better than following any order.
std::shared_ptr<OnlineRule> make_rolling(const Problem& problem, const DispatchSettings& settings) {
  const bool preempts_freely = problem.model() == Model::preemptive && !features_of(problem).handover;
  if (preempts_freely && !problem.max_wait())
    return std::make_shared<LeastRemainingFirst>(problem, LeastRemainingFirst::Weights::divide_the_work);
  return std::make_shared<Rolling>(problem, settings);
}

}  // namespace

PolicyDefinition rolling_policy() {
  return {.name = "rolling",
          .summary = "plans the waiting jobs again whenever they change",
          .promise = "none; without max_wait it can starve a job",
          .keeps_max_wait = true,
          .can_starve = true,
          .consults_auto = true,
          .steps_per_job = 400'000,
          .make_rule = make_rolling};
}

}  // namespace chromasim
