#include "tools/sweep/run_store.hpp"

#include <boost/uuid/name_generator_sha1.hpp>
#include <boost/uuid/uuid_io.hpp>

#include <algorithm>
#include <fstream>
#include <set>

#include "scenarios/details.hpp"
#include "scenarios/text/reading.hpp"

namespace chromasim {
namespace {

constexpr const char* inputs_file = "inputs.json";

/// A version 5 UUID: SHA-1, the same everywhere.
std::string digest_of(std::string_view bytes) {
  return to_string(boost::uuids::name_generator_sha1(boost::uuids::ns::oid())(bytes.data(), bytes.size()));
}

/// Empty if the file is missing or damaged.
Json read_json_object(const std::filesystem::path& path) {
  std::ifstream file(path);
  Json json = Json::parse(file, nullptr, false);
  return json.is_object() ? json : Json::object();
}

}  // namespace

SweepInputs read_inputs(const Grid& grid) {
  SweepInputs inputs{.files = {grid.file}, .digests = std::vector<std::string>(grid.scenarios.size())};
  std::set<std::pair<std::size_t, std::vector<std::filesystem::path>>> seen;
  for (std::size_t index = 0; index < grid.size(); ++index) {
    // Only the route files can make two runs of a scenario read different files.
    const SweepRun run = grid.run(index);
    if (!seen.emplace(run.scenario, run.options.load.import.routes).second) continue;
    const Scenario scenario = load_scenario(run.file, run.options.load);
    inputs.warnings.insert(inputs.warnings.end(), scenario.warnings.begin(), scenario.warnings.end());
    for (const std::filesystem::path& file : scenario.details->files) {
      if (!std::filesystem::is_regular_file(file)) continue;
      inputs.files.push_back(file);
      std::string& digest = inputs.digests[run.scenario];
      digest = digest_of(digest.append(digest_of(Reading().open_bytes(file).content)));
    }
  }
  return inputs;
}

RunStore::RunStore(const std::filesystem::path& out, const Grid& grid, const SweepInputs& inputs)
    : path_(out / "runs"), folder_(path_, inputs.files), grid_(grid), inputs_(inputs) {}

// Stored sweeps depend on this name: it must stay the same in every release.
std::string RunStore::file_name_of(const SweepRun& run) const {
  const nlohmann::json sorted_by_key = run.setting;
  return digest_of(inputs_.digests[run.scenario] + sorted_by_key.dump()) + ".json";
}

std::optional<Json> RunStore::find(const SweepRun& run) const {
  Json record = read_json_object(path_ / file_name_of(run));
  const bool is_whole =
      record["version"].is_string() && (record["summary"].is_object() || record["error"].is_string());
  return is_whole ? std::optional(std::move(record)) : std::nullopt;
}

void RunStore::keep(const SweepRun& run, const Json& record) const {
  folder_.write({{file_name_of(run), json_text(record)}});
}

std::vector<std::string> RunStore::changed_scenarios() const {
  const Json noted = read_json_object(path_ / inputs_file);
  std::vector<std::string> names;
  for (std::size_t scenario = 0; scenario < grid_.scenarios.size(); ++scenario) {
    const std::string& name = grid_.scenarios[scenario].name;
    if (noted.contains(name) && noted[name] != inputs_.digests[scenario]) names.push_back(name);
  }
  return names;
}

void RunStore::note_inputs() const {
  Json digests = read_json_object(path_ / inputs_file);
  for (std::size_t scenario = 0; scenario < grid_.scenarios.size(); ++scenario)
    digests[grid_.scenarios[scenario].name] = inputs_.digests[scenario];
  folder_.write({{inputs_file, json_text(digests)}});
}

}  // namespace chromasim
