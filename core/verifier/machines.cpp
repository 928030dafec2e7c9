// The machine cap, one job at a time on a machine, and pins.

#include <fmt/format.h>

#include <unordered_map>

#include "core/support/text.hpp"
#include "core/verifier/audit.hpp"

namespace chromasim::verifier {
namespace {

void check_cap(Audit& audit, int cap) {
  const std::span<const int> running_counts = audit.stints().running_counts();
  for (std::size_t turn = 0; turn < running_counts.size(); ++turn) {
    const int running = running_counts[turn];
    if (running <= cap) continue;
    const Stint& stint = *audit.stints().by_start()[turn];
    audit.report(Rule::machine_cap, [&] {
      return Violation{
          .jobs = {stint.job},
          .time = audit.seconds(stint.start),
          .message = fmt::format("when {} starts at {}, {} jobs run on {}", audit.name(stint.job),
                                 audit.time_text(stint.start), running, counted(cap, "machine"))};
    });
  }
}

void report_machine(Audit& audit, const Stint& stint, std::vector<JobIndex> jobs, const std::string& cause) {
  audit.report(Rule::machine, [&] {
    const std::string machine = audit.problem().machine_name(stint.machine);
    return Violation{.jobs = std::move(jobs),
                     .resource = machine,
                     .time = audit.seconds(stint.start),
                     .message = fmt::format("{} starts at {} on machine {}, {}", audit.name(stint.job),
                                            audit.time_text(stint.start), in_quotes(machine), cause)};
  });
}

void check_placement(Audit& audit) {
  const Problem& problem = audit.problem();
  // A table for the numbers that the stints could fill, and a map for any wild one.
  std::vector<const Stint*> latest_on(audit.stints().all().size());
  std::unordered_map<MachineIndex, const Stint*> latest_on_others;
  for (const Stint* stint : audit.stints().by_start()) {
    if (stint->machine == no_machine) continue;
    const Stint*& latest =
        stint->machine < count_of(latest_on) ? latest_on[stint->machine] : latest_on_others[stint->machine];
    const bool is_shared = latest != nullptr && is_before(stint->start, latest->end);
    if (is_shared) {
      audit.note_sharing(latest->job);
      audit.note_sharing(stint->job);
    }
    const MachineIndex pin = problem.job(stint->job).machine;
    if (pin != no_machine && pin != stint->machine) {
      report_machine(audit, *stint, {stint->job}, "but is pinned to " + in_quotes(problem.machine_name(pin)));
    } else if (problem.machine_cap() && stint->machine >= *problem.machine_cap()) {
      report_machine(audit, *stint, {stint->job}, "which the scenario does not have");
    } else if (is_shared) {
      report_machine(audit, *stint, {latest->job, stint->job}, "which still runs " + audit.name(latest->job));
    }
    if (latest == nullptr || stint->end.ticks > latest->end.ticks) latest = stint;
  }
}

}  // namespace

void check_machines(Audit& audit) {
  if (const std::optional<int> cap = audit.problem().machine_cap()) check_cap(audit, *cap);
  check_placement(audit);
}

}  // namespace chromasim::verifier
