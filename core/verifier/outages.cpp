// Nothing runs on a machine or a link in an outage that the scenario spells out.

#include <fmt/format.h>

#include <algorithm>

#include "core/verifier/audit.hpp"

namespace chromasim::verifier {
namespace {

/// What is running as time moves forward.
class Running {
 public:
  void advance_to(Instant now) {
    while (!earliest_ends_.empty() && earliest_ends_.top() <= now.ticks + now.slack) earliest_ends_.pop();
  }
  void add_until(Instant end) { earliest_ends_.push(end.ticks - end.slack); }
  int count() const { return count_of(earliest_ends_); }

 private:
  MinHeap<Moment> earliest_ends_;
};

/// Calls `visit` with the outages of the stint's machine and of each link of its job.
template <class Visit>
void for_each_downtime(const Audit& audit, const Stint& stint, Visit visit) {
  const Circumstances& circumstances = audit.circumstances();
  const auto machine = circumstances.machine_outages.find(stint.machine);
  if (machine != circumstances.machine_outages.end()) visit(machine->second);
  if (circumstances.link_outages.empty()) return;
  for (const int index : circumstances.links_of(stint.job)) {
    const auto link = circumstances.link_outages.find(index);
    if (link != circumstances.link_outages.end()) visit(link->second);
  }
}

bool goes_down_at(const Downtime& downtime, Instant time) {
  const auto next =
      std::ranges::partition_point(downtime.starts, [&](Instant start) { return is_before(start, time); });
  return next != downtime.starts.end() && !is_before(time, *next);
}

void check_stint_against(Audit& audit, const Stint& stint, const Downtime& downtime) {
  const auto spell = std::ranges::partition_point(
      downtime.written, [&](const Spell& earlier) { return !is_before(stint.start, earlier.end); });
  if (spell == downtime.written.end() || !is_before(spell->start, stint.end)) return;
  audit.report(Rule::outage, [&] {
    const Moment time = std::max(stint.start.ticks, spell->start.ticks);
    return Violation{
        .jobs = {stint.job},
        .resource = downtime.name,
        .time = audit.seconds(time),
        .message = fmt::format("{} runs at {} on {}, which is down from {}", audit.name(stint.job),
                               audit.time_text(time), downtime.name, audit.time_text(spell->start))};
  });
}

/// A job or an outage, either of which takes a machine.
struct Occupant {
  Spell spell;
  const Stint* stint = nullptr;
};

std::vector<Occupant> occupants_by_start(const Audit& audit) {
  std::vector<Occupant> occupants;
  for (const auto& [machine, downtime] : audit.circumstances().machine_outages) {
    for (const Spell& spell : downtime.written) occupants.push_back({spell});
  }
  for (const Stint* stint : audit.stints().by_start())
    occupants.push_back({{stint->start, stint->end}, stint});
  std::ranges::stable_sort(occupants, {},
                           [](const Occupant& occupant) { return occupant.spell.start.ticks; });
  return occupants;
}

/// A row that names no machine still needs one that is up.
void check_machines_left(Audit& audit, int cap) {
  Running jobs;
  Running outages;
  const Stint* unplaced = nullptr;  // Of those so far without a machine, the last to end.
  for (const auto& [spell, stint] : occupants_by_start(audit)) {
    const Instant now = spell.start;
    jobs.advance_to(now);
    outages.advance_to(now);
    (stint != nullptr ? jobs : outages).add_until(spell.end);
    const bool is_unplaced = stint != nullptr && stint->machine == no_machine;
    if (is_unplaced && (unplaced == nullptr || stint->end.ticks > unplaced->end.ticks)) unplaced = stint;

    const int machines_up = cap - outages.count();
    if (machines_up == cap || jobs.count() <= machines_up) continue;
    if (unplaced == nullptr || !is_before(now, unplaced->end)) continue;
    audit.report(Rule::outage, [&] {
      return Violation{.jobs = {unplaced->job},
                       .time = audit.seconds(now),
                       .message = fmt::format(
                           "{} runs at {}, when outages leave {} of {} machines for {} running",
                           audit.name(unplaced->job), audit.time_text(now), machines_up, cap, jobs.count())};
    });
  }
}

}  // namespace

bool ends_at_an_outage(const Audit& audit, const Stint& stint) {
  bool is_struck = false;
  const auto look_at = [&](const Downtime& downtime) { is_struck |= goes_down_at(downtime, stint.end); };
  for_each_downtime(audit, stint, look_at);
  if (stint.machine == no_machine && audit.problem().machine_cap()) {  // It may have been on any of them.
    for (const auto& [machine, downtime] : audit.circumstances().machine_outages) look_at(downtime);
  }
  return is_struck;
}

void check_outages(Audit& audit) {
  const Circumstances& circumstances = audit.circumstances();
  if (circumstances.machine_outages.empty() && circumstances.link_outages.empty()) return;
  for (const Stint* stint : audit.stints().by_start()) {
    for_each_downtime(audit, *stint,
                      [&](const Downtime& downtime) { check_stint_against(audit, *stint, downtime); });
  }
  if (const std::optional<int> cap = audit.problem().machine_cap()) check_machines_left(audit, *cap);
}

}  // namespace chromasim::verifier
