#include "tools/control/closed_loop.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/support/containers.hpp"
#include "core/support/text.hpp"
#include "scenarios/signals/control/controllers.hpp"
#include "scenarios/signals/control/lookout.hpp"
#include "sim/process/cancellation.hpp"
#include "tools/control/controlled_light.hpp"
#include "tools/control/sumo_arguments.hpp"

namespace chromasim {
namespace {

/// Two minutes is the most that signal standards expect drivers to bear.
constexpr int usual_longest_red = 120;

/// Those that we can take over. The others keep their programs.
std::vector<ControlledLight> lights_to_control(const SumoNetwork& network, const ImportOptions& options,
                                               std::vector<std::string>& warnings) {
  std::vector<ControlledLight> lights;
  std::vector<std::string> left;
  for (const std::string& id : light_ids(network, options.tls)) {
    ControlledLight light = light_named(network, id);
    // A railway's signals and crossings have no program.
    const bool has_a_program = std::ranges::count(network.programs, id, &signals::Program::light) > 0;
    if (has_a_program && light.junction_count > 0) {
      lights.push_back(std::move(light));
    } else {
      left.push_back(in_quotes(id));
    }
  }
  const std::string reason =
      fmt::format("they have no program or no <request> rows: {}", fmt::join(left, ", "));
  if (lights.empty()) network.file.fail("no light can be controlled, since " + reason);
  if (!left.empty()) warnings.push_back("some lights are left to SUMO, since " + reason);
  return lights;
}

void require_whole_seconds(SumoProcess& sumo) {
  constexpr double dust = 1e-9;
  const double step = sumo.ask([](SumoLink& link) { return link.step_length(); });
  if (step > 1 || std::abs(std::remainder(1, step)) > dust)
    throw InputError(
        fmt::format("SUMO steps by {} s, but lights are decided each second; choose a --step-length "
                    "that divides 1",
                    decimal(step)));
}

void run_seconds(SumoProcess& sumo, const SumoNetwork& network, std::span<const ControlledLight> layouts,
                 std::deque<LightUnderControl>& lights, ControlRecord& record) {
  std::vector<std::string> ids;
  for (const ControlledLight& layout : layouts) ids.push_back(layout.id);
  sumo.ask([&](SumoLink& link) { link.watch(ids); });
  record.begin = sumo.ask([](SumoLink& link) { return link.time(); });
  const double end = sumo.ask([](SumoLink& link) { return link.end_time(); });

  Street street(network, sumo);
  signals::Lookout lookout(network, layouts);
  std::vector<signals::Sight> sights(lights.size());
  SumoSecond second{.time = record.begin, .states = std::vector<std::string>(lights.size())};
  while (end >= 0 ? second.time < end : second.expects_more) {
    throw_if_cancelled();
    std::vector<signals::SignalSet> greens;
    for (int light = 0; light < count_of(lights); ++light) {
      for (const auto& [car, seconds] : lights[light].decide(sights[light]).passes)
        lookout.expect(car, seconds);
      greens.push_back(lights[light].greens());
      const std::string state = lights[light].state();
      if (state != second.states[light]) sumo.ask([&](SumoLink& link) { link.show(ids[light], state); });
    }
    ++record.seconds;
    second = sumo.ask([&](SumoLink& link) { return link.step_to(record.begin + record.seconds); });
    sights = lookout.look(street.take_in(second), greens);
    for (int light = 0; light < count_of(lights); ++light)
      lights[light].record(second.states[light], sights[light], street);
  }
  record.totals = street.totals();
}

}  // namespace

ControlRecord run_closed_loop(const std::filesystem::path& input, const std::optional<Policy>& policy,
                              const Options& options, const std::vector<std::string>& sumo_options) {
  Reading reading;
  ControlRecord record;
  const std::optional<double>& max_wait = options.load.max_wait;
  record.longest_red =
      max_wait ? static_cast<int>(std::min<double>(*max_wait, INT32_MAX / 2)) : usual_longest_red;
  SumoProcess sumo(sumo_arguments(reading.open_text(input), options.load, sumo_options));
  require_whole_seconds(sumo);
  // Only SUMO knows which network its configuration and options come to.
  const std::string network_file = sumo.ask([](SumoLink& link) { return link.option("net-file"); });
  const SumoNetwork network = read_sumo_network(reading, reading.open_text(network_file));
  record.inputs = reading.files();

  const std::vector<ControlledLight> layouts =
      lights_to_control(network, options.load.import, record.warnings);
  std::deque<LightUnderControl> lights;
  for (const ControlledLight& layout : layouts)
    lights.emplace_back(network, layout, policy, options, record.longest_red);
  run_seconds(sumo, network, layouts, lights, record);
  record.log = sumo.finish();
  for (LightUnderControl& light : lights) record.lights.push_back(light.finish());
  return record;
}

}  // namespace chromasim
