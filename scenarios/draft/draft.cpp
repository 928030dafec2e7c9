#include "scenarios/draft/draft.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/model/machine_names.hpp"
#include "core/model/validation.hpp"
#include "core/support/containers.hpp"
#include "core/support/text.hpp"
#include "scenarios/draft/name_lists.hpp"
#include "scenarios/limits.hpp"
#include "scenarios/random/disturbances.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {
namespace {

Weight coarsest_weight_step(const std::vector<DraftJob>& jobs) {
  Weight step = whole_weight;
  for (const DraftJob& job : jobs) {
    while (job.weight % step != 0) step /= 10;
  }
  return step;
}

/// m1, m2, ..., as far as the pins reach within the cap, if every pin has a name of that form.
std::optional<std::vector<std::string>> default_names_for(const std::vector<std::string>& pins, int cap) {
  int highest = 0;
  for (const std::string& pin : pins) {
    const std::optional<int> number = default_machine_number(pin);
    if (!number) return std::nullopt;
    highest = std::max(highest, std::min(*number, cap));
  }
  std::vector<std::string> names;
  for (int number = 1; number <= highest; ++number) names.push_back(default_machine_name(number));
  return names;
}

}  // namespace

Draft::Draft(Reading& reading, Location file, Settings settings, std::string_view noun)
    : reading_(reading), file_(file), settings_(std::move(settings)), noun_(noun) {
  if (settings_.max_wait) ticks_.hold(*settings_.max_wait);
}

JobIndex Draft::add_job(std::string_view id, const DraftJob& job) {
  if (jobs_.size() == limits::jobs)
    job.where.fail(fmt::format("the scenario passes the limit of {} jobs", grouped(limits::jobs)));
  if (streams_.contains(id)) job.where.fail(fmt::format("the {} id {} is repeated", noun_, in_quotes(id)));
  const auto [index, is_new] = ids_.add(id);
  if (!is_new) {
    const Location first = jobs_[index].where;
    const bool has_a_line = first.line > 0 && !reading_.is_provided(first);
    if (!has_a_line) job.where.fail(fmt::format("the {} id {} is repeated", noun_, in_quotes(id)));
    const std::string other_file = first.file != job.where.file ? " of " + printable(*first.file) : "";
    job.where.fail(fmt::format("the {} id {} is repeated; it is first on line {}{}", noun_, in_quotes(id),
                               first.line, other_file));
  }
  jobs_.push_back(job);
  return index;
}

JobIndex Draft::job_named(const Field& id) const {
  if (const std::optional<int> job = ids_.find(id.text)) return *job;
  if (streams_.contains(id.text))
    id.fail(fmt::format("which has 'arrivals' and so is many; name one, such as {}-1", printable(id.text)));
  id.where.fail(
      fmt::format("unknown {} {} in {}{}", noun_, in_quotes(id.text), id.label(), ids_.hint_for(id.text)));
}

JobRange Draft::jobs_named(const Field& id) const {
  if (const auto stream = streams_.find(id.text); stream != streams_.end()) return stream->second;
  return JobRange(job_named(id), job_named(id) + 1);
}

void Draft::name_stream(std::string_view id, JobRange jobs, Location where) {
  if (ids_.find(id) || !streams_.try_emplace(std::string(id), jobs).second)
    where.fail(fmt::format("the {} id {} is repeated", noun_, in_quotes(id)));
  if (!jobs.empty()) details_->streams.push_back({std::string(id), jobs.front(), jobs.back() + 1});
}

ResourceIndex Draft::resource(std::string_view id) {
  const auto [index, is_new] = resource_ids_.add(id);
  if (is_new) handovers_.push_back(0);
  return index;
}

ResourceIndex Draft::new_resource(std::string_view name) {
  return resource(resource_ids_.unused_name_like(name));
}

int Draft::pin(const Field& machine) {
  const auto [index, is_new] = pin_names_.add(machine.text);
  if (is_new) first_pins_.push_back(machine.where);
  return index;
}

void Draft::check_room(std::size_t count, std::string_view what, Location where) const {
  if (count < limits::relations) return;
  where.fail(fmt::format("the scenario passes the limit of {} {}", grouped(limits::relations), what));
}

void Draft::add_conflict(JobIndex a, JobIndex b, Location where) {
  if (a == b) where.fail(fmt::format("{} {} cannot conflict with itself", noun_, in_quotes(id_of(a))));
  check_room(spec_.conflicts.size(), "conflicts", where);
  spec_.conflicts.emplace_back(a, b);
}

void Draft::add_claim(Claim claim) {
  check_room(spec_.claims.size(), "claims on resources", jobs_[claim.job].where);
  spec_.claims.push_back(claim);
}

void Draft::add_after(Precedence precedence) {
  check_room(spec_.after.size(), "'after' relations", jobs_[precedence.then].where);
  spec_.after.push_back(precedence);
}

void Draft::add_after(const Field& firsts, bool is_csv_cell, JobIndex then) {
  const Names names = is_csv_cell ? words_of(firsts.text) : Names{firsts.text};
  const auto is_known = [&](std::string_view id) { return has_job(id); };
  if (!std::ranges::all_of(names, is_known)) {
    named_predecessors_.push_back({std::string(firsts.text), firsts.where, is_csv_cell, then});
    return;
  }
  for (const std::string_view name : names) add_after({*ids_.find(name), then});
}

void Draft::resolve_predecessors() {
  const auto is_known = [&](std::string_view id) { return has_job(id); };
  for (const auto& [text, where, is_csv_cell, then] : named_predecessors_) {
    for (const std::string_view id : known_names_in(text, is_csv_cell, is_known)) {
      const Field first{
          .name = "after", .text = id, .where = where, .owner_kind = noun_, .owner_id = id_of(then)};
      add_after({job_named(first), then});
    }
  }
}

/// Where the scenario lists no machines, the pins name them.
std::vector<MachineIndex> Draft::resolve_pins() {
  const std::optional<int> cap = settings_.machines.cap;
  std::vector<std::string> names = settings_.machines.names;
  if (names.empty()) {
    warn_of_look_alikes(reading_, {file_.file, 0}, pin_names_.names(), "machines");
    names =
        cap ? default_names_for(pin_names_.names(), *cap).value_or(pin_names_.names()) : pin_names_.names();
    if (cap && count_of(names) > *cap) names.resize(*cap);
  }
  NameIndex machines;
  for (const std::string& name : names) machines.add(name);
  std::vector<MachineIndex> machine_of_pin;
  for (const std::string& pin : pin_names_.names()) {
    const std::optional<int> machine = machines.find(pin);
    if (!machine) {
      first_pins_[machine_of_pin.size()].fail(fmt::format("unknown machine {}: the scenario has {}{}",
                                                          in_quotes(pin), counted(cap.value_or(0), "machine"),
                                                          machines.hint_for(pin)));
    }
    if (settings_.machines.cores.contains(pin)) {
      reading_.warn_once("pins", first_pins_[machine_of_pin.size()],
                         fmt::format("jobs pinned to {} all take its first core; the second is {}",
                                     in_quotes(pin), in_quotes(pin + "#2")));
    }
    machine_of_pin.push_back(*machine);
  }
  spec_.machine_cap = cap;
  spec_.machine_names = std::move(names);
  return machine_of_pin;
}

void Draft::convert_to_ticks() {
  const Nanoseconds tick = settings_.tick.value_or(ticks_.tick());
  // Anything longer is refused by the problem's own check of the horizon, which names the job.
  const auto in_ticks = [&](Nanoseconds time) {
    return static_cast<Ticks>(std::min<Int128>(ticks_rounded_up(time, tick), longest_horizon));
  };
  const Weight weight_step = coarsest_weight_step(jobs_);
  const std::vector<MachineIndex> machine_of_pin = resolve_pins();
  std::vector<std::string> ids = ids_.take_names();
  spec_.jobs.reserve(jobs_.size());
  for (const DraftJob& job : jobs_) {
    spec_.jobs.push_back({.id = std::move(ids[spec_.jobs.size()]),
                          .length = in_ticks(job.length) + (job.length / tick >= longest_horizon ? 1 : 0),
                          .arrival = in_ticks(job.arrival),
                          .weight = job.weight / weight_step,
                          .machine = job.pin < 0 ? no_machine : machine_of_pin[job.pin]});
  }
  for (std::string& id : resource_ids_.take_names()) {
    spec_.resources.push_back({std::move(id), in_ticks(handovers_[spec_.resources.size()])});
  }
  // Down, since a plan that keeps the rounded limit must keep the written one.
  if (settings_.max_wait) spec_.max_wait = in_ticks(*settings_.max_wait / tick * tick);
  keep_times_as_written(tick);
  spec_.units = {static_cast<std::int64_t>(tick), whole_weight / weight_step};
}

/// For the verifier, which judges by what the user wrote.
void Draft::keep_times_as_written(Nanoseconds tick) {
  const auto part_of_a_tick = [&](Nanoseconds time) { return to_seconds(time % tick) / to_seconds(tick); };
  std::size_t rounded = 0;
  const auto gains_of = [&](const auto& items, auto time_of) {
    std::vector<double> gains;
    for (std::size_t index = 0; index < items.size(); ++index) {
      const Nanoseconds time = std::invoke(time_of, items[index]);
      if (time % tick == 0) continue;
      gains.resize(items.size());
      gains[index] = part_of_a_tick(tick - time % tick);
      ++rounded;
    }
    return gains;
  };
  verifier::AsWritten& written = details_->as_written;
  // The default tick rounds only what was computed or drawn, and an arrival that was drawn is not written.
  written.length_gains = gains_of(jobs_, &DraftJob::length);
  if (!settings_.tick) return;
  written.arrival_gains = gains_of(jobs_, &DraftJob::arrival);
  written.handover_gains = gains_of(handovers_, std::identity());
  written.max_wait_loss = part_of_a_tick(settings_.max_wait.value_or(0));
  if (rounded == 0 || tick <= ticks_.tick()) return;
  reading_.warn({file_.file, 0},
                fmt::format("the tick of {} s rounds up {}; plans and figures are of the rounded ones",
                            exact_seconds(tick), counted(rounded, "time")));
}

void Draft::settle_objective() {
  if (std::ranges::none_of(jobs_, &DraftJob::weight))
    file_.fail("every weight is 0, so there is nothing to make small");
  spec_.objective = settings_.objective;
  if (bundle_names_.size() == 0) {
    if (settings_.objective == Objective::bundles)
      reading_.warn({file_.file, 0},
                    fmt::format("the objective is bundles, but no {} has a 'bundle'", noun_));
    return;
  }
  warn_of_look_alikes(reading_, {file_.file, 0}, bundle_names_.names(), "bundles");
  spec_.bundle_names = bundle_names_.take_names();
  for (const DraftJob& job : jobs_) spec_.bundle_of_job.push_back(job.bundle);
}

void Draft::warn_of_idle_settings() {
  if (settings_.duration && !uses_duration_)
    reading_.note_unread(file_, "key", "'duration' (it ends random arrivals, and there are none)");
  const auto is_one = [](double speed) { return speed == 1; };
  if (environment_.network && !std::ranges::all_of(settings_.machines.speeds, is_one))
    reading_.note_unread(file_, "key", "'speed' (a session runs at the speed of its links)");
}

Problem Draft::build_problem() {
  if (jobs_.empty())
    file_.fail(
        fmt::format("the scenario has no {}", noun_ == "process" ? "processes" : std::string(noun_) + "s"));
  resolve_predecessors();
  settle_objective();
  convert_to_ticks();
  spec_.model = settings_.model;
  try {
    return Problem(std::move(spec_));
  } catch (const ProblemError& error) {
    (error.job() == no_job ? file_ : jobs_[error.job()].where).fail(error.cause());
  }
}

Scenario Draft::finish(std::string_view kind, const std::function<void(Scenario&)>& read_the_rest) {
  warn_of_idle_settings();
  environment_.speeds = settings_.machines.speeds;
  details_->cores = settings_.machines.cores;
  Scenario scenario{.kind = std::string(kind),
                    .name = settings_.name,
                    .problem = build_problem(),
                    .environment = std::move(environment_),
                    .seed = settings_.seed,
                    .details = details_};
  add_noise(scenario, settings_.noise);
  if (read_the_rest) read_the_rest(scenario);
  details_->files = reading_.files();
  scenario.warnings = reading_.warnings();
  return scenario;
}

}  // namespace chromasim
