#pragma once

#include <filesystem>
#include <vector>

#include "scenarios/text/text_file.hpp"
#include "tools/commands/commands.hpp"

namespace chromasim {

/// array.sbatch with a shard for each task, merge.sbatch, and submit.sh, which queues one after the other.
std::vector<TextFile> slurm_scripts(const SweepOptions& sweeping, const std::filesystem::path& out,
                                    std::size_t tasks);

}  // namespace chromasim
