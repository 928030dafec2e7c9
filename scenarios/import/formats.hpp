#pragma once

// The foreign formats, which format_rows.inc lists. A file's format is recognised from its content, never
// from its name.

#include <span>
#include <string_view>

#include "scenarios/import/job_graph.hpp"
#include "scenarios/import/source.hpp"
#include "scenarios/kinds/lan/topology.hpp"
#include "scenarios/write/scenario_document.hpp"

namespace chromasim {

struct Format {
  std::string_view name;
  bool is_binary = false;
  bool (*recognises)(std::string_view content) = nullptr;
  bool (*recognises_folder)(const std::filesystem::path&) = nullptr;
  /// As a scenario, a file is what this writes or, without it, its conflict graph.
  void (*convert)(const Source&, ScenarioDocument&) = nullptr;
  JobGraph (*read_graph)(Reading&, const SourceFile&) = nullptr;
  Topology (*read_topology)(Reading&, const SourceFile&) = nullptr;
  std::string_view options;  ///< The import options that it heeds.
};

std::span<const Format> format_table();

struct RecognisedFile {
  SourceFile file;                 ///< Decoded, unless the format is binary.
  const Format* format = nullptr;  ///< Null for a YAML scenario.
};

/// Fails for a file that is neither.
RecognisedFile open_and_recognise(Reading& reading, const std::filesystem::path& path,
                                  Location named_at = {});

/// The conflict graph, or the network, in the file that a field names.
JobGraph read_job_graph(Reading& reading, const Field& path);
Topology read_topology_file(Reading& reading, const Field& path);

}  // namespace chromasim
