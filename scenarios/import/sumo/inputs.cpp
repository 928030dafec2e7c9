#include "scenarios/import/sumo/inputs.hpp"

#include <fmt/format.h>

#include "scenarios/import/sumo/configuration.hpp"
#include "scenarios/text/clock_time.hpp"
#include "scenarios/text/heading.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {

namespace {

void open_listed(const std::optional<Field>& list, Reading& reading, std::vector<SourceFile>& files) {
  if (!list) return;
  Field name = *list;
  for (const std::string_view item : split(list->text, ",;")) {
    name.text = item;
    files.push_back(reading.open_text(path_named_by(name), name.where));
  }
}

SumoInputs network_and_additions(SumoConfiguration& options, Reading& reading, const SourceFile& file) {
  const std::optional<Field> network = options.take("net-file net n");
  if (!network) file.whole().fail("the configuration names no <net-file>");
  SumoInputs inputs{
      .network = read_sumo_network(reading, reading.open_text(path_named_by(*network), network->where))};
  open_listed(options.take("additional-files additional a"), reading, inputs.demand_files);
  return inputs;
}

SumoInputs from_configuration(const Source& source) {
  SumoConfiguration options(source.file);
  Reading& reading = source.reading;
  SumoInputs inputs = network_and_additions(options, reading, source.file);
  const std::optional<Field> routes = options.take("route-files routes r");
  if (source.options.import.routes.empty()) open_listed(routes, reading, inputs.demand_files);

  SumoPeriod& period = inputs.times.simulated;
  if (const std::optional<Field> begin = options.take("begin b"))
    period.begin = std::max(0.0, parse_sumo_time(*begin));
  if (const std::optional<Field> end = options.take("end e"); end && parse_sumo_time(*end) >= 0)
    period.end = parse_sumo_time(*end);
  if (const std::optional<Field> scale = options.take("scale")) inputs.scale = parse_positive(*scale);
  if (const std::optional<Field> flag = options.take("junction-taz"))
    inputs.junctions_are_districts = is_among(lower_case(flag->text), "true 1 yes on x t");
  options.account(reading);
  return inputs;
}

void choose_hours(SumoTimes& times, const Source& source) {
  times.wanted = times.simulated;
  times.zero = times.simulated.begin;
  if (!source.options.import.hours) return;
  const Hours hours = parse_hours(*source.options.import.hours);
  times.zero = to_seconds(hours.from);
  times.wanted = {std::max(times.simulated.begin, times.zero),
                  std::min(times.simulated.end, to_seconds(hours.to))};
  if (times.wanted.begin == times.zero && times.wanted.end == to_seconds(hours.to)) return;
  const std::string end = std::isfinite(times.simulated.end)
                              ? " to " + time_of_day_text(from_seconds(times.simulated.end))
                              : " on";
  const std::string span = fmt::format("the configuration runs from {}{}",
                                       time_of_day_text(from_seconds(times.simulated.begin)), end);
  if (times.wanted.begin >= times.wanted.end) source.file.whole().fail(span + ", which is outside --hours");
  source.warn(span + ", so the rest of --hours has no vehicles");
}

std::optional<std::filesystem::path> only_route_file_beside(const std::filesystem::path& network) {
  std::vector<std::filesystem::path> found;
  std::error_code error;
  for (const auto& entry : std::filesystem::directory_iterator(network.parent_path() / ".", error)) {
    const std::string name = entry.path().filename().string();
    if (name.ends_with(".rou.xml") || name.ends_with(".rou.xml.gz"))
      found.push_back(network.parent_path() / name);
  }
  return found.size() == 1 ? std::optional(found.front()) : std::nullopt;
}

}  // namespace

SumoInputs gather_sumo_network(Reading& reading, const SourceFile& file) {
  const std::string_view root = xml_root_name(file.content);
  if (root == "net") return {read_sumo_network(reading, file)};
  if (root != "configuration" && root != "sumoConfiguration")
    file.whole().fail("this is no SUMO network or configuration, so `check` needs a SCHEDULE.csv too");
  SumoConfiguration options(file);
  return network_and_additions(options, reading, file);
}

SumoInputs gather_sumo_inputs(const Source& source) {
  const std::string_view root = xml_root_name(source.file.content);
  if (root == "routes" || root == "additional")
    source.file.whole().fail(
        "this SUMO file holds no network; give the .sumocfg, or the .net.xml with this file as --routes");
  SumoInputs inputs =
      root == "net" ? SumoInputs{read_sumo_network(source.reading, source.file)} : from_configuration(source);
  for (const std::filesystem::path& path : source.options.import.routes)
    inputs.demand_files.push_back(source.reading.open_text(path));
  if (root == "net" && inputs.demand_files.empty()) {
    if (const std::optional<std::filesystem::path> path = only_route_file_beside(*source.file.name)) {
      source.warn(fmt::format("the vehicles are those of {}; name others with --routes",
                              printable(path->filename().string())));
      inputs.demand_files.push_back(source.reading.open_text(*path));
    }
  }
  choose_hours(inputs.times, source);
  return inputs;
}

}  // namespace chromasim
