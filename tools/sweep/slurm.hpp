#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "scenarios/text/text_file.hpp"
#include "tools/commands/commands.hpp"

namespace chromasim {

/// The text as one word for a POSIX shell, quoted if it needs to be.
std::string shell_word(std::string_view text);

/// array.sbatch with a shard for each task, merge.sbatch, and submit.sh, which queues one after the other.
std::vector<TextFile> slurm_scripts(const SweepOptions& sweeping, const std::filesystem::path& out,
                                    std::size_t tasks);

}  // namespace chromasim
