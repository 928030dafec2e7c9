#include "core/dispatch/replay.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "core/dispatch/machines.hpp"
#include "core/dispatch/online/rule_host.hpp"
#include "core/model/score.hpp"

namespace chromasim {
namespace {

/// Ticks. They are whole unless machines have speeds.
using Instant = long double;

Speeds speeds_for_replay(const Analysis& analysis) {
  if (!analysis.speeds().empty()) return analysis.speeds();
  return Speeds(analysis.features().cap.value_or(0), 1);
}

class LeftWaiting : public std::logic_error {
 public:
  LeftWaiting() : std::logic_error("an online rule left jobs waiting for ever") {}
};

class IdealWorld : public Executor {
 public:
  explicit IdealWorld(const Analysis& analysis, Ticks start = 0)
      : problem_(analysis.problem()),
        has_speeds_(!analysis.speeds().empty()),
        machines_(speeds_for_replay(analysis), 0),
        takes_machines_(!machines_.speeds().empty() && !analysis.features().pins),
        jobs_(problem_.job_count()),
        to_arrive_(indices(problem_.job_count())),
        now_(start) {
    for (JobIndex job = 0; job < problem_.job_count(); ++job) jobs_[job].work_left = problem_.job(job).length;
    std::ranges::stable_sort(to_arrive_, {}, [&](JobIndex job) { return problem_.job(job).arrival; });
    std::ranges::reverse(to_arrive_);
  }

  Replay run(Dispatcher& dispatcher, std::optional<Cost> to_beat, const Budget& clock) {
    constexpr int decisions_between_looks = 16;
    // Far more than the jobs could call for, so time has ceased to pass.
    const std::int64_t most_decisions_at_an_instant = 1000 + problem_.job_count();
    constexpr Instant room_for_rounding = 1 + 1e-9L;
    const bool can_be_beaten = to_beat && problem_.objective() == Objective::jobs;
    const Instant flow_to_beat =
        can_be_beaten ? static_cast<Instant>(*to_beat - sum_arrival(problem_)) : HUGE_VALL;
    for (std::int64_t decisions = 1; finished_count_ < problem_.job_count(); ++decisions) {
      if (flow_so_far_ > flow_to_beat * room_for_rounding) return {Replay::Ending::beaten};
      if (decisions % decisions_between_looks == 0 && !clock.has_time_for(0))
        return {Replay::Ending::out_of_time};
      announce_arrivals(dispatcher);
      wake_time_ = HUGE_VALL;
      dispatcher.decide();
      advance(dispatcher);
      if (decisions_at_this_instant_ > most_decisions_at_an_instant) return {Replay::Ending::too_fine};
    }
    const auto has_no_slice = [](const JobState& state) { return state.last_slice < 0; };
    if (std::ranges::any_of(jobs_, has_no_slice)) return {Replay::Ending::too_fine};
    return {.slices = std::move(slices_)};
  }

  double now() const override { return problem_.units().seconds(now_); }
  bool has_come(double time) const override { return is_now_or_past(instant_of(time)); }
  void wake_at(double time) override { wake_time_ = std::min(wake_time_, instant_of(time)); }

  void start(JobIndex job, MachineIndex /*machine*/) override {
    JobState& state = jobs_[job];
    state.machine = takes_machines_ ? machines_.take_fastest(state.machine) : problem_.job(job).machine;
    state.started = now_;
    state.end = now_ + state.work_left / speed_of(state);
    state.is_running = true;
    ends_.emplace(state.end, job);
    ++running_count_;
  }

  void stop(JobIndex job) override {
    JobState& state = jobs_[job];
    state.work_left = work_left(state);
    state.is_running = false;
    if (takes_machines_) machines_.release(state.machine);
    --running_count_;
    record_slice(job);
  }

  bool is_running(JobIndex job) const override { return jobs_[job].is_running; }
  int running_count() const override { return running_count_; }
  double remaining(JobIndex job) const override { return problem_.units().seconds(work_left(jobs_[job])); }
  int free_machine_count() const override {
    return takes_machines_ ? machines_.free_count() : problem_.job_count();
  }
  int machine_count() const override { return count_of(machines_.speeds()); }
  double speed(MachineIndex machine) const override { return machines_.speeds()[machine]; }
  bool is_up(MachineIndex /*machine*/) const override { return true; }
  bool is_busy(MachineIndex machine) const override { return machines_.is_busy(machine); }
  bool is_cut_off(JobIndex /*job*/) const override { return false; }

 private:
  struct JobState {
    Instant work_left = 0;  ///< When it last started.
    Instant started = 0;
    Instant end = 0;
    MachineIndex machine = no_machine;
    int last_slice = -1;
    bool is_running = false;
  };

  double speed_of(const JobState& state) const { return has_speeds_ ? speed(state.machine) : 1; }
  Instant work_left(const JobState& state) const {
    return state.is_running ? (state.end - now_) * speed_of(state) : state.work_left;
  }

  /// Rules work in seconds, as doubles. Without speeds, all that they mean falls on a tick.
  Instant instant_of(double seconds) const {
    const Instant ticks = problem_.units().ticks(seconds);
    return has_speeds_ ? ticks : std::ceil(ticks - rounding_at(ticks));
  }
  static Instant rounding_at(Instant time) { return 1e-6L + time * 0x1p-49L; }
  bool is_now_or_past(Instant time) const { return time <= now_ + (has_speeds_ ? rounding_at(now_) : 0); }

  /// Rounding each end to the nearest tick keeps their order, so no two slices come to overlap.
  void record_slice(JobIndex job) {
    JobState& state = jobs_[job];
    const Slice slice{job, std::llrint(state.started), std::llrint(now_),
                      has_speeds_ ? state.machine : no_machine};
    if (slice.end == slice.start) return;
    if (state.last_slice >= 0) {
      Slice& last = slices_[state.last_slice];
      if (last.end == slice.start && last.machine == slice.machine) {
        last.end = slice.end;
        return;
      }
    }
    state.last_slice = count_of(slices_);
    slices_.push_back(slice);
  }

  void announce_arrivals(Dispatcher& dispatcher) {
    while (!to_arrive_.empty() && is_now_or_past(problem_.job(to_arrive_.back()).arrival)) {
      weight_present_ += problem_.job(to_arrive_.back()).weight;
      dispatcher.on_arrival(to_arrive_.back());
      to_arrive_.pop_back();
    }
  }

  /// The heap keeps the ends of jobs that have since been preempted.
  bool has_an_end() {
    while (!ends_.empty()) {
      const auto [end, job] = ends_.top();
      if (jobs_[job].is_running && jobs_[job].end == end) return true;
      ends_.pop();
    }
    return false;
  }

  void advance(Dispatcher& dispatcher) {
    Instant next = wake_time_;
    if (!to_arrive_.empty()) next = std::min<Instant>(next, problem_.job(to_arrive_.back()).arrival);
    if (has_an_end()) next = std::min(next, ends_.top().first);
    if (std::isinf(next)) throw LeftWaiting();
    next = std::max(next, now_);
    flow_so_far_ += weight_present_ * (next - now_);
    decisions_at_this_instant_ = next > now_ ? 0 : decisions_at_this_instant_ + 1;
    now_ = next;

    finished_.clear();
    while (has_an_end() && is_now_or_past(ends_.top().first)) {
      finished_.push_back(ends_.top().second);
      stop(finished_.back());
    }
    std::ranges::sort(finished_);
    for (const JobIndex job : finished_) {
      weight_present_ -= problem_.job(job).weight;
      dispatcher.on_finish(job);
    }
    finished_count_ += count_of(finished_);
  }

  const Problem& problem_;
  bool has_speeds_;
  Machines machines_;
  bool takes_machines_;
  std::vector<JobState> jobs_;
  std::vector<JobIndex> to_arrive_;  // Latest first.
  MinHeap<std::pair<Instant, JobIndex>> ends_;
  std::vector<JobIndex> finished_;
  Schedule slices_;
  Instant now_;
  Instant wake_time_ = HUGE_VALL;
  Instant flow_so_far_ = 0;
  Weight weight_present_ = 0;
  std::int64_t decisions_at_this_instant_ = 0;
  int running_count_ = 0;
  int finished_count_ = 0;
};

}  // namespace

Replay replay(OnlineRule& rule, const Analysis& analysis, std::uint64_t seed, std::optional<Cost> to_beat,
              const Budget& clock) {
  IdealWorld world(analysis);
  RuleHost host(rule, "a starting rule", analysis.problem(), world, seed);
  return world.run(host, to_beat, clock);
}

Schedule replay_from(const ReplayStart& start, OnlineRule& rule, std::string_view name,
                     const Analysis& analysis, std::uint64_t seed) {
  IdealWorld world(analysis, start.time);
  RuleHost host(rule, name, analysis.problem(), world, seed);
  for (const JobIndex job : start.last_holders) host.occupancy().acquire(job);
  for (const JobIndex job : start.last_holders) host.occupancy().release(job, world.now());
  try {
    Replay result = world.run(host, std::nullopt, Budget(0));
    if (result.ending != Replay::Ending::whole) throw LeftWaiting();
    return std::move(result.slices);
  } catch (const LeftWaiting&) {
    throw PolicyError(std::string(name) +
                      " left jobs waiting, with nothing running and nothing more to come");
  }
}

}  // namespace chromasim
