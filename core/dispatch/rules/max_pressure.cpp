// Serves the compatible set of queues with the most waiting weight, a queue being the jobs with the same
// claims. The set is the best one among the heaviest queues, filled up greedily. Light queues can starve.

#include <bit>
#include <set>

#include "core/dispatch/online/built_in_rule.hpp"
#include "core/model/features.hpp"
#include "core/model/score.hpp"
#include "core/policies/policy_definition.hpp"
#include "core/support/containers.hpp"

namespace chromasim {
namespace {

constexpr int most_queues_solved_exactly = 20;
constexpr int most_queues_considered = 100;
/// A queue that needs no handover counts more, by this x handover / length. Without it two long queues would
/// take turns job by job, and lose most of the time in handovers.
constexpr double reluctance_to_switch = 2;

struct Contender {
  double pressure = 0;
  int queue = 0;
  unsigned rivals = 0;
};

std::pair<double, unsigned> heaviest_compatible(const std::vector<Contender>& contenders, unsigned open) {
  if (open == 0) return {0, 0};
  const int first = std::countr_zero(open);
  open &= open - 1;
  auto [pressure, set] = heaviest_compatible(contenders, open & ~contenders[first].rivals);
  const std::pair with{pressure + contenders[first].pressure, set | 1U << first};
  if ((open & contenders[first].rivals) == 0) return with;
  const std::pair without = heaviest_compatible(contenders, open);
  return without.first > with.first ? without : with;
}

class MaxPressure : public BuiltInRule {
 public:
  explicit MaxPressure(const Problem& problem)
      : kinship_(kinship_of(problem)), queues_(std::ranges::max(kinship_) + 1) {}

  void on_arrival(JobIndex job) override {
    change(job, [&](Queue& queue) { queue.weight += problem().job(job).weight; });
  }

 private:
  /// Its weight includes the jobs that stand behind others in a lane, and so are not ready yet.
  struct Queue {
    Weight weight = 0;
    MinHeap<std::pair<Ticks, JobIndex>> ready;
    int running = 0;
    JobIndex sample = 0;
  };

  template <class Change>
  void change(JobIndex job, Change apply) {
    Queue& queue = queues_[kinship_[job]];
    by_weight_.erase({-queue.weight, kinship_[job]});
    queue.sample = job;
    apply(queue);
    if (!queue.ready.empty() || (queue.weight > 0 && queue.running > 0))
      by_weight_.emplace(-queue.weight, kinship_[job]);
  }

  void on_ready(JobIndex job) override {
    change(job, [&](Queue& queue) { queue.ready.emplace(problem().job(job).arrival, job); });
  }
  void on_interrupt(JobIndex job) override {
    change(job, [](Queue& queue) { --queue.running; });
    change(job, [&](Queue& queue) { queue.weight += problem().job(job).weight; });
    on_ready(job);
  }
  void on_finish(JobIndex job) override {
    change(job, [](Queue& queue) { --queue.running; });
  }

  bool are_rivals(const Contender& a, const Contender& b) const {
    return conflict_gap(problem(), queues_[a.queue].sample, queues_[b.queue].sample).has_value();
  }

  /// A job of no weight, such as a crossing's call, presses with the queues that it holds up.
  Weight weight_held_up_by(JobIndex job) const {
    Weight weight = 0;
    for (const JobIndex next : problem().successors(job)) {
      const bool has_arrived = executor().has_come(seconds(problem().job(next).arrival));
      if (has_arrived) weight += queues_[kinship_[next]].weight;
    }
    return weight;
  }

  double pressure_of(const Queue& queue) const {
    const JobIndex job = queue.ready.empty() ? queue.sample : queue.ready.top().second;
    Ticks handover = 0;
    for (const Claim& claim : problem().claims_of(job))
      handover = std::max(handover, problem().resource(claim.resource).handover);
    const bool is_served =
        queue.running > 0 || (!occupancy().is_blocked(job) && executor().has_come(occupancy().clear_at(job)));
    const double bonus = is_served ? reluctance_to_switch * static_cast<double>(handover) /
                                         static_cast<double>(problem().job(job).length)
                                   : 0;
    return ranking_weight(queue.weight > 0 ? queue.weight : weight_held_up_by(job)) * (1 + bonus);
  }

  std::vector<Contender> queues_to_serve() const {
    std::vector<Contender> contenders;
    for (const auto& [weight, queue] : by_weight_) {
      if (!executor().is_cut_off(queues_[queue].sample))
        contenders.push_back({pressure_of(queues_[queue]), queue});
      if (count_of(contenders) == most_queues_considered) break;
    }
    std::ranges::stable_sort(contenders, std::greater<>(), &Contender::pressure);
    const int solved = std::min(count_of(contenders), most_queues_solved_exactly);
    for (int a = 0; a < solved; ++a) {
      for (int b = a + 1; b < solved; ++b)
        contenders[a].rivals |= are_rivals(contenders[a], contenders[b]) ? 1U << b : 0;
    }
    const unsigned best = heaviest_compatible(contenders, (1U << solved) - 1).second;
    std::vector<Contender> chosen;
    for (int index = 0; index < count_of(contenders); ++index) {
      const auto is_rival = [&](const Contender& other) { return are_rivals(contenders[index], other); };
      if (index < solved ? (best >> index & 1) != 0 : std::ranges::none_of(chosen, is_rival))
        chosen.push_back(contenders[index]);
    }
    return chosen;
  }

  bool serve(const Queue& queue) {
    bool started = false;
    while (!queue.ready.empty() && can_start(queue.ready.top().second)) {
      started = true;
      const JobIndex job = queue.ready.top().second;
      start(job);
      change(job, [&](Queue& same) {
        same.ready.pop();
        same.weight -= problem().job(job).weight;
        ++same.running;
      });
    }
    return started;
  }

  void choose() override {
    while (executor().free_machine_count() > 0) {
      const bool saw_all = count_of(by_weight_) <= most_queues_considered;
      bool started = false;
      for (const Contender& chosen : queues_to_serve()) started |= serve(queues_[chosen.queue]);
      if (saw_all || !started) break;
    }
  }

  std::vector<int> kinship_;
  std::vector<Queue> queues_;
  std::set<std::pair<Weight, int>> by_weight_;
};

}  // namespace

PolicyDefinition max_pressure_policy() {
  return {.name = "max-pressure",
          .summary = "serves the compatible set with the most waiting weight",
          .promise = "none; it can starve a job",
          .can_starve = true,
          .steps_per_job = 60'000,
          .make_rule = new_rule<MaxPressure>};
}

}  // namespace chromasim
