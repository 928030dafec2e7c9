#include "scenarios/draft/settings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/model/machine_names.hpp"
#include "core/support/containers.hpp"
#include "core/support/text.hpp"
#include "scenarios/import/networks/platform.hpp"
#include "scenarios/limits.hpp"
#include "scenarios/random/disturbances.hpp"
#include "scenarios/text/name_index.hpp"

namespace chromasim {
namespace {

constexpr int newest_version = 1;
constexpr double most_speed_ratio = 1e6;
constexpr Nanoseconds longest_tick = one_second * 1'000'000'000;

double parse_speed(const Field& field) {
  const double speed = parse_positive(field);
  if (speed > most_speed_ratio || speed < 1 / most_speed_ratio) {
    field.fail("but a speed is relative, from 0.000001 to 1000000: at speed 1 a job takes its length");
  }
  return speed;
}

MachineSettings read_machines(const YamlNode& node) {
  if (node.type != YamlNode::Type::list)
    return {.cap = parse_whole(scalar_field(node, "machines"), 1, limits::machines)};
  if (node.children.empty()) node.where.fail("the list of machines is empty");
  MachineSettings machines{.cap = count_of(node.children)};
  NameIndex names;
  for (const YamlNode* item : node.children) {
    std::string name = item->text;
    machines.speeds.push_back(1);
    if (item->type != YamlNode::Type::scalar) {
      const Record machine(*item, "machine", {"name", "id", "speed"});
      machine.forbid_both("name", "id");
      const std::optional<Field> written = machine.find(machine.has("id") ? "id" : "name");
      name = written ? std::string(written->text) : default_machine_name(names.size() + 1);
      if (const std::optional<Field> speed = machine.find("speed"))
        machines.speeds.back() = parse_speed(*speed);
    }
    if (!names.add(name).is_new) item->where.fail(fmt::format("the machine {} is repeated", in_quotes(name)));
  }
  machines.names = names.take_names();
  return machines;
}

/// A length is the time on the fastest host, so that hosts which are all alike keep to the plan. SimGrid runs
/// one execution on each core at the host's full speed, so each core is a machine.
MachineSettings machines_of_platform(Reading& reading, const Field& path) {
  const SourceFile file = reading.open_text(path_named_by(path), path.where);
  const PlatformFacts facts = read_platform(file);
  account_for_platform(reading, file, PlatformUse::machines);
  if (facts.hosts.empty()) file.whole().fail("the platform has no hosts");
  const double fastest = std::ranges::max(facts.speeds);
  MachineSettings machines;
  for (std::size_t host = 0; host < facts.hosts.size(); ++host) {
    const std::string& name = facts.hosts[host];
    const double speed = facts.speeds[host] / fastest;
    if (!(speed >= 1 / most_speed_ratio))
      file.whole().fail("a host has no speed, or under a millionth of the fastest's");
    if (machines.names.size() + facts.cores[host] > limits::machines)
      file.whole().fail(fmt::format("the cores pass the limit of {} machines", grouped(limits::machines)));
    for (int core = 1; core <= facts.cores[host]; ++core) {
      if (facts.cores[host] > 1) machines.cores[name].push_back(count_of(machines.names));
      machines.names.push_back(core == 1 ? name : fmt::format("{}#{}", name, core));
      machines.speeds.push_back(speed);
    }
  }
  machines.cap = count_of(machines.names);
  return machines;
}

void apply_overrides(Settings& settings, const LoadOptions& options) {
  settings.model = options.model.value_or(settings.model);
  settings.seed = options.seed.value_or(settings.seed);
  settings.noise = options.noise.value_or(settings.noise);
  settings.load = options.load.value_or(1);
  const bool is_in_range = settings.load >= 1 / limits::load && settings.load <= limits::load;  // NaN is not.
  if (!is_in_range)
    throw InputError(fmt::format("the load must be from {} to {}", 1 / limits::load, limits::load));
  settings.import = options.import;
  if (options.max_wait && !(*options.max_wait >= 0)) throw InputError("max_wait must not be negative");
  if (options.max_wait) settings.max_wait = from_seconds(*options.max_wait);
  if (!options.machines) return;
  if (*options.machines < 1) throw InputError("there must be at least one machine");
  MachineSettings& machines = settings.machines;
  machines.cap = options.machines;
  if (*options.machines < count_of(machines.names)) {
    machines.names.resize(*options.machines);
    machines.speeds.resize(*options.machines);
  }
}

}  // namespace

std::string name_of_file(Location file) {
  std::filesystem::path name = std::filesystem::absolute(*file.file).lexically_normal();
  name = name.has_filename() ? name.filename() : name.parent_path().filename();
  if (name.extension() == ".gz") name = name.stem();
  return name.stem().string();
}

Keys with_common_keys(Keys own) {
  own.insert(own.begin(), {"kind", "version", "name", "model", "machines", "platform", "max_wait", "seed",
                           "tick", "duration", "noise", "outages", "objective"});
  return own;
}

Settings read_settings(Reading& reading, const Record& scenario, const LoadOptions& options, bool is_lan) {
  Settings settings{.name = name_of_file(scenario.where())};
  if (const auto version = scenario.find("version"); version && parse_real(*version) != newest_version) {
    version->fail(fmt::format("but this chromasim reads version {}", newest_version));
  }
  if (const auto name = scenario.find("name")) settings.name = name->text;
  if (const auto model = scenario.find("model")) {
    try {
      settings.model = parse_model(model->text);
    } catch (const InputError& error) {
      model->where.fail(error.cause());
    }
  }
  if (const auto objective = scenario.find("objective"))
    settings.objective = static_cast<Objective>(parse_choice(*objective, {"jobs", "bundles"}));
  if (const YamlNode* machines = scenario.node("machines")) settings.machines = read_machines(*machines);
  if (scenario.has("platform") && !is_lan) {
    scenario.forbid_both("machines", "platform");
    settings.machines = machines_of_platform(reading, scenario.require("platform"));
  }
  if (const auto duration = scenario.find("duration")) settings.duration = parse_length(*duration);
  if (const auto noise = scenario.find("noise")) settings.noise = parse_fraction(*noise);
  if (const auto max_wait = scenario.find("max_wait")) settings.max_wait = parse_time(*max_wait);
  if (const auto seed = scenario.find("seed")) settings.seed = parse_seed(*seed);
  if (const auto tick = scenario.find("tick")) {
    settings.tick = parse_length(*tick);
    if (*settings.tick > longest_tick) tick->fail("which is out of range");
  }
  apply_overrides(settings, options);
  return settings;
}

Settings default_settings(Location file, const LoadOptions& options) {
  Settings settings{.name = name_of_file(file)};
  apply_overrides(settings, options);
  return settings;
}

}  // namespace chromasim
