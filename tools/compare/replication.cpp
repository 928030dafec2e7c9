#include "tools/compare/replication.hpp"

#include "sim/process/message.hpp"
#include "tools/output/breakdown.hpp"
#include "tools/output/summary_json.hpp"
#include "tools/study/evaluation.hpp"

namespace chromasim {

std::string run_and_pack(const Scenario& scenario, const Policy& policy, Options options,
                         std::size_t room_for_slices, bool with_breakdown) {
  // The same for every planner, so that `exact` does not hold the others up for twenty times as long.
  constexpr std::int64_t usual_effort = 500;
  if (!options.planning.effort && !options.planning.time_limit) options.planning.effort = usual_effort;
  if (!policy.is_planner()) {  // Or each rule would spend the budget on the same bound.
    options.planning.effort.reset();
    options.planning.time_limit.reset();
  }
  options.observer = nullptr;
  options.planning.on_progress = nullptr;
  const Outcome outcome = run_scenario(scenario, policy, options);
  Json summary = summary_json(scenario, outcome);
  if (with_breakdown)
    summary["breakdown"] = group_breakdown(scenario, job_times(scenario.problem, outcome.execution->trace));
  MessageWriter message;
  message.put(json_line(summary));
  message.put(room_for_slices > 0);
  if (room_for_slices == 0) return message.take();
  const std::vector<Violation>& violations = outcome.verdict.violations;
  const Excerpt excerpt = excerpt_of(with_machines(outcome.execution->trace), violations, room_for_slices);
  message.put(scenario.problem.model());
  message.put(excerpt.slices);
  message.put(excerpt.until);
  message.put(violations.size());
  for (const Violation& violation : violations) {
    message.put(violation.rule);
    message.put(violation.jobs);
    message.put(violation.time);
    message.put(violation.message);
  }
  return message.take();
}

Replication unpack_replication(std::string_view bytes) {
  MessageReader message(bytes);
  std::string summary;
  bool has_slices = false;
  message.get(summary);
  message.get(has_slices);
  if (!has_slices) return {Json::parse(summary)};
  ShownRun run;
  std::size_t violation_count = 0;
  message.get(run.model);
  message.get(run.excerpt.slices);
  message.get(run.excerpt.until);
  message.get(violation_count);
  run.violations.resize(violation_count);
  for (Violation& violation : run.violations) {
    message.get(violation.rule);
    message.get(violation.jobs);
    message.get(violation.time);
    message.get(violation.message);
  }
  return {Json::parse(summary), std::move(run)};
}

}  // namespace chromasim
