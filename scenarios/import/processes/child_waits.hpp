#pragma once

// How long each task waited for its children. wait4 says so itself. But make and ninja wait in poll, and a
// shell's $(...) in read, so any blocking call counts that a child's exit or output ended.

#include "scenarios/import/processes/task.hpp"

namespace chromasim {

/// What a task did that could wake an ancestor: an exit, or output.
struct Stirring {
  Nanoseconds time = 0;
  int task = 0;
};

struct Wait {
  Nanoseconds start = 0;
  Nanoseconds end = 0;
  std::optional<Stirring> ended_by;  ///< Within the wait.
};

struct ChildWaits {
  std::vector<std::vector<Wait>> of_task;  ///< Each in order.
  bool counts_silences = false;  ///< The trace left the blocking calls out, so some waits are inferred.
};

/// `step` is that of the trace's clock.
ChildWaits child_waits(const TracedTasks& traced, Nanoseconds step);

}  // namespace chromasim
