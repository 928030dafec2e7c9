#include "scenarios/origin.hpp"

#include <algorithm>

#include "core/support/stopwatch.hpp"
#include "core/support/text.hpp"
#include "scenarios/details.hpp"

namespace chromasim {
namespace {

namespace fs = std::filesystem;

const Origin* origin_of(const Scenario& scenario) {
  return scenario.details ? scenario.details->origin.get() : nullptr;
}

/// Copies of a problem share their jobs.
bool has_its_own_problem(const Scenario& scenario) {
  const Origin* origin = origin_of(scenario);
  return origin != nullptr && origin->problem.jobs().data() == scenario.problem.jobs().data();
}

fs::file_time_type time_written(const fs::path& file) {
  std::error_code ignored;  // A file that is gone gets the least time.
  return fs::is_regular_file(file, ignored) ? fs::last_write_time(file, ignored) : fs::file_time_type::min();
}

fs::path working_folder() {
  std::error_code ignored;
  return fs::current_path(ignored);
}

LoadOptions merged(LoadOptions options, const LoadOptions& overrides) {
  const auto take = [](auto& option, const auto& given) {
    if (given) option = given;
  };
  take(options.model, overrides.model);
  take(options.machines, overrides.machines);
  take(options.seed, overrides.seed);
  take(options.noise, overrides.noise);
  take(options.load, overrides.load);
  take(options.max_wait, overrides.max_wait);
  ImportOptions& import = options.import;
  take(import.tls, overrides.import.tls);
  take(import.yellow, overrides.import.yellow);
  take(import.all_red, overrides.import.all_red);
  take(import.min_green, overrides.import.min_green);
  take(import.intersection, overrides.import.intersection);
  take(import.date, overrides.import.date);
  take(import.hours, overrides.import.hours);
  take(import.arrivals, overrides.import.arrivals);
  take(import.keep_order, overrides.import.keep_order);
  take(import.interval, overrides.import.interval);
  if (!overrides.import.routes.empty()) import.routes = overrides.import.routes;
  return options;
}

/// Lanes, links and roundings are listed by job or by link, so they go when those are replaced.
Scenario with_fitting_details(Scenario scenario) {
  if (has_its_own_problem(scenario) &&
      origin_of(scenario)->environment.network == scenario.environment.network)
    return scenario;
  ScenarioDetails plain;
  if (scenario.details) plain.files = scenario.details->files;
  scenario.details = std::make_shared<ScenarioDetails>(std::move(plain));
  scenario.kind = "graph";
  return scenario;
}

Scenario with_model_and_seed(Scenario scenario, const LoadOptions& overrides) {
  if (overrides != LoadOptions{.model = overrides.model, .seed = overrides.seed})
    throw InputError("a scenario that a program made or changed takes only a model and a seed as overrides");
  if (overrides.model) scenario.problem = scenario.problem.with_model(*overrides.model);
  if (overrides.seed) scenario.seed = *overrides.seed;
  return scenario;
}

}  // namespace

Scenario read_with_origin(ReadScenario read, const LoadOptions& options) {
  const Stopwatch watch;
  Scenario scenario = read(options);
  const std::vector<fs::path>& files = scenario.details->files;
  if (options.load.value_or(1) != 1 && std::ranges::none_of(scenario.problem.jobs(), &Job::arrival)) {
    const std::string source = printable(files.empty() ? scenario.name : files.front().string());
    scenario.warnings.push_back(source + ": every job arrives at 0, so the load changes nothing");
  }

  Origin origin{.read = std::move(read),
                .options = options,
                .working_folder = working_folder(),
                .seconds_to_read = watch.seconds(),
                .problem = scenario.problem,
                .environment = scenario.environment};
  for (const fs::path& file : files) origin.stamps.push_back({file, time_written(file)});
  // Nobody else has the details yet.
  std::const_pointer_cast<ScenarioDetails>(scenario.details)->origin =
      std::make_shared<Origin>(std::move(origin));
  return scenario;
}

bool can_read_again(const Scenario& scenario) {
  return has_its_own_problem(scenario) && origin_of(scenario)->environment == scenario.environment;
}

void require_same_files(const Scenario& scenario) {
  if (!can_read_again(scenario)) return;
  const Origin& origin = *origin_of(scenario);
  const std::string advice =
      "since the scenario was loaded, and these options need it read again; load it anew";
  for (const Origin::Stamp& stamp : origin.stamps) {
    if (stamp.file.is_relative() && working_folder() != origin.working_folder)
      throw InputError(stamp.file.string(), 0, "the working folder has changed " + advice);
    if (time_written(stamp.file) != stamp.written)
      throw InputError(stamp.file.string(), 0, "the file has changed " + advice);
  }
}

Scenario with_overrides(const Scenario& scenario, const LoadOptions& overrides) {
  if (!can_read_again(scenario)) return with_model_and_seed(with_fitting_details(scenario), overrides);
  const Origin& origin = *origin_of(scenario);
  LoadOptions current = origin.options;
  current.model = scenario.problem.model();
  current.seed = scenario.seed;
  const LoadOptions wanted = merged(current, overrides);
  if (wanted == current) return scenario;

  require_same_files(scenario);
  Scenario fresh = read_with_origin(origin.read, wanted);
  fresh.name = scenario.name;
  return fresh;
}

}  // namespace chromasim
