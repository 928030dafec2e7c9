#pragma once

#include "scenarios/import/graphs/attributed_graph.hpp"

namespace chromasim {

bool looks_like_graphml(std::string_view text);
AttributedGraph read_graphml(Reading& reading, const SourceFile& file);

bool looks_like_gml(std::string_view text);
AttributedGraph read_gml(Reading& reading, const SourceFile& file);

/// Two names a line, with spaces between them or as CSV.
bool looks_like_edge_list(std::string_view text);
AttributedGraph read_edge_list(Reading& reading, const SourceFile& file);

}  // namespace chromasim
