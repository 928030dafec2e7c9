#pragma once

// SNDlib networks, in the native format and in XML.

#include "scenarios/import/source.hpp"
#include "scenarios/kinds/lan/topology.hpp"
#include "scenarios/write/scenario_document.hpp"

namespace chromasim {

bool looks_like_sndlib(std::string_view text);
void convert_sndlib(const Source& source, ScenarioDocument& document);
Topology read_sndlib_topology(Reading& reading, const SourceFile& file);

}  // namespace chromasim
