#include "sim/execution/event_loop.hpp"

#include <fmt/format.h>

#include <cmath>
#include <stdexcept>

#include "core/support/text.hpp"

namespace chromasim {
namespace {

double work_of(const Problem& problem, const Environment& environment, JobIndex job) {
  return environment.work.empty() ? problem.units().seconds(problem.job(job).length) : environment.work[job];
}

double longest_work(const Problem& problem, const Environment& environment) {
  double longest = 0;
  for (JobIndex job = 0; job < problem.job_count(); ++job)
    longest = std::max(longest, work_of(problem, environment, job));
  return longest;
}

std::vector<double> machine_speeds(const Environment& environment, int machine_count) {
  std::vector<double> speeds = environment.network ? std::vector<double>() : environment.speeds;
  speeds.resize(machine_count, 1);
  return speeds;
}

}  // namespace

void refuse_too_many_at_once() {
  throw InputError(
      fmt::format("more than {} jobs would run at once, which is the limit of the simulation. "
                  "Cap them with --machines, or use `plan`, which has no such limit",
                  grouped(most_jobs_at_once)));
}

EventLoop::EventLoop(const Problem& problem, const Environment& environment, int machine_count)
    : problem_(problem),
      environment_(environment),
      tick_(problem.units().seconds(1)),
      machines_(machine_speeds(environment, machine_count),
                problem.machine_cap() ? 0 : problem.declared_machine_count()),
      engine_(machines_.speeds(), environment.network, problem.job_count(),
              longest_work(problem, environment)),
      recorder_(problem.job_count()),
      jobs_(problem.job_count()),
      to_arrive_(indices(problem.job_count())) {
  for (JobIndex job = 0; job < problem.job_count(); ++job) reset(job);
  std::ranges::stable_sort(to_arrive_, {}, [&](JobIndex job) { return problem.job(job).arrival; });
  std::ranges::reverse(to_arrive_);
}

Execution EventLoop::run(Dispatcher& dispatcher) {
  while (finished_count_ < problem_.job_count()) {
    end_latencies();
    announce_arrivals(dispatcher);
    wake_time_.reset();
    dispatcher.decide();

    const std::optional<double> limit = next_timed_event();
    if (!limit && running_count_ == 0) break;
    const std::span<const JobIndex> finished = engine_.advance(limit);
    for (const JobIndex job : finished) leave_machine(job, false);
    for (const JobIndex job : finished) dispatcher.on_finish(job);
    finished_count_ += count_of(finished);
  }
  return {.trace = {.slices = recorder_.take_slices()}};
}

void EventLoop::start(JobIndex job, MachineIndex machine) {
  if (is_running(job)) throw std::logic_error("a dispatcher started a job that is running");
  if (++running_count_ > most_jobs_at_once) refuse_too_many_at_once();
  JobState& state = jobs_[job];
  state.machine = take_machine(job, machine);
  recorder_.begin(job, state.machine, now());
  state.in_latency = state.latency_left > 0;
  if (state.in_latency) {
    state.latency_ends = now() + state.latency_left;
    latency_ends_.emplace(state.latency_ends, job);
  } else {
    launch(job);
  }
}

void EventLoop::stop(JobIndex job) {
  if (!is_running(job)) throw std::logic_error("a dispatcher stopped a job that is not running");
  JobState& state = jobs_[job];
  if (state.in_latency) {
    state.latency_left = state.latency_ends - now();
    state.in_latency = false;
  } else {
    state.work_left = engine_.halt(job);
  }
  leave_machine(job, false);
}

void EventLoop::reset(JobIndex job) {
  const double work = work_of(problem_, environment_, job);
  const std::optional<Network>& network = environment_.network;
  double latency = network ? network->routes[network->route_of_job[job]].latency : 0;
  if (latency >= work) latency = 0;  // A session given a length shorter than that is all transfer.
  jobs_[job] = {.latency_left = latency, .work_left = work - latency};
}

MachineIndex EventLoop::take_machine(JobIndex job, MachineIndex wanted) {
  if (problem_.job(job).machine != no_machine)
    return machines_.take(wanted != no_machine ? wanted : problem_.job(job).machine);
  // Without a cap there is always another machine, so no job waits for one or shares it.
  if (wanted != no_machine && (problem_.machine_cap() || !machines_.is_busy(wanted)))
    return machines_.take(wanted);
  if (!machines_.has_free()) throw std::logic_error("a dispatcher started a job with no machine free");
  return machines_.take_fastest();
}

void EventLoop::launch(JobIndex job) {
  const JobState& state = jobs_[job];
  if (environment_.network) {
    engine_.transfer(job, environment_.network->route_of_job[job], without_drift(state.work_left));
  } else {
    const double speed = machines_.speeds()[state.machine];
    engine_.execute(job, state.machine, without_drift(state.work_left / speed) * speed);
  }
}

void EventLoop::leave_machine(JobIndex job, bool lost) {
  recorder_.end(job, now(), lost);
  machines_.release(std::exchange(jobs_[job].machine, no_machine));
  --running_count_;
}

/// A million additions of 0.1 s miss the mark by a microsecond. Where an end falls on a tick but for
/// rounding, this takes the rounding out before it can add up.
double EventLoop::without_drift(double duration) const {
  const double end = now() + duration;
  const double on_tick = problem_.units().seconds(std::rint(end / tick_));
  const double rounding = 4 * std::max(engine_.precision(), end * 0x1p-51);
  return std::abs(end - on_tick) <= rounding && on_tick > now() ? on_tick - now() : duration;
}

void EventLoop::end_latencies() {
  while (!latency_ends_.empty() && has_come(latency_ends_.top().first)) {
    const auto [time, job] = latency_ends_.top();
    latency_ends_.pop();
    JobState& state = jobs_[job];
    if (!state.in_latency || state.latency_ends != time) continue;
    state.in_latency = false;
    state.latency_left = 0;
    launch(job);
  }
}

void EventLoop::announce_arrivals(Dispatcher& dispatcher) {
  for (; !to_arrive_.empty() && has_come(arrival_time(to_arrive_.back())); to_arrive_.pop_back()) {
    dispatcher.on_arrival(to_arrive_.back());
  }
}

std::optional<double> EventLoop::next_timed_event() const {
  std::optional<double> next = wake_time_;
  const auto consider = [&](double time) { next = std::min(next.value_or(time), time); };
  if (!to_arrive_.empty()) consider(arrival_time(to_arrive_.back()));
  if (!latency_ends_.empty()) consider(latency_ends_.top().first);
  return next;
}

}  // namespace chromasim
