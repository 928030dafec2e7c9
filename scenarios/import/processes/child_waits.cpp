#include "scenarios/import/processes/child_waits.hpp"

#include <algorithm>

#include "core/support/containers.hpp"

namespace chromasim {
namespace {

/// From one task's act to the line of the task that it wakes, under strace on a busy machine.
constexpr Nanoseconds longest_wake_up = one_second / 20;
/// Output and exits wake a child's parent and, through a shared pipe, a few generations more.
constexpr int generations_woken = 8;

/// When a task's descendants did something that could wake it. Both ascending.
struct Stirrings {
  std::vector<Nanoseconds> exits;
  std::vector<Nanoseconds> writes;
};

std::vector<Stirrings> stirrings_by_task(const std::vector<Task>& tasks) {
  std::vector<Stirrings> stirrings(tasks.size());
  for (const Task& task : tasks) {
    int elder = task.parent;
    for (int generation = 0; generation < generations_woken && elder >= 0; ++generation) {
      // Its pipes close somewhere between these two.
      if (task.exit_began) stirrings[elder].exits.push_back(*task.exit_began);
      if (task.exit_began || task.has_exited) stirrings[elder].exits.push_back(task.last);
      stirrings[elder].writes.insert(stirrings[elder].writes.end(), task.writes.begin(), task.writes.end());
      elder = tasks[elder].parent;
    }
  }
  for (Stirrings& of_task : stirrings) {
    std::ranges::sort(of_task.exits);
    std::ranges::sort(of_task.writes);
  }
  return stirrings;
}

bool has_one_between(const std::vector<Nanoseconds>& times, Nanoseconds from, Nanoseconds to) {
  const auto first = std::ranges::lower_bound(times, from);
  return first != times.end() && *first <= to;
}

bool is_ended_by_a_child(const Blocking& blocking, const Stirrings& stirrings, Nanoseconds step) {
  const Nanoseconds margin = std::max(longest_wake_up, step);
  const Nanoseconds from = std::max(blocking.start, blocking.end - margin);
  // A child closes its end of a pipe first, and exits a moment later.
  const bool may_precede_the_exit = blocking.end - blocking.start > margin;
  if (has_one_between(stirrings.exits, from, blocking.end + (may_precede_the_exit ? margin : 0))) return true;
  return blocking.kind == Blocking::Kind::on_input && has_one_between(stirrings.writes, from, blocking.end);
}

bool is_a_wait(const Blocking& blocking, const Stirrings& stirrings, const TracedTasks& traced,
               Nanoseconds step) {
  if (blocking.kind == Blocking::Kind::for_a_child) return true;
  if (blocking.kind != Blocking::Kind::silence)
    return blocking.ends_in_sigchld || is_ended_by_a_child(blocking, stirrings, step);
  // A silence is work, unless the call that the task waited in could have been filtered out.
  if (!traced.shows_waits) return blocking.ends_in_sigchld;
  const bool shows_every_block = traced.shows_reads && !traced.hides_failures;
  if (shows_every_block || !blocking.is_followed_by_a_wait) return false;
  return blocking.ends_in_sigchld || is_ended_by_a_child(blocking, stirrings, step);
}

}  // namespace

ChildWaits child_waits(const TracedTasks& traced, Nanoseconds step) {
  const std::vector<Stirrings> stirrings = stirrings_by_task(traced.tasks);
  ChildWaits waits{.of_task = std::vector<Nanoseconds>(traced.tasks.size())};
  for (int task = 0; task < count_of(traced.tasks); ++task) {
    for (const Blocking& blocking : traced.tasks[task].blockings) {
      if (!is_a_wait(blocking, stirrings[task], traced, step)) continue;
      waits.of_task[task] += blocking.end - blocking.start;
      waits.counts_silences |= blocking.kind == Blocking::Kind::silence;
    }
  }
  return waits;
}

}  // namespace chromasim
