// A SimGrid platform as a LAN's network, with SimGrid's own routes.

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "core/support/containers.hpp"
#include "core/support/text.hpp"
#include "scenarios/import/networks/platform.hpp"
#include "scenarios/kinds/lan/fabric.hpp"

namespace chromasim {
namespace {

class PlatformFabric : public Fabric {
 public:
  PlatformFabric(const Record& scenario, Draft& draft) {
    for (const char* key : {"links", "topology", "nodes", "duplex", "bandwidth"})
      scenario.forbid_both("platform", key);
    // SimGrid runs in another process, so all routes are asked for at once.
    std::vector<std::pair<std::string, std::string>> pairs;
    for_each_record(draft.reading(), scenario, "sessions", "session", session_keys(),
                    [&](const Record& session) {
                      session.leave_for_later();
                      if (session.has("route"))
                        session.fail("has a 'route', but on a platform SimGrid chooses the routes");
                      if (routes_.try_emplace(ends_of(session), count_of(pairs)).second)
                        pairs.push_back(ends_of(session));
                    });
    const Field path = scenario.require("platform");
    const SourceFile file = draft.reading().open_text(path_named_by(path), path.where);
    PlatformFacts facts = read_platform(file, pairs);
    account_for_platform(draft.reading(), file, PlatformUse::network);
    is_wifi_ = std::move(facts.is_wifi);
    if (!facts.link_crossed_twice.empty()) {
      draft.reading().warn(
          file.whole(), fmt::format("a route crosses the link {} twice, and still gets its whole bandwidth",
                                    in_quotes(facts.link_crossed_twice)));
    }

    for (const std::string& host : facts.hosts) {
      hosts_.add(host);
      details().nodes.push_back({host});
    }
    for (const auto& [from, to] : pairs)
      details().route_ends.emplace_back(hosts_.find(from).value_or(LanDetails::no_node),
                                        hosts_.find(to).value_or(LanDetails::no_node));
    for (const NetworkLink& link : facts.links) {
      if (!(link.bandwidth > 0))
        file.whole().fail(fmt::format("link {} has no bandwidth", in_quotes(link.name)));
      details().link_of_resource.push_back(draft.new_resource(link.name));
      details().links.emplace_back(LanDetails::no_node, LanDetails::no_node);
      details().link_names.push_back(link.name);
    }
    network().links = std::move(facts.links);
    network().routes = std::move(facts.routes);
    warn_of_a_backbone(draft.reading(), path.where);
  }

  int route_of(const Record& session) override {
    for (const Field& host : {session.require("from"), session.require("to")}) {
      if (!hosts_.find(host.text))
        host.where.fail(fmt::format("unknown host {} in {}{}", in_quotes(host.text), host.label(),
                                    hosts_.hint_for(host.text)));
    }
    const auto [from, to] = ends_of(session);
    if (from == to) session.fail("starts and ends at " + in_quotes(from));
    const int route = routes_.at({from, to});
    if (network().routes[route].links.empty())
      session.fail(
          fmt::format("has no route: the platform has none from {} to {}", in_quotes(from), in_quotes(to)));
    for (const int link : network().routes[route].links) {
      if (!is_wifi_[link]) continue;
      session.fail(
          fmt::format("crosses the wifi link {}, and wifi is not modelled; make it a SHARED link with "
                      "the rate that a session really gets",
                      in_quotes(network().links[link].name)));
    }
    return route;
  }

 private:
  static std::pair<std::string, std::string> ends_of(const Record& session) {
    return {std::string(session.require("from").text), std::string(session.require("to").text)};
  }

  void warn_of_a_backbone(Reading& reading, Location where) {
    std::vector<std::size_t> uses(network().links.size());
    for (const Route& route : network().routes) {
      for (const int link : route.links) uses[link] += network().links[link].is_fat_pipe ? 0 : 1;
    }
    const auto shared = std::ranges::find(uses, network().routes.size());
    if (network().routes.size() < 2 || shared == uses.end()) return;
    reading.warn(where, fmt::format("every route crosses the link {}, so all sessions conflict",
                                    in_quotes(network().links[shared - uses.begin()].name)));
  }

  NameIndex hosts_;
  std::vector<bool> is_wifi_;
  std::map<std::pair<std::string, std::string>, int> routes_;
};

}  // namespace

std::unique_ptr<Fabric> platform_fabric(const Record& scenario, Draft& draft) {
  return std::make_unique<PlatformFabric>(scenario, draft);
}

}  // namespace chromasim
