#include "scenarios/import/processes/task_history.hpp"

#include "core/support/containers.hpp"
#include "scenarios/import/processes/process_list.hpp"
#include "scenarios/text/heading.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {
namespace {

constexpr std::string_view wait_calls = "wait4 waitpid waitid";
constexpr std::string_view input_calls =
    "read readv poll ppoll ppoll_time64 select _newselect pselect6 pselect6_time64 epoll_wait epoll_pwait "
    "epoll_pwait2 recv recvfrom recvmsg splice";
constexpr std::string_view other_blocking_calls =
    "futex futex_time64 pause rt_sigsuspend sigsuspend rt_sigtimedwait restart_syscall nanosleep "
    "clock_nanosleep";
constexpr std::string_view output_calls = "write writev send sendto sendmsg";
/// A shorter silence is not worth keeping: it is what strace itself takes.
constexpr Nanoseconds shortest_silence = one_second / 1000;

/// It ran its full time, so nothing that a child did ended it.
bool has_timed_out(std::string_view outcome) {
  return contains(outcome, "(Timeout)") || contains(outcome, "ETIMEDOUT");
}

bool joins_a_thread(const StraceLine& line, const std::set<std::string, std::less<>>& children) {
  // pthread_join sleeps on a word that holds the thread's id.
  const std::vector<std::string_view> arguments = split(line.rest, ",");
  return arguments.size() > 2 && arguments[1].starts_with("FUTEX_WAIT") && children.contains(arguments[2]);
}

}  // namespace

int TaskHistory::live_task(std::string_view pid, Nanoseconds time) {
  std::vector<TracedTask>& tasks = traced_.tasks;
  std::vector<int>& same_pid = tasks_of_pid_[std::string(pid)];
  if (same_pid.empty() || tasks[same_pid.back()].has_exited) {
    same_pid.push_back(count_of(tasks));
    tasks.push_back({.pid = std::string(pid), .first = time, .last = time});
    progress_.emplace_back();
  }
  return same_pid.back();
}

TaskHistory::OpenCall TaskHistory::begin_call(int task, Nanoseconds time, const StraceLine& line) {
  using Kind = Blocking::Kind;
  const auto& children = progress_[task].children;
  const auto blocking = [&](Kind kind) { return OpenCall{.span = {kind, time}, .may_block = true}; };
  if (is_among(line.name, wait_calls)) {
    traced_.shows_waits = true;
    return contains(line.rest, "WNOHANG") ? OpenCall{.span = {.start = time}} : blocking(Kind::for_a_child);
  }
  const bool lends_its_memory =
      line.name == "vfork" || (line.name.starts_with("clone") && contains(line.rest, "CLONE_VFORK"));
  const bool awaits_sigchld = line.name == "rt_sigsuspend" && !children.empty();
  if (lends_its_memory || awaits_sigchld || (line.name == "futex" && joins_a_thread(line, children)))
    return blocking(Kind::for_a_child);
  if (is_among(line.name, input_calls)) {
    traced_.shows_reads = true;
    return blocking(Kind::on_input);
  }
  if (is_among(line.name, other_blocking_calls)) {
    OpenCall call = blocking(Kind::on_anything);
    call.is_a_sleep = line.name.ends_with("sleep");
    return call;
  }

  OpenCall call{.span = {.start = time}};
  if (is_among(line.name, output_calls)) traced_.tasks[task].writes.push_back(time);
  if (is_among(line.name, "exit exit_group _exit")) traced_.tasks[task].exit_began = time;
  if (line.name.starts_with("execve")) {
    const std::vector<std::string_view> quoted = split(line.rest, "\"");
    if (quoted.size() > 1) call.program = program_name(quoted[1]);
  }
  return call;
}

void TaskHistory::end_call(int task, OpenCall call, Nanoseconds time, std::string_view outcome) {
  has_failures_ |= outcome.starts_with("-1") || contains(outcome, "ERESTART");
  ++ended_calls_;
  if (!call.program.empty() && !outcome.starts_with("-1"))
    traced_.tasks[task].command = std::move(call.program);
  const bool ran_its_time = has_timed_out(outcome) || (call.is_a_sleep && outcome.starts_with('0'));
  if (!call.may_block || (ran_its_time && call.span.kind != Blocking::Kind::for_a_child)) return;
  call.span.end = time;
  traced_.tasks[task].blockings.push_back(call.span);
}

void TaskHistory::note_kin(int task, Nanoseconds time, const StraceLine& line) {
  if (const std::string_view child = line.spawned(); !child.empty()) {
    spawns_.push_back({task, std::string(child), time});
    progress_[task].children.emplace(child);
  } else if (line.name == "SIGCHLD") {
    deaths_.push_back({task, std::string(number_after(line.rest, "si_pid=")), time});
  } else if (is_among(line.name, wait_calls) && is_digits(line.result())) {
    deaths_.push_back({task, std::string(line.result()), time});
  }
}

void TaskHistory::record(std::string_view pid, Nanoseconds time, const StraceLine& line) {
  using Kind = StraceLine::Kind;
  const int index = live_task(pid, time);
  TracedTask& task = traced_.tasks[index];
  time = std::max(time, task.last);

  // A call ends where it is resumed or, for all we know, at the task's next line.
  const std::optional<OpenCall> ended = std::exchange(progress_[index].call, std::nullopt);
  if (ended) end_call(index, *ended, time, line.kind == Kind::resumed ? line.outcome() : ended->outcome);
  const bool was_in_a_call = ended && ended->may_block;
  if (!was_in_a_call && time - task.last >= shortest_silence)
    task.blockings.push_back({Blocking::Kind::silence, task.last, time});
  if (!task.blockings.empty() && time - task.blockings.back().end < shortest_silence) {
    Blocking& latest = task.blockings.back();
    latest.ends_in_sigchld |= line.kind == Kind::signal && line.name == "SIGCHLD";
    latest.is_followed_by_a_wait |= is_among(line.name, wait_calls);
  }
  task.last = time;
  task.has_exited = line.kind == Kind::exit && line.name != "superseded";
  note_kin(index, line.kind == Kind::resumed && ended ? ended->span.start : time, line);
  if (line.kind != Kind::call && line.kind != Kind::unfinished) return;

  OpenCall call = begin_call(index, time, line);
  if (const std::optional<Nanoseconds> duration = line.duration()) {
    task.last += *duration;
    end_call(index, std::move(call), task.last, line.outcome());
  } else {
    call.outcome = line.outcome();
    progress_[index].call = std::move(call);
  }
}

bool TaskHistory::is_ancestor(int elder, int task) const {
  while (task >= 0 && task != elder) task = traced_.tasks[task].parent;
  return task == elder;
}

/// Only at the end, since a child may begin, and even exit, before its parent's call returns.
TracedTasks TaskHistory::finish() {
  std::vector<TracedTask>& tasks = traced_.tasks;
  for (const Kinship& spawn : spawns_) {
    const std::vector<int>& candidates = tasks_of_pid_[spawn.child];
    const auto child = std::ranges::find_if(candidates, [&](int task) {
      return task != spawn.parent && tasks[task].parent < 0 && tasks[task].last >= spawn.time;
    });
    if (child == candidates.end()) {
      ++traced_.untraced_children;
      continue;
    }
    tasks[*child].parent = spawn.parent;
    tasks[*child].first = std::min(tasks[*child].first, spawn.time);
  }
  if (spawns_.empty()) link_by_deaths();
  constexpr std::size_t calls_sure_to_hold_a_failure = 100;  // Loading any program probes for missing files.
  traced_.hides_failures = !has_failures_ && ended_calls_ > calls_sure_to_hold_a_failure;
  return std::move(traced_);
}

void TaskHistory::link_by_deaths() {
  std::vector<TracedTask>& tasks = traced_.tasks;
  for (const Kinship& death : deaths_) {
    int child = -1;
    for (const int task : tasks_of_pid_[death.child]) {
      if (tasks[task].first <= death.time || child < 0) child = task;
    }
    if (child >= 0 && tasks[child].parent < 0 && !is_ancestor(child, death.parent))
      tasks[child].parent = death.parent;
  }
}

}  // namespace chromasim
