#include "sim/execution/remote_engine.hpp"

#include <algorithm>

#include "sim/process/cancellation.hpp"
#include "sim/simgrid/local_engine.hpp"

namespace chromasim {

RemoteEngine::RemoteEngine(const World& world) : server_([&]() -> std::string { serve(world, *mailbox_); }) {
  exchange();  // For the precision of its clock.
}

/// Until the parent kills it.
void RemoteEngine::serve(const World& world, Mailbox& mailbox) {
  LocalEngine engine(world);
  while (true) {
    if (!mailbox.asked.take(std::chrono::hours(1))) continue;
    for (const Request& request : std::span(mailbox.requests).first(mailbox.request_count))
      carry_out(request, engine, mailbox);
    mailbox.request_count = 0;
    mailbox.now = engine.now();
    mailbox.precision = engine.precision();
    mailbox.answered.pass();
  }
}

void RemoteEngine::carry_out(const Request& request, Engine& engine, Mailbox& mailbox) {
  const auto [verb, subject, place, amount] = request;
  switch (verb) {
    case Verb::execute:
      engine.execute(subject, place, amount);
      break;
    case Verb::transfer:
      engine.transfer(subject, place, amount);
      break;
    case Verb::halt:
      mailbox.work_left = engine.halt(subject);
      break;
    case Verb::power_on:
    case Verb::power_off:
      engine.switch_power(static_cast<Outage::Of>(subject), place, verb == Verb::power_on);
      break;
    case Verb::advance:
    case Verb::advance_freely:
      const std::optional<double> limit = verb == Verb::advance ? std::optional(amount) : std::nullopt;
      const std::span<const JobIndex> finished = engine.advance(limit);
      std::ranges::copy(finished, mailbox.finished.begin());
      mailbox.finished_count = static_cast<int>(finished.size());
      break;
  }
}

void RemoteEngine::post(const Request& request) {
  if (mailbox_->request_count == most_requests) exchange();
  mailbox_->requests.at(mailbox_->request_count) = request;
  ++mailbox_->request_count;
}

void RemoteEngine::exchange() {
  throw_if_cancelled();
  mailbox_->asked.pass();
  while (!mailbox_->answered.take(time_between_looks_at_cancellation)) {
    throw_if_cancelled();
    if (server_.is_ending()) server_.answer();  // It has no answer to give, so this throws the cause.
  }
  now_ = mailbox_->now;
  precision_ = mailbox_->precision;
}

void RemoteEngine::execute(JobIndex job, MachineIndex machine, double work) {
  post({Verb::execute, job, machine, work});
}

void RemoteEngine::transfer(JobIndex job, int route, double work) {
  post({Verb::transfer, job, route, work});
}

double RemoteEngine::halt(JobIndex job) {
  post({.verb = Verb::halt, .subject = job});
  exchange();
  return mailbox_->work_left;
}

void RemoteEngine::switch_power(Outage::Of of, int index, bool on) {
  post({.verb = on ? Verb::power_on : Verb::power_off, .subject = static_cast<int>(of), .place = index});
  exchange();
}

std::span<const JobIndex> RemoteEngine::advance(std::optional<double> limit) {
  post({.verb = limit ? Verb::advance : Verb::advance_freely, .amount = limit.value_or(0)});
  exchange();
  finished_.assign(mailbox_->finished.begin(), mailbox_->finished.begin() + mailbox_->finished_count);
  return finished_;
}

}  // namespace chromasim
