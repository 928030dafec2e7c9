#include "tools/cli/scenario_writing.hpp"

#include <fmt/format.h>

#include "core/support/text.hpp"
#include "scenarios/import/import.hpp"
#include "tools/cli/console.hpp"
#include "tools/cli/interruption.hpp"
#include "tools/output/output_folder.hpp"

namespace chromasim {

namespace {

std::string file_name_of(const std::filesystem::path& out) {
  if (!out.has_filename())
    throw InputError(out.string(), 0, "give the name of a file, such as scenario.yaml");
  return out.filename().string();
}

void write_scenario(const std::vector<TextFile>& files, const std::filesystem::path& out,
                    std::vector<std::filesystem::path> inputs) {
  const OutputFolder folder(out.parent_path(), std::move(inputs));
  write_last([&] { folder.write(files); });
  for (const TextFile& file : files)
    print_result(fmt::format("Wrote {}\n", printable((out.parent_path() / file.name).string())));
}

}  // namespace

ExitStatus import_command(const Invocation& asked, const std::filesystem::path& out) {
  const ImportedScenario imported =
      import_scenario(asked.input, asked.options.load, out.parent_path() / file_name_of(out));
  print_warnings(imported.warnings);
  write_scenario(imported.files, out, imported.inputs);
  return all_well;
}

ExitStatus generate_command(std::string_view family, const GenerateOptions& options,
                            const std::filesystem::path& out) {
  write_scenario(generate_scenario(family, options).take_files(file_name_of(out)), out, {});
  return all_well;
}

}  // namespace chromasim
