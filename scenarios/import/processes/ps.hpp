#pragma once

// Listings of `ps`, with any columns that include PID, PPID and TIME.

#include "scenarios/import/source.hpp"
#include "scenarios/write/scenario_document.hpp"

namespace chromasim {

bool looks_like_ps(std::string_view text);
void convert_ps(const Source& source, ScenarioDocument& document);

}  // namespace chromasim
