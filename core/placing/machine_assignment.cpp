#include "core/placing/machine_assignment.hpp"

#include <algorithm>

#include "core/placing/machine_pool.hpp"

namespace chromasim {
namespace {

void join_touching_slices(Schedule& by_start, int job_count) {
  std::vector<Slice*> last_of(job_count);
  std::size_t kept = 0;
  for (const Slice& slice : by_start) {
    Slice*& last = last_of[slice.job];
    if (last != nullptr && last->end == slice.start) {
      last->end = slice.end;
    } else {
      last = &(by_start[kept++] = slice);
    }
  }
  by_start.resize(kept);
}

}  // namespace

Schedule assign_machines(const Problem& problem, Schedule schedule) {
  std::ranges::sort(schedule, {}, [](const Slice& slice) { return std::pair(slice.start, slice.job); });
  if (count_of(schedule) > problem.job_count()) join_touching_slices(schedule, problem.job_count());

  // Without a cap, the declared machines belong to the jobs pinned there.
  MachineIndex next_unused = problem.machine_cap() ? 0 : problem.declared_machine_count();
  MachinePool pool;
  MinHeap<std::pair<Ticks, MachineIndex>> busy_until;
  std::vector<MachineIndex> last_machine(problem.job_count(), no_machine);
  for (Slice& slice : schedule) {
    slice.machine = problem.job(slice.job).machine;
    if (slice.machine != no_machine) continue;
    for (; !busy_until.empty() && busy_until.top().first <= slice.start; busy_until.pop()) {
      pool.add(busy_until.top().second);
    }
    slice.machine = pool.is_empty() ? next_unused++ : pool.take(last_machine[slice.job]);
    last_machine[slice.job] = slice.machine;
    busy_until.emplace(slice.end, slice.machine);
  }
  return schedule;
}

}  // namespace chromasim
