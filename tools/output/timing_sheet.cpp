#include "tools/output/timing_sheet.hpp"

#include <fmt/format.h>

#include "core/support/containers.hpp"
#include "core/support/text.hpp"
#include "tools/output/json_csv.hpp"
#include "tools/output/text_table.hpp"

namespace chromasim {
namespace {

std::string joined_names(const Json& names) {
  return fmt::format("{}", fmt::join(names.get<std::vector<std::string>>(), " "));
}

Json movement_rows(const signals::FixedCycle& cycle, const IntersectionDetails& intersection) {
  constexpr double seconds_in_an_hour = 3600;
  std::vector<double> cars(intersection.movements.size());
  for (int job = 0; job < count_of(intersection.cars_of_job); ++job)
    cars[intersection.movement_of_job[job]] += intersection.cars_of_job[job];
  Json rows = Json::array();
  for (int movement = 0; movement < count_of(cars); ++movement) {
    if (cars[movement] == 0) continue;
    rows.push_back({{"name", intersection.movements[movement].id},
                    {"cars_per_hour", cars[movement] * seconds_in_an_hour / intersection.duration},
                    {"green", json_number(cycle.green_of(movement))},
                    {"saturation", cycle.saturation[movement]}});
  }
  return rows;
}

}  // namespace

Json timing_json(const signals::FixedCycle& cycle, const IntersectionDetails& intersection) {
  const auto name_of = [&](int movement) { return intersection.movements[movement].id; };
  Json phases = Json::array();
  for (const signals::FixedCycle::Phase& phase : cycle.phases) {
    double saturation = 0;
    for (const int movement : phase.movements) saturation = std::max(saturation, cycle.saturation[movement]);
    phases.push_back({{"phase", phases.size() + 1},
                      {"movements", list_of(phase.movements, name_of)},
                      {"yielding", list_of(phase.yielding, name_of)},
                      {"green", json_number(phase.green)},
                      {"yellow", json_number(cycle.yellow)},
                      {"all_red", json_number(cycle.all_red)},
                      {"split", (phase.green + cycle.yellow + cycle.all_red) / cycle.seconds()},
                      {"saturation", saturation}});
  }
  return {{"cycle", json_number(cycle.seconds())},
          {"phases", phases},
          {"movements", movement_rows(cycle, intersection)}};
}

std::string timing_csv(const Json& timing) {
  Json rows = timing["phases"];
  for (Json& row : rows) {
    row["cycle"] = timing["cycle"];
    for (const char* key : {"movements", "yielding"}) row[key] = joined_names(row[key]);
  }
  JsonColumns columns;
  for (const std::string name :
       {"cycle", "phase", "movements", "green", "yellow", "all_red", "yielding", "split", "saturation"})
    columns.emplace_back(name, "/" + name);
  return json_as_csv(rows, columns);
}

std::string timing_text(const Json& timing) {
  const auto seconds = [](const Json& value) { return rounded(value) + " s"; };
  std::vector<TextRow> phases{{"Phase", "Green", "Yellow", "All-red", "Split", "Movements"}};
  for (const Json& phase : timing["phases"]) {
    std::string names = joined_names(phase["movements"]);
    if (!phase["yielding"].empty()) names += "; giving way: " + joined_names(phase["yielding"]);
    phases.push_back({phase["phase"].dump(), seconds(phase["green"]), seconds(phase["yellow"]),
                      seconds(phase["all_red"]), percent_text(phase["split"]), printable(names)});
  }
  std::vector<TextRow> movements{{"Movement", "Cars an hour", "Green", "Degree of saturation"}};
  for (const Json& movement : timing["movements"]) {
    movements.push_back({printable(movement["name"].get<std::string>()),
                         fmt::format("{:.0f}", movement["cars_per_hour"].get<double>()),
                         seconds(movement["green"]),
                         fmt::format("{:.2f}", movement["saturation"].get<double>())});
  }
  return fmt::format("Timing sheet: a cycle of {}\n{}\n{}", seconds(timing["cycle"]),
                     text_table(phases, "rrrrrl"), text_table(movements, "lrrr"));
}

}  // namespace chromasim
