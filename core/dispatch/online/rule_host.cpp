#include "core/dispatch/online/rule_host.hpp"

#include <fmt/format.h>

#include <cmath>

#include "core/support/text.hpp"

namespace chromasim {
namespace {

/// A rule that sets alarm after alarm and starts nothing would keep the run going for ever. This allows one
/// a second for eleven days.
constexpr int most_idle_alarms = 1'000'000;

}  // namespace

RuleHost::RuleHost(OnlineRule& rule, std::string_view name, const Problem& problem, Executor& executor,
                   std::uint64_t seed)
    : rule_(rule),
      name_(name),
      problem_(problem),
      executor_(executor),
      seed_(seed),
      occupancy_(problem),
      stages_(problem.job_count(), Stage::to_come) {
  for (JobIndex job = 0; job < problem.job_count(); ++job)
    unfinished_predecessors_.push_back(count_of(problem.predecessors(job)));
  if (rule.host_ != nullptr) throw PolicyError(fmt::format("{} is in another run already", name));
  rule.host_ = this;
  try {
    rule.on_start();
  } catch (...) {
    rule.host_ = nullptr;  // No destructor will.
    throw;
  }
}

void RuleHost::on_arrival(JobIndex job) {
  ++arrivals_;
  length_seen_ += problem_.job(job).length;
  longest_seen_ = std::max(longest_seen_, problem_.job(job).length);
  stages_[job] = Stage::held_back;
  rule_.on_arrival(job);
  announce_if_ready(job);
}

void RuleHost::announce_if_ready(JobIndex job) {
  if (stages_[job] != Stage::held_back || unfinished_predecessors_[job] > 0) return;
  stages_[job] = Stage::waiting;
  rule_.on_ready(job);
}

void RuleHost::on_finish(JobIndex job) {
  stages_[job] = Stage::finished;
  occupancy_.release(job, executor_.now());
  rule_.on_finish(job);
  for (const JobIndex then : problem_.successors(job)) {
    --unfinished_predecessors_[then];
    announce_if_ready(then);
  }
}

void RuleHost::on_interrupt(JobIndex job) {
  stages_[job] = Stage::waiting;
  occupancy_.release(job, executor_.now());
  rule_.on_interrupt(job);
}

void RuleHost::decide() {
  ring_alarms();
  const bool is_within_a_round = problem_.model() == Model::co_scheduling && executor_.running_count() > 0;
  if (!is_within_a_round) {
    is_choosing_ = true;
    rule_.choose();
    is_choosing_ = false;
  }
  if (!alarms_.empty()) executor_.wake_at(alarms_.top());
}

void RuleHost::ring_alarms() {
  const bool is_idle = executor_.running_count() == 0 && arrivals_ == problem_.job_count();
  if (!is_idle) idle_alarms_ = 0;
  while (!alarms_.empty() && executor_.has_come(alarms_.top())) {
    alarms_.pop();
    ++idle_alarms_;
  }
  if (is_idle && idle_alarms_ > most_idle_alarms)
    throw PolicyError(fmt::format("{} was woken {} times in a row, and started none of the jobs that wait",
                                  name_, grouped(most_idle_alarms)));
}

void RuleHost::wake_at(double time) {
  if (std::isnan(time)) throw PolicyError(fmt::format("{} asked to be woken at NaN", name_));
  if (std::isfinite(time) && !executor_.has_come(time)) alarms_.push(time);
}

bool RuleHost::can_start(JobIndex job) {
  if (stages_[known(job)] != Stage::waiting) return false;
  if (executor_.free_machine_count() == 0 || executor_.is_cut_off(job)) return false;
  if (occupancy_.is_blocked(job)) return false;
  const double end_of_handover = occupancy_.clear_at(job);
  if (executor_.has_come(end_of_handover)) return true;
  executor_.wake_at(end_of_handover);
  return false;
}

void RuleHost::start(JobIndex job, MachineIndex machine) {
  check_start(known(job));
  if (machine != no_machine) check_machine(job, machine);
  if (!occupancy_.holds(job)) occupancy_.acquire(job);
  stages_[job] = Stage::running;
  executor_.start(job, machine);
}

void RuleHost::preempt(JobIndex job) {
  const auto refuse_if = [&](bool is_wrong, std::string_view why) {
    if (is_wrong) refuse("preempted", job, why);
  };
  refuse_if(stages_[known(job)] != Stage::running, "which is not running");
  refuse_if(!is_choosing_, "outside choose()");
  refuse_if(problem_.model() != Model::preemptive, "but the model is not preemptive");
  executor_.stop(job);
  stages_[job] = Stage::waiting;
  occupancy_.release(job, executor_.now());
}

JobIndex RuleHost::known(JobIndex job) const {
  if (job >= 0 && job < problem_.job_count()) return job;
  throw PolicyError(
      fmt::format("{} named job {}, but the jobs are 0 to {}", name_, job, problem_.job_count() - 1));
}

void RuleHost::refuse(std::string_view deed, JobIndex job, std::string_view why) const {
  throw PolicyError(fmt::format("{} {} job {} at {} s, {}", name_, deed, in_quotes(problem_.job(job).id),
                                decimal(executor_.now()), why));
}

void RuleHost::check_start(JobIndex job) const {
  const auto refuse_if = [&](bool is_wrong, std::string_view why) {
    if (is_wrong) refuse("started", job, why);
  };
  refuse_if(!is_choosing_, "outside choose()");
  refuse_if(stages_[job] == Stage::to_come, "before it had arrived");
  refuse_if(stages_[job] == Stage::held_back, "before its predecessors were done");
  refuse_if(stages_[job] == Stage::running, "when it was running already");
  refuse_if(stages_[job] == Stage::finished, "when it had finished");
  refuse_if(executor_.is_cut_off(job), "when an outage had cut it off; ask can_start first");
  refuse_if(executor_.free_machine_count() == 0, "when no machine was free; ask can_start first");
}

void RuleHost::check_machine(JobIndex job, MachineIndex machine) const {
  const auto refuse_if = [&](bool is_wrong, std::string_view why) {
    if (is_wrong) refuse("started", job, fmt::format("on machine {}, {}", machine, why));
  };
  const int count = executor_.machine_count();
  if (machine < 0 || machine >= count)
    refuse_if(true, fmt::format("which does not exist; the machines are 0 to {}", count - 1));
  const MachineIndex pin = problem_.job(job).machine;
  refuse_if(pin != no_machine && pin != machine, "but it is pinned to another");
  const bool is_reserved = !problem_.machine_cap() && machine < problem_.declared_machine_count();
  refuse_if(pin == no_machine && is_reserved, "which is only for the jobs pinned there");
  refuse_if(!executor_.is_up(machine), "which is down");
  refuse_if(executor_.is_busy(machine), "which is busy");
}

}  // namespace chromasim
