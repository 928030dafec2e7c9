#pragma once

// Logs of `strace -f`, and folders of `strace -ff`.

#include "scenarios/import/source.hpp"
#include "scenarios/write/scenario_document.hpp"

namespace chromasim {

bool looks_like_strace(std::string_view text);
/// Whether it is a folder with files named like trace.1234, as `strace -ff -o trace` writes them.
bool is_strace_folder(const std::filesystem::path& path);
void convert_strace(const Source& source, ScenarioDocument& document);

}  // namespace chromasim
