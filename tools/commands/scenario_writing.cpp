// The commands whose result is a scenario.

#include <fmt/format.h>

#include "core/support/text.hpp"
#include "tools/commands/commands.hpp"
#include "tools/output/console.hpp"
#include "tools/output/output_folder.hpp"

namespace chromasim {
namespace {

void write_document(ScenarioDocument document, const std::filesystem::path& out,
                    std::vector<std::filesystem::path> inputs) {
  if (!out.has_filename())
    throw InputError(out.string(), 0, "give the name of a file, such as scenario.yaml");
  const std::vector<TextFile> files = document.take_files(out.filename().string());
  OutputFolder(out.parent_path(), std::move(inputs)).write(files);
  for (const TextFile& file : files)
    print_result(fmt::format("Wrote {}\n", printable((out.parent_path() / file.name).string())));
}

}  // namespace

ExitStatus generate_command(std::string_view family, const GenerateOptions& options,
                            const std::filesystem::path& out) {
  write_document(generate_scenario(family, options), out, {});
  return all_well;
}

}  // namespace chromasim
