// What a rule may ask and do, passed on to the host of its run.

#include <algorithm>

#include "core/dispatch/online/rule_host.hpp"

namespace chromasim {

const Problem& OnlineRule::problem() const {
  return RuleHost::of(*this).problem();
}

std::uint64_t OnlineRule::seed() const {
  return RuleHost::of(*this).seed();
}

double OnlineRule::now() const {
  return RuleHost::of(*this).executor().now();
}

bool OnlineRule::can_start(JobIndex job) {
  return RuleHost::of(*this).can_start(job);
}

std::vector<JobIndex> OnlineRule::blockers(JobIndex job) const {
  RuleHost& host = RuleHost::of(*this);
  std::vector<JobIndex> holders;
  host.occupancy().for_each_blocker(host.known(job),
                                    [&](JobIndex holder, double /*handover*/) { holders.push_back(holder); });
  std::ranges::sort(holders);
  holders.erase(std::unique(holders.begin(), holders.end()), holders.end());
  return holders;
}

bool OnlineRule::is_running(JobIndex job) const {
  const RuleHost& host = RuleHost::of(*this);
  return host.executor().is_running(host.known(job));
}

double OnlineRule::remaining(JobIndex job) const {
  const RuleHost& host = RuleHost::of(*this);
  return host.executor().remaining(host.known(job));
}

std::vector<MachineIndex> OnlineRule::free_machines() const {
  const RuleHost& host = RuleHost::of(*this);
  const Executor& executor = host.executor();
  std::vector<MachineIndex> machines;
  if (!host.problem().machine_cap()) return machines;
  for (MachineIndex machine = 0; machine < executor.machine_count(); ++machine) {
    if (executor.is_up(machine) && !executor.is_busy(machine)) machines.push_back(machine);
  }
  const auto speed_of = [&](MachineIndex machine) { return executor.speed(machine); };
  std::ranges::stable_sort(machines, std::greater<>(), speed_of);
  return machines;
}

void OnlineRule::start(JobIndex job, MachineIndex machine) {
  RuleHost::of(*this).start(job, machine);
}

void OnlineRule::preempt(JobIndex job) {
  RuleHost::of(*this).preempt(job);
}

void OnlineRule::wake_at(double time) {
  RuleHost::of(*this).wake_at(time);
}

}  // namespace chromasim
