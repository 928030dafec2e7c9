#pragma once

#include <optional>
#include <span>
#include <vector>

#include "chromasim/simulation.hpp"

namespace chromasim {

/// What an engine is built from. Machines are hosts; with a network there are only its links.
struct World {
  std::vector<double> machine_speeds;
  const Network* network = nullptr;
  int job_count = 0;
  double most_bytes = 0;  ///< Of any one transfer.
};

/// SimGrid, stepped from outside: start activities, then advance to the next event.
class Engine {
 public:
  virtual ~Engine() = default;

  double now() const { return now_; }
  /// Events closer together than this are simultaneous.
  double precision() const { return precision_; }

  /// `work` is in seconds: on a machine of speed 1, or with the route's links to itself.
  virtual void execute(JobIndex job, MachineIndex machine, double work) = 0;
  virtual void transfer(JobIndex job, int route, double work) = 0;
  /// Ends the job's activity, and returns the work that SimGrid says is left.
  virtual double halt(JobIndex job) = 0;
  /// Halt what uses it first.
  virtual void switch_power(Outage::Of of, int index, bool on) = 0;

  /// Runs until an activity ends or `limit` comes, and returns the jobs whose activities ended.
  /// There must be a limit or an activity.
  virtual std::span<const JobIndex> advance(std::optional<double> limit) = 0;

 protected:
  double now_ = 0;
  double precision_ = 0;
};

}  // namespace chromasim
