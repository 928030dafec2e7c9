#include "scenarios/import/sumo/configuration.hpp"

#include "scenarios/text/heading.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {
namespace {

/// Outputs, reports and the GUI; and how vehicles meet, which they never do on our empty roads.
constexpr std::string_view harmless_options =
    "output-* *.output *-dump netstate* write-* save-* precision* human-readable-time "
    "tripinfo* vehroute* fcd* emission* summary* statistic* queue* stop-output* battery* phemlight* "
    "verbose v print-options xml-validation* no-warnings W aggregate-warnings log l *-log duration-log.* "
    "no-duration-log step-log.* language gui-* g quit-on-end Q game* start S delay d breakpoints "
    "window-* tracker-interval osg-view disable-textures registry-viewport edgedata-files demo "
    "remote-port num-clients random seed thread* step-* route-steps routing-algorithm astar.* "
    "lateral-resolution lanechange.* collision.* time-to-* ignore-* waiting-time-memory max-depart-delay "
    "eager-insert sloppy-insert emergency* default.* tls.actuated.* tls.delay_based.* tls.yellow.* "
    "pedestrian.* persontrip.* person-device.* scale-suffix device.emissions.* device.fcd.* device.ssm.* "
    "device.tripinfo.* device.vehroute.* device.battery.* device.btreceiver.* device.btsender.*";

}  // namespace

SumoConfiguration::SumoConfiguration(const SourceFile& file) : xml_(file) {
  gather(xml_.root());
}

void SumoConfiguration::gather(XmlNode parent) {
  for (const XmlNode node : parent.children()) {
    if (node.type() != pugi::node_element) continue;
    std::string_view value = trimmed(node.child_value());
    for (const pugi::xml_attribute attribute : node.attributes()) {
      const std::string_view name = attribute.name();
      if (name == "value" || name == "v") {
        value = trimmed(attribute.value());
      } else if (!is_among(name, "synonymes deprecated type help")) {  // Those are from --save-template.
        options_.push_back({name, trimmed(attribute.value()), xml_.where(node)});
      }
    }
    if (!value.empty()) options_.push_back({node.name(), value, xml_.where(node)});
    gather(node);
  }
}

std::optional<Field> SumoConfiguration::take(std::string_view names) {
  const auto option =
      std::ranges::find_if(options_, [&](const Field& one) { return is_among(one.name, names); });
  if (option == options_.end()) return std::nullopt;
  const Field value = *option;
  options_.erase(option);
  return value;
}

void SumoConfiguration::account(Reading& reading) const {
  for (const Field& option : options_) {
    const bool is_switched_off = is_among(option.text, "false -1");
    const std::string_view family = option.name.substr(0, option.name.find('.'));
    if (is_switched_off || matches_one_of(option.name, harmless_options) || family.ends_with("-output"))
      continue;
    reading.note_unread(option.where, "option", in_quotes(option.name));
  }
}

}  // namespace chromasim
