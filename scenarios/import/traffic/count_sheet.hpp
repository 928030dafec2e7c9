#pragma once

// Turning-movement counts, as agencies and vendors export them.

#include "scenarios/import/source.hpp"
#include "scenarios/write/scenario_document.hpp"

namespace chromasim {

bool looks_like_count_sheet(std::string_view text);
void convert_count_sheet(const Source& source, ScenarioDocument& document);

}  // namespace chromasim
