#include "core/placing/machine_assignment.hpp"

#include "core/placing/machine_pool.hpp"
#include "core/support/radix_order.hpp"

namespace chromasim {
namespace {

template <class Key>
std::vector<int> order_of_slices(const Schedule& schedule, Key Slice::*key) {
  std::vector<std::uint64_t> keys;
  keys.reserve(schedule.size());
  for (const Slice& slice : schedule) keys.push_back(slice.*key);
  return radix_order(keys);
}

template <class Key>
Schedule stably_sorted(const Schedule& schedule, Key Slice::*key) {
  Schedule sorted;
  sorted.reserve(schedule.size());
  for (const int position : order_of_slices(schedule, key)) sorted.push_back(schedule[position]);
  return sorted;
}

void join_touching_slices(Schedule& by_start, int job_count) {
  std::vector<Slice*> last_of(job_count);
  std::size_t kept = 0;
  for (const Slice& slice : by_start) {
    Slice*& last = last_of[slice.job];
    if (last != nullptr && last->end == slice.start) {
      last->end = slice.end;
      continue;
    }
    last = &by_start[kept];
    *last = slice;
    ++kept;
  }
  by_start.resize(kept);
}

}  // namespace

Schedule assign_machines(const Problem& problem, Schedule schedule) {
  schedule = stably_sorted(schedule, &Slice::job);
  schedule = stably_sorted(schedule, &Slice::start);
  if (count_of(schedule) > problem.job_count()) join_touching_slices(schedule, problem.job_count());

  // Without a cap, the declared machines belong to the jobs pinned there.
  MachineIndex next_unused = problem.machine_cap() ? 0 : problem.declared_machine_count();
  MachinePool pool;
  const std::vector<int> by_end = order_of_slices(schedule, &Slice::end);
  auto next_to_end = by_end.begin();
  std::vector<MachineIndex> pins;
  for (const Job& job : problem.jobs()) pins.push_back(job.machine);
  std::vector<MachineIndex> last_machine(problem.job_count(), no_machine);
  for (Slice& slice : schedule) {
    // This slice has not ended, so the walk stops before the last.
    for (; schedule[*next_to_end].end <= slice.start; ++next_to_end) {
      const Slice& ended = schedule[*next_to_end];
      if (pins[ended.job] == no_machine) pool.add(ended.machine);
    }
    slice.machine = pins[slice.job];
    if (slice.machine != no_machine) continue;
    if (pool.is_empty()) {
      pool.add(next_unused);
      ++next_unused;
    }
    slice.machine = pool.take(last_machine[slice.job]);
    last_machine[slice.job] = slice.machine;
  }
  return schedule;
}

}  // namespace chromasim
