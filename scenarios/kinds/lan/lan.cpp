// kind: lan. A session is a job that holds every link of its route.

#include <algorithm>
#include <cmath>

#include "core/support/containers.hpp"
#include "scenarios/draft/job_rows.hpp"
#include "scenarios/kinds/kinds.hpp"
#include "scenarios/kinds/lan/fabric.hpp"

namespace chromasim {
namespace {

Nanoseconds transfer_time(double bytes, const Route& route, const Network& network) {
  double slowest = HUGE_VAL;
  for (const int link : route.links) slowest = std::min(slowest, network.links[link].bandwidth);
  return std::max<Nanoseconds>(1, from_seconds(static_cast<long double>(bytes) / slowest + route.latency));
}

void read_session(const Record& row, Fabric& fabric, Draft& draft) {
  row.forbid_both("size", "length");
  if (!row.has("size") && !row.has("length")) row.fail("needs a 'size' or a 'length'");
  const int route_index = fabric.route_of(row);
  Network& network = fabric.network();
  const Route& route = network.routes[route_index];
  const Nanoseconds length =
      row.has("length")
          ? draft.ticks().hold(parse_length(row.require("length")))
          : draft.ticks().approximate(transfer_time(parse_size(row.require("size")), route, network));
  const JobIndex job = add_job_row(draft, row, length, whole_weight, "s");
  network.route_of_job.push_back(route_index);
  for (const int link : route.links) draft.add_claim({job, link, exclusive});
}

void read_lan(const Record& scenario, Draft& draft) {
  const std::unique_ptr<Fabric> fabric = topology_fabric(scenario, draft);
  for_each_record(draft.reading(), scenario, "sessions", "session",
                  with_job_keys({"from", "to", "size", "length", "route"}),
                  [&](const Record& row) { read_session(row, *fabric, draft); });
  const Nanoseconds handover = written_time(draft, scenario, "handover", 0);
  for (int link = 0; link < count_of(fabric->network().links); ++link) draft.set_handover(link, handover);
  draft.environment().network = std::move(fabric->network());
  draft.details().of_kind = std::move(fabric->details());
}

}  // namespace

Kind lan_kind() {
  return {"lan", "session", {"links", "nodes", "bandwidth", "duplex", "handover", "sessions"}, read_lan};
}

}  // namespace chromasim
