#include "chromasim/scenario.hpp"
#include "scenarios/import/formats.hpp"
#include "scenarios/kinds/kinds.hpp"

namespace chromasim {

Scenario load_scenario(const std::filesystem::path& path, const LoadOptions& options) {
  Reading reading;
  const RecognisedFile opened = open_and_recognise(reading, path);
  if (opened.format == nullptr) return read_yaml_scenario(reading, opened.file, options);
  Draft draft(reading, opened.file.whole(), default_settings(opened.file.whole(), options), "job");
  add_job_graph(opened.format->read_graph(reading, opened.file), draft);
  return draft.finish("graph");
}

}  // namespace chromasim
