#pragma once

// Jobs that are pairwise in conflict behave as one machine, and jobs of which at most m run at once as m
// machines. These are the classical bounds for such machines. All hold even with preemption.
// Each costs O(n log n).

#include <span>
#include <vector>

#include "chromasim/problem.hpp"

namespace chromasim {

struct Task {
  Ticks release = 0;
  Ticks length = 0;
  Weight weight = 1;
};

/// An object only to keep its working memory between calls. Both calls reorder and alter the tasks.
class MachineBounds {
 public:
  /// Exact for equal releases (Smith's rule), and for equal weights with preemption (least remaining first).
  Cost on_one_machine(std::span<Task> tasks, Ticks handover = 0);
  /// Exact for equal releases if weights or lengths are equal; otherwise Eastman, Even and Isaacs's bound.
  Cost on_machines(std::span<Task> tasks, int machines);

 private:
  struct Started {
    Task task;
    Ticks left = 0;
    Cost busy_moment = 0;  ///< The sum of end^2 - start^2 over its slices.
  };

  template <class GoesLater, class OnDone>
  void run_preemptively(std::span<Task> tasks, GoesLater goes_later, OnDone on_done);
  Cost least_remaining_first(std::span<Task> tasks);
  Cost mean_busy_time(std::span<Task> tasks);
  Cost in_smith_order(std::span<Task> tasks, int machines, Ticks start);

  std::vector<Started> started_;
  std::vector<Ticks> machine_ends_;
};

}  // namespace chromasim
