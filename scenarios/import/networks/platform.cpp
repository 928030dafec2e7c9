#include "scenarios/import/networks/platform.hpp"

#include <fmt/format.h>

#include "core/support/text.hpp"
#include "scenarios/import/formats.hpp"
#include "scenarios/import/xml.hpp"

namespace chromasim {

PlatformFacts read_platform(const SourceFile& file,
                            const std::vector<std::pair<std::string, std::string>>& host_pairs) {
  const XmlFile xml(file);
  if (std::string_view(xml.root().name()) != "platform")
    file.whole().fail("this is not a SimGrid <platform>");
  const XmlNode bare_link = xml.root().find_node(
      [](XmlNode node) { return std::string_view(node.name()) == "link" && !node.attribute("latency"); });
  if (bare_link)
    xml.where(bare_link).fail("SimGrid 3.32 cannot read a <link> without a latency; add latency=\"0s\"");
  // SimGrid's parser insists on a declaration in the very first column, and on one that it knows.
  const std::size_t declaration_end =
      trimmed(file.content).starts_with("<?xml") ? file.content.find("?>") + 2 : 0;
  return inspect_platform(*file.name, "<?xml version='1.0'?>" + file.content.substr(declaration_end),
                          host_pairs);
}

namespace {

bool looks_like_platform(std::string_view text) {
  return xml_root_name(text) == "platform";
}

/// A platform has no traffic, so each host gets a session to the next.
void convert_platform(const Source& source, ScenarioDocument& document) {
  constexpr std::size_t most_senders = 1000;
  constexpr std::size_t most_receivers_tried = 16;
  const std::vector<std::string> hosts = read_platform(source.file).hosts;
  std::vector<std::pair<std::string, std::string>> pairs;
  for (std::size_t from = 0; from < std::min(hosts.size(), most_senders); ++from) {
    for (std::size_t step = 1; step < hosts.size() && step <= most_receivers_tried; ++step)
      pairs.emplace_back(hosts[from], hosts[(from + step) % hosts.size()]);
  }
  const std::vector<Route> routes = read_platform(source.file, pairs).routes;

  document.set("kind", "lan");
  document.set("platform", source.path_from_target(), "SimGrid chooses the routes");
  DocumentList& sessions = document.list("sessions", {"from", "to", "size"});
  std::string last_sender;
  for (std::size_t pair = 0; pair < pairs.size(); ++pair) {
    if (routes[pair].links.empty() || pairs[pair].first == last_sender) continue;
    last_sender = pairs[pair].first;
    sessions.add({pairs[pair].first, pairs[pair].second, "100MB"});
  }
  if (sessions.size() == 0)
    source.file.whole().fail("the platform has no route between two hosts, so it is no network");
  source.warn(fmt::format(
      "a platform has no traffic, so {} each send 100MB to the next; import it to write your own sessions",
      counted(sessions.size(), "host")));
}

}  // namespace

Format platform_format() {
  return {.name = "SimGrid platform", .recognises = looks_like_platform, .convert = convert_platform};
}

}  // namespace chromasim
