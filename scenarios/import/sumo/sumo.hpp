#pragma once

// One traffic light of a SUMO configuration, or of a network with route files, as an intersection.

#include "scenarios/import/source.hpp"
#include "scenarios/write/scenario_document.hpp"

namespace chromasim {

bool looks_like_sumo(std::string_view text);
void convert_sumo(const Source& source, ScenarioDocument& document);

}  // namespace chromasim
