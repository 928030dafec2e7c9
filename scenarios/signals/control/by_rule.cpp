// An online rule at a light. Those in sight become a problem like an intersection's, whose clock began when
// the first of them came to stand. The rule takes it up at the present, with the green signals as last
// holders.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/dispatch/replay.hpp"
#include "core/policies/policy_definition.hpp"
#include "core/support/containers.hpp"
#include "scenarios/signals/control/controllers.hpp"

namespace chromasim::signals {
namespace {

constexpr Ticks ticks_in_a_second = 2;
/// As in an intersection that is read from SUMO's files.
constexpr Ticks length_of_a_job = 2 * ticks_in_a_second;
constexpr int seconds_to_start_up = 2;

struct Snapshot {
  ProblemSpec spec;
  std::vector<int> signal_of_job;
  ReplayStart start;
};

class ByRule : public Controller {
 public:
  ByRule(Policy policy, const DispatchSettings& settings, const Light& light, std::span<const Stage> stages)
      : policy_(std::move(policy)), settings_(settings), light_(light), stages_(stages) {}

  Decision decide(const Moment& moment) override {
    const bool sees_nobody = std::ranges::all_of(moment.sight.queues, &Queue::empty);
    if (moment.earliest_change > 0 || sees_nobody)
      return {moment.stage == Moment::no_stage ? 0 : moment.stage};
    Snapshot snapshot = snapshot_of(moment);
    const Analysis analysis{Problem(std::move(snapshot.spec))};
    const std::shared_ptr<OnlineRule> rule = policy_.definition().make_rule(analysis.problem(), settings_);
    Schedule slices = replay_from(snapshot.start, *rule, policy_.name(), analysis, settings_.seed);
    std::ranges::stable_sort(slices, {}, &Slice::start);

    // The stage that serves the first job, then the second if it can, and so on.
    const auto merit = [&](int stage) {
      std::vector<bool> serves;
      for (const Slice& slice : slices)
        serves.push_back(stages_[stage].greens[snapshot.signal_of_job[slice.job]]);
      return std::pair(serves, stage == moment.stage);
    };
    const bool serves_the_first = moment.stage != Moment::no_stage && merit(moment.stage).first.front();
    return {serves_the_first ? moment.stage : std::ranges::max(indices(count_of(stages_)), {}, merit)};
  }

 private:
  Snapshot snapshot_of(const Moment& moment) const {
    const auto ticks = [](double seconds) { return std::llround(seconds * ticks_in_a_second); };
    Snapshot snapshot;
    ProblemSpec& spec = snapshot.spec;
    spec.model = std::min(Model::non_preemptive, policy_.definition().strictest_model);
    spec.units.tick_nanoseconds = 1'000'000'000 / ticks_in_a_second;
    Ticks& now = snapshot.start.time;
    for (const Queue& queue : moment.sight.queues) {
      for (const Comer& comer : queue) now = std::max<Ticks>(now, ticks(comer.waited));
    }
    for (const Queue& queue : moment.sight.queues) {
      Ticks arrival = 0;
      for (const Comer& comer : queue) {
        const JobIndex job = count_of(spec.jobs);
        // A car that stands far back, or cannot move on, is not there yet.
        const bool is_there =
            comer.is_standing && (&comer != &queue.front() || comer.ready <= light_.timings().min_green);
        arrival = std::max<Ticks>(arrival, now + ticks(is_there ? -comer.waited : comer.ready));
        // A car that passes the light twice is two jobs.
        const std::string id = fmt::format("{}-{}", light_.movement(comer.signal).id, job + 1);
        spec.jobs.push_back({.id = id, .length = length_of_a_job, .arrival = arrival});
        if (&comer != &queue.front() && !comer.is_walker) spec.after.push_back({job - 1, job});
        snapshot.signal_of_job.push_back(comer.signal);
        if (moment.stage != Moment::no_stage && stages_[moment.stage].greens[comer.signal])
          snapshot.start.last_holders.push_back(job);
      }
    }
    add_conflicts(snapshot);
    return snapshot;
  }

  void add_conflicts(Snapshot& snapshot) const {
    std::vector<std::vector<JobIndex>> jobs_of(light_.size());
    for (JobIndex job = 0; job < count_of(snapshot.signal_of_job); ++job)
      jobs_of[snapshot.signal_of_job[job]].push_back(job);
    ProblemSpec& spec = snapshot.spec;
    for (int a = 0; a < light_.size(); ++a) {
      for (int b = a + 1; b < light_.size(); ++b) {
        if (jobs_of[a].empty() || jobs_of[b].empty() || !light_.barred(a)[b]) continue;
        const ResourceIndex resource = count_of(spec.resources);
        const int handover = std::max(light_.clearance(a), light_.clearance(b)) + seconds_to_start_up;
        spec.resources.push_back(
            {light_.movement(a).id + "/" + light_.movement(b).id, handover * ticks_in_a_second});
        for (const JobIndex job : jobs_of[a]) spec.claims.push_back({job, resource, 0});
        for (const JobIndex job : jobs_of[b]) spec.claims.push_back({job, resource, 1});
      }
    }
  }

  Policy policy_;
  DispatchSettings settings_;
  const Light& light_;
  std::span<const Stage> stages_;
};

}  // namespace

std::unique_ptr<Controller> by_rule(const Policy& policy, const DispatchSettings& settings,
                                    const Light& light, std::span<const Stage> stages) {
  const PolicyDefinition& definition = policy.definition();
  const auto refuse = [&](std::string_view why) {
    throw InputError(fmt::format("{} cannot control a light: {}", policy.name(), why));
  };
  if (policy.is_planner()) refuse("it needs every car in advance; name an online policy, or none");
  if (!definition.keeps_exclusion) refuse("it lets jobs that conflict run together");
  if (definition.follows_a_cycle)
    refuse("it needs the demand in advance; `run --out` exports its cycle for SUMO");
  return std::make_unique<ByRule>(policy, settings, light, stages);
}

}  // namespace chromasim::signals
