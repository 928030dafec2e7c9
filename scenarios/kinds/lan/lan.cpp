// kind: lan. A session is a job that holds every link of its route.

#include <algorithm>
#include <cmath>

#include "core/support/containers.hpp"
#include "scenarios/draft/job_rows.hpp"
#include "scenarios/kinds/kinds.hpp"
#include "scenarios/kinds/lan/amounts.hpp"
#include "scenarios/kinds/lan/fabric.hpp"
#include "scenarios/random/distribution.hpp"

namespace chromasim {
namespace {

Nanoseconds transfer_time(double bytes, const Route& route, const Network& network) {
  double slowest = HUGE_VAL;
  for (const int link : route.links) slowest = std::min(slowest, network.links[link].bandwidth);
  return std::max<Nanoseconds>(1, from_seconds(static_cast<long double>(bytes) / slowest + route.latency));
}

/// It also routes the session, since a transfer's length depends on its route.
DrawSize size_of_session(const Record& row, Fabric& fabric, Draft& draft) {
  const int usual_route = fabric.route_of(row);
  const auto bytes_in = [&](const Field& size) { return read_size(size, draft.reading()); };
  const DrawSize length = row.has("length") ? length_of_row(draft, row) : nullptr;
  const std::optional<Distribution> sizes =
      length ? std::nullopt : Distribution::under(row, "size", bytes_in);
  const double written = length || sizes ? 0 : bytes_in(row.require("size"));
  return [&fabric, &draft, usual_route, length, sizes, written](Random& random) {
    Network& network = fabric.network();
    const double bytes = sizes ? sizes->draw(random) : written;
    const int route = fabric.next_route(usual_route, bytes);
    network.route_of_job.push_back(route);
    const JobSize size =
        length ? length(random)
               : JobSize{draft.ticks().approximate(transfer_time(bytes, network.routes[route], network))};
    fabric.book(route, size.length);
    return size;
  };
}

void read_session(const Record& row, Fabric& fabric, Draft& draft) {
  row.forbid_both("size", "length");
  if (!row.has("size") && !row.has("length")) row.fail("needs a 'size' or a 'length'");
  const Network& network = fabric.network();
  for (const JobIndex job : add_job_row(draft, row, size_of_session(row, fabric, draft), "s")) {
    for (const int link : network.routes[network.route_of_job[job]].links) {
      if (!network.links[link].is_fat_pipe) draft.add_claim({job, link, exclusive});
    }
  }
}

void read_lan(const Record& scenario, Draft& draft) {
  const std::unique_ptr<Fabric> fabric =
      scenario.has("platform") ? platform_fabric(scenario, draft) : topology_fabric(scenario, draft);
  for_each_record(draft.reading(), scenario, "sessions", "session", session_keys(),
                  [&](const Record& row) { read_session(row, *fabric, draft); });
  const Nanoseconds handover = written_time(draft, scenario, "handover", 0);
  for (int link = 0; link < count_of(fabric->network().links); ++link) draft.set_handover(link, handover);
  draft.environment().network = std::move(fabric->network());
  draft.details().of_kind = std::move(fabric->details());
}

}  // namespace

Keys session_keys() {
  return with_job_keys({"from", "to", "size", "length", "route"});
}

Kind lan_kind() {
  return {"lan",
          "session",
          {"links", "topology", "nodes", "bandwidth", "duplex", "handover", "routing", "sessions"},
          read_lan};
}

}  // namespace chromasim
