#include <fmt/format.h>

#include <algorithm>

#include "chromasim/scenario.hpp"
#include "core/support/text.hpp"
#include "scenarios/import/formats.hpp"
#include "scenarios/import/import.hpp"
#include "scenarios/kinds/kinds.hpp"
#include "scenarios/origin.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {

namespace {

/// A scenario with a SUMO light heeds the signal timings.
constexpr std::string_view options_of_a_light = "--yellow --all-red --min-green";

void warn_of_unused(const ImportOptions& options, std::string_view heeded, Reading& reading, Location file) {
  for (const auto& [name, is_given] : {std::pair{"--tls", options.tls.has_value()},
                                       {"--routes", !options.routes.empty()},
                                       {"--yellow", options.yellow.has_value()},
                                       {"--all-red", options.all_red.has_value()},
                                       {"--min-green", options.min_green.has_value()},
                                       {"--intersection", options.intersection.has_value()},
                                       {"--date", options.date.has_value()},
                                       {"--hours", options.hours.has_value()},
                                       {"--interval", options.interval.has_value()},
                                       {"--arrivals", options.arrivals},
                                       {"--keep-order", options.keep_order}}) {
    if (is_given && !contains(heeded, name))
      reading.warn(file, fmt::format("{} does not apply to this file, and is ignored", name));
  }
}

std::vector<TextFile> convert(const Format& format, const Source& source, const std::string& name) {
  ScenarioDocument document;
  const std::string stem = name_of_file(source.file.whole());
  document.comment(fmt::format("Imported from {} ({}).", stem, format.name));
  document.set("name", stem);
  if (source.options.model) document.set("model", model_name(*source.options.model));
  if (source.options.machines) document.set("machines", std::to_string(*source.options.machines));
  if (source.options.max_wait) document.set("max_wait", decimal(*source.options.max_wait));
  if (source.options.seed) document.set("seed", std::to_string(*source.options.seed));
  if (format.convert != nullptr) {
    format.convert(source, document);
  } else {
    write_job_graph(format.read_graph(source.reading, source.file), document);
  }
  const std::vector<std::string> assumptions = source.reading.assumptions();
  if (!assumptions.empty()) {
    document.blank_line();
    document.comment("What the import assumed or dropped:");
  }
  for (const std::string& assumption : assumptions) document.comment("- " + assumption);
  return document.take_files(name);
}

/// Reads the converted files as any scenario is read, so that a source and its import cannot differ.
Scenario load_converted(std::vector<TextFile> files, const Source& source) {
  for (TextFile& file : files) file.name = (source.target_folder / file.name).string();
  const std::string yaml = files.front().name;
  source.reading.provide(std::move(files), source.file.whole());
  try {
    return read_yaml_scenario(source.reading, source.reading.open_text(yaml), source.options);
  } catch (const InputError& error) {
    throw source.reading.blamed_on_source(error);
  }
}

Scenario warned_of_unused(Scenario scenario, const LoadOptions& options, Reading& reading, Location file) {
  const auto* intersection = details_of<IntersectionDetails>(scenario);
  const bool has_a_light = intersection != nullptr && intersection->light;
  warn_of_unused(options.import, has_a_light ? options_of_a_light : "", reading, file);
  scenario.warnings = reading.warnings();
  return scenario;
}

Scenario load_any(const std::filesystem::path& path, const LoadOptions& options) {
  Reading reading;
  const auto [file, format] = open_and_recognise(reading, path);
  if (format == nullptr)
    return warned_of_unused(read_yaml_scenario(reading, file, options), options, reading, file.whole());
  warn_of_unused(options.import, format->options, reading, file.whole());
  if (format->convert != nullptr) {
    std::string drawn_vehicles;
    const Source source{reading, file, options, path.parent_path(), &drawn_vehicles};
    Scenario scenario = load_converted(convert(*format, source, "(imported).yaml"), source);
    // Nobody else has the details yet.
    std::const_pointer_cast<ScenarioDetails>(scenario.details)->drawn_vehicles = std::move(drawn_vehicles);
    return scenario;
  }
  // A graph may be huge, and has no need of the way through text.
  Draft draft(reading, file.whole(), default_settings(file.whole(), options), "job");
  add_job_graph(format->read_graph(reading, file), draft);
  return draft.finish("graph");
}

}  // namespace

Scenario load_scenario(const std::filesystem::path& path, const LoadOptions& options) {
  return read_with_origin([path](const LoadOptions& given) { return load_any(path, given); }, options);
}

Scenario load_tree(const std::shared_ptr<const YamlNode>& root, const LoadOptions& options) {
  const auto read = [root](const LoadOptions& given) {
    Reading reading;
    return warned_of_unused(read_yaml_tree(reading, *root, given), given, reading, root->where);
  };
  return read_with_origin(read, options);
}

ImportedScenario import_scenario(const std::filesystem::path& path, const LoadOptions& options,
                                 const std::filesystem::path& target) {
  Reading reading;
  const auto [file, format] = open_and_recognise(reading, path);
  if (format == nullptr) {
    read_yaml_scenario(reading, file, options);
    file.whole().fail("this is a scenario already, and needs no import");
  }
  warn_of_unused(options.import, format->options, reading, file.whole());
  ImportedScenario imported{
      .files = convert(*format, {reading, file, options, target.parent_path()}, target.filename().string()),
      .inputs = reading.files(),
      .warnings = reading.warnings()};
  // The target's folder may not exist yet, so the trial is made beside the source.
  Reading trial;
  const Source source{trial, file, options, path.parent_path()};
  // A scenario that only names its source learns what there is to say of it when it is read.
  for (std::string& warning : load_converted(convert(*format, source, "(imported).yaml"), source).warnings) {
    if (std::ranges::count(imported.warnings, warning) == 0) imported.warnings.push_back(std::move(warning));
  }
  return imported;
}

}  // namespace chromasim
