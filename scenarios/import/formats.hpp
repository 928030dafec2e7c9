#pragma once

// The one list of foreign formats. A file's format is recognised from its content, never from its name.

#include <span>
#include <string_view>

#include "scenarios/import/job_graph.hpp"

namespace chromasim {

struct Format {
  std::string_view name;
  bool is_binary = false;
  bool (*recognises)(std::string_view content) = nullptr;
  JobGraph (*read_graph)(Reading&, const SourceFile&) = nullptr;
};

std::span<const Format> format_table();

struct RecognisedFile {
  SourceFile file;                 ///< Decoded, unless the format is binary.
  const Format* format = nullptr;  ///< Null if it is none of them, as for a YAML scenario.
};
RecognisedFile open_and_recognise(Reading& reading, const std::filesystem::path& path,
                                  Location named_at = {});

/// The conflict graph in the file that a field names.
JobGraph read_job_graph(Reading& reading, const Field& path);

}  // namespace chromasim
