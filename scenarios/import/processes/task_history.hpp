#pragma once

#include <map>
#include <set>
#include <vector>

#include "scenarios/import/processes/process_list.hpp"
#include "scenarios/import/processes/strace_line.hpp"

namespace chromasim {

/// Follows the processes and threads of a trace, line by line.
class TaskHistory {
 public:
  /// The lines of one task must come in order.
  void record(std::string_view pid, Nanoseconds time, const StraceLine& line);
  /// Each with its lifetime less its waits for children, by start time.
  std::vector<RecordedProcess> finish(const Source& source);

 private:
  struct OpenCall {
    Nanoseconds start = 0;
    bool waits = false;
  };
  struct Task {
    std::string pid;
    Nanoseconds first = 0;
    Nanoseconds last = 0;
    Nanoseconds waited = 0;
    Nanoseconds silent = 0;        ///< Before the deaths of children, outside any known wait.
    std::optional<OpenCall> call;  ///< One that has not been seen to end.
    std::set<std::string, std::less<>> children;
    std::string command;
    int parent = -1;
    bool has_exited = false;
  };
  struct Spawn {
    int parent = 0;
    std::string child;
    Nanoseconds time = 0;
  };

  int live_task(std::string_view pid, Nanoseconds time);
  bool is_wait_for_child(const Task& task, const StraceLine& line);
  void link_parents(const Source& source);

  std::vector<Task> tasks_;
  std::map<std::string, std::vector<int>, std::less<>> tasks_of_pid_;  // A number may be used again.
  std::vector<Spawn> spawns_;
  bool traces_waits_ = false;
};

}  // namespace chromasim
