#include "sim/simgrid/local_engine.hpp"

#include <simgrid/kernel/Timer.hpp>
#include <simgrid/s4u/Comm.hpp>
#include <simgrid/s4u/Exec.hpp>
#include <simgrid/s4u/Host.hpp>
#include <simgrid/s4u/Link.hpp>
#include <simgrid/s4u/NetZone.hpp>

#include <algorithm>
#include <cmath>
#include <set>
#include <unordered_map>

#include "sim/simgrid/start_up.hpp"

namespace chromasim {
namespace {

namespace s4u = simgrid::s4u;

/// A machine of speed 1, in flops a second. A power of two, so that scaling rounds nothing.
constexpr double unit_speed = 0x1p30;
/// SimGrid loses an event if its precision is finer than the spacing of doubles at that time.
constexpr double relative_precision = 0x1p-51;
constexpr double finest_precision = 1e-13;

/// SimGrid takes whole bytes. Counting in fractions of a byte keeps a transfer's length exact.
double fractions_in_a_byte(double most_bytes) {
  return std::ldexp(1, 61 - std::ilogb(most_bytes));
}

}  // namespace

struct LocalEngine::State {
  struct RouteEnd {
    s4u::Host* source = nullptr;
    double rate = 0;
  };
  struct Running {
    s4u::ActivityPtr activity;
    double rate = 0;  ///< Flops or bytes in a second of work.
  };

  s4u::Engine& engine = start_simgrid();
  std::vector<s4u::Host*> hosts;
  std::vector<s4u::Link*> links;
  std::vector<RouteEnd> routes;
  s4u::Host* sink = nullptr;

  std::vector<Running> running;
  std::unordered_map<const s4u::Activity*, JobIndex> job_of;
  std::vector<JobIndex> finished;
  std::vector<s4u::ActivityPtr> halted;  // SimGrid touches them once more, in its next step.
  /// SimGrid's run() returns as soon as its set of vetoed activities is not empty: our way to step it.
  std::set<s4u::Activity*> pause_request;

  void request_pause() { pause_request.insert(nullptr); }

  void build_machines(s4u::NetZone& zone, std::span<const double> speeds) {
    for (const double speed : speeds) {
      hosts.push_back(zone.create_host("machine" + std::to_string(hosts.size()), speed * unit_speed));
    }
  }

  /// In a star zone a path is its source's uplinks, so one source host for each route gives sessions any
  /// route they like without a table of all pairs. Links get no latency here: SimGrid forgets a transfer's
  /// latency when it is suspended, so the executor waits it out first.
  void build_network(s4u::NetZone& zone, const Network& network, double scale) {
    for (const NetworkLink& link : network.links) {
      links.push_back(zone.create_link("link" + std::to_string(links.size()), link.bandwidth * scale));
      if (link.is_fat_pipe) links.back()->set_sharing_policy(s4u::Link::SharingPolicy::FATPIPE);
    }
    sink = zone.create_host("sink", unit_speed);
    for (const Route& route : network.routes) {
      RouteEnd end{zone.create_host("source" + std::to_string(routes.size()), unit_speed), HUGE_VAL};
      std::vector<s4u::LinkInRoute> path;
      for (const int link : route.links) {
        path.emplace_back(links[link]);
        end.rate = std::min(end.rate, network.links[link].bandwidth * scale);
      }
      zone.add_route(end.source->get_netpoint(), nullptr, nullptr, nullptr, path, false);
      routes.push_back(end);
    }
  }

  void watch(JobIndex job, s4u::ActivityPtr activity, double rate) {
    job_of[activity.get()] = job;
    running[job] = {std::move(activity), rate};
  }

  void on_completion(const s4u::Activity& activity) {
    const auto entry = job_of.find(&activity);
    if (entry == job_of.end()) return;
    finished.push_back(entry->second);
    job_of.erase(entry);
    request_pause();
  }
};

LocalEngine::LocalEngine(const World& world) : state_(std::make_unique<State>()) {
  s4u::NetZone& zone = *s4u::create_star_zone("world");
  if (world.network != nullptr) {
    state_->build_network(zone, *world.network, fractions_in_a_byte(world.most_bytes));
  } else {
    state_->build_machines(zone, world.machine_speeds);
  }
  zone.seal();
  state_->running.resize(world.job_count);
  state_->engine.track_vetoed_activities(&state_->pause_request);
  s4u::Activity::on_completion_cb([this](const s4u::Activity& activity) { state_->on_completion(activity); });
  keep_precision_up_to(finest_precision / relative_precision);
}

LocalEngine::~LocalEngine() {
  // SimGrid prints a backtrace for each activity that is destroyed unfinished.
  for (JobIndex job = 0; job < static_cast<JobIndex>(state_->running.size()); ++job) {
    if (state_->job_of.contains(state_->running[job].activity.get())) halt(job);
  }
}

void LocalEngine::keep_precision_up_to(double time) {
  if (time * relative_precision <= precision_) return;
  precision_ = 2 * time * relative_precision;
  s4u::Engine::set_config("surf/precision", precision_);
}

void LocalEngine::execute(JobIndex job, MachineIndex machine, double work) {
  s4u::Host* host = state_->hosts[machine];
  const s4u::ExecPtr execution = s4u::Exec::init()->set_flops_amount(work * unit_speed)->set_host(host);
  execution->start();
  state_->watch(job, execution, unit_speed);
}

void LocalEngine::transfer(JobIndex job, int route, double work) {
  const State::RouteEnd& end = state_->routes[route];
  const auto size = static_cast<std::uint64_t>(std::max(1.0, work * end.rate));
  state_->watch(job, s4u::Comm::sendto_async(end.source, state_->sink, size), end.rate);
}

double LocalEngine::halt(JobIndex job) {
  State::Running running = std::move(state_->running[job]);
  const double work_left = running.activity->get_remaining() / running.rate;
  state_->job_of.erase(running.activity.get());
  running.activity->suspend();  // A cancelled activity would keep its share until the next step.
  running.activity->cancel();
  state_->halted.push_back(std::move(running.activity));
  return work_left;
}

void LocalEngine::switch_power(Outage::Of of, int index, bool on) {
  if (!on && !state_->halted.empty())
    advance(now_);  // Lets SimGrid forget them, or it would fail them again.
  if (of == Outage::Of::link) {
    on ? state_->links[index]->turn_on() : state_->links[index]->turn_off();
  } else if (!state_->hosts.empty()) {
    on ? state_->hosts[index]->turn_on() : state_->hosts[index]->turn_off();
  }
}

/// Or until an activity ends.
void LocalEngine::run_until(double time) {
  using simgrid::kernel::timer::Timer;
  State& state = *state_;
  state.pause_request.clear();
  Timer* alarm = Timer::set(std::max(time, now_), [&] {
    alarm = nullptr;
    state.request_pause();
  });
  state.engine.run();
  if (alarm != nullptr) alarm->remove();
  now_ = s4u::Engine::get_clock();
}

/// The precision coarsens only as the clock advances, or one long job would blur the early events.
std::span<const JobIndex> LocalEngine::advance(std::optional<double> limit) {
  State& state = *state_;
  state.finished.clear();
  while (true) {
    const double end_of_precision = precision_ / relative_precision;
    const bool reaches_limit = limit && *limit <= end_of_precision;
    run_until(reaches_limit ? *limit : end_of_precision);
    if (reaches_limit || !state.finished.empty()) break;
    keep_precision_up_to(std::nextafter(end_of_precision, HUGE_VAL));
  }
  state.halted.clear();
  for (const JobIndex job : state.finished) state.running[job] = {};
  std::ranges::sort(state.finished);
  return state.finished;
}

}  // namespace chromasim
