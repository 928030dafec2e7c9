#pragma once

#include "scenarios/import/sumo/light.hpp"
#include "scenarios/signals/control/signal_box.hpp"
#include "tools/control/closed_loop.hpp"

namespace chromasim {

/// One light in a closed loop: its controller, and the record of what SUMO made of it.
class LightUnderControl {
 public:
  LightUnderControl(const SumoNetwork& network, const ControlledLight& layout,
                    const std::optional<Policy>& policy, const Options& options, int longest_red);
  LightUnderControl(const LightUnderControl&) = delete;
  LightUnderControl& operator=(const LightUnderControl&) = delete;

  signals::Decision decide(const signals::Sight& sight) { return box_.advance(*controller_, sight); }
  const signals::SignalSet& greens() const { return box_.heads().greens(); }
  std::string state() const;

  /// After a second in which SUMO showed `state`.
  void record(const std::string& state, const signals::Sight& sight, const Street& street);
  /// With the verdict on what was recorded.
  LightRecord finish();

 private:
  void record_waits(const std::string& state, const signals::SignalSet& called);

  const ControlledLight& layout_;
  signals::Light light_;
  std::vector<signals::Stage> stages_;
  std::unique_ptr<signals::Controller> controller_;
  signals::SignalBox box_;
  int longest_red_;
  std::size_t state_length_ = 0;
  LightRecord record_;
  std::vector<int> waits_;
  /// By whether it is a walker, and its number: the signal that it was last seen before.
  std::map<std::pair<bool, int>, int> present_;
};

}  // namespace chromasim
