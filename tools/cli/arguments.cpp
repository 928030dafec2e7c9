#include "tools/cli/arguments.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "core/policies/policy_table.hpp"
#include "scenarios/limits.hpp"
#include "scenarios/text/lines.hpp"
#include "scenarios/text/number.hpp"

namespace chromasim {

CLI::Option* add_value(CLI::App& command, const std::string& name, const std::string& type,
                       const std::string& help, const std::function<void(const Field&)>& read) {
  const auto on_value = [name, read](const std::string& text) { read({.name = name, .text = text}); };
  return command.add_option_function<std::string>(name, on_value, help)->type_name(type);
}

namespace {

void add_setting(CLI::App& command, const Setting& setting, const std::function<void(const Field&)>& read) {
  const std::string name = setting.option();
  CLI::Option* option = setting.type.empty()
                            ? command.add_flag_callback(
                                  name, [name, read] { read({.name = name, .text = "true"}); }, setting.help)
                            : add_value(command, name, std::string(setting.type), setting.help, read);
  if (setting.group == Setting::Group::import) option->group("For imported files");
}

}  // namespace

void add_settings(CLI::App& command, Options& options, std::initializer_list<Setting::Group> groups) {
  for (const Setting& setting : setting_table()) {
    if (std::ranges::count(groups, setting.group) > 0)
      add_setting(command, setting, [&](const Field& value) { setting.apply(value, options); });
  }
  if (std::ranges::count(groups, Setting::Group::planning) > 0) add_threads_option(command, options);
}

void add_threads_option(CLI::App& command, Options& options) {
  constexpr int most_threads = 1024;
  add_value(command, "--threads", "N", "Default: all cores", [&](const Field& value) {
    options.planning.threads = static_cast<int>(parse_whole(value, 1, most_threads));
  });
}

void add_scenario_arguments(CLI::App& command, Options& options) {
  add_value(command, "SCENARIO", "", "A YAML scenario, or any file that `import` reads",
            [&](const Field& value) { options.scenario = value.text; })
      ->required();
  add_settings(command, options, {Setting::Group::scenario, Setting::Group::import});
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

void add_sweep_arguments(CLI::App& command, SweepOptions& options) {
  constexpr std::int64_t most_shards = 1'000'000;
  add_value(command, "SWEEP", "", "A YAML grid of scenarios, parameters, policies and seeds",
            [&](const Field& value) { options.file = value.text; })
      ->required();
  CLI::Option* shard = add_value(
      command, "--shard", "K/N", "Only run and store part K of N, counting from 1", [&](const Field& value) {
        const std::vector<std::string_view> parts = split(value.text, "/");
        if (parts.size() != 2) value.fail("but must be like 2/8");
        options.shard_count = parse_whole({.name = "--shard's N", .text = parts[1]}, 1, most_shards);
        options.shard = parse_whole({.name = "--shard's K", .text = parts[0]}, 1,
                                    static_cast<std::int64_t>(options.shard_count));
      });
  CLI::Option* merge =
      command.add_flag("--merge", options.only_merges, "Run nothing; make the results from the stored runs")
          ->excludes(shard);
  CLI::Option* slurm =
      command
          .add_flag("--slurm", options.for_slurm, "Run nothing; write a Slurm job array and its merge step")
          ->excludes(shard, merge);
  add_value(command, "--tasks", "N", fmt::format("The most tasks in that array (default: {})", options.tasks),
            [&](const Field& value) { options.tasks = parse_whole(value, 1, most_shards); })
      ->needs(slurm);
  for (const Setting& setting : setting_table()) {
    if (setting.group == Setting::Group::import) continue;
    add_setting(command, setting,
                [&](const Field& value) { options.overrides.emplace_back(setting.name, value.text); });
  }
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
