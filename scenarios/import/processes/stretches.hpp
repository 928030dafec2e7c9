#pragma once

// For --keep-order: each task cut into the stretches between its forks and waits. A stretch before a fork
// precedes the child, and one after a wait follows what ended the wait. With a machine for every stretch,
// each then starts when it was recorded to.

#include "scenarios/import/processes/child_waits.hpp"

namespace chromasim {

struct Stretch {
  int task = 0;
  int number = 0;  ///< Within its task, from 1.
  bool is_last = false;
  Nanoseconds start = 0;
  Nanoseconds end = 0;
  int parent = -1;         ///< The task's stretch before it, or the one that forked the task.
  std::vector<int> after;  ///< Other stretches that it waited for.
};

/// TracedTask by task.
std::vector<Stretch> stretches_of(const std::vector<TracedTask>& tasks, const ChildWaits& waits);

}  // namespace chromasim
