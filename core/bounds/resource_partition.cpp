// The exclusive holders of a resource run one at a time, and so do the jobs of a chain. Each job may count in
// only one set, so the busiest resource, where waits are longest, chooses first. O(claims log claims).

#include <algorithm>
#include <map>

#include "core/bounds/partitions.hpp"

namespace chromasim {
namespace {

class ResourcePartition {
 public:
  ResourcePartition(const Problem& problem, std::span<const Task> tasks)
      : problem_(problem), tasks_(tasks), chains_(chains_of(problem)), taken_(tasks.size()) {}

  Cost bound() {
    std::vector<std::pair<Ticks, ResourceIndex>> by_load;
    for (ResourceIndex resource = 0; resource < problem_.resource_count(); ++resource) {
      Ticks load = 0;
      for (const JobIndex job : serial_holders(resource).jobs) load += tasks_[job].length;
      by_load.emplace_back(-load, resource);
    }
    std::ranges::sort(by_load);
    Cost sum = 0;
    for (const auto& [load, resource] : by_load) sum += take(serial_holders(resource));
    for (JobIndex job = 0; job < count_of(tasks_); ++job) {
      if (!taken_[job]) sum += Cost{tasks_[job].weight} * (tasks_[job].release + tasks_[job].length);
    }
    return sum;
  }

 private:
  struct Serial {
    std::vector<JobIndex> jobs;
    Ticks handover = 0;
  };

  /// The exclusive holders that are still free, and from each group its busiest chain.
  Serial serial_holders(ResourceIndex resource) const {
    std::map<std::pair<int, int>, Ticks> load_of_chain;
    std::vector<std::pair<Ticks, int>> busiest(problem_.group_count(resource));
    for (const auto& [job, on, group] : problem_.claims_on(resource)) {
      if (taken_[job] || group == exclusive) continue;
      const int chain = chains_[job];
      Ticks& load = load_of_chain[{group, chain}];
      load += tasks_[job].length;
      busiest[group] = std::max(busiest[group], {load, chain});
    }
    Serial serial{.handover = problem_.resource(resource).handover};
    for (const auto& [job, on, group] : problem_.claims_on(resource)) {
      if (taken_[job] || (group != exclusive && chains_[job] != busiest[group].second)) continue;
      serial.jobs.push_back(job);
      const bool has_company_in_group = group != exclusive && busiest[group].first > tasks_[job].length;
      if (has_company_in_group) serial.handover = 0;
    }
    return serial;
  }

  Cost take(const Serial& serial) {
    if (serial.jobs.size() < 2) return 0;
    std::vector<Task> machine;
    for (const JobIndex job : serial.jobs) {
      taken_[job] = true;
      machine.push_back(tasks_[job]);
    }
    return bounds_.on_one_machine(machine, serial.handover);
  }

  const Problem& problem_;
  std::span<const Task> tasks_;
  std::vector<int> chains_;
  std::vector<bool> taken_;
  MachineBounds bounds_;
};

}  // namespace

Cost resource_partition_bound(const Problem& problem, std::span<const Task> tasks) {
  return ResourcePartition(problem, tasks).bound();
}

}  // namespace chromasim
