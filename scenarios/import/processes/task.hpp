#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenarios/text/quantity.hpp"

namespace chromasim {

/// A stretch in which a task may have been waiting for a child.
struct Blocking {
  enum class Kind {
    for_a_child,  ///< wait4, vfork, a join: the call itself says so.
    on_input,     ///< read, poll and the like, which a child may end by writing or by exiting.
    on_anything,  ///< A futex, a pause, a sleep that was cut short.
    silence,      ///< Between two lines: work, or a call that was not traced.
  };

  Kind kind = Kind::silence;
  Nanoseconds start = 0;
  Nanoseconds end = 0;
  bool ends_in_sigchld = false;
  bool is_followed_by_a_wait = false;
};

/// A process or a thread.
struct TracedTask {
  std::string pid;
  std::string command;
  int parent = -1;
  Nanoseconds first = 0;
  Nanoseconds last = 0;
  std::optional<Nanoseconds> exit_began;
  bool has_exited = false;  ///< Its number is free again.
  std::vector<Blocking> blockings;
  std::vector<Nanoseconds> writes;
};

struct TracedTasks {
  std::vector<TracedTask> tasks;
  std::size_t untraced_children = 0;
  bool shows_waits = false;  ///< What the trace's filter let through, like the next.
  bool shows_reads = false;
  bool hides_failures = false;  ///< As -z does, and so every call that a signal ended.
};

}  // namespace chromasim
