#pragma once

// A dispatcher decides what runs now. The event loop in sim/ tells it what has happened, then lets it
// decide. Times are seconds on the simulation's clock.

#include <cstdint>
#include <optional>

#include "chromasim/problem.hpp"
#include "core/support/budget.hpp"

namespace chromasim {

/// What a dispatcher can see and do. It does as it is told: keeping conflicts apart is the dispatcher's job.
class Executor {
 public:
  virtual ~Executor() = default;

  virtual double now() const = 0;
  /// Whether `time` is now or past, within the clock's precision.
  virtual bool has_come(double time) const = 0;
  /// Asks for a decision at `time`, or sooner. Each decision clears the request.
  virtual void wake_at(double time) = 0;

  /// Starts or resumes a job: on `machine` if given, else where it is pinned, else on the fastest free one.
  virtual void start(JobIndex job, MachineIndex machine) = 0;
  /// Preempts a running job. It keeps the work it has done.
  virtual void stop(JobIndex job) = 0;
  virtual bool is_running(JobIndex job) const = 0;
  virtual int running_count() const = 0;
  /// The job's length less the work that it has done. Noise is not known until the job ends.
  virtual double remaining(JobIndex job) const = 0;

  /// Without a cap, or with pins, there are always enough.
  virtual int free_machine_count() const = 0;
  /// Without a cap, as many as could ever be in use.
  virtual int machine_count() const = 0;
  virtual double speed(MachineIndex machine) const = 0;
  virtual bool is_up(MachineIndex machine) const = 0;
  virtual bool is_busy(MachineIndex machine) const = 0;
  /// Whether an outage has taken the job's own machine, or a link of its route.
  virtual bool is_cut_off(JobIndex job) const = 0;
};

class Dispatcher {
 public:
  virtual ~Dispatcher() = default;

  virtual void on_arrival(JobIndex /*job*/) {}
  virtual void on_finish(JobIndex /*job*/) {}
  /// An outage has stopped the job. It must be started again.
  virtual void on_interrupt(JobIndex job) = 0;
  virtual void on_repair() {}
  /// Called once for each instant at which something happened, after all its events.
  virtual void decide() = 0;
};

/// What a user can set of an online policy.
struct DispatchSettings {
  std::optional<double> quantum;
  std::uint64_t seed = 1;
  const Budget* clock = nullptr;  ///< In a replay: a long decision must not outlast it.
  /// In a replay, for a rule that serves bundles: these ranks in place of its own. They are above 0.
  std::span<const double> bundle_ranks;
};

}  // namespace chromasim
