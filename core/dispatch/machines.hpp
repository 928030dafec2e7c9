#pragma once

#include <algorithm>
#include <vector>

#include "core/placing/machine_pool.hpp"

namespace chromasim {

/// Which machines are free to take an unpinned job, fastest first.
class Machines {
 public:
  /// The first `reserved` machines are only for the jobs pinned there.
  Machines(std::vector<double> speeds, int reserved)
      : speeds_(std::move(speeds)),
        reserved_(reserved),
        by_speed_(indices(count_of(speeds_))),
        rank_(speeds_.size()),
        load_(speeds_.size()),
        is_down_(speeds_.size()) {
    std::ranges::stable_sort(by_speed_, std::greater<>(),
                             [&](MachineIndex machine) { return speeds_[machine]; });
    for (int rank = 0; rank < count_of(by_speed_); ++rank) rank_[by_speed_[rank]] = rank;
    for (const MachineIndex machine : by_speed_) update(machine);
  }

  std::span<const double> speeds() const { return speeds_; }
  int free_count() const { return free_ranks_.size(); }
  bool is_up(MachineIndex machine) const { return !is_down_[machine]; }
  bool is_busy(MachineIndex machine) const { return load_[machine] > 0; }

  /// Among equally fast ones, `last` if it is free: a job that goes on at once then never moved.
  MachineIndex take_fastest(MachineIndex last) {
    const MachineIndex fastest = by_speed_[free_ranks_.take(no_machine)];
    if (last == no_machine || !free_ranks_.is_free(rank_[last]) || speeds_[last] < speeds_[fastest])
      return take(fastest);
    update(fastest);
    return take(last);
  }
  /// Even if it is busy.
  MachineIndex take(MachineIndex machine) {
    ++load_[machine];
    update(machine);
    return machine;
  }
  void release(MachineIndex machine) {
    --load_[machine];
    update(machine);
  }

  void set_up(MachineIndex machine, bool up) {
    is_down_[machine] = !up;
    update(machine);
  }

 private:
  void update(MachineIndex machine) {
    if (machine >= reserved_ && !is_busy(machine) && is_up(machine)) {
      free_ranks_.add(rank_[machine]);
    } else {
      free_ranks_.remove(rank_[machine]);
    }
  }

  std::vector<double> speeds_;
  int reserved_;
  std::vector<MachineIndex> by_speed_;
  std::vector<int> rank_;
  std::vector<int> load_;
  std::vector<bool> is_down_;
  MachinePool free_ranks_;
};

}  // namespace chromasim
