#include "tools/cli/arguments.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "core/planners/job_order.hpp"
#include "core/policies/policy_table.hpp"
#include "scenarios/limits.hpp"
#include "scenarios/random/disturbances.hpp"
#include "scenarios/text/lines.hpp"
#include "scenarios/text/quantity.hpp"
#include "scenarios/yaml/record.hpp"

namespace chromasim {

CLI::Option* add_value(CLI::App& command, const std::string& name, const std::string& type,
                       const std::string& help, const std::function<void(const Field&)>& read) {
  const auto on_value = [name, read](const std::string& text) { read({.name = name, .text = text}); };
  return command.add_option_function<std::string>(name, on_value, help)->type_name(type);
}

namespace {

void add_import_options(CLI::App& command, ImportOptions& options) {
  const char* group = "For imported files";
  const auto add_text = [&](const char* name, const char* type, const char* help,
                            std::optional<std::string>& text) {
    add_value(command, name, type, help, [&](const Field& value) { text = value.text; })->group(group);
  };
  const auto add_seconds = [&](const char* name, const char* help, std::optional<double>& seconds) {
    add_value(command, name, "SECONDS", help, [&](const Field& value) {
      seconds = to_seconds(parse_time(value));
    })->group(group);
  };
  add_text("--tls", "ID", "SUMO: the traffic light, where there are several", options.tls);
  add_value(command, "--routes", "A,B", "SUMO: the route files", [&](const Field& value) {
    for (const std::string_view path : split(value.text, ",")) options.routes.emplace_back(path);
  })->group(group);
  add_seconds("--yellow", "SUMO: default 3", options.yellow);
  add_seconds("--all-red", "SUMO: after each yellow; default 0", options.all_red);
  add_seconds("--min-green", "SUMO: default 5", options.min_green);
  add_text("--intersection", "ID", "Counts: default the first", options.intersection);
  add_text("--date", "DATE", "Counts: as in the sheet, or 2025-11-18; default the first", options.date);
  add_text("--hours", "FROM-TO", "Counts and SUMO: such as 7-9 or 07:00-08:30", options.hours);
  command.add_flag("--arrivals", options.arrivals, "strace and ps: start times become arrivals")
      ->group(group);
}

}  // namespace

void add_scenario_arguments(CLI::App& command, Options& options) {
  add_value(command, "SCENARIO", "", "A YAML scenario, or any file that `import` reads",
            [&](const Field& value) { options.scenario = value.text; })
      ->required();
  add_value(command, "--model", "MODEL", "preemptive, non-preemptive or co-scheduling",
            [&](const Field& value) { options.load.model = parse_model(value.text); });
  add_value(command, "--machines", "N", "At most N jobs run at once",
            [&](const Field& value) { options.load.machines = parse_whole(value, 1, limits::machines); });
  add_value(command, "--seed", "N", "Of every random draw (default: the scenario's, or 1)",
            [&](const Field& value) { options.load.seed = parse_seed(value); });
  add_import_options(command, options.load.import);
}

void add_policy_option(CLI::App& command, Options& options) {
  std::string names;
  std::size_t line_start = 0;
  for (const Policy& policy : policy_table()) {
    if (names.size() - line_start > 50) line_start = (names += '\n').size();
    names += fmt::format("{}, ", policy.name);
  }
  add_value(command, "--policy", "NAME", names + "(default: auto)",
            [&](const Field& value) { options.policy = find_policy(value.text).name; });
}

void add_planning_options(CLI::App& command, Options& options) {
  constexpr int most_threads = 1024;
  constexpr std::int64_t most_effort = 1'000'000'000'000;
  PlanOptions& planning = options.planning;
  add_value(command, "--order", "ORDER",
            "Of the greedy planners: input (default), shortest, degree,\nrandom, ratio or arrival",
            [&](const Field& value) { planning.order = parse_order(value.text); });
  add_value(command, "--time-limit", "SECONDS",
            "For reading and planning; the result then depends on the machine",
            [&](const Field& value) { planning.time_limit = to_seconds(parse_length(value)); });
  add_value(command, "--effort", "N",
            "A budget of work, with the same result everywhere; 1000 is\nabout a second",
            [&](const Field& value) { planning.effort = parse_whole(value, 1, most_effort); });
  add_value(command, "--threads", "N", "Default: all cores", [&](const Field& value) {
    planning.threads = static_cast<int>(parse_whole(value, 1, most_threads));
  });
}

void add_compare_options(CLI::App& command, CompareOptions& options) {
  constexpr std::int64_t most_replications = 10'000;
  const auto for_each_name = [](const Field& list, const auto& visit) {
    std::string names(list.text);
    std::ranges::replace(names, ',', ' ');
    for (const std::string_view name : words_of(names)) visit(name);
  };
  add_value(command, "--policies", "A,B,C", "Default: all that apply", [=, &options](const Field& value) {
    for_each_name(value,
                  [&](std::string_view name) { options.policies.emplace_back(find_policy(name).name); });
  });
  add_value(command, "--models", "A,B", "Compare across these execution models, or all",
            [=, &options](const Field& value) {
              std::set<Model> models;
              if (value.text == "all") {
                models = {Model::preemptive, Model::non_preemptive, Model::co_scheduling};
              } else {
                for_each_name(value, [&](std::string_view name) { models.insert(parse_model(name)); });
              }
              options.models.assign(models.begin(), models.end());
            });
  add_value(command, "--replications", "N", "Runs of each, with the seed counting up; gives 95% intervals",
            [&](const Field& value) { options.replications = parse_whole(value, 1, most_replications); });
}

void add_simulation_options(CLI::App& command, Options& options) {
  add_value(command, "--noise", "FRACTION", "The standard deviation of real lengths, such as 10%",
            [&](const Field& value) { options.load.noise = parse_fraction(value); });
  add_value(command, "--quantum", "SECONDS", "Of round-robin (default: a quarter of the mean length)",
            [&](const Field& value) { options.quantum = to_seconds(parse_length(value)); });
  add_value(command, "--dispatch", "HOW",
            "order (default): a slice waits for those planned before it\nclock: it starts on time whatever "
            "else runs",
            [&](const Field& value) {
              options.dispatch = static_cast<Dispatch>(parse_choice(value, {"order", "clock"}));
            });
}

void add_output_options(CLI::App& command, Options& options) {
  add_value(command, "--out", "DIR", "Write summary.json and the other outputs there",
            [&](const Field& value) { options.out = value.text; });
  command.add_flag("--json", options.json, "Print summary.json, not the summary for people");
}

void add_report_options(CLI::App& command, Options& options) {
  add_output_options(command, options);
  command.add_flag("--open", options.open, "Show report.html in a browser; needs --out");
}

void add_family_arguments(CLI::App& command, std::string& family, GenerateOptions& options) {
  constexpr std::int64_t longest_length = 100'000'000'000;
  constexpr int most_colors = 13;  // The next such tree passes the limit on jobs.
  std::string families = "One of:";
  for (const Family& one : family_table()) families += fmt::format("\n{:16} {}", one.name, one.summary);
  command.add_option("FAMILY", family, families)->required()->type_name("");
  const auto add_count = [&](const char* name, const char* help, auto& count, std::int64_t least,
                             std::int64_t most) {
    add_value(command, name, "N", fmt::format("{} (default: {})", help, count),
              [&count, least, most](const Field& value) { count = parse_whole(value, least, most); });
  };
  add_count("-n,--jobs", "How many jobs", options.jobs, 1, limits::jobs);
  add_count("-p,--max-length", "Lengths are from 1 to N seconds", options.max_length, 1, longest_length);
  add_count("--degree", "Conflicts of a job", options.degree, 0, limits::jobs);
  add_count("--nodes", "On the ring", options.nodes, 3, limits::jobs);
  add_count("--colors", "That the tree needs", options.colors, 1, most_colors);
  add_value(command, "--density", "P", fmt::format("From 0 to 1 (default: {})", options.density),
            [&](const Field& value) {
              options.density = parse_real(value);
              if (options.density < 0 || options.density > 1) value.fail("but must be from 0 to 1");
            });
  add_value(command, "--seed", "N", "Default: 1",
            [&](const Field& value) { options.seed = parse_seed(value); });
}

}  // namespace chromasim
