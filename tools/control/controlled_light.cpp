#include "tools/control/controlled_light.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/support/containers.hpp"
#include "core/support/text.hpp"
#include "scenarios/signals/control/controllers.hpp"

namespace chromasim {
namespace {

/// The commonest, and of several the longest. A signal that is yellow in two phases running is the exception.
double usual_yellow(const std::vector<double>& yellows, double otherwise) {
  const auto standing = [&](double yellow) { return std::pair(std::ranges::count(yellows, yellow), yellow); };
  return yellows.empty() ? otherwise : std::ranges::max(yellows, {}, standing);
}

signals::Light light_with_timings(const SumoNetwork& network, const ControlledLight& layout,
                                  const ImportOptions& options) {
  signals::Timings timings;
  const double own_yellow = usual_yellow(shipped_yellows(network, layout.id), timings.yellow);
  timings.yellow = signals::whole_seconds(options.yellow.value_or(own_yellow));
  timings.all_red = signals::whole_seconds(options.all_red.value_or(timings.all_red));
  timings.min_green = signals::whole_seconds(options.min_green.value_or(timings.min_green));
  return {layout.movements, std::vector(layout.conflicts.begin(), layout.conflicts.end()),
          std::vector(layout.gives_way.begin(), layout.gives_way.end()), timings};
}

}  // namespace

LightUnderControl::LightUnderControl(const SumoNetwork& network, const ControlledLight& layout,
                                     const std::optional<Policy>& policy, const Options& options,
                                     int longest_red)
    : layout_(layout),
      light_(light_with_timings(network, layout, options.load.import)),
      stages_(signals::stages_of(light_)),
      controller_(policy ? signals::by_rule(*policy, {options.quantum, options.load.seed.value_or(1)}, light_,
                                            stages_)
                         : signals::look_ahead(light_, stages_)),
      box_(light_, stages_, longest_red),
      longest_red_(longest_red),
      record_{.movements = layout.movements,
              .timings = light_.timings(),
              .shown = {.light = layout.id},
              .of_movements = std::vector<MovementRecord>(layout.movements.size())},
      waits_(layout.movements.size()) {
  for (const signals::Program& program : network.programs) {
    if (program.light == layout.id) state_length_ = program.phases.front().state.size();
  }
}

/// SUMO wants a letter also for the signals that no connection uses.
std::string LightUnderControl::state() const {
  std::string state = box_.heads().state();
  state.resize(std::max(state.size(), state_length_), 'r');
  return state;
}

void LightUnderControl::record(const std::string& state, const signals::Sight& sight, const Street& street) {
  record_.shown.show(state);
  signals::SignalSet called;
  std::map<std::pair<bool, int>, int> present;
  for (const signals::Queue& queue : sight.queues) {
    for (const signals::Comer& comer : queue) {
      if (!comer.is_next) continue;
      if (comer.is_standing) called.set(comer.signal);
      const bool has_green = signals::is_green(state[light_.movement(comer.signal).signal]);
      MovementRecord& movement = record_.of_movements[comer.signal];
      movement.delay += comer.is_walker ? static_cast<double>(!has_green) : street.time_lost_by(comer.number);
      // A car that changes lanes counts for the signal that it takes in the end.
      ++movement.users;
      const std::pair who(comer.is_walker, comer.number);
      if (const auto before = present_.find(who); before != present_.end())
        --record_.of_movements[before->second].users;
      present[who] = comer.signal;
    }
  }
  present_ = std::move(present);
  record_waits(state, called);
}

void LightUnderControl::record_waits(const std::string& state, const signals::SignalSet& called) {
  for (int signal = 0; signal < light_.size(); ++signal) {
    const Movement& movement = light_.movement(signal);
    int& wait = waits_[signal];
    wait = called[signal] && !signals::is_green(state[movement.signal]) ? wait + 1 : 0;
    // The first of them is the second in which it came to stand.
    const int waited = std::max(0, wait - 1);
    int& longest = record_.of_movements[signal].longest_wait;
    longest = std::max(longest, waited);
    if (waited != longest_red_ + 1) continue;
    record_.findings.push_back(
        {signals::Fault::longest_red,
         count_of(record_.shown.phases) - 1,
         {signal},
         fmt::format("somebody has waited at {} for over {} s", printable(movement.id), longest_red_)});
  }
}

LightRecord LightUnderControl::finish() {
  const signals::Timings& timings = light_.timings();
  const signals::Standard standard{.movements = layout_.movements,
                                   .conflicts = layout_.conflicts,
                                   .may_yield = layout_.gives_way,
                                   .yellow = static_cast<double>(timings.yellow),
                                   .all_red = static_cast<double>(timings.all_red),
                                   .min_green = static_cast<double>(timings.min_green)};
  std::ranges::move(signals::check_program(record_.shown, standard), std::back_inserter(record_.findings));
  std::ranges::stable_sort(record_.findings, {}, &signals::Finding::phase);
  record_.overrulings = box_.overrulings();
  return std::move(record_);
}

}  // namespace chromasim
