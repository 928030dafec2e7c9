#pragma once

// The faults of signal programs, as `check` and `control` both give them.

#include "scenarios/signals/program_check.hpp"
#include "tools/output/json.hpp"

namespace chromasim {

Json finding_json(const signals::Finding& finding, const std::string& light,
                  std::span<const Movement> movements);
/// Sets `checks`, `violations` and `violation_count`, from all the findings.
void add_signal_verdict(Json& summary, const Json& findings);
/// Of a summary with those keys. `meaning` is that of no starvation.
std::string signal_verdict_text(const Json& summary, std::string_view meaning);

}  // namespace chromasim
