#pragma once

#include "chromasim/simulation.hpp"
#include "core/dispatch/dispatcher.hpp"
#include "sim/execution/machines.hpp"
#include "sim/execution/trace_recorder.hpp"
#include "sim/simgrid/engine.hpp"

namespace chromasim {

[[noreturn]] void refuse_too_many_at_once();

/// The one event loop: it carries out a dispatcher's decisions on SimGrid. One to a process.
class EventLoop : public Executor {
 public:
  EventLoop(const Problem& problem, const Environment& environment, int machine_count);

  Execution run(Dispatcher& dispatcher);

  double now() const override { return engine_.now(); }
  bool has_come(double time) const override { return time <= now() + engine_.precision(); }
  void wake_at(double time) override { wake_time_ = std::min(wake_time_.value_or(time), time); }
  void start(JobIndex job, MachineIndex machine) override;
  void stop(JobIndex job) override;
  bool is_running(JobIndex job) const override { return jobs_[job].machine != no_machine; }

 private:
  /// A session first waits out its route's latency, then transfers. Other jobs have only work.
  struct JobState {
    double latency_left = 0;
    double work_left = 0;
    double latency_ends = 0;
    MachineIndex machine = no_machine;
    bool in_latency = false;
  };

  void reset(JobIndex job);
  MachineIndex take_machine(JobIndex job, MachineIndex wanted);
  void launch(JobIndex job);
  void leave_machine(JobIndex job, bool lost);
  double without_drift(double duration) const;

  void end_latencies();
  void announce_arrivals(Dispatcher& dispatcher);
  double arrival_time(JobIndex job) const { return problem_.units().seconds(problem_.job(job).arrival); }
  std::optional<double> next_timed_event() const;

  const Problem& problem_;
  const Environment& environment_;
  double tick_;
  Machines machines_;
  Engine engine_;
  TraceRecorder recorder_;
  std::vector<JobState> jobs_;
  std::vector<JobIndex> to_arrive_;  // Latest first.
  MinHeap<std::pair<double, JobIndex>> latency_ends_;
  std::optional<double> wake_time_;
  int running_count_ = 0;
  int finished_count_ = 0;
};

}  // namespace chromasim
