#include <fmt/format.h>

#include "core/portfolio/auto.hpp"
#include "core/support/stopwatch.hpp"
#include "scenarios/real_machines.hpp"
#include "tools/output/summary_text.hpp"
#include "tools/output/text_table.hpp"
#include "tools/study/evaluation.hpp"
#include "tools/study/study_frame.hpp"

namespace chromasim {

Result bound(const Scenario& scenario, const Options& options) {
  StudyFrame frame(scenario, options);
  const Problem& problem = frame.scenario().problem;
  const Stopwatch watch;
  const Analysis analysis = on_real_machines(frame.scenario());
  const auto [sum, mean_completion, mean_flow, method] =
      bound_in_seconds(analysis.problem(), strongest_bound(analysis, bounding_options(options)));

  frame.result().set_summary({{"format", json_format},
                              {"name", frame.scenario().name},
                              {"kind", frame.scenario().kind},
                              {"model", model_name(problem.model())},
                              {"jobs", problem.job_count()},
                              {"lower_bound", json_number(sum)},
                              {"mean_flow_bound", json_number(mean_flow)},
                              {"bound_method", method},
                              {"timing", {{"bound", watch.seconds()}}}});
  const std::string table =
      text_table({{"Sum of completions", "at least " + seconds_text(sum)},
                  {analysis.features().bundles ? "Mean bundle flow time" : "Mean flow time",
                   "at least " + seconds_text(mean_flow)},
                  {"Proven by", method}});
  frame.result().make_text = [text = headline(frame.scenario()) + '\n' + table] { return text; };
  return frame.finish();
}

}  // namespace chromasim
