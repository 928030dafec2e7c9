#pragma once

#include "chromasim/simulation.hpp"
#include "core/dispatch/dispatcher.hpp"
#include "core/dispatch/machines.hpp"
#include "core/support/index_set.hpp"
#include "sim/execution/outage_calendar.hpp"
#include "sim/execution/trace_recorder.hpp"
#include "sim/simgrid/engine.hpp"

namespace chromasim {

[[noreturn]] void refuse_too_many_at_once();

World world_of(const Problem& problem, const Environment& environment, int machine_count);

/// The one event loop: it carries out a dispatcher's decisions on SimGrid.
class EventLoop : public Executor {
 public:
  /// The engine must have been built from `world`.
  EventLoop(const Problem& problem, const Environment& environment, const World& world, Engine& engine,
            std::size_t planned_slices);

  Execution run(Dispatcher& dispatcher);

  double now() const override { return engine_.now(); }
  bool has_come(double time) const override { return time <= now() + engine_.precision(); }
  void wake_at(double time) override { wake_time_ = std::min(wake_time_.value_or(time), time); }
  void start(JobIndex job, MachineIndex machine) override;
  void stop(JobIndex job) override;
  bool is_running(JobIndex job) const override { return jobs_[job].machine != no_machine; }
  int running_count() const override { return count_of(running_); }
  double remaining(JobIndex job) const override;
  int free_machine_count() const override {
    return has_machine_cap_ ? machines_.free_count() : problem_.job_count();
  }
  int machine_count() const override { return count_of(machines_.speeds()); }
  double speed(MachineIndex machine) const override { return machines_.speeds()[machine]; }
  bool is_up(MachineIndex machine) const override { return machines_.is_up(machine); }
  bool is_busy(MachineIndex machine) const override { return machines_.is_busy(machine); }
  bool is_cut_off(JobIndex job) const override {
    return links_down_ + machines_down_ > 0 && outage_of(job).has_value();
  }

 private:
  /// A session first waits out its route's latency, then transfers. Other jobs have only work.
  struct JobState {
    double latency_left = 0;
    double work_left = 0;
    double latency_ends = 0;
    double started = 0;
    double done_before = 0;  ///< Its current slice, in seconds at speed 1.
    MachineIndex machine = no_machine;
    bool in_latency = false;
  };

  struct Arrival {
    double time = 0;
    JobIndex job = 0;
  };

  static std::vector<Arrival> arrivals_latest_first(const Problem& problem);
  void reset(JobIndex job);
  MachineIndex take_machine(JobIndex job, MachineIndex wanted);
  void launch(JobIndex job);
  void leave_machine(JobIndex job, bool lost);
  double without_drift(double duration) const;

  void end_latencies();
  void apply_outages(Dispatcher& dispatcher);
  void interrupt(JobIndex job);
  bool is_at_a_standstill() const;
  bool is_hopeless() const;
  void give_up();
  std::optional<std::pair<Outage::Of, int>> outage_of(JobIndex job) const;
  std::optional<std::string> outage_text(JobIndex job) const;
  void halt(JobIndex job);
  double done_by(JobIndex job) const;
  void announce_arrivals(Dispatcher& dispatcher);
  std::optional<double> next_timed_event() const;

  const Problem& problem_;
  const Environment& environment_;
  double tick_;
  Machines machines_;
  Engine& engine_;
  TraceRecorder recorder_;
  std::vector<JobState> jobs_;
  std::vector<Arrival> to_arrive_;  // Latest first.
  MinHeap<std::pair<double, JobIndex>> latency_ends_;
  std::optional<double> wake_time_;
  IndexSet running_;
  std::vector<bool> finished_;
  std::vector<bool> was_interrupted_;
  bool has_machine_cap_;
  OutageCalendar outages_;
  std::vector<bool> link_is_down_;
  int links_down_ = 0;
  int machines_down_ = 0;
  int interruptions_ = 0;
  int losses_in_a_row_ = 0;  // Since any job last finished.
  bool has_given_up_ = false;
  std::size_t stops_ = 0;
  std::size_t most_stops_;
};

}  // namespace chromasim
