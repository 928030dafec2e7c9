#include "tools/sweep/grid.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "core/policies/policy_definition.hpp"
#include "core/support/text.hpp"
#include "scenarios/draft/settings.hpp"
#include "scenarios/text/number.hpp"
#include "scenarios/yaml/record.hpp"

namespace chromasim {
namespace {

constexpr std::size_t most_runs = 200'000;

using Axes = std::vector<std::vector<Choice>>;

Keys parameter_names() {
  Keys names;
  for (const Setting& setting : setting_table()) {
    if (setting.is_of_a_run() && setting.name != "seed") names.push_back(setting.name);
  }
  return names;
}

Choice read_choice(const Setting& setting, const Field& value) {
  Options options;
  try {
    setting.apply(value, options);
  } catch (const InputError& error) {
    value.where.fail(error.cause());
  }
  Choice choice{setting.name, std::string(value.text), value.text};
  if (setting.number != nullptr) choice.value = json_number(setting.number(options));
  if (options.load.seed) choice.value = *options.load.seed;
  if (options.load.model) choice.value = model_name(*options.load.model);
  return choice;
}

Choice choice_of(const Policy& policy, std::string_view as_written) {
  const std::string name(policy.definition().is_users ? policy.name() : as_written);
  return {.name = "policy", .text = std::string(as_written), .value = name, .policy = policy};
}

Choice read_policy(const Field& name, const SweepOptions& options) {
  try {
    return choice_of(options.find_policy ? options.find_policy(name.text) : Policy(name.text), name.text);
  } catch (const InputError& error) {
    name.where.fail(error.cause());
  }
}

void add_axis(Axes& axes, std::string_view name, const std::vector<Field>& values,
              const SweepOptions& options) {
  std::vector<Choice> axis;
  std::set<std::string> seen;
  for (const Field& value : values) {
    axis.push_back(name == "policy" ? read_policy(value, options) : read_choice(setting_named(name), value));
    if (!seen.insert(axis.back().value.dump()).second) value.fail("which is repeated");
  }
  if (!axis.empty()) axes.push_back(std::move(axis));
}

std::vector<Field> values_under(const Record& record, std::string_view key) {
  std::vector<Field> values = record.list(key);
  if (values.empty() && record.has(key)) record.node(key)->where.fail(in_quotes(key) + " has no values");
  return values;
}

void add_policy_axis(Axes& axes, const Record& sweep, const SweepOptions& options) {
  if (options.policies.empty()) {
    const std::vector<Field> names =
        sweep.has("policies") ? values_under(sweep, "policies") : std::vector<Field>{{.text = "auto"}};
    add_axis(axes, "policy", names, options);
    return;
  }
  std::vector<Choice>& axis = axes.emplace_back();
  for (const Policy& policy : options.policies) {
    if (std::ranges::count(options.policies, policy.name(), &Policy::name) > 1)
      throw InputError(
          fmt::format("two policies are called {}; give each a name of its own", in_quotes(policy.name())));
    axis.push_back(choice_of(policy, policy.name()));
  }
}

Axes read_axes(const Record& sweep, const SweepOptions& options) {
  Axes axes;
  if (const YamlNode* node = sweep.node("parameters")) {
    const Record parameters(*node, "parameter", parameter_names());
    for (std::size_t at = 0; at < node->children.size(); at += 2) {
      const std::string& name = node->children[at]->text;
      if (parameters.has(name)) add_axis(axes, name, values_under(parameters, name), options);
    }
  }
  add_policy_axis(axes, sweep, options);
  const YamlNode* seeds = sweep.node("seeds");
  if (seeds != nullptr && seeds->type == YamlNode::Type::scalar) {
    const std::int64_t count = parse_whole(sweep.require("seeds"), 1, most_runs);
    axes.emplace_back();
    for (std::int64_t seed = 1; seed <= count; ++seed)
      axes.back().push_back(read_choice(setting_named("seed"), {.text = std::to_string(seed)}));
  } else {
    add_axis(axes, "seed", values_under(sweep, "seeds"), options);
  }
  return axes;
}

void override_axis(Axes& axes, std::string_view name, const std::string& text, const SweepOptions& options) {
  Choice choice;
  if (name == "policy") {
    choice = read_policy({.text = text}, options);
  } else if (const Setting& setting = setting_named(name); setting.is_of_a_run()) {
    choice = read_choice(setting, {.name = setting.option(), .text = text});
  } else {
    throw InputError(fmt::format("{} is not a parameter of a sweep", in_quotes(name)));
  }
  std::erase_if(axes, [&](const std::vector<Choice>& axis) { return axis.front().name == choice.name; });
  axes.push_back({std::move(choice)});
}

SweptScenario read_scenario(const YamlNode& node, const Axes& axes, const SweepOptions& options) {
  const auto named_by = [](const Field& file) {
    const std::filesystem::path path = path_named_by(file);
    std::error_code ignored;
    if (!std::filesystem::exists(path, ignored)) Reading().open_bytes(path, file.where);  // Says why not.
    const std::string name = path.string();
    return SweptScenario{name_of_file({&name}), path};
  };
  if (node.type != YamlNode::Type::map) return named_by(scalar_field(node, "scenarios"));
  Keys keys = parameter_names();
  keys.insert(keys.begin(), {"file", "name"});
  const Record entry(node, "scenario", keys);
  SweptScenario scenario = named_by(entry.require("file"));
  if (const std::optional<Field> name = entry.find("name")) scenario.name = name->text;
  for (const std::string_view name : parameter_names()) {
    const std::optional<Field> value = entry.find(name);
    if (!value ||
        std::ranges::any_of(options.overrides, [&](const auto& given) { return given.first == name; }))
      continue;
    if (std::ranges::any_of(axes, [&](const auto& axis) { return axis.front().name == name; }))
      value->fail("but it is under 'parameters' too");
    scenario.choices.push_back(read_choice(setting_named(name), *value));
  }
  return scenario;
}

std::vector<SweptScenario> read_scenarios(const Record& sweep, const Axes& axes,
                                          const SweepOptions& options) {
  const YamlNode* list = sweep.node("scenarios");
  if (list == nullptr || (list->type == YamlNode::Type::list && list->children.empty()))
    sweep.fail("has no 'scenarios'");
  std::vector<SweptScenario> scenarios;
  std::set<std::string> names;
  for (const YamlNode* node : list->type == YamlNode::Type::list ? list->children : std::vector{list}) {
    scenarios.push_back(read_scenario(*node, axes, options));
    if (!names.insert(scenarios.back().name).second)
      node->where.fail(fmt::format("two scenarios are called {}; write one as {{file: ..., name: ...}}",
                                   in_quotes(scenarios.back().name)));
  }
  return scenarios;
}

}  // namespace

std::size_t Grid::size() const {
  std::size_t count = scenarios.size();
  for (const std::vector<Choice>& axis : axes) count = std::min(count * axis.size(), most_runs + 1);
  return count;
}

SweepRun Grid::run(std::size_t index) const {
  std::size_t stride = size() / scenarios.size();
  SweepRun run{.scenario = index / stride, .setting = Json::object()};
  std::vector<Choice> choices = scenarios[run.scenario].choices;
  for (const std::vector<Choice>& axis : axes) {
    stride /= axis.size();
    choices.push_back(axis[index / stride % axis.size()]);
  }
  const std::string file_name = file.string();
  for (const Choice& choice : choices) {
    run.setting[std::string(choice.name)] = choice.value;
    if (choice.policy) {
      run.policy = *choice.policy;
    } else {
      setting_named(choice.name)
          .apply({.name = choice.name, .text = choice.text, .where = {&file_name}}, run.options);
    }
  }
  run.file = scenarios[run.scenario].file;
  return run;
}

Grid read_grid(const std::filesystem::path& path, const SweepOptions& options) {
  Reading reading;
  const SourceFile file = reading.open_text(path);
  const YamlDocument document(file);
  const Record sweep(document.root(), "sweep",
                     {"version", "name", "scenarios", "parameters", "policies", "seeds"});
  if (const auto version = sweep.find("version"); version && parse_real(*version) != 1)
    version->fail("but this chromasim reads version 1");
  Grid grid{.name = sweep.has("name") ? std::string(sweep.require("name").text) : name_of_file(file.whole()),
            .file = path};
  grid.axes = read_axes(sweep, options);
  for (const auto& [name, text] : options.overrides) override_axis(grid.axes, name, text, options);
  const auto depth_of = [](const std::vector<Choice>& axis) {
    const std::string_view name = axis.front().name;
    return name == "seed" ? 2 : name == "policy" ? 1 : 0;
  };
  std::ranges::stable_sort(grid.axes, {}, depth_of);
  grid.scenarios = read_scenarios(sweep, grid.axes, options);
  if (grid.size() > most_runs)
    file.whole().fail(fmt::format("the sweep passes the limit of {} runs", grouped(most_runs)));
  grid.warnings = reading.warnings();
  return grid;
}

}  // namespace chromasim
