#pragma once

// What `run`, `plan` and `check` add for an intersection.

#include "tools/study/result_data.hpp"

namespace chromasim {

/// Adds warnings and files to a result that has its outcome, and the timing to `summary`. Returns more text
/// for the terminal.
std::string add_signal_outputs(ResultData& result, Json& summary);

}  // namespace chromasim
