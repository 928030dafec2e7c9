#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "chromasim/study.hpp"
#include "scenarios/text/text_file.hpp"

namespace chromasim {

/// The text as one word for a POSIX shell, quoted if it needs to be.
std::string shell_word(std::string_view text);

/// array.sbatch with a shard for each task, merge.sbatch, and submit.sh, which queues one after the other.
std::vector<TextFile> slurm_scripts(const std::vector<std::string>& program,
                                    const std::filesystem::path& file, const SweepOptions& options,
                                    std::size_t tasks);

}  // namespace chromasim
