#pragma once

// Turning-movement counts: a row for each interval, and a column for each of NBL, NBT, ..., WBR.

#include "scenarios/import/source.hpp"
#include "scenarios/write/scenario_document.hpp"

namespace chromasim {

bool looks_like_count_sheet(std::string_view text);
void convert_count_sheet(const Source& source, ScenarioDocument& document);

}  // namespace chromasim
