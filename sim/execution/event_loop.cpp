#include "sim/execution/event_loop.hpp"

#include <fmt/format.h>

#include <cmath>
#include <stdexcept>

#include "core/support/text.hpp"
#include "sim/execution/stuck_report.hpp"

namespace chromasim {
namespace {

// A tiny quantum on long jobs would otherwise run for days.
constexpr std::size_t most_preemptions = 1'000'000;
constexpr std::size_t most_preemptions_per_job = 20;
/// A job far longer than the time between outages would start again for ever. This many tries are enough
/// for one of ten times that length.
constexpr int most_losses_in_a_row = 100'000;

double work_of(const Problem& problem, const Environment& environment, JobIndex job) {
  return environment.work.empty() ? problem.units().seconds(problem.job(job).length) : environment.work[job];
}

/// In bytes. 0 without a network.
double largest_transfer(const Problem& problem, const Environment& environment) {
  if (!environment.network) return 0;
  const Network& network = *environment.network;
  double largest = 0;
  for (JobIndex job = 0; job < problem.job_count(); ++job) {
    double rate = HUGE_VAL;
    for (const int link : network.routes[network.route_of_job[job]].links)
      rate = std::min(rate, network.links[link].bandwidth);
    largest = std::max(largest, rate * work_of(problem, environment, job));
  }
  return largest;
}

std::vector<double> machine_speeds(const Environment& environment, int machine_count) {
  std::vector<double> speeds = environment.network ? std::vector<double>() : environment.speeds;
  speeds.resize(machine_count, 1);
  return speeds;
}

}  // namespace

void refuse_too_many_at_once() {
  throw InputError(fmt::format(
      "more than {} jobs would run at once, which is the limit of the simulation. "
      "Cap them with --machines, or use `plan`, which has no such limit. In place of `shared`, a policy that "
      "keeps links exclusive, such as sjf or bottleneck-first, runs only a few sessions at once",
      grouped(most_jobs_at_once)));
}

World world_of(const Problem& problem, const Environment& environment, int machine_count) {
  return {.machine_speeds = machine_speeds(environment, machine_count),
          .network = environment.network ? &*environment.network : nullptr,
          .job_count = problem.job_count(),
          .most_bytes = largest_transfer(problem, environment)};
}

EventLoop::EventLoop(const Problem& problem, const Environment& environment, const World& world,
                     Engine& engine, std::size_t planned_slices)
    : problem_(problem),
      environment_(environment),
      tick_(problem.units().seconds(1)),
      machines_(world.machine_speeds, problem.machine_cap() ? 0 : problem.declared_machine_count()),
      engine_(engine),
      recorder_(problem.job_count()),
      jobs_(problem.job_count()),
      to_arrive_(arrivals_latest_first(problem)),
      running_(problem.job_count()),
      finished_(problem.job_count()),
      was_interrupted_(problem.job_count()),
      has_machine_cap_(problem.machine_cap() && problem.job(0).machine == no_machine),
      outages_(environment),
      link_is_down_(environment.network ? environment.network->links.size() : 0),
      most_stops_(planned_slices + most_preemptions + most_preemptions_per_job * problem.job_count()) {
  for (JobIndex job = 0; job < problem.job_count(); ++job) reset(job);
}

std::vector<EventLoop::Arrival> EventLoop::arrivals_latest_first(const Problem& problem) {
  std::vector<JobIndex> order = indices(problem.job_count());
  if (!std::ranges::is_sorted(problem.jobs(), {}, &Job::arrival))
    std::ranges::stable_sort(order, {}, [&](JobIndex job) { return problem.job(job).arrival; });
  std::ranges::reverse(order);
  std::vector<Arrival> arrivals;
  arrivals.reserve(order.size());
  for (const JobIndex job : order)
    arrivals.push_back({problem.units().seconds(problem.job(job).arrival), job});
  return arrivals;
}

Execution EventLoop::run(Dispatcher& dispatcher) {
  for (int unfinished = problem_.job_count(); unfinished > 0;) {
    apply_outages(dispatcher);
    if (is_hopeless()) {
      give_up();
      break;
    }
    end_latencies();
    announce_arrivals(dispatcher);
    wake_time_.reset();
    dispatcher.decide();

    if (is_at_a_standstill()) break;
    const std::span<const JobIndex> finished = engine_.advance(next_timed_event());
    if (!finished.empty()) losses_in_a_row_ = 0;
    for (const JobIndex job : finished) {
      leave_machine(job, false);
      finished_[job] = true;
    }
    for (const JobIndex job : finished) dispatcher.on_finish(job);
    unfinished -= count_of(finished);
  }
  return {.trace = {.slices = recorder_.take_slices()},
          .stuck = stuck_report(problem_, finished_, [this](JobIndex job) { return outage_text(job); }),
          .interruptions = interruptions_};
}

void EventLoop::start(JobIndex job, MachineIndex machine) {
  if (is_running(job)) throw std::logic_error("a dispatcher started a job that is running");
  if (is_cut_off(job)) throw std::logic_error("a dispatcher started a job that an outage has cut off");
  if (running_count() == most_jobs_at_once) refuse_too_many_at_once();
  running_.insert(job);
  JobState& state = jobs_[job];
  state.machine = take_machine(job, machine);
  state.started = now();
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
  if (++stops_ > most_stops_) {
    throw InputError(
        fmt::format("jobs would be preempted more than {} times, which is the limit of the simulation for "
                    "this many jobs. Try a longer --quantum or another model",
                    grouped(most_stops_)));
  }
  halt(job);
  leave_machine(job, false);
  recorder_.drop_if_empty(job);
}

double EventLoop::done_by(JobIndex job) const {
  const JobState& state = jobs_[job];
  return state.done_before +
         (is_running(job) ? (now() - state.started) * machines_.speeds()[state.machine] : 0);
}

double EventLoop::remaining(JobIndex job) const {
  return std::max(0.0, problem_.units().seconds(problem_.job(job).length) - done_by(job));
}

void EventLoop::halt(JobIndex job) {
  JobState& state = jobs_[job];
  state.done_before = done_by(job);
  if (state.in_latency) {
    state.latency_left = state.latency_ends - now();
    state.in_latency = false;
  } else {
    state.work_left = engine_.halt(job);
  }
}

void EventLoop::interrupt(JobIndex job) {
  const bool loses_its_work = problem_.model() != Model::preemptive;
  halt(job);
  leave_machine(job, loses_its_work);
  if (loses_its_work) reset(job);
  if (loses_its_work) ++losses_in_a_row_;
  was_interrupted_[job] = true;
  ++interruptions_;
}

/// Further random outages do not count as something to wait for, unless one is going on.
bool EventLoop::is_at_a_standstill() const {
  const bool expects_something = wake_time_ || !to_arrive_.empty() || !latency_ends_.empty();
  return running_.empty() && !expects_something && !outages_.may_still_help();
}

bool EventLoop::is_hopeless() const {
  if (outages_.recurrences() == 0) return false;
  return outages_.recurrences() > most_recurrences || losses_in_a_row_ > most_losses_in_a_row;
}

void EventLoop::give_up() {
  has_given_up_ = true;
  for (const JobIndex job : std::vector(running_.items())) {
    halt(job);
    leave_machine(job, false);
  }
}

std::optional<std::pair<Outage::Of, int>> EventLoop::outage_of(JobIndex job) const {
  const MachineIndex machine = is_running(job) ? jobs_[job].machine : problem_.job(job).machine;
  if (machine != no_machine && !is_up(machine)) return std::pair(Outage::Of::machine, machine);
  if (links_down_ == 0) return std::nullopt;
  for (const int link : environment_.network->routes[environment_.network->route_of_job[job]].links) {
    if (link_is_down_[link]) return std::pair(Outage::Of::link, link);
  }
  return std::nullopt;
}

std::optional<std::string> EventLoop::outage_text(JobIndex job) const {
  if (has_given_up_) {
    if (!was_interrupted_[job] && !is_cut_off(job)) return std::nullopt;
    return fmt::format("enough time between outages; the run was given up at {:.0f} s, after {}", now(),
                       counted(interruptions_, "interruption"));
  }
  if (free_machine_count() == 0) return "a machine, and all are down for good";
  const auto outage = outage_of(job);
  if (!outage) return std::nullopt;
  const bool of_link = outage->first == Outage::Of::link;
  return fmt::format("{} {}, which is down for good", of_link ? "link" : "machine",
                     in_quotes(of_link ? environment_.network->links[outage->second].name
                                       : problem_.machine_name(outage->second)));
}

void EventLoop::apply_outages(Dispatcher& dispatcher) {
  while (outages_.next_time() && has_come(*outages_.next_time())) {
    const std::optional<OutageCalendar::Change> change = outages_.pass();
    if (!change) continue;
    const auto [of, index, is_repair] = *change;
    const int more_down = is_repair ? -1 : 1;
    if (of == Outage::Of::link) {
      links_down_ += more_down;
      link_is_down_[index] = !is_repair;
    } else {
      machines_down_ += more_down;
      machines_.set_up(index, is_repair);
    }
    std::vector<JobIndex> struck;
    std::ranges::copy_if(running_.items(), std::back_inserter(struck),
                         [&](JobIndex job) { return is_cut_off(job); });
    std::ranges::sort(struck);
    for (const JobIndex job : struck) interrupt(job);
    engine_.switch_power(of, index, is_repair);
    for (const JobIndex job : struck) dispatcher.on_interrupt(job);
    if (is_repair) dispatcher.on_repair();
  }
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
  if (machines_.free_count() == 0) throw std::logic_error("a dispatcher started a job with no machine free");
  return machines_.take_fastest(recorder_.last_machine_of(job));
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
  running_.erase(job);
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
  while (!to_arrive_.empty() && has_come(to_arrive_.back().time)) {
    dispatcher.on_arrival(to_arrive_.back().job);
    to_arrive_.pop_back();
  }
}

std::optional<double> EventLoop::next_timed_event() const {
  std::optional<double> next = wake_time_;
  const auto consider = [&](double time) { next = std::min(next.value_or(time), time); };
  if (!to_arrive_.empty()) consider(to_arrive_.back().time);
  if (!latency_ends_.empty()) consider(latency_ends_.top().first);
  if (outages_.next_time()) consider(*outages_.next_time());
  return next;
}

}  // namespace chromasim
