#include "scenarios/import/processes/stretches.hpp"

#include <algorithm>
#include <map>

#include "core/support/containers.hpp"

namespace chromasim {
namespace {

/// A stretch ends at the time of its cut. The next starts then too, unless the task waits.
using Cuts = std::map<Nanoseconds, std::optional<Stirring>>;

class Cutter {
 public:
  Cutter(const std::vector<TracedTask>& tasks, const ChildWaits& waits) : tasks_(tasks), cuts_(tasks.size()) {
    for (int task = 0; task < count_of(tasks); ++task) {
      if (tasks[task].parent >= 0) cut(tasks[task].parent, tasks[task].first);
      for (const Wait& wait : waits.of_task[task]) cut_at_wait(task, wait);
    }
    for (int task = 0; task < count_of(tasks); ++task) make_stretches(task);
    firsts_.push_back(count_of(stretches_));
  }

  std::vector<Stretch> linked() {
    for (const auto& [stretch, cause] : causes_)
      stretches_[stretch].after.push_back(last_begun_before(cause.task, cause.time));
    for (int task = 0; task < count_of(tasks_); ++task) {
      if (tasks_[task].parent >= 0) link_to_parent(task);
    }
    for (Stretch& stretch : stretches_) {
      std::ranges::sort(stretch.after);
      stretch.after.erase(std::unique(stretch.after.begin(), stretch.after.end()), stretch.after.end());
    }
    return std::move(stretches_);
  }

 private:
  void cut(int task, Nanoseconds time) {
    if (time > tasks_[task].first && time < tasks_[task].last) cuts_[task].try_emplace(time);
  }

  /// The time from the cause to the waking is the task's own, so that no time is lost. So is a wait with no
  /// cause, and one in which the task forks, as in vfork.
  void cut_at_wait(int task, const Wait& wait) {
    cut(task, wait.start);
    const auto found = cuts_[task].find(wait.start);
    if (found == cuts_[task].end() || !wait.ended_by) return;
    const TracedTask& waker = tasks_[wait.ended_by->task];
    if (wait.ended_by->time <= waker.first) return;
    found->second = wait.ended_by;
    cut(wait.ended_by->task, wait.ended_by->time);
  }

  void make_stretches(int task) {
    firsts_.push_back(count_of(stretches_));
    Stretch stretch{.task = task, .number = 1, .start = tasks_[task].first};
    for (const auto& [time, cause] : cuts_[task]) {
      if (time < stretch.start) continue;  // It falls in a wait.
      stretch.end = time;
      stretches_.push_back(stretch);
      ++stretch.number;
      stretch.parent = count_of(stretches_) - 1;
      stretch.start = cause ? cause->time : time;
      if (cause) causes_.emplace_back(count_of(stretches_), *cause);
    }
    stretch.end = std::max(stretch.start, tasks_[task].last);
    stretch.is_last = true;
    stretches_.push_back(stretch);
  }

  std::span<const Stretch> stretches_in(int task) const {
    return std::span(stretches_).subspan(firsts_[task], firsts_[task + 1] - firsts_[task]);
  }

  /// The task's first stretch, if none began before that time.
  int last_begun_before(int task, Nanoseconds time) const {
    const std::span<const Stretch> own = stretches_in(task);
    const auto later = std::ranges::lower_bound(own, time, {}, &Stretch::start);
    return firsts_[task] + std::max<int>(0, static_cast<int>(later - own.begin()) - 1);
  }

  /// A parent may learn of an exit without blocking, as make does, so its next stretch follows any exit.
  void link_to_parent(int task) {
    const TracedTask& child = tasks_[task];
    const int fork = last_begun_before(child.parent, child.first);
    stretches_[firsts_[task]].parent = fork;
    if (!child.has_exited && !child.exit_began) return;
    const int at_exit = last_begun_before(child.parent, child.last);
    const int next = std::max(fork, at_exit) + 1;
    if (next < firsts_[child.parent + 1]) stretches_[next].after.push_back(firsts_[task + 1] - 1);
  }

  const std::vector<TracedTask>& tasks_;
  std::vector<Cuts> cuts_;
  std::vector<Stretch> stretches_;
  std::vector<int> firsts_;                       // Each task's first stretch.
  std::vector<std::pair<int, Stirring>> causes_;  // Of the stretches that follow a wait.
};

}  // namespace

std::vector<Stretch> stretches_of(const std::vector<TracedTask>& tasks, const ChildWaits& waits) {
  return Cutter(tasks, waits).linked();
}

}  // namespace chromasim
