#include "tools/study/signal_outputs.hpp"

#include <fmt/format.h>

#include "core/support/text.hpp"
#include "scenarios/export/signal_program.hpp"
#include "tools/output/text_table.hpp"
#include "tools/output/timing_sheet.hpp"

namespace chromasim {
namespace {

void warn_of_long_waits(ResultData& result) {
  constexpr double longest_bearable_wait = 120;  // Seconds, as for `control`.
  const double longest = result.outcome->verdict.metrics.longest_wait;
  if (result.scenario->problem.max_wait() || longest <= longest_bearable_wait) return;
  result.warn(fmt::format(
      "somebody waited {:.0f} s, and no limit is set, so no check fails; --max-wait sets one", longest));
}

void warn_of_overload(const Json& timing, ResultData& result) {
  const char* limit = result.scenario->problem.max_wait() ? " within max_wait" : "";
  std::vector<std::string> names;
  for (const Json& movement : timing["movements"]) {
    if (movement["saturation"] > 1) names.push_back(printable(movement["name"].get<std::string>()));
  }
  if (!names.empty())
    result.warn(fmt::format("more cars come than the best cycle{} lets pass, so queues grow on {}", limit,
                            fmt::join(names, ", ")));
}

std::string add_cycle(ResultData& result, const IntersectionDetails& intersection, Json& summary) {
  const Problem& problem = result.scenario->problem;
  const signals::FixedCycle simulated = signals::cycle_as_simulated(problem, intersection);
  std::optional<double> max_wait;
  if (problem.max_wait()) max_wait = problem.units().seconds(*problem.max_wait());
  const signals::FixedCycle cycle =
      intersection.light ? signals::cycle_for_sumo(intersection, max_wait) : simulated;
  const Json timing = timing_json(cycle, intersection);
  summary["signal_plan"] = timing;
  warn_of_overload(timing, result);
  result.add_file("timing.csv", [timing] { return timing_csv(timing); });
  if (!intersection.light) return timing_text(timing);

  summary["signal_plan"]["simulated_cycle"] = json_number(simulated.seconds());
  result.add_file("signals.add.xml",
                  [&intersection, cycle] { return cycle_program_xml(intersection, cycle); });
  if (std::ranges::max(simulated.saturation) > 1)
    result.warn(
        "without turns that give way this junction is overloaded, so the simulated waits overstate those of "
        "the exported cycle");
  return timing_text(timing) + fmt::format(
                                   "This cycle is for SUMO, and only SUMO can tell its delay. The waits "
                                   "above are of a cycle of {} s,\n"
                                   "since the simulation keeps platoons whole and lets no turn give way.\n",
                                   rounded(simulated.seconds()));
}

std::string add_replay(ResultData& result, const IntersectionDetails& intersection) {
  const Trace& trace = result.outcome->execution->trace;
  result.add_file("signals.add.xml", [&] { return replay_program_xml(intersection, trace); });
  const std::string& vehicles = result.scenario->details->drawn_vehicles;
  if (!vehicles.empty()) {
    result.add_file("vehicles.rou.xml", [&] { return vehicles; });
    result.warn(
        "the demand is random, and signals.add.xml fits only the cars that we drew: give SUMO "
        "vehicles.rou.xml as its routes");
  }
  return "With --out, signals.add.xml replays this schedule in SUMO. It fits only these cars; for another "
         "day's,\n"
         "use --policy fixed-time or the command `control`.\n";
}

}  // namespace

std::string add_signal_outputs(ResultData& result, Json& summary) {
  const auto* intersection = details_of<IntersectionDetails>(*result.scenario);
  if (intersection == nullptr) return "";
  warn_of_long_waits(result);
  const Outcome& outcome = *result.outcome;
  if (outcome.followed_a_cycle) return "\n" + add_cycle(result, *intersection, summary);
  if (outcome.execution && intersection->light) return "\n" + add_replay(result, *intersection);
  return "";
}

}  // namespace chromasim
