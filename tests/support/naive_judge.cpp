#include "tests/support/naive_judge.hpp"

#include <algorithm>
#include <map>

namespace chromasim::test {
namespace {

class NaiveJudge {
 public:
  NaiveJudge(const World& world, const Schedule& rows)
      : world_(world), spec_(world.spec), jobs_(static_cast<int>(world.spec.jobs.size())), shared_(jobs_) {
    for (const Slice& row : rows) end_ = std::max(end_, row.end + 1);
    machines_.assign(jobs_, std::vector<std::multiset<MachineIndex>>(end_));
    for (const Slice& row : rows) {
      if (row.end <= row.start) broken_.insert(Rule::length);
      const MachineIndex machine = row.machine != no_machine ? row.machine : spec_.jobs[row.job].machine;
      for (Ticks tick = row.start; tick < row.end; ++tick) machines_[row.job][tick].insert(machine);
    }
  }

  std::set<Rule> judge() {
    for (Ticks tick = 0; tick < end_; ++tick) {
      judge_pairs(tick);
      judge_machines(tick);
    }
    for (JobIndex job = 0; job < jobs_; ++job) find_losses(job);
    for (Ticks tick = 0; tick < end_; ++tick) judge_round(tick);
    for (JobIndex job = 0; job < jobs_; ++job) {
      judge_job(job);
      judge_interruptions(job);
    }
    return broken_;
  }

 private:
  void breaks(Rule rule, bool condition) {
    if (condition) broken_.insert(rule);
  }
  bool runs(JobIndex job, Ticks tick) const {
    return tick >= 0 && tick < end_ && !machines_[job][tick].empty();
  }
  bool runs_on(JobIndex job, Ticks tick, MachineIndex machine) const {
    return runs(job, tick) && machines_[job][tick].contains(machine);
  }
  int speed_of(MachineIndex machine) const {
    return machine >= 0 && machine < std::ssize(world_.speeds) ? world_.speeds[machine] : 1;
  }
  Ticks completion(JobIndex job) const {
    Ticks end = end_;
    while (end > 0 && !runs(job, end - 1)) --end;
    return end;
  }
  bool strikes(const TickOutage& outage, JobIndex job, MachineIndex machine) const {
    return outage.of_link ? std::ranges::count(world_.links_of_job[job], outage.index) > 0
                          : outage.index == machine;
  }

  bool goes_down_at(Ticks tick, JobIndex job, MachineIndex machine) const {
    return std::ranges::any_of(world_.outages, [&](const TickOutage& outage) {
      const bool could_be_its_machine = !outage.of_link && machine == no_machine && spec_.machine_cap;
      return outage.start == tick && (strikes(outage, job, machine) || could_be_its_machine);
    });
  }

  /// Without preemption, an outage that stops a job takes the work of that stretch with it.
  void find_losses(JobIndex job) {
    if (spec_.model == Model::preemptive) return;
    for (Ticks end = 1; end < end_; ++end) {
      for (const MachineIndex machine :
           std::set(machines_[job][end - 1].begin(), machines_[job][end - 1].end())) {
        if (runs_on(job, end, machine) || !goes_down_at(end, job, machine)) continue;
        Ticks start = end;
        while (runs_on(job, start - 1, machine)) --start;
        const Ticks work = (end - start) * speed_of(machine);
        const bool finishes_it = work >= spec_.jobs[job].length && completion(job) == end;
        if (!shared_[job] && (work >= world_.longest_lengths[job] || finishes_it)) continue;
        lost_work_[job] += work;
        losses_.emplace(job, end);
      }
    }
  }

  /// A pin is a claim on its machine, and a job that claims a resource in two ways holds it alone.
  std::map<int, int> groups_of(JobIndex job) const {
    std::map<int, int> groups;
    for (const Claim& claim : spec_.claims) {
      if (claim.job != job) continue;
      const auto [entry, is_new] = groups.try_emplace(claim.resource, claim.group);
      if (entry->second != claim.group) entry->second = exclusive;
    }
    if (spec_.jobs[job].machine != no_machine) groups[-1 - spec_.jobs[job].machine] = exclusive;
    return groups;
  }

  void judge_pairs(Ticks tick) {
    for (const auto& [a, b] : spec_.conflicts) breaks(Rule::overlap, runs(a, tick) && runs(b, tick));
    for (JobIndex job = 0; job < jobs_; ++job) {
      for (JobIndex other = 0; other < jobs_ && runs(job, tick); ++other) {
        if (other != job) judge_resources(job, other, tick);
      }
    }
  }

  void judge_resources(JobIndex job, JobIndex other, Ticks tick) {
    const std::map<int, int> others = groups_of(other);
    for (const auto& [resource, group] : groups_of(job)) {
      if (!others.contains(resource) || (group != exclusive && group == others.at(resource))) continue;
      breaks(Rule::overlap, runs(other, tick));
      if (runs(other, tick) && group == exclusive) shared_[job] = true;
      const Ticks handover = resource < 0 ? 0 : spec_.resources[resource].handover;
      for (Ticks ago = 1; ago <= handover; ++ago) breaks(Rule::handover, runs(other, tick - ago));
    }
  }

  void judge_machines(Ticks tick) {
    std::map<MachineIndex, std::set<JobIndex>> jobs_on;
    int running = 0;
    for (JobIndex job = 0; job < jobs_; ++job) {
      breaks(Rule::length, machines_[job][tick].size() > 1);
      for (const MachineIndex machine : machines_[job][tick])
        running += jobs_on[machine].insert(job).second ? 1 : 0;
    }
    std::set<int> machines_down;
    for (const TickOutage& outage : world_.outages) {
      if (outage.is_random || tick < outage.start || tick >= outage.end) continue;
      if (!outage.of_link) machines_down.insert(outage.index);
      for (const auto& [machine, jobs] : jobs_on) {
        for (const JobIndex job : jobs) breaks(Rule::outage, strikes(outage, job, machine));
      }
    }
    const int cap = spec_.machine_cap.value_or(INT32_MAX);
    breaks(Rule::machine_cap, running > cap);
    breaks(Rule::outage, jobs_on.contains(no_machine) && !machines_down.empty() &&
                             running > cap - std::ssize(machines_down));
    jobs_on.erase(no_machine);
    for (const auto& [machine, jobs] : jobs_on) {
      for (const JobIndex job : jobs) {
        const MachineIndex pin = spec_.jobs[job].machine;
        breaks(Rule::machine, jobs.size() > 1 || machine >= cap || (pin != no_machine && pin != machine));
        if (jobs.size() > 1) shared_[job] = true;
      }
    }
  }

  bool goes_on(JobIndex job, Ticks tick) const {
    return runs(job, tick) && runs(job, tick - 1) && !losses_.contains({job, tick});
  }

  void judge_round(Ticks tick) {
    bool one_starts = false;
    bool one_goes_on = false;
    for (JobIndex job = 0; job < jobs_; ++job) {
      one_goes_on |= goes_on(job, tick);
      one_starts |= runs(job, tick) && !goes_on(job, tick);
    }
    breaks(Rule::round, spec_.model == Model::co_scheduling && one_starts && one_goes_on);
  }

  void judge_job(JobIndex index) {
    const Job& job = spec_.jobs[index];
    Ticks work = -lost_work_[index];
    Ticks running = 0;
    for (Ticks tick = 0; tick < end_; ++tick) {
      for (const MachineIndex machine : machines_[index][tick]) {
        work += speed_of(machine);
        ++running;
      }
      breaks(Rule::arrival, runs(index, tick) && tick < job.arrival);
      for (const auto& [first, then] : spec_.after)
        breaks(Rule::after,
               then == index && runs(then, tick) && (completion(first) == 0 || tick < completion(first)));
    }
    breaks(Rule::unfinished, work < job.length);
    breaks(Rule::length, work > world_.longest_lengths[index] && !shared_[index]);
    const Ticks wait = completion(index) - job.arrival - running;
    breaks(Rule::max_wait, work >= job.length && spec_.max_wait && wait > *spec_.max_wait);
  }

  void judge_interruptions(JobIndex job) {
    if (spec_.model == Model::preemptive) return;
    bool is_under_way = false;
    std::set<MachineIndex> machines_used;
    for (Ticks tick = 0; tick < completion(job); ++tick) {
      if (losses_.contains({job, tick})) {
        is_under_way = false;
        machines_used.clear();
      }
      is_under_way |= runs(job, tick);
      machines_used.insert(machines_[job][tick].begin(), machines_[job][tick].end());
      machines_used.erase(no_machine);
      breaks(Rule::preemption, (is_under_way && !runs(job, tick)) || machines_used.size() > 1);
    }
  }

  const World& world_;
  const ProblemSpec& spec_;
  int jobs_;
  Ticks end_ = 0;
  std::vector<std::vector<std::multiset<MachineIndex>>> machines_;  // By job and tick.
  std::map<JobIndex, Ticks> lost_work_;
  std::set<std::pair<JobIndex, Ticks>> losses_;
  std::vector<bool> shared_;
  std::set<Rule> broken_;
};

}  // namespace

std::set<Rule> naive_judge(const World& world, const Schedule& rows) {
  return NaiveJudge(world, rows).judge();
}

}  // namespace chromasim::test
