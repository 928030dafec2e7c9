#include "tools/study/settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "core/planners/job_order.hpp"
#include "core/support/text.hpp"
#include "scenarios/limits.hpp"
#include "scenarios/random/disturbances.hpp"
#include "scenarios/text/heading.hpp"
#include "scenarios/text/lines.hpp"
#include "scenarios/text/quantity.hpp"
#include "scenarios/text/reading.hpp"
#include "scenarios/yaml/record.hpp"

namespace chromasim {
namespace {

using Group = Setting::Group;

// Each is far beyond any use, and keeps a slip of the finger from hanging the machine.
constexpr std::int64_t most_effort = 1'000'000'000'000;
constexpr int most_threads = 1024;
constexpr std::int64_t most_replications = 10'000;

double parse_seconds(const Field& value) {
  return to_seconds(parse_time(value));
}

std::vector<Model> parse_models(const Field& list) {
  if (list.text == "all") return {Model::preemptive, Model::non_preemptive, Model::co_scheduling};
  std::set<Model> models;
  for (const std::string_view name : split(list.text, ", ")) models.insert(parse_model(name));
  return {models.begin(), models.end()};
}

std::vector<Group> groups_of(std::string_view command) {
  using enum Group;
  static const std::map<std::string_view, std::vector<Group>> groups{
      {"load", {scenario, import, load, noise}},
      {"run", {scenario, import, load, planning, threads, noise, simulation}},
      {"plan", {scenario, import, load, planning, threads}},
      {"bound", {scenario, import, load, planning, threads}},
      {"compare", {scenario, import, comparison, load, planning, threads, noise, simulation}},
      {"check", {scenario, import, load, noise}},
      {"describe", {scenario, import, load}},
      {"import", {scenario, import}},
      {"sweep", {scenario, load, planning, threads, noise, simulation}}};
  const auto found = groups.find(command);
  if (found == groups.end()) throw InputError("there is no command " + in_quotes(command) + " with options");
  return found->second;
}

bool heeds(std::string_view command, const Setting& setting) {
  // It reads no scenario, so it takes only a few of several groups.
  if (command == "control")
    return is_among(setting.name, "max_wait seed tls routes yellow all_red min_green quantum");
  return std::ranges::count(groups_of(command), setting.group) > 0;
}

std::vector<Setting> scenario_settings() {
  return {
      {"model", Group::scenario, "MODEL", "preemptive, non-preemptive or co-scheduling",
       [](const Field& value, Options& options) { options.load.model = parse_model(value.text); }},
      {"machines", Group::scenario, "N", "At most N jobs run at once",
       [](const Field& value, Options& options) {
         options.load.machines = parse_whole(value, 1, limits::machines);
       },
       [](const Options& options) -> double { return *options.load.machines; }},
      {"max_wait", Group::scenario, "SECONDS", "Nobody may wait longer. For signals: at red (control: 120)",
       [](const Field& value, Options& options) { options.load.max_wait = parse_seconds(value); },
       [](const Options& options) { return *options.load.max_wait; }},
      {"seed", Group::scenario, "N", "Of every random draw (default: the scenario's, or 1)",
       [](const Field& value, Options& options) { options.load.seed = parse_seed(value); }},
      {"load", Group::load, "FACTOR", "Jobs arrive this many times as often",
       [](const Field& value, Options& options) {
         options.load.load = parse_positive(value);
         if (*options.load.load > limits::load || *options.load.load < 1 / limits::load)
           value.fail(fmt::format("but must be from {} to {}", 1 / limits::load, limits::load));
       },
       [](const Options& options) { return *options.load.load; }},
  };
}

std::vector<Setting> import_settings() {
  return {
      {"tls", Group::import, "ID", "SUMO: the traffic light, where there are several",
       [](const Field& value, Options& options) { options.load.import.tls = value.text; }},
      {"routes", Group::import, "A,B", "SUMO: the route files",
       [](const Field& value, Options& options) {
         for (const std::string_view path : split(value.text, ","))
           options.load.import.routes.push_back(path_named_by({.text = path, .where = value.where}));
       }},
      {"yellow", Group::import, "SECONDS", "SUMO: default 3; for control, the network's own",
       [](const Field& value, Options& options) { options.load.import.yellow = parse_seconds(value); },
       [](const Options& options) { return *options.load.import.yellow; }},
      {"all_red", Group::import, "SECONDS", "SUMO: after each yellow; default 0",
       [](const Field& value, Options& options) { options.load.import.all_red = parse_seconds(value); },
       [](const Options& options) { return *options.load.import.all_red; }},
      {"min_green", Group::import, "SECONDS", "SUMO: default 5",
       [](const Field& value, Options& options) { options.load.import.min_green = parse_seconds(value); },
       [](const Options& options) { return *options.load.import.min_green; }},
      {"intersection", Group::import, "ID", "Counts: default the first",
       [](const Field& value, Options& options) { options.load.import.intersection = value.text; }},
      {"date", Group::import, "DATE", "Counts: as in the sheet, or 2025-11-18; default the first",
       [](const Field& value, Options& options) { options.load.import.date = value.text; }},
      {"hours", Group::import, "FROM-TO", "Counts and SUMO: such as 7-9 or 07:00-08:30",
       [](const Field& value, Options& options) { options.load.import.hours = value.text; }},
      {"interval", Group::import, "TIME",
       "Counts: what a row covers, such as 15min; default as the sheet shows",
       [](const Field& value, Options& options) {
         options.load.import.interval = to_seconds(parse_length(value));
       },
       [](const Options& options) { return *options.load.import.interval; }},
      {"arrivals", Group::import, "", "strace and ps: start times become arrivals",
       [](const Field& value, Options& options) { options.load.import.arrivals = parse_flag(value); }},
      {"keep_order", Group::import, "", "strace: keep the order that forks and waits impose",
       [](const Field& value, Options& options) { options.load.import.keep_order = parse_flag(value); }},
  };
}

std::vector<Setting> planning_settings() {
  return {
      {"order", Group::planning, "ORDER",
       "Of the greedy planners: input (default), shortest, degree,\nrandom, ratio or arrival",
       [](const Field& value, Options& options) { options.planning.order = parse_order(value.text); }},
      {"time_limit", Group::planning, "SECONDS",
       "For reading and planning; the result then depends on the machine",
       [](const Field& value, Options& options) {
         options.planning.time_limit = to_seconds(parse_length(value));
       },
       [](const Options& options) { return *options.planning.time_limit; }},
      {"effort", Group::planning, "N",
       "A budget of work, with the same result everywhere; 1000 is\nabout a second",
       [](const Field& value, Options& options) {
         options.planning.effort = parse_whole(value, 1, most_effort);
       },
       [](const Options& options) { return static_cast<double>(*options.planning.effort); }},
      {"threads", Group::threads, "N", "Default: all cores",
       [](const Field& value, Options& options) {
         options.planning.threads = static_cast<int>(parse_whole(value, 1, most_threads));
       }},
  };
}

std::vector<Setting> simulation_settings() {
  return {
      {"noise", Group::noise, "FRACTION", "The standard deviation of real lengths, such as 10%",
       [](const Field& value, Options& options) { options.load.noise = parse_fraction(value); },
       [](const Options& options) { return *options.load.noise; }},
      {"quantum", Group::simulation, "SECONDS", "Of round-robin (default: a quarter of the mean length)",
       [](const Field& value, Options& options) { options.quantum = to_seconds(parse_length(value)); },
       [](const Options& options) { return *options.quantum; }},
      {"dispatch", Group::simulation, "HOW",
       "order (default): a slice waits for those planned before it\nclock: it starts on time whatever else "
       "runs",
       [](const Field& value, Options& options) {
         options.dispatch = static_cast<Dispatch>(parse_choice(value, {"order", "clock"}));
       }},
  };
}

std::vector<Setting> comparison_settings() {
  return {
      {"models", Group::comparison, "A,B", "Compare across these execution models, or all",
       [](const Field& value, Options& options) { options.models = parse_models(value); }},
      {"replications", Group::comparison, "N", "Runs of each, with the seed counting up; gives 95% intervals",
       [](const Field& value, Options& options) {
         options.replications = parse_whole(value, 1, most_replications);
       }},
  };
}

}  // namespace

std::string Setting::option() const {
  std::string option = "--" + std::string(name);
  std::ranges::replace(option, '_', '-');
  return option;
}

std::span<const Setting> setting_table() {
  static const std::vector<Setting> table = [] {
    std::vector<Setting> all;
    for (const auto& part : {scenario_settings(), import_settings(), comparison_settings(),
                             planning_settings(), simulation_settings()})
      all.insert(all.end(), part.begin(), part.end());
    return all;
  }();
  return table;
}

const Setting& setting_named(std::string_view name) {
  std::vector<std::string_view> names;
  for (const Setting& setting : setting_table()) {
    if (name == setting.name || name == setting.option()) return setting;
    names.push_back(setting.name);
  }
  throw InputError(unknown_choice("option", name, names));
}

void Options::set(std::string_view name, std::string_view value) {
  setting_named(name).apply({.name = name, .text = value}, *this);
}

std::vector<OptionHelp> options_of(std::string_view command) {
  std::vector<OptionHelp> options;
  for (const Setting& setting : setting_table()) {
    if (!heeds(command, setting)) continue;
    options.push_back({.name = std::string(setting.name),
                       .flag = setting.option(),
                       .type = std::string(setting.type),
                       .text = setting.help,
                       .is_for_imports = setting.group == Group::import});
  }
  return options;
}

}  // namespace chromasim
