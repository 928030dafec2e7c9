#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "chromasim/simulation.hpp"

namespace chromasim {

/// SimGrid, stepped from outside: start activities, then advance to the next event.
///
/// It has no actors, whose stacks and context switches would cost more than the simulation. Only one can
/// exist in the life of a process. The calls that differ between SimGrid's versions are all behind it.
class Engine {
 public:
  /// Machines are hosts. With a network there are only its links, and no transfer passes `most_bytes`.
  Engine(std::span<const double> machine_speeds, const std::optional<Network>& network, int job_count,
         double most_bytes);
  ~Engine();
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;

  double now() const { return now_; }
  /// Events closer together than this are simultaneous.
  double precision() const { return precision_; }

  /// `work` is in seconds: on a machine of speed 1, or with the route's links to itself.
  void execute(JobIndex job, MachineIndex machine, double work);
  void transfer(JobIndex job, int route, double work);
  /// Ends the job's activity, and returns the work that SimGrid says is left.
  double halt(JobIndex job);
  /// Halt what uses it first.
  void switch_power(Outage::Of of, int index, bool on);

  /// Runs until an activity ends or `limit` comes, and returns the jobs whose activities ended.
  /// There must be a limit or an activity.
  std::span<const JobIndex> advance(std::optional<double> limit);

 private:
  struct State;

  void keep_precision_up_to(double time);
  void run_until(double time);

  std::unique_ptr<State> state_;
  double now_ = 0;
  double precision_ = 0;
};

}  // namespace chromasim
