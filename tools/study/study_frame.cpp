#include "tools/study/study_frame.hpp"

#include <algorithm>

#include "scenarios/details.hpp"
#include "scenarios/origin.hpp"

namespace chromasim {

StudyFrame::StudyFrame(const Scenario& scenario, const Options& options)
    : cancellation_(options.cancel), result_(std::make_shared<ResultData>(options.observer)) {
  result_->scenario = with_overrides(scenario, options.load);
  result_->inputs = result_->scenario->details->files;
  for (const std::string& warning : result_->scenario->warnings) {
    const bool is_new = std::ranges::count(scenario.warnings, warning) == 0;
    if (is_new) result_->warn(warning);
  }
}

Result StudyFrame::finish() {
  throw_if_cancelled();
  return Result(result_);
}

}  // namespace chromasim
