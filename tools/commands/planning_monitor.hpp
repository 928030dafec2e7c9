#pragma once

#include <csignal>

#include "chromasim/planning.hpp"
#include "tools/commands/stopwatch.hpp"

namespace chromasim {

/// While it lives, a terminal shows the best sum and its gap, and the first Ctrl-C ends planning but not the
/// program. There can be one at a time.
class PlanningMonitor {
 public:
  /// Hooks itself into `options`, which must not be used after it is gone.
  PlanningMonitor(const Problem& problem, PlanOptions& options);
  ~PlanningMonitor();
  PlanningMonitor(const PlanningMonitor&) = delete;
  PlanningMonitor& operator=(const PlanningMonitor&) = delete;

  static bool was_interrupted();

 private:
  void show(const Progress& progress);

  const Problem& problem_;
  Stopwatch watch_;
  double last_shown_ = 0;
  struct sigaction previous_action_ {};
};

}  // namespace chromasim
