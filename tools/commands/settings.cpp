#include "tools/commands/settings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/planners/job_order.hpp"
#include "core/policies/policy_table.hpp"
#include "scenarios/limits.hpp"
#include "scenarios/random/disturbances.hpp"
#include "scenarios/text/lines.hpp"
#include "scenarios/text/quantity.hpp"
#include "scenarios/text/reading.hpp"
#include "scenarios/yaml/record.hpp"

namespace chromasim {
namespace {

using Group = Setting::Group;

constexpr std::int64_t most_effort = 1'000'000'000'000;

double parse_seconds(const Field& value) {
  return to_seconds(parse_time(value));
}

std::string policy_help() {
  std::string names;
  std::size_t line_start = 0;
  for (const Policy& policy : policy_table()) {
    if (names.size() - line_start > 50) line_start = (names += '\n').size();
    names += fmt::format("{}, ", policy.name);
  }
  return names + "(default: auto)";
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
      {"yellow", Group::import, "SECONDS", "SUMO: default 3",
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
  };
}

std::vector<Setting> policy_settings() {
  return {
      {"policy", Group::policy, "NAME", policy_help(),
       [](const Field& value, Options& options) { options.policy = find_policy(value.text).name; }},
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

}  // namespace

std::string Setting::option() const {
  std::string option = "--" + std::string(name);
  std::ranges::replace(option, '_', '-');
  return option;
}

std::span<const Setting> setting_table() {
  static const std::vector<Setting> table = [] {
    std::vector<Setting> all;
    for (const auto& part :
         {scenario_settings(), import_settings(), policy_settings(), simulation_settings()})
      all.insert(all.end(), part.begin(), part.end());
    return all;
  }();
  return table;
}

const Setting& setting_named(std::string_view name) {
  return *std::ranges::find(setting_table(), name, &Setting::name);
}

}  // namespace chromasim
