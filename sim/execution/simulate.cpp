#include "sim/execution/simulate.hpp"

#include <algorithm>
#include <climits>
#include <cmath>
#include <functional>

#include "core/dispatch/online/rule_host.hpp"
#include "core/dispatch/plan_follower.hpp"
#include "core/placing/machine_assignment.hpp"
#include "core/policies/policy_table.hpp"
#include "sim/execution/event_loop.hpp"
#include "sim/execution/remote_engine.hpp"
#include "sim/process/child_process.hpp"
#include "sim/process/message.hpp"
#include "sim/simgrid/local_engine.hpp"

namespace chromasim {
namespace {

void check_environment(const Problem& problem, const Environment& environment) {
  const auto is_positive = [](double value) { return value > 0 && std::isfinite(value); };
  const auto require = [](bool holds, const char* cause) {
    if (!holds) throw InputError(cause);
  };
  require(std::ranges::all_of(environment.speeds, is_positive), "a machine's speed must be positive");
  require(std::ranges::all_of(environment.work, is_positive), "a job's work must be positive");
  require(environment.work.empty() || count_of(environment.work) == problem.job_count(),
          "the environment must give the work of every job or of none");
  const int link_count = environment.network ? count_of(environment.network->links) : 0;
  const int machine_count = problem.machine_cap().value_or(problem.declared_machine_count());
  const auto exists = [&](Outage::Of of, int index) {
    return index >= 0 && index < (of == Outage::Of::link ? link_count : machine_count);
  };
  for (const Outage& outage : environment.outages) {
    require(exists(outage.of, outage.index) && outage.start >= 0 && outage.end > outage.start,
            "an outage must be of a machine or link that exists, and end after it starts");
  }
  for (const RecurringOutage& outage : environment.recurring_outages) {
    const bool all_exist =
        std::ranges::all_of(outage.indices, [&](int index) { return exists(outage.of, index); });
    require(!outage.indices.empty() && all_exist && outage.start >= 0 && is_positive(outage.mean_up) &&
                is_positive(outage.mean_down),
            "a recurring outage must be of machines or links that exist, and have positive mean times");
  }
  if (!environment.network) return;
  const Network& network = *environment.network;
  const auto all_below = [](const std::vector<int>& items, int count) {
    return std::ranges::all_of(items, [&](int item) { return item >= 0 && item < count; });
  };
  require(std::ranges::all_of(network.links, is_positive, &NetworkLink::bandwidth),
          "a bandwidth must be positive");
  require(count_of(network.route_of_job) == problem.job_count() &&
              all_below(network.route_of_job, count_of(network.routes)),
          "every job needs a route");
  for (const Route& route : network.routes) {
    require(!route.links.empty() && all_below(route.links, count_of(network.links)),
            "a route needs links that exist");
  }
}

/// As many as could ever be in use.
int most_machines(const Problem& problem, const Environment& environment) {
  int special = std::max(problem.declared_machine_count(), count_of(environment.speeds));
  for (const Outage& outage : environment.outages)
    special = std::max(special, outage.of == Outage::Of::machine ? outage.index + 1 : 0);
  for (const RecurringOutage& outage : environment.recurring_outages) {
    if (outage.of == Outage::Of::machine && !outage.indices.empty())
      special = std::max(special, std::ranges::max(outage.indices) + 1);
  }
  // One more than the limit, so that passing it is refused and not taken for a full house.
  return std::min(problem.machine_cap().value_or(INT_MAX),
                  special + std::min(problem.job_count(), most_jobs_at_once + 1));
}

/// One simulation, apart from who decides in it.
struct Stage {
  const Problem& problem;
  const Environment& environment;
  int machine_count = 0;
  std::size_t planned_slices = 0;
  std::function<void()> meanwhile = [] {};  ///< Work of the caller's that need not wait for the result.
};
using DispatcherMaker = std::function<std::unique_ptr<Dispatcher>(Executor&)>;

template <class SomeEngine>
Execution execute_on(const Stage& stage, const DispatcherMaker& make_dispatcher) {
  const World world = world_of(stage.problem, stage.environment, stage.machine_count);
  SomeEngine engine(world);
  EventLoop loop(stage.problem, stage.environment, world, engine, stage.planned_slices);
  return loop.run(*make_dispatcher(loop));
}

/// The quicker way, for dispatchers that need not outlive the run.
Execution execute_in_child(const Stage& stage, const DispatcherMaker& make_dispatcher) {
  ChildProcess child([&] {
    const Execution execution = execute_on<LocalEngine>(stage, make_dispatcher);
    MessageWriter message;
    message.put(execution.trace.slices);
    message.put(execution.stuck);
    message.put(execution.interruptions);
    return message.take();
  });
  stage.meanwhile();
  const std::string answer = child.answer();
  Execution execution;
  MessageReader message(answer);
  message.get(execution.trace.slices);
  message.get(execution.stuck);
  message.get(execution.interruptions);
  return execution;
}

Execution execute(const Stage& stage, const DispatcherMaker& make_dispatcher, bool decides_in_caller) {
  check_environment(stage.problem, stage.environment);
  if (decides_in_caller) stage.meanwhile();
  Execution execution = decides_in_caller ? execute_on<RemoteEngine>(stage, make_dispatcher)
                                          : execute_in_child(stage, make_dispatcher);
  execution.trace.work = stage.environment.work;
  if (!stage.environment.network) execution.trace.speeds = stage.environment.speeds;
  return execution;
}

Schedule sorted_with_machines(const Problem& problem, Schedule schedule) {
  for (const Slice& slice : schedule) {
    if (slice.job < 0 || slice.job >= problem.job_count() || slice.start < 0 || slice.end <= slice.start) {
      throw InputError(
          "a slice must name a job of the problem, start at 0 or later, and end after it starts");
    }
  }
  const auto lacks_machine = [](const Slice& slice) { return slice.machine < 0; };
  if (std::ranges::any_of(schedule, lacks_machine)) return assign_machines(problem, std::move(schedule));
  std::ranges::stable_sort(schedule, {}, &Slice::start);
  return schedule;
}

int peak_running(const Schedule& by_start) {
  MinHeap<Ticks> ends;
  int peak = 0;
  for (const Slice& slice : by_start) {
    while (!ends.empty() && ends.top() <= slice.start) ends.pop();
    ends.push(slice.end);
    peak = std::max(peak, count_of(ends));
  }
  return peak;
}

}  // namespace

Execution simulate(const Problem& problem, const Schedule& schedule, const Environment& environment,
                   Dispatch dispatch) {
  const Schedule plan = sorted_with_machines(problem, schedule);
  if (peak_running(plan) > most_jobs_at_once) refuse_too_many_at_once();
  int machine_count = most_machines(problem, environment);
  for (const Slice& slice : plan) machine_count = std::max(machine_count, slice.machine + 1);
  const auto make_follower = [&](Executor& executor) {
    const auto follow = dispatch == Dispatch::order ? follow_in_order : follow_by_clock;
    return follow(problem, plan, executor);
  };
  return execute({problem, environment, machine_count, plan.size()}, make_follower, false);
}

Execution simulate_online_while(const std::function<void()>& meanwhile, const Problem& problem,
                                const Policy& policy, const Environment& environment,
                                const OnlineOptions& options) {
  if (policy.is_planner())
    throw InputError(policy.name() + " is a planner; simulate the schedule that it plans");
  const PolicyDefinition& definition = policy.definition();
  require_applicable(definition, Analysis(problem, environment.network.has_value()));
  std::shared_ptr<OnlineRule> rule;
  const auto make_host = [&](Executor& executor) {
    rule = definition.make_rule(problem, {options.quantum, options.seed});
    return std::make_unique<RuleHost>(*rule, policy.name(), problem, executor, options.seed);
  };
  const Stage stage{problem, environment, most_machines(problem, environment), 0, meanwhile};
  return execute(stage, make_host, definition.is_users);
}

Execution detail::simulate_with(const Problem& problem, const Policy& policy, const Environment& environment,
                                const OnlineOptions& options) {
  return simulate_online_while([] {}, problem, policy, environment, options);
}

Execution simulate_online(const Problem& problem, std::string_view policy, const Environment& environment,
                          const OnlineOptions& options) {
  return detail::simulate_with(problem, policy, environment, options);
}

}  // namespace chromasim
