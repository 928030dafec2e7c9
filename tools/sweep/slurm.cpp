#include "tools/sweep/slurm.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "tools/study/settings.hpp"

namespace chromasim {
namespace {

// No path goes into an #SBATCH line, where it could not be quoted.
constexpr const char* array_script = R"(#!/bin/sh
#SBATCH --job-name=chromasim-sweep
#SBATCH --array=1-{0}
#SBATCH --cpus-per-task=1
#SBATCH --output=task-%a.log
{1} --shard "$SLURM_ARRAY_TASK_ID/{0}" --threads "${{SLURM_CPUS_PER_TASK:-1}}"
)";

constexpr const char* merge_script = R"(#!/bin/sh
#SBATCH --job-name=chromasim-merge
#SBATCH --output=merge.log
{} --merge
)";

constexpr const char* submit_script = R"sh(#!/bin/sh
# Queues the sweep and then its merge. Arguments go to sbatch: submit.sh --partition=short --time=30
# If tasks fail or time out, run it again: stored runs are not repeated.
set -eu
cd "$(dirname "$0")"
array=$(sbatch --parsable "$@" array.sbatch)
sbatch "$@" --dependency="afterany:${array%%;*}" merge.sbatch
)sh";

}  // namespace

std::string shell_word(std::string_view text) {
  const auto is_plain = [](unsigned char letter) {
    return std::isalnum(letter) != 0 || std::string_view("/._-").find(letter) != std::string_view::npos;
  };
  if (!text.empty() && std::ranges::all_of(text, is_plain)) return std::string(text);
  std::string word = "'";
  for (const char letter : text) letter == '\'' ? word += R"('\'')" : word += letter;
  return word + "'";
}

std::vector<TextFile> slurm_scripts(const std::vector<std::string>& program,
                                    const std::filesystem::path& file, const SweepOptions& options,
                                    std::size_t tasks) {
  std::vector<std::string> words = program;
  words.insert(words.end(), {"sweep", std::filesystem::absolute(file).string()});
  words.insert(words.end(), {"--out", std::filesystem::absolute(*options.folder).string()});
  for (const auto& [name, text] : options.overrides)
    words.push_back(fmt::format("{}={}", name == "policy" ? "--policy" : setting_named(name).option(), text));
  std::string command = "exec";
  for (const std::string& word : words) command += " " + shell_word(word);
  return {{"array.sbatch", fmt::format(array_script, tasks, command)},
          {"merge.sbatch", fmt::format(merge_script, command)},
          {"submit.sh", submit_script, true}};
}

}  // namespace chromasim
