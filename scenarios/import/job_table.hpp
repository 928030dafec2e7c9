#pragma once

// A CSV list of jobs, as a scenario by itself.

#include "scenarios/import/source.hpp"
#include "scenarios/write/scenario_document.hpp"

namespace chromasim {

bool looks_like_job_table(std::string_view text);
void convert_job_table(const Source& source, ScenarioDocument& document);

}  // namespace chromasim
