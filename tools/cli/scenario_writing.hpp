#pragma once

// The commands whose result is a scenario. They are not in the study library.

#include "scenarios/generate/families.hpp"
#include "tools/cli/commands.hpp"

namespace chromasim {

ExitStatus import_command(const Invocation& asked, const std::filesystem::path& out);
ExitStatus generate_command(std::string_view family, const GenerateOptions& options,
                            const std::filesystem::path& out);

}  // namespace chromasim
