#pragma once

// DIMACS coloring graphs: .col, .col.b, and lengths from `n` lines or a .col.w file beside the graph.

#include "scenarios/import/job_graph.hpp"

namespace chromasim {

bool looks_like_dimacs(std::string_view text);
JobGraph read_dimacs(Reading& reading, const SourceFile& file);

/// These two take the file's bytes, not decoded.
bool looks_like_binary_dimacs(std::string_view bytes);
JobGraph read_binary_dimacs(Reading& reading, const SourceFile& file);

}  // namespace chromasim
