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
  std::vector<Stirring> exits;
  std::vector<Stirring> writes;
};

std::vector<Stirrings> stirrings_by_task(const std::vector<TracedTask>& tasks) {
  std::vector<Stirrings> stirrings(tasks.size());
  for (int index = 0; index < count_of(tasks); ++index) {
    const TracedTask& task = tasks[index];
    int elder = task.parent;
    for (int generation = 0; generation < generations_woken && elder >= 0; ++generation) {
      // Its pipes close somewhere between these two.
      if (task.exit_began) stirrings[elder].exits.push_back({*task.exit_began, index});
      if (task.exit_began || task.has_exited) stirrings[elder].exits.push_back({task.last, index});
      for (const Nanoseconds time : task.writes) stirrings[elder].writes.push_back({time, index});
      elder = tasks[elder].parent;
    }
  }
  for (Stirrings& of_task : stirrings) {
    std::ranges::stable_sort(of_task.exits, {}, &Stirring::time);
    std::ranges::stable_sort(of_task.writes, {}, &Stirring::time);
  }
  return stirrings;
}

bool has_one_between(const std::vector<Stirring>& stirrings, Nanoseconds from, Nanoseconds to) {
  const auto first = std::ranges::lower_bound(stirrings, from, {}, &Stirring::time);
  return first != stirrings.end() && first->time <= to;
}

std::optional<Stirring> last_within(const std::vector<Stirring>& stirrings, const Blocking& blocking) {
  const auto later = std::ranges::upper_bound(stirrings, blocking.end, {}, &Stirring::time);
  if (later == stirrings.begin() || std::prev(later)->time <= blocking.start) return std::nullopt;
  return *std::prev(later);
}

/// The last thing that happened in it or, where a child closed its pipe and exited a moment later, that
/// child.
std::optional<Stirring> cause_of_waking(const Blocking& blocking, const Stirrings& stirrings,
                                        const std::vector<TracedTask>& tasks) {
  std::optional<Stirring> cause = last_within(stirrings.exits, blocking);
  const std::optional<Stirring> output = last_within(stirrings.writes, blocking);
  if (blocking.kind == Blocking::Kind::on_input && output && (!cause || output->time > cause->time))
    cause = output;
  if (cause && blocking.end - cause->time <= longest_wake_up) return cause;
  const auto next = std::ranges::upper_bound(stirrings.exits, blocking.end, {}, &Stirring::time);
  const bool exits_just_after = next != stirrings.exits.end() && next->time - blocking.end <= longest_wake_up;
  if (exits_just_after && tasks[next->task].first < blocking.start) return Stirring{blocking.end, next->task};
  return cause;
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
  ChildWaits waits{.of_task = std::vector<std::vector<Wait>>(traced.tasks.size())};
  for (int task = 0; task < count_of(traced.tasks); ++task) {
    for (const Blocking& blocking : traced.tasks[task].blockings) {
      if (!is_a_wait(blocking, stirrings[task], traced, step)) continue;
      waits.of_task[task].push_back(
          {blocking.start, blocking.end, cause_of_waking(blocking, stirrings[task], traced.tasks)});
      waits.counts_silences |= blocking.kind == Blocking::Kind::silence;
    }
  }
  return waits;
}

}  // namespace chromasim
