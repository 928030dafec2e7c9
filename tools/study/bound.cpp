#include <fmt/format.h>

#include "core/bounds/lower_bound.hpp"
#include "core/support/stopwatch.hpp"
#include "scenarios/real_machines.hpp"
#include "tools/output/summary_text.hpp"
#include "tools/output/text_table.hpp"
#include "tools/study/study_frame.hpp"

namespace chromasim {

Result bound(const Scenario& scenario, const Options& options) {
  constexpr std::int64_t default_effort = 1000;  // About a second, as for a plan.
  StudyFrame frame(scenario, options);
  const Problem& problem = frame.scenario().problem;
  PlanOptions planning = options.planning;
  if (planning.interrupt == nullptr) planning.interrupt = options.cancel;
  const Stopwatch watch;
  Budget budget(planning, Budget::Clock::now(), default_effort);
  const Analysis analysis = on_real_machines(frame.scenario());
  const auto [sum, mean_completion, mean_flow] =
      bound_in_seconds(analysis.problem(), thorough_lower_bound(analysis, budget));

  frame.result().set_summary({{"format", json_format},
                              {"name", frame.scenario().name},
                              {"kind", frame.scenario().kind},
                              {"model", model_name(problem.model())},
                              {"jobs", problem.job_count()},
                              {"lower_bound", json_number(sum)},
                              {"mean_flow_bound", json_number(mean_flow)},
                              {"timing", {{"bound", watch.seconds()}}}});
  const std::string table =
      text_table({{"Sum of completions", "at least " + seconds_text(sum)},
                  {analysis.features().bundles ? "Mean bundle flow time" : "Mean flow time",
                   "at least " + seconds_text(mean_flow)}});
  frame.result().make_text = [text = headline(frame.scenario()) + '\n' + table] { return text; };
  return frame.finish();
}

}  // namespace chromasim
