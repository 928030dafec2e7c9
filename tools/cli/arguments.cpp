#include "tools/cli/arguments.hpp"

#include <fmt/format.h>

#include <functional>

#include "scenarios/limits.hpp"
#include "scenarios/text/lines.hpp"
#include "scenarios/text/number.hpp"

namespace chromasim {
namespace {

using ReadValue = std::function<void(const Field&)>;

/// An option whose value is read as a scenario's would be, so that units and messages are the same.
CLI::Option* add_value(CLI::App& command, const std::string& name, const std::string& type,
                       const std::string& help, const ReadValue& read) {
  const auto on_value = [name, read](const std::string& text) { read({.name = name, .text = text}); };
  return command.add_option_function<std::string>(name, on_value, help)->type_name(type);
}

void add_listed(CLI::App& command, const OptionHelp& option, const ReadValue& read) {
  const auto on_flag = [name = option.flag, read] { read({.name = name, .text = "true"}); };
  CLI::Option* added = option.type.empty() ? command.add_flag_callback(option.flag, on_flag, option.text)
                                           : add_value(command, option.flag, option.type, option.text, read);
  if (option.is_for_imports) added->group("For imported files");
}

std::string policy_help() {
  constexpr std::size_t line_length = 50;
  std::string names;
  std::size_t line_start = 0;
  for (const Policy& policy : built_in_policies()) {
    if (names.size() - line_start > line_length) {
      names += '\n';
      line_start = names.size();
    }
    names += policy.name() + ", ";
  }
  return names + "(default: auto)\nWith python3 -m chromasim, also a file such as mine.py";
}

/// Commas part them. So do spaces, except in the name of a file.
std::vector<std::string_view> policy_names_in(std::string_view list) {
  std::vector<std::string_view> names;
  for (const std::string_view part : split(list, ",")) {
    const std::string_view name = trimmed(part);
    std::error_code ignored;
    const bool is_a_file = std::filesystem::is_regular_file(name, ignored);
    for (const std::string_view word : is_a_file ? std::vector{name} : words_of(name)) names.push_back(word);
  }
  return names;
}

}  // namespace

void add_scenario_arguments(CLI::App& command, Invocation& asked) {
  add_value(command, "SCENARIO", "", "A YAML scenario, or any file that `import` reads",
            [&](const Field& value) { asked.input = value.text; })
      ->required();
  for (const OptionHelp& option : options_of(command.get_name()))
    add_listed(command, option, [&](const Field& value) { asked.options.set(value.name, value.text); });
}

void add_policy_option(CLI::App& command, Invocation& asked) {
  add_value(command, "--policy", "NAME", policy_help(),
            [&](const Field& value) { asked.policies = {asked.program.find_policy(value.text, {})}; });
}

void add_controller_option(CLI::App& command, Invocation& asked) {
  add_value(command, "--policy", "NAME",
            "look-ahead (default), or an online policy such as max-pressure.\nWith python3 -m chromasim, "
            "also a file such as mine.py",
            [&](const Field& value) {
              if (value.text != "look-ahead") asked.policies = {asked.program.find_policy(value.text, {})};
            });
}

void add_policies_option(CLI::App& command, Invocation& asked) {
  add_value(command, "--policies", "A,B,C", "Default: all that apply", [&](const Field& value) {
    for (const std::string_view name : policy_names_in(value.text))
      asked.policies.push_back(asked.program.find_policy(name, {}));
  });
}

void add_sweep_arguments(CLI::App& command, Invocation& asked) {
  constexpr std::int64_t most_shards = 1'000'000;
  SweepOptions& options = asked.sweeping;
  add_value(command, "SWEEP", "", "A YAML grid of scenarios, parameters, policies and seeds",
            [&](const Field& value) { asked.input = value.text; })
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
      command.add_flag("--slurm", asked.for_slurm, "Run nothing; write a Slurm job array and its merge step")
          ->excludes(shard, merge);
  add_value(command, "--tasks", "N", fmt::format("The most tasks in that array (default: {})", asked.tasks),
            [&](const Field& value) { asked.tasks = parse_whole(value, 1, most_shards); })
      ->needs(slurm);
  add_value(command, "--policy", "NAME", policy_help(), [&](const Field& value) {
    // Files that the sweep file names are relative to it, and this one is not.
    const bool is_a_file = value.text.ends_with(".py");
    options.overrides.emplace_back(
        "policy", is_a_file ? std::filesystem::absolute(value.text).string() : std::string(value.text));
  });
  for (const OptionHelp& option : options_of("sweep")) {
    add_listed(command, option, [&, name = option.name](const Field& value) {
      asked.options.set(value.name, value.text);
      if (name != "threads") options.overrides.emplace_back(name, value.text);
    });
  }
}

void add_output_options(CLI::App& command, Invocation& asked) {
  add_value(command, "--out", "DIR", "Write summary.json and the other outputs there",
            [&](const Field& value) { asked.out = value.text; });
  command.add_flag("--json", asked.json, "Print summary.json, not the summary for people");
}

void add_report_options(CLI::App& command, Invocation& asked) {
  add_output_options(command, asked);
  command.add_flag("--open", asked.open, "Show report.html in a browser; needs --out");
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
