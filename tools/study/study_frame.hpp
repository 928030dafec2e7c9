#pragma once

#include "sim/process/cancellation.hpp"
#include "tools/study/result_data.hpp"

namespace chromasim {

/// How each study of one scenario begins and ends: the scenario with the options' overrides, a result to
/// fill in, and an eye on cancellation.
class StudyFrame {
 public:
  StudyFrame(const Scenario& scenario, const Options& options);

  /// It belongs to the result, so the result's texts may refer to it.
  Scenario& scenario() { return *result_->scenario; }
  ResultData& result() { return *result_; }
  Result finish();

 private:
  Cancellation cancellation_;
  std::shared_ptr<ResultData> result_;
};

}  // namespace chromasim
