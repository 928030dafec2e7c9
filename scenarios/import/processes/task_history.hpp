#pragma once

#include <map>
#include <set>
#include <vector>

#include "scenarios/import/processes/strace_line.hpp"
#include "scenarios/import/processes/task.hpp"

namespace chromasim {

/// Follows the processes and threads of a trace, line by line.
class TaskHistory {
 public:
  /// The lines of one task must come in order.
  void record(std::string_view pid, Nanoseconds time, const StraceLine& line);
  /// Links each task to its parent, and dates it from the call that made it.
  TracedTasks finish();

 private:
  /// A call whose end the trace has not shown yet.
  struct OpenCall {
    Blocking span;
    bool may_block = false;
    bool is_a_sleep = false;
    std::string program;  ///< That an execve would start.
    std::string outcome;  ///< If its line had one, but no duration.
  };
  struct Progress {
    std::optional<OpenCall> call;
    std::set<std::string, std::less<>> children;
  };
  /// A fork or, where the trace leaves forks out, a SIGCHLD or a wait that names a child.
  struct Kinship {
    int parent = 0;
    std::string child;
    Nanoseconds time = 0;
  };

  int live_task(std::string_view pid, Nanoseconds time);
  OpenCall begin_call(int task, Nanoseconds time, const StraceLine& line);
  void end_call(int task, OpenCall call, Nanoseconds time, std::string_view outcome);
  void note_kin(int task, Nanoseconds time, const StraceLine& line);
  void link_by_deaths();
  bool is_ancestor(int elder, int task) const;

  TracedTasks traced_;
  std::vector<Progress> progress_;                                     // By task.
  std::map<std::string, std::vector<int>, std::less<>> tasks_of_pid_;  // A number may be used again.
  std::vector<Kinship> spawns_;
  std::vector<Kinship> deaths_;
  std::size_t ended_calls_ = 0;
  bool has_failures_ = false;
};

}  // namespace chromasim
