// SimGrid reads a platform for us, so this goes through its DTD for what we then make no use of.

#include <fmt/format.h>

#include "scenarios/import/networks/platform.hpp"
#include "scenarios/import/xml.hpp"
#include "scenarios/text/heading.hpp"
#include "scenarios/text/lines.hpp"

namespace chromasim {
namespace {

/// All that goes into SimGrid's hosts, links and routes, or bears on neither.
constexpr std::string_view heeded_by_simgrid =
    "platform@version @id @routing @speed @core @pstate @coordinates @prefix @suffix @radical @bw @lat "
    "@sharing_policy @topology @topo_parameters @bb_bw @bb_lat @bb_sharing_policy @router_id @limiter_link "
    "@loopback_bw @loopback_lat @bw_in @bw_out @bandwidth @latency @up @down @src @dst @gw_src @gw_dst "
    "@symmetrical @direction prop disk config random";
constexpr std::string_view structural_elements =
    "zone AS cluster cabinet peer host router link backbone host_link route zoneRoute ASroute bypassRoute "
    "bypassZoneRoute bypassASroute link_ctn";

/// Profiles of links matter only to a network, and of speed only to machines.
constexpr std::string_view harmless_to_machines = "link@bandwidth_file link@latency_file link@state_file";
constexpr std::string_view harmless_to_a_network = "@speed_file @availability_file";

void note_settings(Reading& reading, const XmlFile& xml, PlatformUse use) {
  for (const XmlNode config : xml.root().children("config")) {
    for (const XmlNode setting : config.children("prop")) {
      const std::string_view name = xml.text(setting, "id");
      const bool bears_on_us = name.starts_with(use == PlatformUse::network ? "network/" : "cpu/");
      if (bears_on_us) reading.note_unread(xml.where(setting), "setting", in_quotes(name));
    }
  }
}

/// SimGrid warns of this too, but we keep it quiet.
void state_bare_units(Reading& reading, const XmlFile& xml, XmlNode node) {
  for (const auto& [name, unit] : {std::pair{"bandwidth", "bytes a second"},
                                   {"bw", "bytes a second"},
                                   {"bb_bw", "bytes a second"},
                                   {"latency", "seconds"},
                                   {"lat", "seconds"}}) {
    const std::optional<Field> field = xml.find(node, name);
    const bool is_bare = field && is_digit(field->text.back());
    if (!is_bare || field->text.find_first_of("123456789") == std::string_view::npos) continue;
    reading.warn_once(unit, field->where,
                      fmt::format("{} is {}, with no unit: it is read as {}, as SimGrid reads it",
                                  field->label(), in_quotes(field->text), unit));
  }
}

void go_through(Reading& reading, const XmlFile& xml, XmlNode parent, PlatformUse use) {
  for (const XmlNode node : parent.children()) {
    if (!is_among(node.name(), structural_elements)) continue;
    xml.mark_read(node);
    if (use == PlatformUse::network) state_bare_units(reading, xml, node);
    go_through(reading, xml, node, use);
  }
}

}  // namespace

void account_for_platform(Reading& reading, const SourceFile& file, PlatformUse use) {
  const XmlFile xml(file);
  go_through(reading, xml, xml.root(), use);
  note_settings(reading, xml, use);
  const std::string_view harmless =
      use == PlatformUse::network ? harmless_to_a_network : harmless_to_machines;
  xml.account(reading, fmt::format("{} {}", heeded_by_simgrid, harmless));
}

}  // namespace chromasim
