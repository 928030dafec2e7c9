#pragma once

#include <vector>

#include "chromasim/problem.hpp"
#include "core/support/containers.hpp"

namespace chromasim {

/// The free machines, lowest number first.
class MachinePool {
 public:
  bool is_free(MachineIndex machine) const {
    return machine >= 0 && machine < count_of(free_) && free_[machine];
  }
  bool is_empty() const { return free_count_ == 0; }
  int size() const { return free_count_; }

  void add(MachineIndex machine) {
    if (machine >= count_of(free_)) {
      free_.resize(machine + 1);
      listed_.resize(machine + 1);
    }
    if (free_[machine]) return;
    free_[machine] = true;
    ++free_count_;
    if (!listed_[machine]) lowest_.push(machine);
    listed_[machine] = true;
  }

  void remove(MachineIndex machine) {
    if (!is_free(machine)) return;
    free_[machine] = false;
    --free_count_;
  }

  /// Takes `wanted` if it is free, and otherwise the lowest. The pool must not be empty.
  MachineIndex take(MachineIndex wanted) {
    while (!is_free(wanted)) {
      wanted = lowest_.top();
      lowest_.pop();
      listed_[wanted] = false;
    }
    remove(wanted);
    return wanted;
  }

 private:
  std::vector<bool> free_;
  std::vector<bool> listed_;  // In `lowest_`, which may also hold machines taken since.
  MinHeap<MachineIndex> lowest_;
  int free_count_ = 0;
};

}  // namespace chromasim
