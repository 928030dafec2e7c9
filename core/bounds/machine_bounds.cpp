#include "core/bounds/machine_bounds.hpp"

#include <algorithm>

#include "core/model/score.hpp"

namespace chromasim {
namespace {

template <class Member>
bool all_equal(std::span<const Task> tasks, Member member) {
  return std::ranges::all_of(tasks, [&](const Task& task) { return task.*member == tasks.front().*member; });
}

bool is_more_urgent(const Task& a, const Task& b) {
  return has_smaller_ratio(a.length, a.weight, b.length, b.weight);
}

}  // namespace

template <class GoesLater, class OnDone>
void MachineBounds::run_preemptively(std::span<Task> tasks, GoesLater goes_later, OnDone on_done) {
  if (!std::ranges::is_sorted(tasks, {}, &Task::release)) std::ranges::sort(tasks, {}, &Task::release);
  Ticks now = 0;
  while (!tasks.empty() || !started_.empty()) {
    if (started_.empty()) now = std::max(now, tasks.front().release);
    while (!tasks.empty() && tasks.front().release <= now) {
      started_.push_back({tasks.front(), tasks.front().length});
      std::ranges::push_heap(started_, goes_later);
      tasks = tasks.subspan(1);
    }
    Started& running = started_.front();
    const Ticks end =
        tasks.empty() ? now + running.left : std::min(now + running.left, tasks.front().release);
    running.left -= end - now;
    running.busy_moment += Cost{end - now} * (end + now);
    now = end;
    if (running.left > 0) continue;
    on_done(running, now);
    std::ranges::pop_heap(started_, goes_later);
    started_.pop_back();
  }
}

Cost MachineBounds::least_remaining_first(std::span<Task> tasks) {
  Cost sum = 0;
  run_preemptively(
      tasks, [](const Started& a, const Started& b) { return a.left > b.left; },
      [&](const Started& done, Ticks end) { sum += Cost{done.task.weight} * end; });
  return sum;
}

/// A job ends no sooner than its mean busy time plus half its length, and preemptive Smith's rule makes
/// the weighted sum of mean busy times least (Goemans).
Cost MachineBounds::mean_busy_time(std::span<Task> tasks) {
  Cost sum = 0;
  run_preemptively(
      tasks, [](const Started& a, const Started& b) { return is_more_urgent(b.task, a.task); },
      [&](const Started& done, Ticks /*end*/) {
        const Cost numerator = done.busy_moment + Cost{done.task.length} * done.task.length;
        const Cost denominator = 2 * Cost{done.task.length};
        // In two parts, since weight x numerator could overflow.
        sum += done.task.weight * (numerator / denominator);
        sum += done.task.weight * (numerator % denominator) / denominator;
      });
  return sum;
}

Cost MachineBounds::in_smith_order(std::span<Task> tasks, int machines, Ticks start) {
  std::ranges::sort(tasks, is_more_urgent);
  machine_ends_.assign(machines, start);
  Cost sum = 0;
  std::size_t machine = 0;
  for (const Task& task : tasks) {
    machine_ends_[machine] += task.length;
    sum += Cost{task.weight} * machine_ends_[machine];
    ++machine;
    if (machine == machine_ends_.size()) machine = 0;
  }
  return sum;
}

Cost MachineBounds::on_one_machine(std::span<Task> tasks, Ticks handover) {
  if (tasks.empty()) return 0;
  if (tasks.size() == 1) return Cost{tasks[0].weight} * (tasks[0].release + tasks[0].length);
  // Nothing else runs in the handover after a job's last slice, so count it as part of the job.
  Cost of_handovers = 0;
  for (Task& task : tasks) {
    task.length += handover;
    of_handovers += Cost{task.weight} * handover;
  }
  if (all_equal(tasks, &Task::release)) return in_smith_order(tasks, 1, tasks[0].release) - of_handovers;
  if (all_equal(tasks, &Task::weight)) return least_remaining_first(tasks) - of_handovers;
  return mean_busy_time(tasks) - of_handovers;
}

Cost MachineBounds::on_machines(std::span<Task> tasks, int machines) {
  if (machines == 1) return on_one_machine(tasks);
  const Ticks first_release = std::ranges::min(tasks, {}, &Task::release).release;
  const Ticks last_release = std::ranges::max(tasks, {}, &Task::release).release;
  const bool list_is_optimal = all_equal(tasks, &Task::weight) || all_equal(tasks, &Task::length);
  if (list_is_optimal && first_release == last_release) return in_smith_order(tasks, machines, first_release);

  // One machine m times as fast, in ticks m times as short.
  const bool releases_fit = Cost{last_release - first_release} * machines <= longest_horizon;
  Cost weighted_lengths = 0;
  Cost of_waiting = 0;
  for (Task& task : tasks) {
    task.release = releases_fit ? (task.release - first_release) * machines : 0;
    weighted_lengths += Cost{task.weight} * task.length;
    of_waiting += Cost{task.weight} * first_release;
  }
  const Cost twice_waiting = 2 * mean_busy_time(tasks) - weighted_lengths;
  const Cost twice_bound = (twice_waiting + machines - 1) / machines + weighted_lengths;
  const Cost bound = of_waiting + (twice_bound + 1) / 2;
  return list_is_optimal ? std::max(bound, in_smith_order(tasks, machines, first_release)) : bound;
}

}  // namespace chromasim
