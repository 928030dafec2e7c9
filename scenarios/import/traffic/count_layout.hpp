#pragma once

#include <set>

#include "scenarios/import/source.hpp"
#include "scenarios/import/traffic/count_rows.hpp"
#include "scenarios/write/scenario_document.hpp"

namespace chromasim {

/// Writes the junction that has these movements: a four-way crossing, or one with further legs. In `lanes`, a
/// turn with none shares a lane with the through traffic.
void write_count_layout(const std::set<CountedMovement>& movements, const ByMovement& lanes,
                        const Source& source, ScenarioDocument& document);

}  // namespace chromasim
