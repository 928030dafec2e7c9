#include "scenarios/import/sumo/inputs.hpp"

#include <fmt/format.h>

#include "scenarios/text/clock_time.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {

namespace {

/// A configuration may put an option in any section, and call it by any of its names.
std::optional<Field> sumo_option(const XmlFile& xml, std::initializer_list<std::string_view> names) {
  const XmlNode node = xml.root().find_node(
      [&](XmlNode candidate) { return std::ranges::count(names, candidate.name()) > 0; });
  std::optional<Field> value = xml.find(node, node.attribute("v") ? "v" : "value");
  if (value) value->name = *names.begin();
  return value;
}

void open_listed(const std::optional<Field>& list, Reading& reading, std::vector<SourceFile>& files) {
  if (!list) return;
  Field name = *list;
  for (const std::string_view item : split(list->text, ",;")) {
    name.text = item;
    files.push_back(reading.open_text(path_named_by(name), name.where));
  }
}

SumoInputs from_configuration(const Source& source) {
  const XmlFile xml(source.file);
  const std::optional<Field> network = sumo_option(xml, {"net-file", "net", "n"});
  if (!network) source.file.whole().fail("the configuration names no <net-file>");
  SumoInputs inputs{.network =
                        read_sumo_network(source.reading.open_text(path_named_by(*network), network->where))};
  open_listed(sumo_option(xml, {"additional-files", "additional", "a"}), source.reading, inputs.demand_files);
  if (source.options.import.routes.empty())
    open_listed(sumo_option(xml, {"route-files", "routes", "r"}), source.reading, inputs.demand_files);
  if (const std::optional<Field> begin = sumo_option(xml, {"begin", "b"}))
    inputs.period.begin = std::max(0.0, parse_sumo_time(*begin));
  if (const std::optional<Field> end = sumo_option(xml, {"end", "e"}); end && parse_sumo_time(*end) >= 0)
    inputs.period.end = parse_sumo_time(*end);
  if (sumo_option(xml, {"scale"})) source.warn("the configuration's <scale> is ignored");
  return inputs;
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

SumoInputs gather_sumo_inputs(const Source& source) {
  const std::string_view root = xml_root_name(source.file.content);
  if (root == "routes" || root == "additional")
    source.file.whole().fail(
        "this SUMO file holds no network; give the .sumocfg, or the .net.xml with this file as --routes");
  SumoInputs inputs = root == "net" ? SumoInputs{read_sumo_network(source.file)} : from_configuration(source);
  for (const std::filesystem::path& path : source.options.import.routes)
    inputs.demand_files.push_back(source.reading.open_text(path));
  if (root == "net" && inputs.demand_files.empty()) {
    if (const std::optional<std::filesystem::path> path = only_route_file_beside(*source.file.name)) {
      source.warn(fmt::format("the vehicles are those of {}; name others with --routes",
                              printable(path->filename().string())));
      inputs.demand_files.push_back(source.reading.open_text(*path));
    }
  }
  if (source.options.import.hours) {
    const Hours hours = parse_hours(*source.options.import.hours);
    inputs.period = {to_seconds(hours.from), to_seconds(hours.to)};
  }
  return inputs;
}

}  // namespace chromasim
