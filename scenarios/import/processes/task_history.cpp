#include "scenarios/import/processes/task_history.hpp"

#include <fmt/format.h>

#include "core/support/containers.hpp"
#include "scenarios/text/lines.hpp"
#include "scenarios/text/name_index.hpp"

namespace chromasim {

int TaskHistory::live_task(std::string_view pid, Nanoseconds time) {
  std::vector<int>& same_pid = tasks_of_pid_[std::string(pid)];
  if (same_pid.empty() || tasks_[same_pid.back()].has_exited) {
    same_pid.push_back(count_of(tasks_));
    tasks_.push_back({.pid = std::string(pid), .first = time, .last = time});
  }
  return same_pid.back();
}

bool TaskHistory::is_wait_for_child(const Task& task, const StraceLine& line) {
  if (line.name == "wait4" || line.name == "waitpid" || line.name == "waitid") {
    traces_waits_ = true;
    return !contains(line.rest, "WNOHANG");
  }
  if (line.name == "futex") {
    // pthread_join sleeps on a word that holds the thread's id.
    const std::vector<std::string_view> arguments = split(line.rest, ",");
    return arguments.size() > 2 && arguments[1].starts_with("FUTEX_WAIT") &&
           task.children.contains(arguments[2]);
  }
  return line.name == "vfork" || (line.name == "rt_sigsuspend" && !task.children.empty());
}

void TaskHistory::record(std::string_view pid, Nanoseconds time, const StraceLine& line) {
  using Kind = StraceLine::Kind;
  const int index = live_task(pid, time);
  Task& task = tasks_[index];
  time = std::max(time, task.last);

  // A call ends where it is resumed or, for all we know, at the task's next line.
  const std::optional<OpenCall> ended = std::exchange(task.call, std::nullopt);
  if (ended && ended->waits) {
    task.waited += time - ended->start;
  } else if (line.kind == Kind::signal && line.name == "SIGCHLD") {
    task.silent += time - task.last;
  }
  task.last = time;
  task.has_exited = line.kind == Kind::exit && line.name != "superseded";

  if (line.kind == Kind::call || line.kind == Kind::unfinished) {
    task.call = {time, is_wait_for_child(task, line)};
    if (const std::optional<Nanoseconds> duration = line.duration()) {
      task.waited += task.call->waits ? *duration : 0;
      task.last += *duration;
      task.call.reset();
    }
    if (const auto quoted = split(line.rest, "\"");
        line.name == "execve" && quoted.size() > 1 && line.result() != "-1")
      task.command = program_name(quoted[1]);
  }
  const bool spawns =
      line.name == "clone" || line.name == "clone3" || line.name == "fork" || line.name == "vfork";
  if (spawns && is_digits(line.result()) && line.result() != "0") {
    spawns_.push_back(
        {index, std::string(line.result()), line.kind == Kind::resumed && ended ? ended->start : time});
    task.children.emplace(line.result());
  }
}

/// Only at the end, since a child may begin, and even exit, before its parent's call returns.
void TaskHistory::link_parents(const Source& source) {
  std::size_t untraced = 0;
  for (const Spawn& spawn : spawns_) {
    const std::vector<int>& candidates = tasks_of_pid_[spawn.child];
    const auto child = std::ranges::find_if(candidates, [&](int task) {
      return task != spawn.parent && tasks_[task].parent < 0 && tasks_[task].last >= spawn.time;
    });
    if (child == candidates.end()) {
      ++untraced;
    } else {
      tasks_[*child].parent = spawn.parent;
    }
  }
  if (untraced > 0)
    source.warn(
        fmt::format("left out {} that the trace has no line of; use `strace -f`, or give the whole folder of "
                    "`strace -ff`",
                    counted(untraced, "child", "children")));
}

std::vector<RecordedProcess> TaskHistory::finish(const Source& source) {
  link_parents(source);
  if (!traces_waits_ && std::ranges::any_of(tasks_, [](const Task& task) { return task.silent > 0; }))
    source.warn(
        "the trace has no wait calls, so a parent is taken to wait in its silence before each SIGCHLD");
  NameIndex ids;
  for (const Task& task : tasks_) ids.add(ids.unused_name_like(task.pid));
  std::vector<RecordedProcess> processes;
  for (Task& task : tasks_) {
    if (task.command.empty() && task.parent >= 0) task.command = tasks_[task.parent].command;
    processes.push_back({.id = ids.names()[processes.size()],
                         .parent = task.parent < 0 ? "" : ids.names()[task.parent],
                         .command = task.command,
                         .length = task.last - task.first - task.waited - (traces_waits_ ? 0 : task.silent),
                         .start = task.first});
  }
  std::ranges::stable_sort(processes, {}, &RecordedProcess::start);
  if (const auto roots = std::ranges::count(tasks_, -1, &Task::parent); roots > 1)
    source.warn(fmt::format("{} have no fork or clone in the trace, and are roots", counted(roots, "task")));
  return processes;
}

}  // namespace chromasim
