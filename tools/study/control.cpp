// `control`: the closed loop, and its outputs.

#include <fmt/format.h>

#include "core/policies/policy_definition.hpp"
#include "core/support/containers.hpp"
#include "core/support/stopwatch.hpp"
#include "core/support/text.hpp"
#include "scenarios/signals/control/controllers.hpp"
#include "sim/process/cancellation.hpp"
#include "tools/control/closed_loop.hpp"
#include "tools/output/json_csv.hpp"
#include "tools/output/signal_findings.hpp"
#include "tools/output/text_table.hpp"
#include "tools/report/report.hpp"
#include "tools/study/result_data.hpp"

namespace chromasim {
namespace {

double mean_of(double total, int count) {
  return count > 0 ? total / count : 0;
}

/// On SUMO's clock.
std::vector<double> phase_starts(const LightRecord& light, double begin) {
  std::vector<double> starts{begin};
  for (const signals::Phase& phase : light.shown.phases) starts.push_back(starts.back() + phase.seconds);
  return starts;
}

Json light_row(const LightRecord& light) {
  MovementRecord cars;
  MovementRecord walkers;
  int longest_wait = 0;
  for (int signal = 0; signal < count_of(light.movements); ++signal) {
    const MovementRecord& movement = light.of_movements[signal];
    MovementRecord& total = light.movements[signal].crossing > 0 ? walkers : cars;
    total.users += movement.users;
    total.delay += movement.delay;
    longest_wait = std::max(longest_wait, movement.longest_wait);
  }
  return {{"id", light.shown.light},
          {"cars", cars.users},
          {"mean_delay", mean_of(cars.delay, cars.users)},
          {"walkers", walkers.users},
          {"mean_walker_wait", mean_of(walkers.delay, walkers.users)},
          {"longest_wait", longest_wait},
          {"yellow", light.timings.yellow},
          {"all_red", light.timings.all_red},
          {"min_green", light.timings.min_green},
          {"overruled", light.overrulings}};
}

Json movement_row(const LightRecord& light, int signal) {
  const Movement& movement = light.movements[signal];
  const MovementRecord& record = light.of_movements[signal];
  double green = 0;
  double all = 0;
  for (const signals::Phase& phase : light.shown.phases) {
    green += signals::is_green(phase.state[movement.signal]) ? phase.seconds : 0;
    all += phase.seconds;
  }
  return {{"light", light.shown.light},
          {"name", movement.id},
          {"signal", movement.signal},
          {"lane", movement.lane},
          {"weight", record.users},
          {"mean_wait", mean_of(record.delay, record.users)},
          {"longest_wait", record.longest_wait},
          {"green_share", all > 0 ? green / all : 0}};
}

Json control_summary(const ControlRecord& record, const std::string& name, std::string_view policy) {
  Json lights = Json::array();
  Json breakdown = Json::array();
  Json findings = Json::array();
  int longest_wait = 0;
  for (const LightRecord& light : record.lights) {
    lights.push_back(light_row(light));
    longest_wait = std::max(longest_wait, lights.back()["longest_wait"].get<int>());
    for (int signal = 0; signal < count_of(light.movements); ++signal)
      breakdown.push_back(movement_row(light, signal));
    const std::vector<double> starts = phase_starts(light, record.begin);
    for (const signals::Finding& finding : light.findings) {
      findings.push_back(finding_json(finding, light.shown.light, light.movements));
      findings.back()["time"] = json_number(starts[finding.phase.value_or(0)]);
    }
  }
  const StreetTotals& totals = record.totals;
  Json summary{{"format", json_format},
               {"name", name},
               {"kind", "control"},
               {"policy", policy},
               {"begin", json_number(record.begin)},
               {"end", json_number(record.begin + record.seconds)},
               {"cars", totals.cars},
               {"cars_kept_out", totals.cars_kept_out},
               {"walkers", totals.walkers},
               {"mean_delay", mean_of(totals.time_loss + totals.wait_to_enter, totals.cars)},
               {"mean_wait_to_enter", mean_of(totals.wait_to_enter, totals.cars)},
               {"longest_wait", longest_wait},
               {"max_wait", record.longest_red},
               {"teleports", totals.teleports},
               {"vehicles_in_collisions", totals.vehicles_in_collisions}};
  add_signal_verdict(summary, findings);
  summary["lights"] = std::move(lights);
  summary["breakdown"] = std::move(breakdown);
  return summary;
}

std::string delay_text(const Json& seconds) {
  return fmt::format("{:.1f} s", seconds.get<double>());
}

/// Of each light or, if there is only one, of each movement that anybody took.
std::string delay_table(const Json& summary) {
  const auto count = [](const Json& number) { return grouped(number.get<std::size_t>()); };
  const auto whole = [](const Json& seconds) { return fmt::format("{} s", seconds.get<int>()); };
  std::vector<TextRow> rows{{"Light", "Cars", "Delay within 200 m", "Longest wait at red", "Yellow"}};
  for (const Json& light : summary["lights"]) {
    constexpr std::size_t longest_name = 40;
    std::string id = printable(light["id"].get<std::string>());
    if (id.size() > longest_name && std::ranges::all_of(id, isascii)) id = id.substr(0, longest_name) + "...";
    rows.push_back({id, count(light["cars"]), delay_text(light["mean_delay"]), whole(light["longest_wait"]),
                    whole(light["yellow"])});
  }
  for (const Json& movement : summary["breakdown"]) {
    if (summary["lights"].size() > 1 || movement["weight"] == 0) continue;
    rows.push_back({"  " + printable(movement["name"].get<std::string>()), count(movement["weight"]),
                    delay_text(movement["mean_wait"]), whole(movement["longest_wait"])});
  }
  return text_table(rows, "lrrrr");
}

std::string control_text(const Json& summary) {
  const auto count = [&](const char* key) { return summary[key].get<std::size_t>(); };
  std::vector<TextRow> rows{{"Mean delay", delay_text(summary["mean_delay"]),
                             fmt::format("over the whole trip, with {} of it waiting to enter",
                                         delay_text(summary["mean_wait_to_enter"]))},
                            {"Cars", grouped(count("cars")),
                             fmt::format("and {} still waiting to enter", grouped(count("cars_kept_out")))},
                            {"Teleports", grouped(count("teleports")),
                             counted(count("vehicles_in_collisions"), "vehicle") + " in collisions"}};
  if (count("walkers") > 0) rows.insert(rows.begin() + 2, {"Walkers", grouped(count("walkers")), ""});
  return fmt::format(
      "{}: {} in SUMO, from {} s to {} s\nPolicy   {}: decides each second, from what is within 200 "
      "m\n\n{}\n{}\n{}",
      printable(summary["name"].get<std::string>()), counted(summary["lights"].size(), "light"),
      decimal(summary["begin"]), decimal(summary["end"]), printable(summary["policy"].get<std::string>()),
      text_table(rows, "lr"), delay_table(summary),
      signal_verdict_text(summary, fmt::format("nobody waited at red for over {} s", count("max_wait"))));
}

std::string states_csv(const ControlRecord& record) {
  Json rows = Json::array();
  for (const LightRecord& light : record.lights) {
    const std::vector<double> starts = phase_starts(light, record.begin);
    for (int phase = 0; phase < count_of(light.shown.phases); ++phase)
      rows.push_back({light.shown.light, json_number(starts[phase]), json_number(starts[phase + 1]),
                      light.shown.phases[phase].state});
  }
  return json_as_csv(rows, {{"light", "/0"}, {"start", "/1"}, {"end", "/2"}, {"state", "/3"}});
}

std::string control_report(const ControlRecord& record, const Json& summary) {
  const auto phases_of = [](const LightRecord& light) {
    return list_of(light.shown.phases, [](const signals::Phase& phase) {
      return Json::array({json_number(phase.seconds), phase.state});
    });
  };
  return report_html(
      {{"page", "control"}, {"summary", summary}, {"phases", list_of(record.lights, phases_of)}}, {});
}

}  // namespace

Result control(const std::filesystem::path& configuration, const std::optional<Policy>& policy,
               const Options& options, const std::vector<std::string>& sumo_options) {
  const Cancellation cancellation(options.cancel);
  const auto result = std::make_shared<ResultData>(options.observer);
  if (options.quantum && !(policy && policy->definition().takes_quantum))
    result->warn("--quantum does not apply to this policy, and is ignored");
  const Stopwatch watch;
  const auto record =
      std::make_shared<ControlRecord>(run_closed_loop(configuration, policy, options, sumo_options));
  result->inputs = record->inputs;
  result->warn(record->warnings);
  if (record->totals.cars + record->totals.walkers == 0)
    result->warn("nobody entered the network in the simulated time");

  const std::string name = configuration.filename().string();
  Json summary = control_summary(*record, name.substr(0, name.find('.', 1)),
                                 policy ? policy->name() : signals::look_ahead_name);
  summary["timing"] = {{"simulate", watch.seconds()}};
  result->set_summary(std::move(summary));
  const Json& kept = result->summary;
  result->make_text = [&kept] { return control_text(kept); };
  result->add_file("states.csv", [record] { return states_csv(*record); });
  result->add_file("sumo.log", [record] { return record->log; });
  result->add_file("report.html", [record, &kept] { return control_report(*record, kept); });
  return Result(result);
}

}  // namespace chromasim
